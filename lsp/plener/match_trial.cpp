#include "lsp/plener/match_trial.h"

#include "lsp/plener/sandbox.h"
#include "translators/build.h"

#include <llvm/ADT/STLExtras.h>

namespace plener::lsp::plan {
namespace {

using Result = MatchOutcome::Kind;

/// No program spells these names, since a name that is read is folded to capitals.
constexpr std::string_view subjectName = "the subject";
constexpr std::string_view finishMark = "the finish";

/// A variable whose state matters and is not known is left undeclared. The trial then stops if it
/// comes to that variable, and still tells the outcome if it does not.
bool canDeclare(const PatternVariable& variable, const Names& names, const Place& pattern) {
  const bool isKnown =
      variable.before.kind == VariableState::Kind::NoValue || variable.before.value.has_value();
  const Names::Entry& entry = names.entries[variable.symbol];
  const bool othersMayRead = entry.isDynamic && llvm::any_of(entry.places, [&](const Place& use) {
                               return use.inBody && use.step != pattern.step &&
                                      !use.isDeclaration() &&
                                      simpleVersion(use.node->prefix) != Prefix::Star;
                             });
  return !variable.isOwn && (isKnown || (!variable.needsState && !othersMayRead));
}

/// `[PROG (v ...) [SET v value] ... (mark subject matches (value of v) ...)]`
Node trialOf(const PatternSite& site, const Names& names,
             const std::vector<const PatternVariable*>& declared) {
  Node block = call({}, "PROG", list({}, word(subjectName, {})));
  Node results =
      list({}, word(finishMark, {}), call({}, "SET", word(subjectName, {}), *site.subject()),
           call({}, "IS", *site.pattern().node,
                Node::reference(Prefix::Dot, std::string(subjectName), {})));
  for (const PatternVariable* variable : declared) {
    const std::string& name = names.index[variable->symbol].name;
    block.items[1].items.push_back(word(name, {}));
    if (variable->before.value)
      block.items.push_back(call({}, "SET", word(name, {}), *variable->before.value));
    results.items.push_back(call({}, "COND",
                                 list({}, call({}, "HASVAL", word(name, {})),
                                      list({}, Node::reference(Prefix::Dot, name, {})))));
  }
  block.items.push_back(std::move(results));
  return block;
}

} // namespace

MatchOutcome tryMatch(const Model& model, const Names& names, const PatternSite& site,
                      const std::vector<PatternVariable>& variables) {
  if (site.subject() == nullptr || site.pattern().isQuoted() || !Sandbox::suits(model) ||
      isUnclosed(*site.owner().node))
    return {};
  std::vector<const PatternVariable*> declared;
  for (const PatternVariable& variable : variables)
    if (canDeclare(variable, names, site.pattern()))
      declared.push_back(&variable);
  const Node trial = trialOf(site, names, declared);

  Sandbox sandbox;
  sandbox.supply(model, trial, site.pattern());
  const Sandbox::Outcome outcome = sandbox.evaluate(trial);
  if (const auto* unknown = std::get_if<Sandbox::Unknown>(&outcome))
    return {unknown->tookTooLong ? Result::TooLong : Result::Unknown};
  if (const auto* error = std::get_if<Sandbox::Error>(&outcome))
    return {Result::Error, error->message};

  constexpr std::size_t firstValue = 3;
  const std::vector<Value> results = sandbox.elementsOf(std::get<Value>(outcome));
  // An EXIT or a RETURN may have left the block with some other value.
  if (results.size() != firstValue + declared.size() ||
      results[0] != sandbox.identifier(finishMark))
    return {};
  MatchOutcome found{results[2].isNil() ? Result::Mismatch : Result::Match,
                     sandbox.print(results[1])};
  for (std::size_t at = 0; at < declared.size() && found.kind == Result::Match; ++at)
    for (const Value value : sandbox.elementsOf(results[firstValue + at]))
      found.values[declared[at]->symbol] = sandbox.print(value);
  return found;
}

} // namespace plener::lsp::plan
