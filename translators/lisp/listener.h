#pragma once

#include "engine/engine.h"

namespace plener::lisp {

/// Runs Common Lisp as it is typed. Each form goes to the engine's live translator when it is
/// reached, as if to EVAL, so it sees all that the earlier ones have defined.
class Listener {
public:
  enum class Values : std::uint8_t { Dropped, Printed };

  explicit Listener(Engine& engine);
  ~Listener();

  /// Runs the forms up to the first error, which goes to the engine's host. If the text has a fault
  /// of the reader, that is reported in the same way, and nothing runs.
  Engine::Outcome run(const SourceFile& file, Values values);

  /// Whether the engine has been interrupted while nothing ran.
  bool takeInterrupt();

  /// The operators and the names that have been read, for completion.
  std::vector<std::string> names() const;

private:
  class State;

  Engine& engine_;
  std::unique_ptr<State> state_;
};

/// How many more lists the line opens than it closes.
int listBalance(std::string_view line);

/// Tells when typed lines make whole forms. Each line is read once, unless a token runs on.
class TypedForms {
public:
  /// Whether the text is whole with this line. If so, the next line starts another.
  bool endWith(std::string_view line);

private:
  std::string unsettled_;
  std::size_t openLists_ = 0;
};

} // namespace plener::lisp
