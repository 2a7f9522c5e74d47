#pragma once

#include "lang/plener/syntax.h"
#include "translators/lisp/common/library.h"
#include "translators/lisp/common/tree.h"
#include "translators/lisp/common/usage.h"

#include <functional>
#include <map>

namespace plener::lisp {

/// The message with which a rehearsal halts.
constexpr std::string_view onlyInRun = "this is known only when the program runs";

/// What a whole program's forms are lowered for.
struct Style {
  const Usage* usage;
  /// Only the book's Plэнер, wherever there is a way.
  bool strict = false;
  bool isLibrary = false;
  /// Plэнер will call its functions, with lists that cannot change, and may load other programs
  /// that need more of the library.
  bool isShared = false;
  /// The functions that may run on under a name that has been defined anew.
  Spellings outlived = {};
  /// How many parameters each of the program's functions has, unless that varies. Null if unknown.
  const std::map<std::string, std::optional<std::size_t>, std::less<>>* parameters = nullptr;
  /// For code that runs during translation, which halts at whatever only the real run may see or
  /// do: whether it may read a global variable.
  std::function<bool(std::string_view)> mayRead = {};

  bool isRehearsal() const { return static_cast<bool>(mayRead); }
  /// One library serves all the programs that an engine has loaded, so it assumes the worst.
  bool usesPairs() const { return isLibrary ? !strict : usage->changesLists; }
  bool passesValues() const { return usage->receivesValues || isShared || (isLibrary && !strict); }
  bool hasDoubles() const {
    return !strict && ((isLibrary && isShared) || usage->mayHaveDoubles());
  }
};

/// A global function or variable that lowered code refers to.
struct Need {
  LibraryEntry::Space space;
  std::string spelling;
  Span span;
};

/// An object that exists only in a running engine is a scale in lowered code, since Lisp has none:
/// its digits are the object's handle, in decimal.
struct Lowered {
  /// The functions that were lifted out of the form, and then the form, unless it does nothing.
  std::vector<Node> forms;
  std::vector<Need> needs;
  /// As in Program.
  std::vector<std::pair<std::string, std::string>> sourceNames;
  /// To stay plain, it gives only the first of several values that another file might receive.
  bool dropsValues = false;
};

/// The fourth pass: a resolved form in Plэнер.
enum class Wanted : std::uint8_t { Effect, Truth, Value, Values };
Lowered lower(const Expr& form, const Style& style, Wanted wanted = Wanted::Effect);

} // namespace plener::lisp
