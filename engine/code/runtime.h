#pragma once

#include "engine/code/survey.h"
#include "engine/database/database.h"
#include "engine/values/frozen_lists.h"
#include "engine/values/printer.h"

namespace plener {

struct PropertyOwner;

/// Everything that outlasts a top-level expression, and that both the compiler and the machine use.
struct Runtime {
  Runtime(std::size_t memoryLimit, bool collectConstantly)
      : budget(memoryLimit, collectConstantly) {}

  Budget budget;
  Heap heap{budget};
  FrozenLists frozen{heap};
  Symbols symbols{budget};
  Literals literals{heap, symbols};
  ValuePrinter printer{heap, symbols};
  Globals globals{symbols, budget};
  CodeStore code{globals, budget};
  Survey survey{symbols, globals, code};
  Database database{heap, budget};
  bool tracing = false;
  /// Code is compiled to report its events, for a debugger.
  bool watched = false;
  /// Until a cleanup or a tabled procedure has been compiled, no exit need look for one.
  bool hasCleanups = false;
  /// Until an FP has been compiled, no waiting call need look for its fork.
  bool hasNamedForks = false;
  /// For the BESM-6 model: a property list may have grown.
  std::function<void(const PropertyOwner&)> onPropertiesSet;
};

} // namespace plener
