#pragma once

#include "engine/engine.h"
#include "lsp/plener/places.h"

#include <future>
#include <sstream>
#include <variant>

namespace plener::lsp::plan {

/// An engine in which a form gives what it would give in a run, or finds out that this cannot be
/// known. It has only the built-ins that merely compute, and the definitions that are sure to hold.
class Sandbox {
public:
  struct Unknown {
    bool tookTooLong = false;
  };
  struct Error {
    std::string message;
  };
  using Outcome = std::variant<Value, Unknown, Error>;

  /// Whether the program leaves alone the built-ins that the forms given to it are made with.
  static bool suits(const Model& model);

  Sandbox();

  /// Brings in what `code` needs of the definitions that hold at `place`.
  void supply(const Model& model, const Node& code, const Place& place);
  /// A value lasts until the next evaluation.
  Outcome evaluate(const Node& form);

  Value identifier(std::string_view name);
  std::vector<Value> elementsOf(Value list);
  std::string print(Value value);

private:
  void seal(std::string_view name);
  void replay(const Giving& giving);

  SourceManager sources_;
  std::ostringstream unused_;
  Host host_;
  Engine engine_;
  /// Interrupts the engine when time is up, unless the promise has been dropped by then.
  std::future<void> watchdog_;
  std::promise<void> inUse_;
};

} // namespace plener::lsp::plan
