#include "lsp/debug/speaker.h"

namespace plener::debug {

std::string Speaker::form(Point point) const {
  const Span place = placeOf(point);
  std::optional<std::string> name = run_.debuggee().notationAt(place).formName(machine_, point);
  return name ? std::move(*name) : run_.debuggee().excerpt(place);
}

std::string Speaker::procedure(const Activation& activation) const {
  if (activation.procedure() == noSymbol)
    return "(top level)";
  return run_.debuggee()
      .notationAt(activation.place)
      .procedureName(machine_, activation.procedure())
      .value_or("(anonymous)");
}

std::optional<std::string> Speaker::alternative(const OpenFork& fork, Expression left) const {
  if (fork.kind == OpenFork::Kind::Theorems)
    return notation_.procedureName(machine_, left.value.symbol());
  const Span written = machine_.runtime.literals.span(left.location);
  if (fork.kind == OpenFork::Kind::Forms && !fork.made.frame.unit().hasSteps)
    return "further values"; // The forms are a library's.
  return written.known() ? run_.debuggee().excerpt(written) : value(left.value);
}

std::string Speaker::alternatives(const OpenFork& fork) const {
  constexpr std::size_t longest = 80;
  if (fork.kind == OpenFork::Kind::Ending)
    return "only its end is left";
  std::string text;
  for (const Expression& each : fork.left) {
    if (text.size() > longest)
      return text + "… (" + std::to_string(fork.left.size()) + " left to try)";
    if (const std::optional<std::string> shown = alternative(fork, each))
      text.append(*shown).append(" ");
  }
  if (!text.empty())
    return text + "(left to try)"; // A narrow pane cuts off the end.
  // A GOAL has a fork of each of these kinds.
  return fork.kind == OpenFork::Kind::Assertions ? "no assertion is left to try"
         : fork.kind == OpenFork::Kind::Theorems ? "no theorem is left to try"
                                                 : "nothing is left to try";
}

std::optional<std::string> Speaker::subject(const Change& change) const {
  switch (change.kind) {
  case Change::Kind::Variable:
  case Change::Kind::Link:
    if (!change.owner.frame.unit().hasSteps)
      return std::nullopt;
    return run_.debuggee().notationAt(placeOf(change.owner)).nameOf(machine_, change.name);
  case Change::Kind::Constant: return notation_.nameOf(machine_, change.name);
  case Change::Kind::Property:
    return value(Value::name(change.name)) + " of " + value(change.subject);
  case Change::Kind::Added: return "ASSERT " + value(change.subject);
  case Change::Kind::Erased: return "ERASE " + value(change.subject);
  default: return std::nullopt;
  }
}

} // namespace plener::debug
