#pragma once

// What every ANTLR reader here needs. Private to the parsers: it brings in ANTLR's headers.

#include "lang/source/unicode.h"

#include <BailErrorStrategy.h>
#include <CharStream.h>
#include <Lexer.h>
#include <Parser.h>
#include <Token.h>
#include <TokenStream.h>
#include <cstdint>
#include <misc/Interval.h>
#include <span>

namespace plener {

/// ANTLR declares this class and never defines it. Unless it is mentioned, the linter takes it for
/// a misplaced declaration of Σ+'s Predicate.
using UnusedAntlrClass = antlr4::misc::Predicate;

/// What a lexer sees in place of a character outside ASCII, on which alone ANTLR's lexer is fast.
using StandIn = char32_t (*)(char32_t character);

/// A space for any space, `-` for the typographic minus, DEL for an invisible character, and `z`
/// for all the rest.
char32_t usualStandIn(char32_t character);

/// A lexer's input, read in place from UTF-8. Its indices are byte offsets, so a token covers the
/// bytes [getStartIndex(), getStopIndex() + 1). Tokens keep their true text, whatever stands in.
class TextStream final : public antlr4::CharStream {
public:
  explicit TextStream(std::string_view text, StandIn standIn = usualStandIn)
      : text_(text), standIn_(standIn) {}

  std::size_t LA(ssize_t distance) override;
  void consume() override { position_ = after(position_); }
  std::size_t index() override { return position_; }
  void seek(std::size_t index) override { position_ = index; }
  std::size_t size() override { return text_.size(); }
  ssize_t mark() override { return -1; }
  void release(ssize_t /*marker*/) override {}
  std::string getText(const antlr4::misc::Interval& interval) override;
  std::string getSourceName() const override { return UNKNOWN_SOURCE_NAME; }
  std::string toString() const override { return std::string(text_); }

private:
  std::size_t after(std::size_t offset) const;

  std::string_view text_;
  StandIn standIn_;
  std::size_t position_ = 0;
};

/// A token in a fifth of the room that ANTLR's own takes, so that those of a whole file can be
/// kept. It knows only its type and its bytes [begin, end).
class Lexeme final : public antlr4::Token {
public:
  Lexeme(std::size_t type, std::size_t begin, std::size_t end)
      : type_(type), begin_(static_cast<std::uint32_t>(begin)),
        end_(static_cast<std::uint32_t>(end)) {}

  std::uint32_t begin() const { return begin_; }
  std::uint32_t end() const { return end_; }
  std::string_view in(std::string_view text) const { return text.substr(begin_, end_ - begin_); }

  std::size_t getType() const override { return type_; }
  std::size_t getStartIndex() const override { return begin_; }
  std::size_t getStopIndex() const override { return std::size_t{end_} - 1; }
  std::size_t getChannel() const override { return DEFAULT_CHANNEL; }
  std::size_t getLine() const override { return 0; }
  std::size_t getCharPositionInLine() const override { return 0; }
  std::size_t getTokenIndex() const override { return INVALID_INDEX; }
  antlr4::TokenSource* getTokenSource() const override { return nullptr; }
  antlr4::CharStream* getInputStream() const override { return nullptr; }
  std::string getText() const override { return {}; }
  std::string toString() const override { return {}; }

private:
  std::size_t type_;
  std::uint32_t begin_;
  std::uint32_t end_;
};

/// Calls `take` with each Lexeme of `text`. The grammar must have a token for any character.
template <typename GeneratedLexer, typename Take>
void forEachLexeme(std::string_view text, Take take, StandIn standIn = usualStandIn) {
  TextStream input(text, standIn);
  GeneratedLexer lexer(&input);
  for (auto token = lexer.nextToken(); token->getType() != antlr4::Token::EOF;
       token = lexer.nextToken())
    take(Lexeme(token->getType(), token->getStartIndex(), token->getStopIndex() + 1));
}

/// A parser's input: some lexemes, then the end of the file.
class LexemeStream final : public antlr4::TokenStream {
public:
  void assign(std::span<Lexeme> lexemes) {
    lexemes_ = lexemes;
    position_ = 0;
  }

  antlr4::Token* LT(ssize_t distance) override;
  std::size_t LA(ssize_t distance) override { return LT(distance)->getType(); }
  antlr4::Token* get(std::size_t index) const override;
  void consume() override { ++position_; }
  std::size_t index() override { return position_; }
  void seek(std::size_t index) override { position_ = index; }
  std::size_t size() override { return lexemes_.size() + 1; }
  ssize_t mark() override { return -1; }
  void release(ssize_t /*marker*/) override {}
  antlr4::TokenSource* getTokenSource() const override { return nullptr; }
  std::string getSourceName() const override { return UNKNOWN_SOURCE_NAME; }
  std::string getText() override { return {}; }
  std::string getText(const antlr4::misc::Interval& /*interval*/) override { return {}; }
  std::string getText(antlr4::RuleContext* /*context*/) override { return {}; }
  std::string getText(antlr4::Token* /*start*/, antlr4::Token* /*stop*/) override { return {}; }

private:
  std::span<Lexeme> lexemes_;
  std::size_t position_ = 0;
  mutable Lexeme end_{antlr4::Token::EOF, 0, 0};
};

/// A generated parser that takes one top-level form at a time, and keeps only that form's tree.
/// ANTLR's error recovery takes quadratic time, so it is off: lexemes that do not fit the grammar
/// throw ParseCancellationException.
template <typename GeneratedParser>
class FormParser final : public GeneratedParser {
public:
  explicit FormParser(LexemeStream& input) : GeneratedParser(&input), input_(input) {
    this->removeErrorListeners();
    this->setErrorHandler(std::make_shared<antlr4::BailErrorStrategy>());
  }

  /// Frees the last tree. Call a rule next.
  void startForm(std::span<Lexeme> lexemes) {
    input_.assign(lexemes);
    this->reset();
  }

private:
  LexemeStream& input_;
};

} // namespace plener
