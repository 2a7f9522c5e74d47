#pragma once

#include "engine/code/runtime.h"
#include "engine/values/objects.h"

/// A closure holds a hidden Global with a copy of the procedure, so that it is compiled, patched
/// and called like any other, and keeps its meaning when the name is defined anew.
namespace plener::closures {

inline Global& procedureOf(const Heap& heap, Value closure) {
  return *objects::firstWord(heap, closure).asPointer<Global>();
}

/// Of the function that `name` names now, with `given` as its first arguments. Or the error.
Value make(Runtime& runtime, Value name, Arguments given);

/// Throws the error unless it is one.
Value expect(Value value);

} // namespace plener::closures
