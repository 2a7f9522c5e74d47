#include "translators/lisp/names.h"

#include "lang/plener/builtins.h"
#include "lang/plener/parser.h"
#include "translators/build.h"

#include <llvm/ADT/StringExtras.h>

namespace plener::lisp {
namespace {

constexpr std::string_view changedPrefix = "LISP.";
constexpr std::string_view brackets = "<>[]";
constexpr std::string_view specialCharacters = "+-.*:!";

/// The two letters that stand for a character which a changed name may not hold; empty for others.
std::string_view codeOf(char character) {
  switch (character) {
  case '<': return "LT";
  case '>': return "GT";
  case '[': return "LB";
  case ']': return "RB";
  case ':': return "CO";
  case '%': return "PC";
  default: return "";
  }
}

std::string changedName(std::string_view symbol) {
  return prefixedName(changedPrefix, symbol);
}

bool isSpecial(char character) {
  return specialCharacters.find(character) != std::string_view::npos;
}

bool canStay(std::string_view symbol) {
  // A lone special character is an identifier, but is hard to read after a prefix.
  return isIdentifierSpelling(symbol) && !isSpecial(symbol.front()) &&
         !symbol.starts_with(changedPrefix) && symbol.find(':') == std::string_view::npos;
}

/// Takes from the front of a spelling as much as one atom can print.
Node takePiece(std::string_view& rest, Span span) {
  const char first = rest.front();
  const bool isBracket = brackets.find(first) != std::string_view::npos;
  const bool standsAlone = isBracket || isSpecial(first) || llvm::isDigit(first);
  const std::string_view piece = rest.substr(0, standsAlone ? 1 : rest.find_first_of(brackets));
  rest.remove_prefix(piece.size());
  if (isBracket)
    return call(span, "CHAR", integer(std::to_string(int{first}), span));
  return llvm::isDigit(first) ? integer(std::string(piece), span) : word(piece, span);
}

} // namespace

std::string prefixedName(std::string_view prefix, std::string_view symbol) {
  const auto spell = [&](bool onlyCapitals) {
    std::string name(prefix);
    for (const char character : symbol) {
      const bool isCapital = llvm::isAlnum(character) && llvm::toUpper(character) == character;
      if (const std::string_view code = codeOf(character); !code.empty())
        name.append("%").append(code);
      else if (onlyCapitals && !isCapital && character != '-')
        name.append("%").append(llvm::toHex(llvm::StringRef(&character, 1)));
      else
        name += character;
    }
    return name;
  };
  const std::string name = spell(false);
  return isIdentifierSpelling(name) ? name : spell(true);
}

std::string unprefixedName(std::string_view name) {
  constexpr std::string_view coded = "<>[]:%";
  std::string symbol;
  for (; !name.empty(); name.remove_prefix(1)) {
    if (name.front() != '%' || name.size() < 3) {
      symbol += name.front();
      continue;
    }
    const std::string_view code = name.substr(1, 2);
    const auto* const known = std::ranges::find(coded, code, codeOf);
    symbol +=
        known != coded.end()
            ? *known
            : static_cast<char>(llvm::hexDigitValue(code[0]) << 4 | llvm::hexDigitValue(code[1]));
    name.remove_prefix(2);
  }
  return symbol;
}

std::string originalName(std::string_view name) {
  return name.starts_with(changedPrefix) ? unprefixedName(name.substr(changedPrefix.size()))
                                         : std::string(name);
}

std::string variableName(std::string_view symbol) {
  return canStay(symbol) ? std::string(symbol) : changedName(symbol);
}

std::string functionName(std::string_view symbol) {
  const bool isBuiltin = findBuiltin(symbol, Builtin::Role::Function) != nullptr ||
                         findBuiltin(symbol, Builtin::Role::Matcher) != nullptr;
  return isBuiltin || symbol.starts_with(globalPrefix) ? changedName(symbol) : variableName(symbol);
}

std::string madeUpName(std::string_view owner, std::string_view detail) {
  return std::string(owner).append(":").append(detail);
}

Node symbolForm(std::string_view symbol, Span span) {
  if (isIdentifierSpelling(symbol))
    return Node::identifier(std::string(symbol), span);
  Node pieces = list(span);
  while (!symbol.empty())
    pieces.items.push_back(takePiece(symbol, span));
  return call(span, "LTA", std::move(pieces));
}

} // namespace plener::lisp
