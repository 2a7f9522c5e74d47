#include "lang/plener/check/reporter.h"

#include "lang/plener/quoting.h"
#include "lang/source/spelling.h"

#include <array>

namespace plener::check {
namespace {

struct FaultKind {
  std::string_view code;
  Severity severity;
  bool catchable;
};

constexpr std::array faultKinds{
#define FAULT(id, code, severity, catchable) FaultKind{code, Severity::severity, catchable},
#include "lang/plener/check/faults.def"
};

constexpr std::size_t mostNamesCompared = 1'000'000;

} // namespace

std::string_view codeOf(Fault fault) {
  return faultKinds[static_cast<std::size_t>(fault)].code;
}

void Reporter::report(const Setting& setting, Finding finding) {
  const FaultKind& kind = faultKinds[static_cast<std::size_t>(finding.fault)];
  const bool caught = setting.caught && kind.catchable;
  // A fault under CATCH is taken to be deliberate, but nobody misspells a name on purpose.
  if (setting.quiet || (caught && !finding.misspelt))
    return;

  const bool doubted = setting.doubt != nullptr && kind.catchable;
  if (doubted && kind.severity == Severity::Error)
    finding.notes.push_back(*setting.doubt);
  diagnostics_.push_back({.severity = caught || doubted ? Severity::Warning : kind.severity,
                          .code = std::string(kind.code),
                          .span = finding.span,
                          .message = std::move(finding.message),
                          .notes = std::move(finding.notes),
                          .fix = std::move(finding.fix)});
}

std::optional<std::string> Reporter::suggestName(Finding& finding, const Node& name,
                                                 const std::function<Names()>& known) {
  if (namesCompared_ > mostNamesCompared)
    return std::nullopt;
  Names names = known();
  namesCompared_ += names.size();
  std::erase(names, name.text);
  auto suggestion = suggest(name.text, names);
  if (!suggestion)
    return std::nullopt;
  finding.notes.push_back({std::move(suggestion->message)});
  finding.fix = {name.span, std::string(spelling(name.prefix)) + spellName(suggestion->name)};
  finding.misspelt = true;
  return std::move(suggestion->name);
}

Diagnostics Reporter::finish() && {
  sortBySpan(diagnostics_);
  return std::move(diagnostics_);
}

} // namespace plener::check
