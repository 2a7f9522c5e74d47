#pragma once

#include "engine/code/survey.h"
#include "engine/database/database.h"
#include "engine/values/printer.h"

namespace plener {

/// Everything that outlasts a top-level expression, and that both the compiler and the machine use.
struct Runtime {
  Runtime(std::size_t memoryLimit, bool collectConstantly)
      : budget(memoryLimit, collectConstantly) {}

  Budget budget;
  Heap heap{budget};
  Symbols symbols{budget};
  Literals literals{heap, symbols};
  ValuePrinter printer{heap, symbols};
  Globals globals{symbols, budget};
  CodeStore code{globals, budget};
  Survey survey{symbols, globals, code};
  Database database{heap, budget};
  bool tracing = false;
  /// Until a cleanup has been compiled, no exit need look for one.
  bool hasCleanups = false;
};

} // namespace plener
