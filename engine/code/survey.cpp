#include "engine/code/survey.h"

namespace plener {
namespace {

bool isExit(std::string_view name) {
  return name == "PERMEX" || name == "STRGEX" || name == "TEMPEX" || name == "FAILEX";
}

bool isEvaluator(std::string_view name) {
  return name == "EVAL" || name == "PAT";
}

} // namespace

void Survey::scan(const std::vector<Node>& topLevel) {
  for (const Node& each : topLevel)
    scan(each, true);
  // The program may put together an exit that is written nowhere.
  if ((runsData_ || (namesEvaluator_ && computesHeads_)) && (makesNames_ || exits_))
    raise(exitsAnything_);
  if (std::exchange(changed_, false))
    code_.forgetAll();
}

void Survey::scan(const Node& node, bool isTopLevel) {
  if (!node.isList())
    return noteName(node.text);
  const std::vector<Node>& items = node.items;
  std::size_t next = 0;
  if (node.bracket != Bracket::Round && !items.empty()) {
    runsData_ |= items[0].isIdentifier() && isEvaluator(items[0].text);
    computesHeads_ |= items[0].kind == Node::Kind::Reference;
  }
  if (node.bracket != Bracket::Round && items.size() > 2) {
    runsData_ |= items[0].kind == Node::Kind::Reference && items.size() <= 4;
    if (items[0].isIdentifier("DEFINE") && items[1].isIdentifier())
      noteDefinition(items, isTopLevel);
    if (items[0].isIdentifier() && isExit(items[0].text) && items[2].isIdentifier()) {
      raise(exits_);
      raise(globals_[symbols_.intern(items[2].text)].exitTarget);
      next = 1;
    }
  }
  for (; next < items.size(); ++next)
    scan(items[next], false);
}

void Survey::noteName(std::string_view name) {
  namesEvaluator_ |= isEvaluator(name);
  makesNames_ |= name == "READ" || name == "LTA";
  if (isExit(name))
    raise(exitsAnything_);
}

void Survey::noteDefinition(const std::vector<Node>& call, bool isTopLevel) {
  Global& global = globals_[symbols_.intern(call[1].text)];
  const bool isMatcher = !call[2].items.empty() && call[2].items[0].isIdentifier("KAPPA");
  (isMatcher ? global.writtenAsMatcher : global.writtenAsFunction) = true;
  const bool isBuiltin = global.function != nullptr || global.matcher != nullptr;
  if (!isTopLevel && (isBuiltin || (global.writtenAsMatcher && global.writtenAsFunction)))
    raise(global.unsettled);
}

} // namespace plener
