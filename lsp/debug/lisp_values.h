#pragma once

#include "lsp/debug/notation.h"

/// Values as Lisp writes them. The program's own printing functions are not called.
namespace plener::debug {

/// As Notation::show. The notation names the functions.
std::string showAsLisp(Machine& machine, const Notation& notation, Value value,
                       std::size_t mostBytes);

/// The parts of a structure, of an array of any rank and of a table that the library keeps in a
/// record. Nothing for any other value.
std::optional<Parts> partsOfLispRecord(Machine& machine, const Notation& notation, Value value);

} // namespace plener::debug
