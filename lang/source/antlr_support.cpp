#include "lang/source/antlr_support.h"

namespace plener {

char32_t usualStandIn(char32_t character) {
  if (isSpace(character))
    return ' ';
  if (isInvisible(character))
    return '\x7F';
  return character == typographicMinus ? '-' : 'z';
}

std::size_t TextStream::after(std::size_t offset) const {
  do
    ++offset;
  while (offset < text_.size() && isContinuation(text_[offset]));
  return offset;
}

std::size_t TextStream::LA(ssize_t distance) {
  std::size_t offset = position_;
  for (; distance > 1; --distance)
    offset = after(offset);
  for (; distance < 0; ++distance) {
    do
      --offset;
    while (offset < text_.size() && isContinuation(text_[offset]));
  }
  if (offset >= text_.size())
    return EOF;
  std::string_view rest = text_.substr(offset);
  return isAscii(rest[0]) ? static_cast<char32_t>(rest[0]) : standIn_(takeCharacter(rest));
}

std::string TextStream::getText(const antlr4::misc::Interval& interval) {
  if (interval.a < 0 || interval.b < interval.a ||
      static_cast<std::size_t>(interval.a) >= text_.size())
    return {};
  return std::string(text_.substr(interval.a, interval.b - interval.a + 1));
}

antlr4::Token* LexemeStream::get(std::size_t index) const {
  return index < lexemes_.size() ? &lexemes_[index] : &end_;
}

antlr4::Token* LexemeStream::LT(ssize_t distance) {
  // LT(1) is the current lexeme and LT(-1) the one before; there is no LT(0).
  const ssize_t index = static_cast<ssize_t>(position_) + (distance > 0 ? distance - 1 : distance);
  return index < 0 ? nullptr : get(index);
}

} // namespace plener
