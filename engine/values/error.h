#pragma once

#include "engine/values/value.h"

#include <string>

namespace plener {

/// The numbers are those that ERRINF gives, so they never change. Only 4 is the book's.
enum class ErrorKind : std::uint8_t {
  UnknownProcedure = 1,
  ArgumentCount = 2,
  Malformed = 3,
  NotIdentifier = 4,
  NotList = 5,
  NotNumber = 6,
  NotScale = 7,
  BadArgument = 8,
  UndeclaredVariable = 9,
  NoValue = 10,
  UnknownConstant = 11,
  NoBlock = 12,
  DivisionByZero = 13,
  Overflow = 14,
  File = 15,
  Limit = 16,
  Program = 17,          ///< The culprit is a string, and is the whole message.
  Halt = 18,             ///< No CATCH takes it, and no cleanup runs.
  OwnArgumentCount = 19, ///< A function has counted its own arguments.
  Tabling = 20,          ///< A tabled call cannot wait where it is.
};

/// An error, in the book's sense: CATCH may take it. Unlike a failure it is rare, so it is thrown.
struct RuntimeError {
  ErrorKind kind;
  Value culprit;
  /// `{}` stands for the culprit, and `{procedure}` for the procedure in which the error showed.
  std::string message;
  /// Said after the message, word for word: the place for text that the project did not write.
  std::string detail = {};
  /// Where the fault is, if that is not where the run is: in a file that is being loaded.
  Span span = {};
};

/// Whether cleanups run for an error of this kind that no CATCH takes.
constexpr bool allowsCleanups(ErrorKind kind) {
  return kind != ErrorKind::Halt && kind != ErrorKind::Limit;
}

/// Ctrl-C. No CATCH takes it.
struct Interrupted {};

/// "PROCEDURE needs `wanted`, but is given CULPRIT".
RuntimeError wrongArgument(ErrorKind kind, Value culprit, std::string_view wanted);

[[noreturn]] void throwWrongArgument(ErrorKind kind, Value culprit, std::string_view wanted);
[[noreturn]] void throwUnknownConstant(SymbolId name);

inline SymbolId expectIdentifier(Value value) {
  if (!value.isIdentifier())
    throwWrongArgument(ErrorKind::NotIdentifier, value, "an identifier");
  return value.symbol();
}

inline Value expectNumber(Value value) {
  if (!value.isNumber())
    throwWrongArgument(ErrorKind::NotNumber, value, "a number");
  return value;
}

} // namespace plener
