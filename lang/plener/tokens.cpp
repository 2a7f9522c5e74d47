#include "lang/plener/tokens.h"

#include "lang/plener/quoting.h"
#include "lang/source/spelling.h"
#include "lang/source/stated_limits.h"

#include <charconv>
#include <llvm/ADT/StringExtras.h>

namespace plener {
namespace {

constexpr std::string_view decimalDigits = "0123456789";

std::string withAsciiMinus(std::string_view text) {
  constexpr std::string_view minus = "−";
  std::string result;
  for (auto at = text.find(minus); at != std::string_view::npos; at = text.find(minus)) {
    result.append(text, 0, at) += '-';
    text.remove_prefix(at + minus.size());
  }
  return result.append(text);
}

bool isDigits(std::string_view text) {
  return !text.empty() && text.find_first_not_of(decimalDigits) == std::string_view::npos;
}

/// A literal from its first digit that is not zero; empty if there is none before the point.
std::string_view significantDigits(std::string_view literal) {
  const std::size_t first = literal.find_first_of("123456789.");
  return first == std::string_view::npos || literal[first] == '.' ? "" : literal.substr(first);
}

bool overflows(std::string_view real) {
  const std::string_view digits = significantDigits(real);
  double value = 0;
  return std::from_chars(digits.begin(), digits.end(), value).ec == std::errc::result_out_of_range;
}

struct Cause {
  std::string words;
  std::string mended = {}; ///< The token as it was surely meant.
};

Cause explainNumber(std::string_view magnitude) {
  const std::size_t end = magnitude.find_first_not_of("0123456789.");
  if (end == std::string_view::npos)
    return {"is not a number: it has more than one point"};
  const std::string_view rest = magnitude.substr(end);
  if (rest.size() > 1 && llvm::toUpper(rest[0]) == 'E' &&
      isDigits(rest.substr(rest[1] == '+' || rest[1] == '-' ? 2 : 1)))
    return {"is not a number: Plэнер has no exponents, so write all the digits"};
  if (rest[0] == ',' && isDigits(rest.substr(1)))
    return {"is not a number: a real has a point, and elements are parted by spaces, not commas"};
  return {"is not a number, and an identifier cannot start with a digit"};
}

Cause explainMalformed(std::string_view text) {
  for (std::string_view rest = text; !rest.empty();)
    if (const char32_t character = takeCharacter(rest); isInvisible(character))
      return {"holds the invisible character " + codePointName(character)};
  if (text.find(';') != std::string_view::npos)
    return {"is not an expression: a comment needs a space before its ';'"};

  const std::size_t signSize = text[0] == '+' || text[0] == '-' ? 1 : 0;
  const std::string_view magnitude = text.substr(signSize);
  if (llvm::isDigit(magnitude[0]))
    return explainNumber(magnitude);
  if (magnitude[0] == '.' && isDigits(magnitude.substr(1)))
    return {"is not a number: a real needs a digit before its point",
            std::string(text).insert(signSize, "0")};
  if (text[0] == '*' && isDigits(text.substr(1)))
    return {"is not a scale: its digits must be octal, 0 to 7"};

  const std::string prefix(spelling(leadingPrefix(text)));
  if (!prefix.empty())
    return {"is not a variable reference: '" + prefix + "' must be followed by an identifier"};
  if (text[0] == '!')
    return {"is not a segment reference: those start with '!.', '!*' or '!:'"};
  return {"is not a number, and an identifier cannot start with '" + std::string(1, text[0]) +
          "' unless that is all of it"};
}

} // namespace

std::optional<Bracket> opened(const Lexeme& lexeme) {
  switch (lexeme.getType()) {
  case Tokens::RoundOpen: return Bracket::Round;
  case Tokens::SquareOpen: return Bracket::Square;
  case Tokens::AngleOpen: return Bracket::Angle;
  default: return std::nullopt;
  }
}

std::optional<Bracket> closed(const Lexeme& lexeme) {
  switch (lexeme.getType()) {
  case Tokens::RoundClose: return Bracket::Round;
  case Tokens::SquareClose: return Bracket::Square;
  case Tokens::AngleClose: return Bracket::Angle;
  default: return std::nullopt;
  }
}

std::optional<Diagnostic> findTokenFault(std::size_t type, std::string_view text, Span span) {
  const auto fault = [&](const char* code, const std::string& cause) {
    return Diagnostic{.code = code, .span = span, .message = "'" + abbreviate(text) + "' " + cause};
  };
  if (type == Tokens::Quoted || (type == Tokens::Malformed && opensQuote(text))) {
    const auto reading = readQuoted(text, span);
    const auto* wrong = std::get_if<QuoteFault>(&reading);
    if (wrong == nullptr)
      return std::nullopt;
    return Diagnostic{.code = "malformed-literal",
                      .span = wrong->span,
                      .message = abbreviate(text) + " " + wrong->cause};
  }
  if (type == Tokens::Malformed) {
    const Cause cause = explainMalformed(withAsciiMinus(text));
    Diagnostic diagnostic = fault("malformed-token", cause.words);
    if (!cause.mended.empty())
      diagnostic.fix = Fix{span, cause.mended};
    return diagnostic;
  }
  if (type == Tokens::Integer && significantDigits(text).size() > limits::integerDigits)
    return fault("number-limit", "is too large: the limit for an integer is " +
                                     std::to_string(limits::integerDigits) + " digits");
  if (type == Tokens::Real && overflows(text))
    return fault("number-limit", "is too large: it overflows a real, whose limit is about 1.8e308");
  if (type == Tokens::Scale && significantDigits(text).size() > limits::scaleBits / 3)
    return fault("number-limit", "is too wide: a scale has " + std::to_string(limits::scaleBits) +
                                     " bits, or " + std::to_string(limits::scaleBits / 3) +
                                     " octal digits");
  return std::nullopt;
}

Node atomicNode(std::size_t type, std::string_view text, Span span) {
  switch (type) {
  case Tokens::Integer:
  case Tokens::Real:
    return Node::atom(type == Tokens::Real ? Node::Kind::Real : Node::Kind::Integer,
                      withAsciiMinus(text.substr(text[0] == '+' ? 1 : 0)), span);
  case Tokens::Scale: return Node::atom(Node::Kind::Scale, std::string(text.substr(1)), span);
  case Tokens::Reference: {
    const Prefix prefix = leadingPrefix(text);
    text.remove_prefix(spelling(prefix).size());
    return Node::reference(prefix, foldCase(withAsciiMinus(text)), span);
  }
  case Tokens::Quoted: return std::get<Node>(readQuoted(text, span));
  default: return Node::identifier(foldCase(withAsciiMinus(text)), span);
  }
}

} // namespace plener
