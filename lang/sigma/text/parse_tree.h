#pragma once

// What the parts of the parser share. Private to them: it brings in ANTLR's headers.

#include "lang/source/antlr_support.h"
#include "lang/source/source_manager.h"

#include <SigmaParser.h>

namespace plener::sigma {

using Grammar = grammar::SigmaParser;
using Phrase = antlr4::ParserRuleContext;

/// ANTLR declares this class but never defines or names it, so the linter would take it for a
/// misplaced declaration of our own Predicate.
using UndefinedPredicate = antlr4::misc::Predicate;

template <typename... Types>
bool is(const Lexeme& lexeme, Types... types) {
  return ((lexeme.getType() == static_cast<std::size_t>(types)) || ...);
}

inline bool isBetween(const Lexeme& lexeme, std::size_t firstType, std::size_t lastType) {
  return lexeme.getType() >= firstType && lexeme.getType() <= lastType;
}

inline bool isItemKeyword(const Lexeme& lexeme) {
  return isBetween(lexeme, Grammar::Use, Grammar::Query);
}

inline bool isName(const Lexeme& lexeme) {
  return is(lexeme, Grammar::Name) || isBetween(lexeme, Grammar::Use, Grammar::Limit);
}

inline bool isReserved(const Lexeme& lexeme) {
  return isBetween(lexeme, Grammar::Not, Grammar::False);
}

inline bool isNumber(const Lexeme& lexeme) {
  return is(lexeme, Grammar::Zero, Grammar::Positive);
}

inline bool isOpener(const Lexeme& lexeme) {
  return is(lexeme, Grammar::Open, Grammar::Body, Grammar::OpenBracket, Grammar::OpenBrace);
}

inline bool isCloser(const Lexeme& lexeme) {
  return is(lexeme, Grammar::Close, Grammar::CloseBracket, Grammar::CloseBrace);
}

inline bool isEnd(const Lexeme& lexeme) {
  return is(lexeme, antlr4::Token::EOF);
}

// A file's lexemes lie in one array, between two that stand for its ends. So each has neighbours.

inline const Lexeme& before(const Lexeme& lexeme) {
  return *std::prev(&lexeme);
}

inline const Lexeme& after(const Lexeme& lexeme) {
  return *std::next(&lexeme);
}

/// A full stop, unless it is the dot of a loop.
inline bool endsItem(const Lexeme& lexeme) {
  return is(lexeme, Grammar::Stop) &&
         !(is(before(lexeme), Grammar::Var) && is(before(before(lexeme)), Grammar::Takes));
}

inline const Lexeme& firstOf(const Phrase* phrase) {
  return static_cast<const Lexeme&>(*phrase->start);
}

inline const Lexeme& lastOf(const Phrase* phrase) {
  return static_cast<const Lexeme&>(*phrase->stop);
}

inline std::span<const Lexeme> lexemesOf(const Phrase* phrase) {
  return {&firstOf(phrase), &after(lastOf(phrase))};
}

inline Span spanOf(const SourceFile& file, const Lexeme& lexeme) {
  return {file.id(), lexeme.begin(), lexeme.end()};
}

} // namespace plener::sigma
