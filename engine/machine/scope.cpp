#include "engine/machine/scope.h"

#include "engine/values/lists.h"

#include <array>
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

Value* findOwn(Point point, SymbolId name) {
  const Site::Name* found = point.frame.unit().findVariable(point.position().site, name);
  return found != nullptr ? &point.frame[found->place] : nullptr;
}

/// Counts the callers that it passes in `walked`.
Value* findInCallers(const Heap& heap, Frame callee, SymbolId name, std::size_t& walked) {
  for (; callee.caller(); callee = callee.caller(), ++walked) {
    if (callee.unit().isTabled)
      return nullptr;
    if (const auto known = recall(heap, callee, name))
      return *known;
    if (const auto* found = callee.caller().unit().findVariable(callee.siteInCaller(), name))
      return &callee.caller()[found->place];
  }
  // A frame with no caller remembers nothing, so its memo is free for `inherit`.
  if (callee.memo().isNil())
    return nullptr;
  const Value* seen = &heap[callee.memo().address()];
  return peek(heap, {seen[0].asPointer<const Instruction>(), Frame(seen[1].asPointer<Value>())},
              name);
}

} // namespace

Value* findOuter(Heap& heap, Frame frame, SymbolId name) {
  std::size_t walked = 0;
  Value* variable = findInCallers(heap, frame, name, walked);
  if (walked >= shortWalk)
    remember(heap, frame, walked, name, variable);
  return variable;
}

Value* find(Heap& heap, Point point, SymbolId name) {
  Value* own = findOwn(point, name);
  return own != nullptr ? own : findOuter(heap, point.frame, name);
}

Value* peek(const Heap& heap, Point point, SymbolId name) {
  std::size_t walked = 0;
  Value* own = findOwn(point, name);
  return own != nullptr ? own : findInCallers(heap, point.frame, name, walked);
}

void inherit(Heap& heap, Frame root, Point seen) {
  root.memo() =
      lists::make(heap, std::array{Value::pointer(seen.pc), Value::pointer(seen.frame.header())});
}

void throwUndeclared(SymbolId name) {
  throw RuntimeError{ErrorKind::UndeclaredVariable, Value::name(name),
                     "no running procedure declares a variable {}"};
}

void throwNoValue(SymbolId name) {
  throw RuntimeError{ErrorKind::NoValue, Value::name(name), "the variable {} has no value"};
}

} // namespace plener::scope
