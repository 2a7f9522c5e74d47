#pragma once

#include "engine/code/code_store.h"

namespace plener {

/// Finds the procedures that PERMEX, STRGEX, TEMPEX and FAILEX may name. Only calls of those need
/// to note when they began (§3.6).
class ExitTargets {
public:
  ExitTargets(Symbols& symbols, Globals& globals, CodeStore& code)
      : symbols_(symbols), globals_(globals), code_(code) {}

  /// For all text that comes in, before any of it runs.
  void scan(const std::vector<Node>& expressions);

  /// A name that is computed, and so may be any, is noSymbol.
  bool includes(SymbolId name) const {
    return all_ || (name == noSymbol ? some_ : globals_[name].exitTarget);
  }

private:
  void scan(const Node& node);
  void noteName(std::string_view name);

  Symbols& symbols_;
  Globals& globals_;
  CodeStore& code_;
  bool some_ = false;
  bool all_ = false;
  bool runsData_ = false;
  bool makesNames_ = false;
  bool grew_ = false;
};

} // namespace plener
