#pragma once

#include "engine/builtins/internal.h"
#include "engine/machine/machine.h"

#include <array>
#include <vector>

namespace plener {

/// The natives, by built-in. Each file of this folder fills in its own.
class NativeTable {
public:
  Native& operator[](BuiltinId id) { return natives_[static_cast<std::size_t>(id)]; }
  Native operator[](BuiltinId id) const { return natives_[static_cast<std::size_t>(id)]; }

private:
  std::vector<Native> natives_{allBuiltins().size()};
};

void addListNatives(NativeTable& table);
void addArithmeticNatives(NativeTable& table);
void addScaleNatives(NativeTable& table);
void addVariableNatives(NativeTable& table);
void addControlNatives(NativeTable& table);
void addPropertyNatives(NativeTable& table);
void addConversionNatives(NativeTable& table);
void addFileNatives(NativeTable& table);
void addDatabaseNatives(NativeTable& table);
void addTheoremNatives(NativeTable& table);
void addObjectNatives(NativeTable& table);
void addVectorNatives(NativeTable& table);
void addSetNatives(NativeTable& table);

/// Many built-ins have a twin that leaves no undo record (§3.5).
enum class Undoable : bool { No, Yes };

/// Fails, with the name of a built-in as the message.
Value failAs(Machine& machine, BuiltinId id);

/// An L-list, or the L-list of a proper chain. Throws the error for anything else.
Value expectAssertion(Heap& heap, Value value);

/// Adds the assertions for good. It may collect.
void addFeed(Machine& machine, const AssertionFeed& feed);

/// Throws the error unless it is an object of that kind, which `wanted` names.
inline Value expectObject(Value value, Value::ObjectKind kind, std::string_view wanted) {
  if (!value.is(kind))
    throwWrongArgument(ErrorKind::BadArgument, value, wanted);
  return value;
}

/// The identifier of a spelling that the program has made. Throws the error if it may not have it.
Value identifierSpelt(Machine& machine, std::string_view spelling);

/// The text of a string, or the error.
std::string expectText(const Heap& heap, Value value);

/// An integer from 0 up to `end`, which is excluded. Throws the error for anything else.
std::size_t expectBelow(Value value, std::size_t end, std::string_view what);

} // namespace plener
