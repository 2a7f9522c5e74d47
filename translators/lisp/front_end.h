#pragma once

#include "translators/language.h"

/// Lisp as a Language: each function reads the files, settles their dialect, and hands them on.
namespace plener::lisp {

Program toPlener(SourceFiles files, const FrontEndOptions& options, Diagnostics& diagnostics);

Diagnostics checkFiles(SourceFiles files, const FrontEndOptions& options,
                       const CheckOptions& checkOptions);

} // namespace plener::lisp
