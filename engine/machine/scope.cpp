#include "engine/machine/scope.h"

#include "engine/values/lists.h"

#include <optional>

namespace plener::scope {
namespace {

/// A walk shorter than this is not worth remembering.
constexpr std::size_t shortWalk = 4;

std::optional<Value*> recall(const Heap& heap, Frame frame, SymbolId name) {
  for (Value memo = frame.memo(); !memo.isNil(); memo = lists::rest(heap, memo)) {
    const bool found = lists::first(heap, memo) == Value::name(name);
    memo = lists::rest(heap, memo);
    if (found)
      return lists::first(heap, memo).asPointer<Value>();
  }
  return std::nullopt;
}

/// Leaves the answer 4, 8, 16... frames out, so that a deep recursion finds it near at hand on the
/// way down and on the way back.
void remember(Heap& heap, Frame frame, std::size_t walked, SymbolId name, Value* variable) {
  for (std::size_t distance = 1; distance <= walked; ++distance, frame = frame.caller())
    if (distance >= shortWalk && std::has_single_bit(distance))
      frame.memo() = lists::prepend(heap, Value::name(name),
                                    lists::prepend(heap, Value::pointer(variable), frame.memo()));
}

} // namespace

Value* findOuter(Heap& heap, Frame frame, SymbolId name) {
  Value* variable = nullptr;
  std::size_t walked = 0;
  for (Frame callee = frame; callee.caller() && !callee.unit().isTabled;
       callee = callee.caller(), ++walked) {
    if (const auto known = recall(heap, callee, name)) {
      variable = *known;
      break;
    }
    if (const auto* found = callee.caller().unit().findVariable(callee.siteInCaller(), name)) {
      variable = &callee.caller()[found->place];
      break;
    }
  }
  if (walked >= shortWalk)
    remember(heap, frame, walked, name, variable);
  return variable;
}

Value* find(Heap& heap, Point point, SymbolId name) {
  if (const auto* found = point.frame.unit().findVariable(point.position().site, name))
    return &point.frame[found->place];
  return findOuter(heap, point.frame, name);
}

void throwUndeclared(SymbolId name) {
  throw RuntimeError{ErrorKind::UndeclaredVariable, Value::name(name),
                     "no running procedure declares a variable {}"};
}

void throwNoValue(SymbolId name) {
  throw RuntimeError{ErrorKind::NoValue, Value::name(name), "the variable {} has no value"};
}

} // namespace plener::scope
