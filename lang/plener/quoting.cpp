#include "lang/plener/quoting.h"

#include "lang/source/spelling.h"
#include "lang/source/unicode.h"

#include <algorithm>
#include <charconv>
#include <llvm/ADT/StringExtras.h>
#include <utf8proc.h>

namespace plener {
namespace {

constexpr bool isSpecial(char byte) {
  return byte == '+' || byte == '-' || byte == '.' || byte == '*' || byte == ':' || byte == '!';
}

constexpr bool isBracket(char byte) {
  return byte == '(' || byte == ')' || byte == '[' || byte == ']' || byte == '<' || byte == '>';
}

bool isFoldedAsciiNamePart(char byte) {
  return byte > ' ' && byte <= '~' && !isBracket(byte) && (byte < 'a' || byte > 'z');
}

/// Whether a literal would hide the character, or lose it with its line.
bool needsCode(char32_t character) {
  return (character < ' ' || character > '~') && (isSpace(character) || isInvisible(character));
}

void appendEscaped(std::string& literal, char32_t character, char delimiter) {
  if (character == '\\' || character == static_cast<char32_t>(delimiter))
    literal += {'\\', static_cast<char>(character)};
  else if (character == '\n')
    literal += "\\n";
  else if (character == '\t')
    literal += "\\t";
  else if (needsCode(character))
    literal += "\\u{" + llvm::utohexstr(character) + "}";
  else
    appendCharacter(literal, character);
}

constexpr bool isScalarValue(std::uint32_t code) {
  return code <= 0x10FFFF && (code < 0xD800 || code > 0xDFFF);
}

bool isCapital(char32_t character) {
  return utf8proc_category(static_cast<utf8proc_int32_t>(character)) == UTF8PROC_CATEGORY_LU;
}

bool areTwins(utf8proc_int32_t small, utf8proc_int32_t capital) {
  constexpr utf8proc_int32_t sharpS = 0xDF; // Unicode, unlike utf8proc, gives it no capital.
  return small != capital && small != sharpS && isCapital(static_cast<char32_t>(capital)) &&
         utf8proc_toupper(small) == capital && utf8proc_tolower(capital) == small;
}

class QuoteReader {
public:
  QuoteReader(std::string_view token, Span span)
      : token_(token), span_(span), prefix_(leadingPrefix(token)),
        rest_(token.substr(spelling(prefix_).size() + 2)),
        delimiter_(token[spelling(prefix_).size() + 1]) {}

  std::variant<Node, QuoteFault> read() && {
    while (!rest_.empty() && rest_.front() != delimiter_) {
      const Span escape = here();
      if (const char32_t character = takeCharacter(rest_); character != '\\')
        appendCharacter(text_, character);
      else if (std::string cause = readEscape(); !cause.empty())
        return QuoteFault{std::move(cause), {span_.file, escape.begin, here().begin}};
    }
    if (rest_.empty())
      return QuoteFault{std::string("is never closed: its line has no closing ") + delimiter_,
                        span_};
    rest_.remove_prefix(1);
    if (rest_.starts_with(';'))
      return QuoteFault{"is not an expression: a comment needs a space before its ';'", here()};
    if (!rest_.empty())
      return QuoteFault{std::string("goes on after its closing ") + delimiter_ +
                            ": put a space there, or write \\" + delimiter_,
                        here()};
    return finish();
  }

private:
  /// What is left of the token.
  Span here() const {
    return {span_.file, span_.begin + static_cast<std::uint32_t>(token_.size() - rest_.size()),
            span_.end};
  }

  /// After the backslash. Gives what is wrong, if anything is.
  std::string readEscape() {
    if (rest_.empty())
      return {};
    const char32_t letter = takeCharacter(rest_);
    if (letter == 'u')
      return readCode();
    if (letter == 'n' || letter == 't')
      text_ += letter == 'n' ? '\n' : '\t';
    else if (letter == '\\' || letter == static_cast<char32_t>(delimiter_))
      text_ += static_cast<char>(letter);
    else
      return std::string(R"(has an unknown escape: there are \\, \n, \t, \u{hex} and \)") +
             delimiter_;
    return {};
  }

  std::string readCode() {
    const std::size_t end = rest_.find_first_not_of("0123456789ABCDEFabcdef", 1);
    if (!rest_.starts_with('{') || end == 1 || end == std::string_view::npos || rest_[end] != '}')
      return R"(has a malformed escape: \u takes hexadecimal digits in braces, as in \u{1B})";
    std::uint32_t code = 0;
    const std::errc error = std::from_chars(&rest_[1], &rest_[end], code, 16).ec;
    rest_.remove_prefix(end + 1);
    if (error != std::errc() || !isScalarValue(code))
      return "has a code that is no Unicode character";
    appendCharacter(text_, code);
    return {};
  }

  std::variant<Node, QuoteFault> finish() {
    const auto quote = static_cast<Quote>(delimiter_);
    if (quote == Quote::String)
      return Node::atom(Node::Kind::String, std::move(text_), span_);
    if (quote == Quote::Character) {
      if (const std::size_t count = countCharacters(text_); count != 1)
        return QuoteFault{"must hold one character, but holds " + std::to_string(count) +
                              R"(: a string is written !"...")",
                          span_};
      return Node::atom(Node::Kind::Character, std::move(text_), span_);
    }
    Node name = prefix_ == Prefix::None ? Node::identifier(std::move(text_), span_)
                                        : Node::reference(prefix_, std::move(text_), span_);
    name.bars = Node::Bars::Written;
    return name;
  }

  std::string_view token_;
  Span span_;
  Prefix prefix_;
  std::string_view rest_;
  char delimiter_;
  std::string text_;
};

} // namespace

std::string quotedLiteral(Quote quote, std::string_view text) {
  const auto delimiter = static_cast<char>(quote);
  std::string literal{'!', delimiter};
  while (!text.empty())
    appendEscaped(literal, takeCharacter(text), delimiter);
  return literal += delimiter;
}

// The grammar's rule Name over again, since starting the lexer costs far more than a name does.
bool isIdentifierSpelling(std::string_view name) {
  if (name.empty() || llvm::isDigit(name[0]) || name[0] == ';')
    return false;
  if (isSpecial(name[0]))
    return name.size() == 1;
  if (std::all_of(name.begin(), name.end(), isFoldedAsciiNamePart))
    return true;
  for (std::string_view rest = name; !rest.empty();) {
    if (isAscii(rest[0]) && !isFoldedAsciiNamePart(rest[0]))
      return false;
    if (const char32_t character = takeCharacter(rest);
        needsCode(character) || character == typographicMinus)
      return false;
  }
  return foldCase(name) == name;
}

std::string spellName(std::string_view name) {
  return isIdentifierSpelling(name) ? std::string(name) : quotedLiteral(Quote::Name, name);
}

char32_t otherCase(char32_t character) {
  const auto code = static_cast<utf8proc_int32_t>(character);
  if (const utf8proc_int32_t capital = utf8proc_toupper(code); areTwins(code, capital))
    return static_cast<char32_t>(capital);
  const utf8proc_int32_t small = utf8proc_tolower(code);
  return areTwins(small, code) ? static_cast<char32_t>(small) : character;
}

std::string invertCase(std::string_view name) {
  std::string inverted;
  bool hasCapital = false;
  bool hasSmall = false;
  for (std::string_view rest = name; !rest.empty();) {
    if (const char byte = rest.front(); isAscii(byte)) { // Most of a large data file.
      const char twin = byte < 'a' ? llvm::toLower(byte) : llvm::toUpper(byte);
      (twin > byte ? hasCapital : hasSmall) |= twin != byte;
      inverted += twin;
      rest.remove_prefix(1);
      continue;
    }
    const std::string_view before = rest;
    const char32_t character = takeCharacter(rest);
    if (const char32_t twin = otherCase(character); twin != character) {
      (isCapital(character) ? hasCapital : hasSmall) = true;
      appendCharacter(inverted, twin);
    } else {
      inverted += before.substr(0, before.size() - rest.size());
    }
  }
  return hasCapital && hasSmall ? std::string(name) : inverted;
}

bool opensQuote(std::string_view token) {
  return token.substr(spelling(leadingPrefix(token)).size()).starts_with("!|") ||
         token.starts_with("!\"") || token.starts_with("!'");
}

std::variant<Node, QuoteFault> readQuoted(std::string_view token, Span span) {
  return QuoteReader(token, span).read();
}

} // namespace plener
