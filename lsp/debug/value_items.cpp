#include "lsp/debug/value_items.h"

#include "engine/besm6/store.h"
#include "lsp/debug/evaluation.h"
#include "lsp/debug/speaker.h"

#include <llvm/ADT/STLExtras.h>
#include <llvm/ADT/StringExtras.h>

namespace plener::debug {
namespace {

/// Shows the links in a term by the names of the variables that hold them.
class TermWriter {
public:
  TermWriter(Run& run, const Notation& notation, const Value* own)
      : machine_(run.machine()), notation_(notation) {
    constexpr std::size_t mostFrames = 200;
    for (const Activation& activation : stackOf(run, mostFrames)) {
      const std::vector<Named> variables =
          run.debuggee().notationAt(activation.place).variables(machine_, activation);
      const bool isOwn =
          llvm::any_of(variables, [own](const Named& each) { return each.word == own; });
      const std::string within =
          isOwn ? "" : " in " + Speaker(run, activation.place).procedure(activation);
      for (const Named& each : variables)
        if (const Value term = machine_.links.follow(*each.word); term.isLink() && each.word != own)
          holders_[term.address()].push_back(each.name + within);
    }
  }

  std::string describe(Value term) {
    const bool isConstraint = term.length() != 0;
    if (isConstraint)
      write(term);
    if (isConstraint && isWhole_)
      return text_;
    std::string told = isConstraint ? "no value; must become " + text_ : "no value";
    if (std::vector<std::string>& others = holders_[term.address()]; !others.empty()) {
      constexpr std::size_t mostNamed = 4;
      if (others.size() > mostNamed) {
        others.resize(mostNamed);
        others.emplace_back("…");
      }
      told += "; linked with " + llvm::join(others, ", ");
    }
    return told;
  }

private:
  /// Each level adds to the text, whose length so bounds the recursion.
  void write(Value term) {
    if (!term.isLink()) {
      text_ += notation_.show(machine_, term, longestRow);
    } else if (term.length() == 0) {
      isWhole_ = false;
      const std::vector<std::string>& holders = holders_[term.address()];
      text_.append("‹").append(holders.empty() ? "?" : holders.front()).append("›");
    } else {
      text_ += '(';
      for (std::uint32_t index = 0; index < term.length(); ++index) {
        text_ += index == 0 ? "" : " ";
        if (text_.size() > longestRow) {
          text_ += "...";
          break;
        }
        write(machine_.links.partOf(term, index));
      }
      text_ += ')';
    }
  }

  Machine& machine_;
  const Notation& notation_;
  std::map<Address, std::vector<std::string>> holders_;
  std::string text_;
  bool isWhole_ = true;
};

Item located(Machine& machine, Item item, const Value* word) {
  if (machine.store)
    item.address = machine.store->addressOf(word);
  return item;
}

} // namespace

Item valueItem(Machine& machine, const Notation& notation, std::string name, Value value,
               std::size_t mostBytes) {
  Parts parts = notation.partsOf(machine, value);
  return {
      std::move(name), notation.show(machine, value, mostBytes), parts.count, parts.areNumbered,
      [&machine, &notation, read = std::move(parts.read)](std::size_t first, std::size_t count) {
        std::vector<Item> rows;
        for (Named& part : read(first, count))
          rows.push_back(located(
              machine, valueItem(machine, notation, std::move(part.name), *part.word), part.word));
        return rows;
      }};
}

Item variableItem(Run& run, const Notation& notation, const Named& variable,
                  std::size_t mostBytes) {
  Machine& machine = run.machine();
  const Value term = machine.links.follow(*variable.word);
  if (!term.isLink())
    return located(machine, valueItem(machine, notation, variable.name, term, mostBytes),
                   variable.word);
  const std::string told = term == Value::unassigned()
                               ? "no value"
                               : TermWriter(run, notation, variable.word).describe(term);
  return located(machine, {variable.name, told}, variable.word);
}

} // namespace plener::debug
