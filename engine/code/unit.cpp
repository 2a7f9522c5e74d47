#include "engine/code/unit.h"

#include "engine/values/collector.h"

namespace plener {
namespace {

void visitTerm(Term& term, Collector& collector) {
  collector.visit(term.value);
  for (Term& item : term.items)
    visitTerm(item, collector);
}

} // namespace

bool Unit::invalidateCallsOf(SymbolId name) {
  bool found = false;
  for (Site& site : sites) {
    // A theorem's body has a name but no form: it runs on to its end, as any procedure does.
    if (site.name == name && site.form.value.isList()) {
      site.stale = true;
      code[site.start].op = Op::Recompile;
      found = true;
    }
  }
  return found;
}

void Unit::visitRoots(Collector& collector) {
  for (Instruction& instruction : code)
    if (instruction.op == Op::Load || instruction.op == Op::Declare ||
        instruction.op == Op::JumpIfIdentical)
      collector.visit(instruction.value);
  for (Site& site : sites)
    collector.visit(site.form.value);
  for (RuntimeError& error : errors)
    collector.visit(error.culprit);
  for (const auto& pattern : patterns) {
    visitTerm(pattern->term, collector);
    collector.visit(pattern->possibilities);
  }
}

std::size_t Unit::bytes() const {
  constexpr std::size_t overhead = 256; // Of its allocations, and of its place in the cache.
  return overhead + sizeof(Unit) + code.capacity() * sizeof(Instruction) +
         positions.capacity() * sizeof(Position) + sites.capacity() * sizeof(Site);
}

} // namespace plener
