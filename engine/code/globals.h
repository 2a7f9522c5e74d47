#pragma once

#include "engine/code/procedure.h"
#include "engine/values/property_list.h"
#include "lang/plener/builtins.h"

#include <map>

namespace plener {

struct Unit;

/// What an identifier means everywhere (§1.14): at most one of a constant, a defined procedure,
/// and built-ins.
struct Global {
  /// The procedure's code; null until it is first called.
  Unit* code = nullptr;
  Value constant = Value::unassigned();
  std::optional<Procedure> procedure;
  /// What #CLOSURE gives for the procedure; `()` until it is asked.
  Value closure = Value::nil();
  const Builtin* function = nullptr;
  const Builtin* matcher = nullptr;

  SymbolId name = noSymbol;
  /// Some unit was compiled for this procedure's way of taking arguments.
  bool compiledAgainst = false;

  // What the Survey has found:
  bool exitTarget = false;
  bool writtenAsFunction = false;
  bool writtenAsMatcher = false;
  /// Running code may replace this built-in, or change its role. So the code around its calls may
  /// assume nothing of it, and they are compiled only when reached.
  bool unsettled = false;

  PropertyList properties;
  PropertyList theoremProperties;

  bool is(Procedure::Kind kind) const { return procedure && procedure->kind == kind; }
  bool isAttached() const { return procedure && procedure->attached; }
  bool isFunction() const { return function != nullptr || is(Procedure::Kind::Function); }
  bool isMatcher() const { return matcher != nullptr || is(Procedure::Kind::Matcher); }
  bool isTheorem() const { return is(Procedure::Kind::Theorem); }
  bool isProcedure() const { return procedure || function != nullptr || matcher != nullptr; }
};

/// A Global is made on first need, and never moves.
class Globals {
public:
  Globals(Symbols& symbols, Budget& budget);

  Global& operator[](SymbolId name) {
    return name < bySymbol_.size() && bySymbol_[name] != nullptr ? *bySymbol_[name] : create(name);
  }
  /// Null if none has been needed.
  const Global* find(SymbolId name) const {
    return name < bySymbol_.size() ? bySymbol_[name] : nullptr;
  }
  const std::vector<std::unique_ptr<Global>>& all() const { return all_; }

  /// A new Global that no identifier leads to: it keeps a procedure for a closure, or a value.
  Global& addHidden(SymbolId name);
  /// The hidden ones too.
  void forEach(auto visit) {
    for (const auto* globals : {&all_, &hidden_})
      for (const auto& global : *globals)
        visit(*global);
  }
  /// The one that keeps the value of a #ONCE, given the identity of that call.
  Global& once(std::uint64_t call);

  /// In the order of their definition.
  const std::vector<Global*>& theorems() const { return theorems_; }
  /// Changes whenever the theorems do.
  std::uint64_t theoremsVersion() const { return theoremsVersion_; }
  /// Changes whenever a call that has been made might now go otherwise.
  std::uint64_t definitionsVersion() const { return theoremsVersion_ + redefinitions_; }

  /// Destroys whatever the name meant, and makes it the procedure if there is one.
  void replace(Global& global, std::optional<Procedure> procedure);
  /// Its procedure must not be tabled already.
  void makeTabled(Global& global);

  void visitRoots(Collector& collector);
  std::size_t bytes();

private:
  Global& create(SymbolId name);

  Budget& budget_;
  std::vector<std::unique_ptr<Global>> all_;
  std::vector<std::unique_ptr<Global>> hidden_;
  std::map<std::uint64_t, Global*> once_;
  std::vector<Global*> bySymbol_;
  std::vector<Global*> theorems_;
  std::uint64_t theoremsVersion_ = 1;
  std::uint64_t redefinitions_ = 0;
  std::uint32_t directories_ = 0;
};

} // namespace plener
