// The machine's calls of the compiler.

#include "engine/compiler/compile.h"
#include "engine/machine/machine.h"
#include "engine/values/chains.h"

namespace plener {
namespace {

void checkHead(Runtime& runtime, Value head) {
  if (head.isNumber())
    return;
  if (!head.isIdentifier())
    throw RuntimeError{ErrorKind::NotIdentifier, head,
                       "a call must start with a name or a number, but this one's head is {}"};
  const Global& global = runtime.globals[head.symbol()];
  if (global.constant != Value::unassigned())
    throw RuntimeError{ErrorKind::UnknownProcedure, head, "{} is a constant, not a procedure"};
  if (!global.isProcedure())
    throw RuntimeError{ErrorKind::UnknownProcedure, head, "there is no procedure named {}"};
}

Value withElement(Heap& heap, Value list, std::size_t index, Value element) {
  std::vector<Value> elements;
  for (const Value each : lists::Elements(heap, list))
    elements.push_back(elements.size() == index ? element : each);
  return lists::make(heap, elements, list.bracket());
}

/// Of the calls that begin at this instruction, the outermost whose procedure has been redefined.
SiteId staleSiteAt(Point point) {
  const Unit& unit = point.frame.unit();
  SiteId stale = noSite;
  for (SiteId id = point.position().site; id != noSite; id = unit.sites[id].parent)
    if (unit.sites[id].stale && &unit.code[unit.sites[id].start] == point.pc)
      stale = id;
  return stale;
}

} // namespace

const Unit& Machine::codeOf(Global& global, std::int32_t signature) {
  if (!global.procedure || global.procedure->signature() != signature)
    throw RuntimeError{ErrorKind::UnknownProcedure, Value::name(global.name),
                       "{} was redefined while its arguments were being evaluated"};
  if (global.code == nullptr)
    global.code = &compileProcedure(runtime, global);
  return *global.code;
}

const Unit& Machine::codeFor(Value expression, bool isPattern) {
  const CodeStore::Key key{isPattern ? CodeStore::Key::asPattern : CodeStore::Key::asForm,
                           expression};
  if (const Unit* known = runtime.code.cached(key))
    return *known;
  // Pairs may change, so code that has any is cached under its copy, where it is never found.
  expression = chains::freeze(runtime.heap, expression, chains::Purpose::Code);
  Unit& unit = isPattern ? compilePattern(runtime, expression) : compileForm(runtime, {expression});
  runtime.code.cache({key.purpose, expression}, unit);
  return unit;
}

void Machine::callStandIn() {
  const Instruction& instruction = *point.pc;
  const Frame caller = point.frame;
  const bool substitutes = instruction.op == Op::Substitute;
  const SiteId id = substitutes ? point.position().site : staleSiteAt(point);
  const Site& site = caller.unit().sites[id];
  const bool isPattern = site.kind == Site::Kind::Pattern;
  const Value element = substitutes ? caller[instruction.a] : Value::diverted();
  if (substitutes && instruction.n == 0)
    checkHead(runtime, element);
  else if (substitutes && !element.isRoundList() && !element.isPair())
    throwWrongArgument(ErrorKind::NotList, element, "a pattern that is an L-list");

  const CodeStore::Key key{CodeStore::Key::atSite(caller.unit(), id), element};
  Unit* unit = runtime.code.cached(key);
  if (unit == nullptr) {
    const Value frozen = chains::freeze(runtime.heap, element, chains::Purpose::Code);
    Expression form = site.form;
    if (substitutes)
      form.value = withElement(runtime.heap, form.value, instruction.n, frozen);
    unit = &compileStandIn(runtime, form, id, isPattern);
    runtime.code.cache({key.purpose, frozen}, *unit);
  }
  const Frame callee = place(*unit, &caller[caller.unit().frameEnd]);
  callee.begin(*unit, point.pc, caller);
  if (isPattern)
    callee[-1] = caller[site.subject];
  point = {unit->entry, callee};
}

} // namespace plener
