#pragma once

#include "lang/plener/syntax.h"
#include "lang/source/diagnostic.h"

namespace plener {
class Machine;
class Symbols;
} // namespace plener

/// What text may enter the machine: names of its characters, and numbers in its range.
///
/// A translation's names are held to less, since they keep their own language's small letters and
/// ASCII signs, and the translator adds more of both.
namespace plener::besm6 {

/// Reports each name and number that the machine cannot hold, and respells each name as it was
/// first spelt.
void admit(std::vector<Node>& forms, Symbols& symbols, Diagnostics& diagnostics);
/// The same for a program that may be a translation, of which only the user's own text is judged.
void admit(Program& program, Machine& machine, Diagnostics& diagnostics);

/// A translator's library names the host's limits, such as MOST-POSITIVE-FIXNUM. This turns them
/// into the machine's, in code that is translated while the program runs.
void narrowLimits(Node& code);

/// For a name that the running code has made. Throws the error if it is refused.
void admitName(std::string_view name, Machine& machine);
/// The same for an assertion from a data file.
void admitData(const Node& assertion);

} // namespace plener::besm6
