#include "engine/machine/frame.h"

namespace plener {

Span placeInFrame(const Literals& literals, Point point) {
  const Unit& unit = point.frame.unit();
  Span span = literals.span(point.position().location);
  for (SiteId id = point.position().site; !span.known() && id != noSite; id = unit.sites[id].parent)
    span = literals.span(unit.sites[id].form.location);
  return span;
}

Span writtenPlace(const Literals& literals, Point point) {
  for (; point.frame; point = {point.frame.returnTo(), point.frame.caller()})
    if (const Span span = placeInFrame(literals, point); span.known())
      return span;
  return {};
}

} // namespace plener
