#include "lsp/debug/stride.h"

#include "lang/source/span_nesting.h"

namespace plener::debug {
namespace {

bool isWithinMatch(Event event) {
  return event == Event::Match || event == Event::Assigned ||
         (event >= Event::Matched && event <= Event::Undone);
}

} // namespace

Stride::Stride(Kind kind, Grain grain, Run& run)
    : kind_(kind), grain_(grain), machine_(&run.machine()), olderForks_(machine_->forks.count()) {
  const Happening& now = run.now();
  const std::vector<Activation> top = activationsAt(machine_->runtime, now.point, 1);
  if (top.empty()) {
    kind_ = Kind::In;
    return;
  }
  if (kind == Kind::Out && isWithinMatch(now.event))
    skipMatch(now.point);
  else if (kind == Kind::Over && grain == Grain::Form && beginsExpression(now.event))
    std::tie(begin_, end_) = std::pair(now.point.pc + 1, now.point.pc->target());
  if (kind == Kind::Over && begin_ != nullptr &&
      run.debuggee().notationAt(top[0].place).splitsForms())
    splitForm_ = top[0].place;
  const Frame frame = kind_ == Kind::Out ? top[0].frame : top[0].point.frame;
  frame_ = frame.header();
  unit_ = frame.unit().serial;
}

/// To step out of a match is to step over the rest of the form that makes it.
void Stride::skipMatch(Point point) {
  const Unit& unit = point.frame.unit();
  for (SiteId id = point.position().site; id != noSite; id = unit.sites[id].parent) {
    if (const Site& site = unit.sites[id]; site.kind == Site::Kind::Form) {
      kind_ = Kind::Over;
      begin_ = unit.code.data() + site.start;
      end_ = unit.code.data() + site.end;
      return;
    }
  }
}

bool Stride::isOutside(Point point) const {
  const Frame frame = point.frame;
  if (frame.header() == frame_ && frame.unit().serial == unit_)
    return kind_ == Kind::Over && (point.pc < begin_ || point.pc >= end_);
  return frame.header() < frame_ || (isTopLevel(frame) && frame.caller().header() < frame_);
}

bool Stride::goesOnWithForm(const Happening& now) const {
  if (now.point.frame.header() != frame_ || !splitForm_.known())
    return false;
  const Span place = placeInFrame(machine_->runtime.literals, now.point);
  return liesWithin(place, splitForm_) && (place != splitForm_ || !beginsExpression(now.event));
}

bool Stride::endsAt(const Happening& now) {
  if (now.resumes() && kind_ == Kind::Over && machine_->forks.count() < olderForks_)
    kind_ = Kind::In; // The form has been left by the way that it came.
  olderForks_ = std::min(olderForks_, machine_->forks.count());

  // Only its trap stops at an error.
  if (now.event == Event::Error || (grain_ == Grain::Form ? !now.isStep : !now.isInstruction()))
    return false;
  if (kind_ == Kind::In || now.event == Event::Failing)
    return true;
  return !(now.resumes() && kind_ == Kind::Over) && isOutside(now.point) && !goesOnWithForm(now);
}

} // namespace plener::debug
