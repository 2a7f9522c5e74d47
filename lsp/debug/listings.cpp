#include "lsp/debug/listings.h"

#include "engine/debug/disassembly.h"

#include <llvm/ADT/Hashing.h>

namespace plener::debug {
namespace {

/// No address of code is one of the store as well.
constexpr Listings::CodeAddress stretch = 0x100'0000;
constexpr Listings::CodeAddress margin = 0x1000;

constexpr Listings::CodeAddress startOf(std::size_t number) {
  return (number + 1) * stretch + margin;
}

} // namespace

Listings::CodeAddress Listings::addressOf(const Runtime& runtime, Point point,
                                          const std::string& name) {
  const Unit& unit = point.frame.unit();
  const Instruction* pc = point.pc;
  while (pc->op == Op::Arguments) // A caller is at its call.
    --pc;
  return startOf(numberOf(runtime, unit, name)) + (pc - unit.code.data());
}

const Listings::Line* Listings::lineAt(CodeAddress address) const {
  const CodeAddress number = address / stretch - 1;
  const CodeAddress index = address % stretch - margin;
  return number < listings_.size() && index < listings_[number].size() ? &listings_[number][index]
                                                                       : nullptr;
}

void Listings::clear() {
  listings_.assign(listings_.size(), {});
  byHash_.clear();
}

std::size_t Listings::numberOf(const Runtime& runtime, const Unit& unit, const std::string& name) {
  if (const auto known = numbers_.find(&unit); known != numbers_.end())
    return known->second;
  const auto placeOf = [&](const Instruction& each) {
    return runtime.literals.span(unit.positionOf(&each).location);
  };
  llvm::hash_code hash = llvm::hash_value(name);
  for (const Instruction& each : unit.code)
    hash = llvm::hash_combine(hash, each.op, each.a, placeOf(each).file, placeOf(each).begin);
  const auto [entry, isNew] = byHash_.try_emplace(hash, listings_.size());
  if (isNew) {
    std::vector<Line>& lines = listings_.emplace_back();
    for (const Instruction& each : unit.code)
      lines.push_back({disassemble(runtime, unit, each, startOf(entry->second)), placeOf(each),
                       lines.empty() ? name : ""});
  }
  return numbers_[&unit] = entry->second;
}

} // namespace plener::debug
