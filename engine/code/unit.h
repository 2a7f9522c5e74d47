#pragma once

#include "engine/code/call_pattern.h"
#include "engine/values/error.h"
#include "engine/values/literals.h"

namespace plener {

class Collector;

using SiteId = std::int32_t;
constexpr SiteId noSite = -1;
/// While compiling, a label; in a finished unit, the number of an instruction.
using Label = std::int32_t;

/// A stretch of code that something at run time may ask about. Sites nest as forms do, so the
/// chain of sites around each frame's position is the book's "enclosing procedures": TRACK, EXIT,
/// GO, CATCH, dynamic scope and error reports all read it, and a plain run pays nothing for it.
struct Site {
  enum class Kind : std::uint8_t {
    Form,      ///< A call of a function, or a theorem's body.
    Pattern,   ///< A call of a matcher. `subject` holds what is matched.
    Variables, ///< Declares `names`.
    Block,     ///< Has the labels `names`. RETURN leaves it.
    Catch,     ///< An error goes to `onTrue`.
    Trap,      ///< A #THROW of the tag in `subject` leaves it.
    Finally,   ///< Leaving it runs the cleanup at `onTrue`, with the `pending` exit in `subject`.
    Rebind,    ///< Leaving it restores a constant, by the `rebinding` in `subject`.
    Guard,     ///< A form within a match. `mark` holds the count of forks before it.
    Goal,      ///< Calls theorems. `subject` is its state, or APPLY's theorem. `mark`: as Guard.
    Cut,       ///< Its end counts on the forks that there were at its start.
    Tabled,    ///< A tabled procedure at work. Leaving just this site gives an answer.
    All,       ///< An #ALL.
    Load,      ///< `subject` holds the number of the deck being read.
    TopLevel,  ///< A top-level expression.
  };
  struct Name {
    SymbolId symbol;
    std::int32_t place; ///< A Register, or a Label.
  };

  Kind kind;
  SymbolId name = noSymbol;
  Register nameRegister = noRegister; ///< Holds the name, if that is computed.
  Expression form = {};
  Register subject = noRegister;

  /// To leave with a value: store it in `result`, if there is one, and go on by its truth.
  Register result = noRegister;
  Label onTrue = 0;
  Label onFalse = 0;
  /// Where #VALUES leaves its list: nowhere, `toCaller`, or the temporary of a #GATHER.
  Register values = noRegister;
  /// A Mark of its start, made only if PERMEX or its kin may need it.
  Register mark = noRegister;
  std::vector<Name> names = {};

  SiteId parent = noSite;
  SiteId scope = noSite; ///< The nearest site of variables, maybe this one.
  Register temporariesEnd = firstTemporary;
  std::int32_t start = 0;
  std::int32_t end = 0;
  bool stale = false; ///< Its procedure has been redefined since it was compiled.

  bool hasCleanup() const { return kind == Kind::Finally || kind == Kind::Rebind; }
  /// Of a Goal. Its state is in variables, but the name that APPLY calls is in a temporary.
  bool isApply() const { return subject >= firstTemporary; }
  const Name* find(SymbolId symbol) const {
    for (const Name& each : names)
      if (each.symbol == symbol)
        return &each;
    return nullptr;
  }
};

/// The code of one procedure, or of one expression that is run on its own.
struct Unit {
  struct Position {
    SiteId site;
    Location location;
  };

  const Instruction* entry = nullptr;
  std::int32_t signature = noSignature;
  Register variableCount = 0;
  Register frameEnd = firstTemporary;

  std::vector<Instruction> code;
  std::vector<Position> positions; ///< One for each instruction.
  std::vector<Site> sites;
  std::vector<SymbolId> variableNames; ///< From register -1 down.
  std::vector<Register> outerSlots;    ///< Those that cache the address of a caller's variable.
  std::vector<std::unique_ptr<CallPattern>> patterns;
  std::vector<RuntimeError> errors;

  SymbolId procedure = noSymbol;
  Global* owner = nullptr;          ///< Whose code it is, or was.
  Value theoremType = Value::nil(); ///< CONSEQ, ANTEC or ERASING, if it is a theorem.
  /// For a stand-in: the site of the calling unit whose work it does.
  SiteId replacedSite = noSite;
  std::uint64_t serial = 0;
  bool isTabled = false;
  bool hasSteps = false; ///< It is watched, and some of it is written in the user's text.
  bool reached = false;  ///< By the collector.

  const Position& positionOf(const Instruction* pc) const { return positions[pc - code.data()]; }
  SiteId scopeOf(SiteId site) const { return site == noSite ? noSite : sites[site].scope; }
  /// Among the variables that this unit has declared around `site`; null if there is none.
  const Site::Name* findVariable(SiteId site, SymbolId name) const {
    for (SiteId id = scopeOf(site); id != noSite; id = scopeOf(sites[id].parent))
      if (const Site::Name* found = sites[id].find(name))
        return found;
    return nullptr;
  }

  Value handle() const;
  static Unit* fromHandle(Value handle) { return std::bit_cast<Unit*>(handle.bits() >> 8); }

  /// Makes each call of `name` compile itself anew when it is reached. Gives whether there is one.
  bool invalidateCallsOf(SymbolId name);
  void visitRoots(Collector& collector);
  std::size_t bytes() const;
};

inline Value Unit::handle() const {
  return Value::fromBits(reinterpret_cast<std::uintptr_t>(this) << 8 |
                         static_cast<std::uint64_t>(Value::Tag::Code));
}

} // namespace plener
