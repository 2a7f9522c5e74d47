#include "engine/debug/activations.h"

#include "engine/machine/scope.h"

#include <llvm/ADT/DenseSet.h>

namespace plener::debug {
namespace {

/// The first and last instructions of a unit may belong to none of its forms.
Span placeInUnit(const Literals& literals, Point point) {
  Span span = placeInFrame(literals, point);
  const std::vector<Unit::Position>& positions = point.frame.unit().positions;
  for (auto each = positions.begin(); !span.known() && each != positions.end(); ++each)
    span = literals.span(each->location);
  return span;
}

} // namespace

bool isTopLevel(Frame frame) {
  if (!frame.caller() || frame.unit().replacedSite != noSite)
    return false;
  const SiteId site = frame.siteInCaller();
  return site != noSite && frame.caller().unit().sites[site].kind == Site::Kind::TopLevel;
}

std::vector<Activation> activationsAt(const Runtime& runtime, Point point, std::size_t most) {
  std::vector<Activation> activations;
  Point innermost;
  for (; point.frame && activations.size() < most;
       point = {point.frame.returnTo(), point.frame.caller()}) {
    const Unit& unit = point.frame.unit();
    // What a tabled procedure does outside its body is part of its call.
    if (unit.hasSteps && !innermost.frame &&
        (!unit.isTabled || placeInFrame(runtime.literals, point).known()))
      innermost = point;
    if (innermost.frame && (unit.procedure != noSymbol || isTopLevel(point.frame))) {
      activations.push_back({innermost, point.frame, placeInUnit(runtime.literals, innermost)});
      innermost = {};
    }
  }
  return activations;
}

std::vector<Binding> variablesOf(const Runtime& runtime, const Activation& activation) {
  std::vector<Binding> variables;
  llvm::DenseSet<SymbolId> seen{noSymbol};
  for (Enclosing place(activation.point);
       place && place.frame().header() >= activation.frame.header(); place.next())
    if (place->kind == Site::Kind::Variables)
      for (auto each = place->names.rbegin(); each != place->names.rend(); ++each)
        if (place->find(each->symbol) == &*each && seen.insert(each->symbol).second)
          variables.push_back({each->symbol, &place.frame()[each->place]});
  std::reverse(variables.begin(), variables.end());

  const Unit& unit = activation.point.frame.unit();
  for (const Register slot : unit.outerSlots)
    if (const SymbolId name = unit.variableNames[-slot - 1]; seen.insert(name).second)
      if (const Value* outer = scope::peek(runtime.heap, activation.point, name))
        variables.push_back({name, outer});
  return variables;
}

std::vector<Binding> allConstants(const Runtime& runtime) {
  std::vector<Binding> constants;
  for (const auto& global : runtime.globals.all())
    if (global->constant != Value::unassigned())
      constants.push_back({global->name, &global->constant});
  return constants;
}

} // namespace plener::debug
