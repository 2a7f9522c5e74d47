#pragma once

#include "lang/sigma/syntax.h"
#include "lang/sigma/text/parse_tree.h"
#include "lang/sigma/text/word.h"

/// What the lexemes of one item tell without its tree. There is at least one.
namespace plener::sigma {

/// All but its head.
DamagedItem salvage(const SourceFile& file, std::span<const Lexeme> item);

/// The lexemes up to a declaration's `:=`, then those of an empty body, between two ends. None if
/// it is no declaration, or has no `:=`.
std::vector<Lexeme> withEmptyBody(std::span<const Lexeme> item);

void appendWords(const SourceFile& file, std::span<const Lexeme> item, std::vector<Word>& words);

} // namespace plener::sigma
