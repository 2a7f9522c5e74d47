#pragma once

#include "lsp/debug/item.h"
#include "lsp/debug/run.h"

namespace plener::debug {

/// An expression whose value the user wants to see.
struct Question {
  enum class Asker : std::uint8_t {
    Hover,   ///< A lone name is only looked up.
    Watch,   ///< The same, but one that names nothing is evaluated.
    Console, ///< It means just what it would in the program.
  };

  std::string text;
  std::size_t depth; ///< Of the frame.
  Asker asker;
  bool wantsWhole; ///< Rather than what fits in a row.
};

/// Never changes the run. Nothing if the console asks for a change: that is for `carryOut`. Both
/// throw Refusal.
std::optional<Item> answer(Run& run, const Question& question);
/// Its item has no rows, since it cannot be found again.
Item carryOut(Run& run, const Question& question);

} // namespace plener::debug
