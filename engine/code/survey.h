#pragma once

#include "engine/code/code_store.h"

namespace plener {

/// Looks through text before it runs, for two rare things that the compiler must allow for ahead
/// of time, and that would slow every call if it always did.
class Survey {
public:
  Survey(Symbols& symbols, Globals& globals, CodeStore& code)
      : symbols_(symbols), globals_(globals), code_(code) {}

  void scan(const std::vector<Node>& topLevel);

  /// Whether PERMEX or its kin may name this procedure, whose calls must then note when they began
  /// (§3.6). A name that is computed, and so may be any, is noSymbol.
  bool mayBeExited(SymbolId name) const {
    return exitsAnything_ || (name == noSymbol ? exits_ : globals_[name].exitTarget);
  }

private:
  void scan(const Node& node, bool isTopLevel);
  void noteName(std::string_view name);
  void noteDefinition(const std::vector<Node>& call, bool isTopLevel);
  void raise(bool& flag) { changed_ |= !std::exchange(flag, true); }

  Symbols& symbols_;
  Globals& globals_;
  CodeStore& code_;
  bool exits_ = false;
  bool exitsAnything_ = false;
  bool runsData_ = false;
  /// EVAL as mere data runs nothing, unless a computed head can call it.
  bool namesEvaluator_ = false;
  bool computesHeads_ = false;
  bool makesNames_ = false;
  bool changed_ = false;
};

} // namespace plener
