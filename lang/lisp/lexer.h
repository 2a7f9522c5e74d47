#pragma once

// Private to the reader: it brings in ANTLR's headers.

#include "lang/lisp/syntax.h"
#include "lang/source/antlr_support.h"
#include "lang/source/source_manager.h"

namespace plener::lisp {

/// The tokens of a file, and adds its comments to `text`. A string, a `|` or a comment that is
/// never closed is one token, which ends before the next line that starts with `(`.
std::vector<Lexeme> lex(const SourceFile& file, Dots dots, Text& text);

/// Whether it is such a token.
bool isEndless(const Lexeme& lexeme);

} // namespace plener::lisp
