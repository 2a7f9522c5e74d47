// Questions about expressions, whose answers let the compiler choose cheaper code.

#include "engine/compiler/compiler.h"
#include "engine/values/lists.h"
#include "lang/source/stated_limits.h"

namespace plener {
namespace {

/// Whether a built-in assigns no variable, runs no form and leaves no fork.
bool isPure(const Builtin& builtin) {
  const BuiltinId id = builtin.id;
  return (id >= BuiltinId::Elem && id <= BuiltinId::Not && id != BuiltinId::Form) ||
         id == BuiltinId::Get || (id >= BuiltinId::Kind && id <= BuiltinId::Closure);
}

} // namespace

bool Compiler::isReference(Value expression, Prefix prefix) {
  return expression.isReference() && expression.prefix() == prefix;
}

bool Compiler::isWildcard(Value pattern) {
  return pattern.isList() && !pattern.isRoundList() && pattern.length() == 0;
}

/// `!.X` becomes `.X`, and `<f ...>` becomes `[f ...]`.
Expression Compiler::simple(Expression segment) {
  const Value value = segment.value;
  return {value.isList() ? value.withBracket(Bracket::Square)
                         : Value::name(value.symbol(), simpleVersion(value.prefix())),
          segment.location};
}

/// An integer that fits in an instruction, as does its negation.
std::optional<std::int32_t> Compiler::immediate(Value expression) {
  if (!expression.isSmall() || std::abs(expression.asSmall()) > INT32_MAX)
    return std::nullopt;
  return static_cast<std::int32_t>(expression.asSmall());
}

/// Whether it is its own value, and as a pattern matches only its equal.
bool Compiler::isConstant(Value expression, std::size_t depth) const {
  if (!expression.isList())
    return expression.isAtom();
  if (!expression.isRoundList() || depth > limits::nesting)
    return false;
  for (Value rest = expression; rest.length() != 0; rest = lists::rest(heap_, rest))
    if (!isConstant(lists::first(heap_, rest), depth + 1))
      return false;
  return true;
}

/// Null unless the call's head is an identifier whose meaning can be relied on.
const Global* Compiler::headOf(Value call) const {
  if (call.length() == 0 || !lists::first(heap_, call).isIdentifier())
    return nullptr;
  const Global& global = runtime_.globals[lists::first(heap_, call).symbol()];
  return global.unsettled && call != reached_ ? nullptr : &global;
}

/// Of a call in a pattern, where a name that is both means the matcher (§2.6). If neither this nor
/// callsMatcher holds, only the run will tell.
bool Compiler::callsFunction(Value call) const {
  if (const Global* head = headOf(call))
    return head->isProcedure() && !head->isMatcher();
  return call.length() != 0 && lists::first(heap_, call).isNumber();
}

bool Compiler::callsMatcher(Value call) const {
  const Global* head = headOf(call);
  return head != nullptr ? head->isMatcher() : call.length() == 0;
}

Value Compiler::nameOf(BuiltinId id) const {
  return Value::name(runtime_.symbols.intern(builtin(id).name));
}

/// Whether it surely assigns nothing and leaves no fork. A large form is not looked into.
bool Compiler::isPlain(Value form) const {
  int allowance = 32;
  return isPlain(form, allowance);
}

bool Compiler::isPlain(Value form, int& allowance) const {
  if (--allowance < 0)
    return false;
  if (!form.isList() || form.length() == 0)
    return true;
  if (!form.isRoundList() && !lists::first(heap_, form).isNumber()) {
    const Global* head = headOf(form);
    if (head == nullptr || head->function == nullptr)
      return false;
    if (head->function->id == BuiltinId::Quote)
      return true;
    if (!isPure(*head->function))
      return false;
  }
  for (const Value element : lists::Elements(heap_, form))
    if (!isPlain(element, allowance))
      return false;
  return true;
}

/// Whether a pattern has one way to match, and reads no variable: its assignments can then wait
/// until it has matched, and a mismatch has nothing to undo.
bool Compiler::isStatic(Value pattern, int& allowance) const {
  if (--allowance < 0)
    return false;
  if (pattern.isReference())
    return simpleVersion(pattern.prefix()) == Prefix::Star && code_.isLocal(pattern.symbol());
  if (!pattern.isList() || pattern.length() == 0)
    return true;
  if (!pattern.isRoundList()) {
    const Global* head = headOf(pattern);
    return head != nullptr && head->matcher != nullptr && pattern.length() == 1;
  }
  int segments = 0;
  for (const Value element : lists::Elements(heap_, pattern)) {
    segments += isSegmented(element) ? 1 : 0;
    if (segments > 1 || !isStatic(element, allowance))
      return false;
  }
  return true;
}

} // namespace plener
