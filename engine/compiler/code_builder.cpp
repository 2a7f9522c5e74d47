#include "engine/compiler/code_builder.h"

namespace plener {
namespace {

constexpr int mostRegisters = 32000;

void checkRegisters(int count) {
  if (count > mostRegisters)
    throw RuntimeError{ErrorKind::Limit, Value::nil(),
                       "a procedure or expression needs more than " +
                           std::to_string(mostRegisters) + " variables or pending values"};
}

bool hasLabel(const Instruction& instruction) {
  return instruction.jump != 0 && instruction.op != Op::Arguments;
}

bool makesFrame(Op op) {
  return op == Op::Call || op == Op::CallNamed || op == Op::Eval || op == Op::MatchValue ||
         op == Op::CallTheorem || op == Op::CallClosure || op == Op::ApplyClosure;
}

} // namespace

CodeBuilder::CodeBuilder() : unit_(std::make_unique<Unit>()), labels_(1) {}

std::size_t CodeBuilder::emit(Instruction instruction) {
  unit_->code.push_back(instruction);
  unit_->positions.push_back({site_, location_});
  discarded_.push_back(false);
  return unit_->code.size() - 1;
}

Label CodeBuilder::newLabel() {
  labels_.push_back(0);
  return static_cast<Label>(labels_.size() - 1);
}

void CodeBuilder::bind(Label label) {
  labels_[label] = here();
}

void CodeBuilder::bindLoop(Label label) {
  // A site's first instruction may be patched to start it anew, which a loop must not do.
  SiteId form = site_;
  while (form != noSite && unit_->sites[form].name == noSymbol)
    form = unit_->sites[form].parent;
  if (form != noSite && std::find(discarded_.begin() + unit_->sites[form].start, discarded_.end(),
                                  false) == discarded_.end())
    emit({.op = Op::Nop});
  bind(label);
}

std::int32_t CodeBuilder::resolve(Label label) const {
  while (labels_[label] < 0)
    label = -labels_[label];
  return labels_[label];
}

Register CodeBuilder::newTemporary(int count) {
  checkRegisters(end_ + count);
  const Register first = std::exchange(end_, static_cast<Register>(end_ + count));
  unit_->frameEnd = std::max(unit_->frameEnd, end_);
  return first;
}

Register CodeBuilder::newVariable(SymbolId name, int count) {
  checkRegisters(unit_->variableCount + count);
  unit_->variableNames.insert(unit_->variableNames.end(), count, name);
  unit_->variableCount = static_cast<Register>(unit_->variableNames.size());
  return static_cast<Register>(-unit_->variableCount);
}

Register CodeBuilder::findLocal(SymbolId name) const {
  const Site::Name* found = unit_->findVariable(site_, name);
  return found != nullptr ? static_cast<Register>(found->place) : noRegister;
}

Variable CodeBuilder::variable(SymbolId name) {
  if (const Register slot = findLocal(name); slot != noRegister)
    return {slot};
  for (const Variable known : outerVariables_)
    if (known.outer == name)
      return known;
  return outerVariables_.emplace_back(Variable{newVariable(name), name});
}

void CodeBuilder::open(Site site) {
  const auto id = static_cast<SiteId>(unit_->sites.size());
  site.parent = site_;
  site.scope = site.kind == Site::Kind::Variables ? id : unit_->scopeOf(site_);
  site.temporariesEnd = end_;
  site.start = here();
  unit_->sites.push_back(std::move(site));
  site_ = id;
}

void CodeBuilder::close() {
  currentSite().end = here();
  site_ = currentSite().parent;
}

/// Which outer variables a unit uses is known only at its end, so their caches are cleared there.
std::int32_t CodeBuilder::emitPrologue() {
  if (outerVariables_.empty())
    return 0;
  const std::int32_t entry = here();
  for (const Variable each : outerVariables_) {
    emit({.op = Op::Load, .a = each.slot, .value = Value::unassigned()});
    unit_->outerSlots.push_back(each.slot);
  }
  emit({.op = Op::Jump, .jump = newLabel()}); // A new label stands at the first instruction.
  return entry;
}

/// Returns at once where the code would only carry a value to a Return.
void CodeBuilder::shortenReturns() {
  auto& code = unit_->code;
  for (std::size_t number = code.size() - 1; number-- > 0;) {
    Instruction& instruction = code[number];
    const bool jumps = instruction.op == Op::Jump;
    const Instruction& next = code[jumps ? resolve(instruction.jump) : number + 1];
    // A Return that was made from a Move may be patched, so it cannot be copied.
    if (next.op != Op::Return || next.flag)
      continue;
    if (jumps)
      instruction = next;
    else if (instruction.op == Op::Move && instruction.a == next.a)
      instruction = {.op = Op::Return, .flag = true, .a = instruction.b};
  }
}

void CodeBuilder::discardIdleJumps() {
  std::int32_t nextKept = here();
  for (std::int32_t number = here() - 1; number >= 0; --number) {
    const Instruction& instruction = unit_->code[number];
    if (instruction.op == Op::Jump && resolve(instruction.jump) > number &&
        resolve(instruction.jump) <= nextKept)
      discard(number);
    if (!discarded_[number])
      nextKept = number;
  }
  // Inner sites first: each call keeps an instruction to patch.
  for (auto site = unit_->sites.rbegin(); site != unit_->sites.rend(); ++site) {
    const auto end = discarded_.begin() + site->end;
    if (site->name != noSymbol && std::find(discarded_.begin() + site->start, end, false) == end) {
      unit_->code[site->start] = {.op = Op::Nop};
      discarded_[site->start] = false;
    }
  }
}

/// Gives each instruction's new number; for a discarded one, that of the next.
std::vector<std::int32_t> CodeBuilder::removeDiscarded() {
  std::vector<std::int32_t> renumbered(discarded_.size() + 1);
  std::int32_t kept = 0;
  for (std::size_t number = 0; number < discarded_.size(); ++number) {
    renumbered[number] = kept;
    if (!discarded_[number]) {
      unit_->code[kept] = unit_->code[number];
      unit_->positions[kept++] = unit_->positions[number];
    }
  }
  renumbered.back() = kept;
  unit_->code.resize(kept);
  unit_->positions.resize(kept);
  return renumbered;
}

std::unique_ptr<Unit> CodeBuilder::finish() {
  shortenReturns();
  const std::int32_t entry = emitPrologue();
  discardIdleJumps();
  const std::vector<std::int32_t> renumbered = removeDiscarded();
  const auto place = [&](Label label) { return renumbered[resolve(label)]; };

  for (std::int32_t number = 0; number < here(); ++number) {
    Instruction& instruction = unit_->code[number];
    if (hasLabel(instruction))
      instruction.jump = (place(instruction.jump) - number) * std::int32_t{sizeof(Instruction)};
    if (makesFrame(instruction.op))
      instruction.a = unit_->frameEnd;
  }
  for (Site& site : unit_->sites) {
    site.start = renumbered[site.start];
    site.end = renumbered[site.end];
    site.onTrue = place(site.onTrue);
    site.onFalse = place(site.onFalse);
    if (site.kind == Site::Kind::Block)
      for (Site::Name& label : site.names)
        label.place = place(label.place);
  }
  unit_->entry = &unit_->code[renumbered[entry]];
  return std::move(unit_);
}

} // namespace plener
