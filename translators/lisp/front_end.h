#pragma once

#include "translators/language.h"

/// Lisp as a Language: each function reads the file, settles its dialect, and hands it on.
namespace plener::lisp {

Program toPlener(const SourceFile& file, const FrontEndOptions& options, Diagnostics& diagnostics);

Diagnostics checkFile(const SourceFile& file, const FrontEndOptions& options,
                      const CheckOptions& checkOptions);

} // namespace plener::lisp
