// Conversions between identifiers and lists, and between brackets and prefixes (§1.18).

#include "engine/besm6/admission.h"
#include "engine/builtins/table.h"
#include "engine/values/chains.h"
#include "engine/values/numbers.h"
#include "lang/source/stated_limits.h"
#include "lang/source/unicode.h"

#include <llvm/Support/ConvertUTF.h>

namespace plener {
namespace {

Value explode(Machine& machine, Arguments arguments) {
  Symbols& symbols = machine.runtime.symbols;
  std::vector<Value> characters;
  for (std::string_view rest = symbols.spelling(expectIdentifier(arguments[0])); !rest.empty();) {
    const std::string_view character =
        rest.substr(0, llvm::getNumBytesForUTF8(static_cast<llvm::UTF8>(rest.front())));
    const bool isDigit = rest.front() >= '0' && rest.front() <= '9';
    characters.push_back(isDigit ? Value::small(rest.front() - '0')
                                 : Value::name(symbols.intern(character)));
    rest.remove_prefix(character.size());
  }
  return lists::make(machine.runtime.heap, characters);
}

Value implode(Machine& machine, Arguments arguments) {
  const Value list = expectList(machine.runtime.heap, arguments[0]);
  if (list.length() == 0)
    throwWrongArgument(ErrorKind::BadArgument, arguments[0], "a list that is not empty");
  std::string spelling;
  for (const Value element : lists::Elements(machine.runtime.heap, list)) {
    if (!element.isAtom())
      throw RuntimeError{ErrorKind::BadArgument, element, "{procedure} joins only atoms, not {}"};
    spelling += machine.runtime.printer.atomic(element);
    if (spelling.size() > limits::sourceBytes)
      throw RuntimeError{ErrorKind::Limit, Value::nil(),
                         "an identifier would pass the limit of " +
                             std::to_string(limits::sourceBytes >> 20) + " MiB"};
  }
  return identifierSpelt(machine, spelling);
}

Value character(Machine& machine, Arguments arguments) {
  const std::int64_t code = numbers::toCount(machine.runtime.heap, arguments[0]);
  const bool isSurrogate = code >= 0xD800 && code <= 0xDFFF;
  if (code < ' ' || code > 0x10FFFF || isSurrogate || isInvisible(static_cast<char32_t>(code)))
    throwWrongArgument(ErrorKind::BadArgument, arguments[0], "the number of a printing character");
  std::string spelling;
  appendCharacter(spelling, static_cast<char32_t>(code));
  return identifierSpelt(machine, spelling);
}

Value restyle(Machine& machine, Arguments arguments) {
  const Value value =
      arguments[0].isPair() ? expectList(machine.runtime.heap, arguments[0]) : arguments[0];
  const Value model = arguments[1].isPair() ? Value::nil() : arguments[1];
  if (value.isList() && model.isList())
    return value.withBracket(model.bracket());
  if (value.is(Value::Tag::Name) && model.is(Value::Tag::Name))
    return Value::name(value.symbol(), model.prefix());
  throwWrongArgument(ErrorKind::BadArgument,
                     value.isList() || value.is(Value::Tag::Name) ? model : value,
                     "two lists, or two identifiers or references");
}

} // namespace

Value identifierSpelt(Machine& machine, std::string_view spelling) {
  if (machine.store)
    besm6::admitName(spelling, machine);
  return Value::name(machine.runtime.symbols.intern(spelling));
}

void addConversionNatives(NativeTable& table) {
  table[BuiltinId::Atl] = explode;
  table[BuiltinId::Lta] = implode;
  table[BuiltinId::Char] = character;
  table[BuiltinId::Ete] = restyle;
}

} // namespace plener
