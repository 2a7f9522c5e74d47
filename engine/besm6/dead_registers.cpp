#include "engine/besm6/dead_registers.h"

namespace plener::besm6 {
namespace {

/// Nothing jumps to the start of such a site from within it, or into it from outside.
bool isCallOfFunction(const Site& site) {
  return site.kind == Site::Kind::Form && site.name != noSymbol && site.form.value.isList();
}

bool isOutsideItsForm(const Unit& unit, const Site& variables, std::ptrdiff_t instruction) {
  SiteId id = variables.parent;
  while (id != noSite && unit.sites[id].name == noSymbol)
    id = unit.sites[id].parent;
  return id != noSite && isCallOfFunction(unit.sites[id]) &&
         (instruction < unit.sites[id].start || instruction >= unit.sites[id].end);
}

} // namespace

void clearDeadTemporaries(Point point) {
  const Unit& unit = point.frame.unit();
  const SiteId id = point.position().site;
  if (id == noSite)
    return;
  if (const Site& site = unit.sites[id];
      isCallOfFunction(site) && site.start == point.pc - unit.code.data())
    std::fill(&point.frame[site.temporariesEnd], &point.frame[unit.frameEnd], Value());
}

void clearDeadVariables(Point point, const Forks& forks) {
  for (; point.frame && !forks.protects(point.frame);
       point = {point.frame.returnTo(), point.frame.caller()}) {
    const Unit& unit = point.frame.unit();
    for (const Site& site : unit.sites)
      if (site.kind == Site::Kind::Variables &&
          isOutsideItsForm(unit, site, point.pc - unit.code.data()))
        for (const Site::Name& each : site.names)
          point.frame[each.place] = Value::unassigned();
  }
}

} // namespace plener::besm6
