#pragma once

#include "engine/machine/frame.h"

/// Dynamic scope (§1.14). A variable is a slot of the frame that declares it, and a name is found
/// by reading the callers' sites. So declaring costs nothing, and no exit or failure has any
/// binding to restore. A frame's callers never change, so what is found may be remembered.
namespace plener::scope {

/// Among the frame's callers, up to the nearest that is tabled; null if there is none.
Value* findOuter(Heap& heap, Frame frame, SymbolId name);
/// The variable that `name` means at a point; null if there is none.
Value* find(Heap& heap, Point point, SymbolId name);

/// The same, but nothing is remembered: for a debugger, which must leave no trace.
Value* peek(const Heap& heap, Point point, SymbolId name);

/// Lets a frame with no caller see the variables around a point.
void inherit(Heap& heap, Frame root, Point seen);

[[noreturn]] void throwUndeclared(SymbolId name);
[[noreturn]] void throwNoValue(SymbolId name);

/// Null if it is outer, and undeclared.
inline Value* tryLocate(Heap& heap, Frame frame, Variable variable) {
  Value& slot = frame[variable.slot];
  if (variable.isLocal())
    return &slot;
  if (slot == Value::unassigned())
    slot = Value::pointer(findOuter(heap, frame, variable.outer));
  return slot.asPointer<Value>();
}

inline Value& locate(Heap& heap, Frame frame, Variable variable) {
  Value* found = tryLocate(heap, frame, variable);
  if (found == nullptr)
    throwUndeclared(variable.outer);
  return *found;
}

} // namespace plener::scope
