#pragma once

#include "lsp/debug/notation.h"

namespace plener::debug {

/// For a file in any dialect of Lisp. With no `dialect`, that is detected.
std::unique_ptr<Notation> makeLispNotation(const SourceFile& file, std::string_view dialect);

} // namespace plener::debug
