#include "engine/code/exit_targets.h"

namespace plener {
namespace {

bool isExit(std::string_view name) {
  return name == "PERMEX" || name == "STRGEX" || name == "TEMPEX" || name == "FAILEX";
}

} // namespace

void ExitTargets::scan(const std::vector<Node>& expressions) {
  for (const Node& each : expressions)
    scan(each);
  if (std::exchange(grew_, false))
    code_.forgetAll();
}

void ExitTargets::scan(const Node& node) {
  if (node.isIdentifier())
    noteName(node.text);
  const auto& items = node.items;
  const bool namesTarget = node.bracket != Bracket::Round && items.size() > 2 &&
                           items[0].isIdentifier() && isExit(items[0].text) &&
                           items[2].isIdentifier();
  if (namesTarget) {
    some_ = true;
    grew_ |= !std::exchange(globals_[symbols_.intern(items[2].text)].exitTarget, true);
  }
  for (std::size_t index = namesTarget ? 1 : 0; index < items.size(); ++index)
    scan(items[index]);
}

void ExitTargets::noteName(std::string_view name) {
  runsData_ |= name == "EVAL" || name == "PAT";
  makesNames_ |= name == "READ" || name == "LTA";
  // An exit whose target is computed, or that the program may come by as it runs.
  if (isExit(name) || (runsData_ && makesNames_))
    grew_ |= !std::exchange(all_, true);
}

} // namespace plener
