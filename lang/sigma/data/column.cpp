#include "lang/sigma/data/column.h"

#include "lang/sigma/data/report.h"
#include "lang/source/stated_limits.h"

#include <array>
#include <llvm/ADT/StringExtras.h>

namespace plener::sigma {
namespace {

using llvm::StringRef;

bool isDigits(StringRef text) {
  return !text.empty() && std::all_of(text.begin(), text.end(), llvm::isDigit);
}

bool takeAny(StringRef& text, std::initializer_list<StringRef> choices) {
  return std::ranges::any_of(choices, [&](StringRef choice) { return text.consume_front(choice); });
}

std::size_t takeDigits(StringRef& text) {
  const std::size_t count = text.take_while(llvm::isDigit).size();
  text = text.drop_front(count);
  return count;
}

bool printsAsInteger(StringRef text) {
  if (text == "0")
    return true;
  text.consume_front("-");
  return isDigits(text) && text.front() != '0';
}

/// What a spreadsheet's number format has added to plain digits.
struct Notation {
  bool typographicMinus = false;
  bool groups = false;
  bool fraction = false;
  bool exponent = false;
};

bool takeGroup(StringRef& text) {
  StringRef rest = text;
  if (!takeAny(rest, {",", ".", " ", "'", "’", "\u00A0", "\u2009", "\u202F"}) ||
      takeDigits(rest) != 3)
    return false;
  text = rest;
  return true;
}

/// Nothing if the text is no number.
std::optional<Notation> notationOf(StringRef text) {
  Notation notation;
  if (!takeAny(text, {"+", "-"}))
    notation.typographicMinus = takeAny(text, {"−", "–"});
  const std::size_t leading = takeDigits(text);
  if (leading == 0)
    return std::nullopt;
  while (leading <= 3 && takeGroup(text))
    notation.groups = true;
  notation.fraction = takeAny(text, {".", ","});
  if (notation.fraction && takeDigits(text) == 0)
    return std::nullopt;
  // Without the sign it is more likely a code, such as 12E4.
  notation.exponent = takeAny(text, {"E+", "E-", "e+", "e-"});
  if (!text.empty() && !(notation.exponent && isDigits(text)))
    return std::nullopt;
  return notation;
}

/// How to make an integer of a field that looks like a number. Empty if it does not, or if only
/// leading zeros are in the way: those mark a code.
std::string adviseOnNumber(std::string_view text) {
  const std::string_view number = trimmed(text);
  const std::optional<Notation> notation = notationOf(number);
  if (!notation)
    return {};
  if (notation->exponent)
    return "it has an exponent, and may have lost digits: save the column as plain digits";
  if (notation->fraction)
    return "only integers are numbers here: save the column without decimals, in a smaller unit "
           "if need be";
  if (notation->groups)
    return "save the column as plain digits, without thousands separators or decimals";
  if (notation->typographicMinus)
    return "its minus is a typographic one: write -";
  if (StringRef(text).trim(' ') != StringRef(number))
    return "it has a no-break space, a tab or the like beside it: remove that";
  if (number != text)
    return "remove the spaces around it, or declare the column int";
  return number.starts_with('+') ? "remove the +, or declare the column int" : "";
}

/// What a cell shows when its formula fails.
bool isFormulaError(std::string_view text) {
  constexpr auto errors = std::to_array<std::string_view>(
      {"#N/A", "#REF!", "#VALUE!", "#DIV/0!", "#NAME?", "#NUM!", "#NULL!", "#Н/Д", "#ССЫЛКА!",
       "#ЗНАЧ!", "#ДЕЛ/0!", "#ИМЯ?", "#ЧИСЛО!", "#ПУСТО!"});
  return text.starts_with('#') && std::ranges::find(errors, text) != errors.end();
}

bool isBlank(char32_t character) {
  if (character < 0x7F)
    return character <= ' ';
  return isSpace(character) || isInvisible(character);
}

} // namespace

bool convert(Field field, FieldType type, Constant& value) {
  if (type != FieldType::Integer) {
    const bool isInteger = type == FieldType::Either && printsAsInteger(field.text);
    value.kind = isInteger ? Constant::Kind::Integer : Constant::Kind::Symbol;
    field.copyTo(value.text);
    return true;
  }
  StringRef digits = StringRef(field.text).trim(' ');
  const bool isNegative = digits.consume_front("-");
  if (!isNegative)
    digits.consume_front("+");
  if (!isDigits(digits))
    return false;
  while (digits.size() > 1 && digits.front() == '0')
    digits = digits.drop_front();
  value.kind = Constant::Kind::Integer;
  value.text.assign(isNegative && digits != "0" ? 1 : 0, '-').append(digits);
  return true;
}

bool looksLikeNumber(std::string_view text) {
  return notationOf(trimmed(text)).has_value();
}

std::string_view trimmed(std::string_view text) {
  for (std::string_view rest = text; !rest.empty() && isBlank(takeCharacter(rest));)
    text = rest;
  for (std::string_view rest = text; !rest.empty() && isBlank(takeLastCharacter(rest));)
    text = rest;
  return text;
}

Column::Column(const Variable& variable, const Declarations& declarations)
    : variable_(variable), declarations_(declarations) {
  if (const Sort* sort = declarations[variable.sort.text].sort)
    kind_ = sort->kind;
  if (kind_ == Sort::Kind::Nat || kind_ == Sort::Kind::Int || kind_ == Sort::Kind::Range)
    type_ = FieldType::Integer;
  else if (kind_ == Sort::Kind::Symbol)
    type_ = FieldType::Symbol;
}

bool Column::accepts(Field field, Constant& value) const {
  if (!convert(field, type_, value))
    return false;
  if (value.is(Constant::Kind::Integer) &&
      StringRef(value.text).ltrim('-').size() > limits::integerDigits)
    return false;
  return !isSelective() || declarations_.holds(variable_.sort.text, value);
}

Objection Column::refusal(Field field) const {
  Constant value;
  const bool isValue = convert(field, type_, value);
  if (isValue && value.is(Constant::Kind::Integer) && value.text.size() > limits::integerDigits)
    return {"this integer has more than " + std::to_string(limits::integerDigits) + " digits"};

  const std::string text = name() + " must be of the sort " + variable_.sort.text + ", but is " +
                           (field.text.empty() ? "empty" : inQuotes(field.text));
  if (kind_ == Sort::Kind::List || kind_ == Sort::Kind::ListOf)
    return {text, "a field is never a list: give each element a row of its own"};
  if (field.text.empty())
    return {text, "fill it in, or declare the column with no sort, to read it as \"\""};
  if (!isValue)
    return {text, adviseOnNumber(field.text)};
  if (type_ == FieldType::Either && accepts({trimmed(field.text), field.isQuoted}, value))
    return {text, "remove the spaces around it"};
  return {text};
}

std::optional<Objection> Column::doubt(Field field) const {
  const std::string_view text = field.text;
  if (isSelective())
    return std::nullopt;
  if (type_ == FieldType::Either) {
    const std::string advice =
        isFormulaError(text) ? "a formula has failed in the spreadsheet" : adviseOnNumber(text);
    if (!advice.empty())
      return Objection{inQuotes(text) + " is read as a symbol, not as a number",
                       advice + "; if text is meant, write " + name() + ": symbol"};
  }
  if (field.isQuoted)
    return std::nullopt;
  if (trimmed(text) != text)
    return Objection{
        inQuotes(text) +
            " has white space or an invisible character at an end, which is part of the symbol",
        "remove it, or quote the whole field if it is meant"};
  if (text.find("\u00A0") != std::string_view::npos)
    return Objection{inQuotes(text) +
                         " has a no-break space, so it differs from the same text as typed",
                     "write a plain space, or quote the field if it is meant"};
  return std::nullopt;
}

} // namespace plener::sigma
