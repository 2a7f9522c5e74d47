#pragma once

// Private to the reader: it brings in ANTLR's headers.

#include "lang/lisp/syntax.h"
#include "lang/source/antlr_support.h"
#include "lang/source/source_manager.h"

#include <functional>

namespace plener::lisp {

/// Calls `take` with the lexemes of each top-level form whose parentheses pair and which is within
/// the nesting limit, and reports the other forms. Gives the comments.
std::vector<Comment> scanForms(const SourceFile& file, Diagnostics& diagnostics, Dots dots,
                               const std::function<void(std::span<Lexeme>)>& take);

} // namespace plener::lisp
