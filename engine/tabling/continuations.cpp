#include "engine/tabling/continuations.h"

#include "engine/machine/machine.h"

namespace plener {
namespace {

/// The words that follow a frame's registers.
namespace trailer {
constexpr int unit = 0;
constexpr int returnTo = 1;
constexpr int temporaries = 2; ///< How many.
constexpr int size = 3;
} // namespace trailer

/// Whether the site holds a count of forks, a Mark or a cleanup, which a copy could not honour.
bool barsWaiting(const Enclosing& place) {
  switch (place->kind) {
  case Site::Kind::Form:
  case Site::Kind::Variables:
  case Site::Kind::Block:
  case Site::Kind::Catch:
  case Site::Kind::Trap: return false;
  case Site::Kind::Goal:
    return !place->isApply() && place.frame()[place->subject + goal::mode] != words::use;
  default: return true;
  }
}

std::string describeBar(const Symbols& symbols, Enclosing place) {
  if (place->kind == Site::Kind::Guard || place->kind == Site::Kind::Pattern)
    return "a match";
  if (place->kind == Site::Kind::Goal)
    return std::string(symbols.spelling(place.frame()[place->subject + goal::mode].symbol()));
  while (place && place.name() == noSymbol)
    place.next();
  if (!place)
    return "a macro or a debugger's expression";
  const std::string name(symbols.spelling(place.name()));
  return name == "IF" ? "a condition of IF" : name;
}

[[noreturn]] void throwCannotWait(Point call, const std::string& bar) {
  throw RuntimeError{ErrorKind::Tabling, Value::name(call.frame.unit().procedure),
                     "the recursion of the tabled {} goes through ",
                     bar + ", where a call cannot wait for answers that are still to be found"};
}

} // namespace

Continuations::Continuations(Machine& machine)
    : machine_(machine), words_(machine.runtime.budget) {}

bool Continuations::isWithinAll(Frame body) const {
  std::optional<Enclosing> bar;
  Enclosing place(machine_.point);
  for (place.next(); place; place.next()) {
    if (place->kind == Site::Kind::All)
      return true;
    if (place->kind == Site::Kind::Tabled && place.frame().header() == body.header())
      break;
    if (!bar && barsWaiting(place))
      bar = place;
  }
  if (bar)
    throwCannotWait(machine_.point, describeBar(machine_.runtime.symbols, *bar));
  return false;
}

void Continuations::expectNoNamedFork(std::uint32_t first) const {
  if (!machine_.runtime.hasNamedForks)
    return;
  for (const Forks::Fork& fork : machine_.forks.all().subspan(first))
    if (!fork.name.isNil())
      throwCannotWait(machine_.point, "a fork that FP has named");
}

Continuations::Extent Continuations::capture(Register temporariesEnd, Frame body) {
  const std::size_t begin = words_.size();
  Frame frame = machine_.point.frame;
  captureFrame(frame, noSite, temporariesEnd);
  for (; frame.header() != body.header(); frame = frame.caller())
    captureFrame(frame.caller(), frame.siteInCaller(), frame.callersTemporariesEnd());
  // The failure that follows will undo the bindings that the frames now see.
  machine_.links.duplicate(words().subspan(begin));
  return {begin, words_.size()};
}

void Continuations::captureFrame(Frame frame, SiteId site, Register temporariesEnd) {
  const Unit& unit = frame.unit();
  const int count = temporariesEnd - firstTemporary;
  Value* temporaries =
      words_.extend(unit.variableCount + count + trailer::size) + unit.variableCount;
  copyFew(frame.header() - unit.variableCount, unit.variableCount,
          temporaries - unit.variableCount);
  copyFew(&frame[firstTemporary], count, temporaries);
  Value* last = temporaries + count;
  last[trailer::unit] = unit.handle();
  last[trailer::returnTo] = Value::pointer(frame.returnTo());
  last[trailer::temporaries] = Value::small(count);

  for (const Register slot : unit.outerSlots)
    temporaries[slot] = Value::unassigned();
  // Only PERMEX and its kin, and PUTREC, could still use these. They check for `()`.
  std::replace_if(
      temporaries, last, [](Value word) { return word.is(Value::Tag::Mark); }, Value::nil());
  for (; site != noSite; site = unit.sites[site].parent)
    if (const Site& each = unit.sites[site]; each.kind == Site::Kind::Goal && !each.isApply())
      temporaries[each.mark - firstTemporary] = Value::nil();
}

Continuations::Restored Continuations::restore(Extent extent, Caller caller) {
  std::span<const Value> words = words_.items().subspan(extent.begin, extent.end - extent.begin);
  // PERM may make a binding for good, so each resumption needs links of its own.
  std::vector<Value> relinked;
  if (std::any_of(words.begin(), words.end(),
                  [](Value word) { return word.isLink() && word != Value::unassigned(); })) {
    relinked.assign(words.begin(), words.end());
    machine_.links.duplicate(relinked);
    words = relinked;
  }

  Restored restored{Frame(), machine_.point.frame};
  while (!words.empty()) {
    const std::span<const Value> last = words.last(trailer::size);
    const Unit& unit = *Unit::fromHandle(last[trailer::unit]);
    const auto count = static_cast<std::size_t>(last[trailer::temporaries].asSmall());
    words = words.first(words.size() - trailer::size - count - unit.variableCount);

    const Frame below = restored.innermost;
    const Frame frame = machine_.place(unit, &below[below.unit().frameEnd]);
    const Value* variables = words.data() + words.size();
    copyFew(variables, unit.variableCount, frame.header() - unit.variableCount);
    copyFew(variables + unit.variableCount, count, &frame[firstTemporary]);
    if (restored.outermost) {
      frame.begin(unit, last[trailer::returnTo].asPointer<const Instruction>(), below);
    } else {
      frame.begin(unit, caller.returnTo, caller.frame);
      restored.outermost = frame;
    }
    restored.innermost = frame;
  }
  return restored;
}

} // namespace plener
