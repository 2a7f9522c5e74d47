#pragma once

#include "engine/machine/machine.h"

#include <map>

namespace plener::debug {

/// An undo record, in the program's terms.
struct Change {
  enum class Kind : std::uint8_t {
    Variable, ///< `name` goes back to `old`.
    Link,     ///< The variables that are linked with `name` lose their value.
    Constant,
    Property, ///< `name`, of `subject`.
    Added,    ///< The assertion `subject` will be erased.
    Erased,
    Internal, ///< Nothing that a program can name.
  };

  Kind kind;
  SymbolId name = noSymbol;
  Value old = Value::unassigned();
  Value subject = Value::nil();
  Point owner = {}; ///< Of a variable.
};

/// Names what the records are about. To make one takes a walk through all frames.
class UndoReader {
public:
  explicit UndoReader(Machine& machine);
  Change read(const UndoLog::Record& record) const;

private:
  void addFrames(Point point);
  Change variableAt(const Value* slot, Change::Kind kind) const;

  Runtime& runtime_;
  std::map<const Value*, Point> frames_;  ///< By their headers.
  std::map<Address, const Value*> links_; ///< The oldest variable that holds each.
};

} // namespace plener::debug
