#include "engine/machine/links.h"

#include "engine/values/chains.h"
#include "engine/values/compare.h"

#include <llvm/ADT/DenseMap.h>
#include <llvm/ADT/DenseSet.h>
#include <llvm/ADT/SmallVector.h>

namespace plener {
namespace {

bool isFree(Value term) {
  return term.isLink() && term.length() == 0;
}

bool isConstraint(Value term) {
  return term.isLink() && term.length() != 0;
}

} // namespace

Value Links::newConstraint(std::span<const Value> terms) {
  const Address start = heap_.allocate(terms.size() + 1);
  heap_[start] = Value::unassigned();
  std::copy(terms.begin(), terms.end(), &heap_[start + 1]);
  return Value::make(Value::Tag::Link, start, static_cast<std::uint32_t>(terms.size()));
}

Value Links::listOf(std::span<const Value> terms) {
  const bool open =
      std::any_of(terms.begin(), terms.end(), [](Value term) { return term.isLink(); });
  return open ? newConstraint(terms) : lists::make(heap_, terms);
}

Value Links::partOf(Value term, std::uint32_t index) const {
  return term.isLink() ? follow(elements(term)[index]) : lists::at(heap_, term, index);
}

Value Links::resolveConstraint(Value constraint) {
  llvm::SmallVector<Value, 8> pending{constraint};
  llvm::SmallVector<Value, 8> values;
  while (!pending.empty()) {
    const Value current = follow(pending.back());
    if (!current.isLink()) {
      pending.pop_back();
      continue;
    }
    const std::size_t waiting = pending.size();
    values.clear();
    for (const Value element : elements(current)) {
      values.push_back(follow(element));
      if (isFree(values.back()))
        return constraint;
      if (values.back().isLink())
        pending.push_back(values.back());
    }
    if (pending.size() == waiting)
      log_.cache(current.address(), lists::make(heap_, values));
  }
  return follow(constraint);
}

bool Links::occurs(Value part, Value term) const {
  if (!isConstraint(term))
    return false;
  llvm::SmallDenseSet<Address, 8> seen;
  for (llvm::SmallVector<Value, 8> pending{term}; !pending.empty();) {
    for (const Value element : elements(pending.pop_back_val())) {
      const Value inner = follow(element);
      if (inner == part)
        return true;
      if (isConstraint(inner) && seen.insert(inner.address()).second)
        pending.push_back(inner);
    }
  }
  return false;
}

bool Links::bind(Value link, Value term) {
  if (occurs(link, term))
    return false;
  // The younger leads to the older, which keeps the chains short.
  if (isFree(term) && term.address() > link.address())
    std::swap(link, term);
  log_.bind(link.address(), term);
  return true;
}

bool Links::unify(Value left, Value right) {
  llvm::SmallVector<std::pair<Value, Value>, 8> pending{{left, right}};
  while (!pending.empty()) {
    Value ours = follow(pending.back().first);
    Value theirs = follow(pending.pop_back_val().second);
    if (ours == theirs)
      continue;
    if (isFree(theirs) || !ours.isLink())
      std::swap(ours, theirs);
    if (!isConstraint(ours)) {
      if (!(ours.isLink() ? bind(ours, theirs) : equal(heap_, ours, theirs)))
        return false;
      continue;
    }
    theirs = chains::asList(heap_, theirs);
    if (!(theirs.isLink() || theirs.isRoundList()) || theirs.length() != ours.length())
      return false;
    for (std::uint32_t index = 0; index < ours.length(); ++index)
      pending.emplace_back(partOf(ours, index), partOf(theirs, index));
  }
  return true;
}

void Links::duplicate(std::span<Value> terms) {
  llvm::SmallDenseMap<Address, Value, 8> copies;
  llvm::SmallVector<Value*, 8> pending;
  for (Value& term : terms)
    if (term.isLink() && term != Value::unassigned())
      pending.push_back(&term);
  while (!pending.empty()) {
    Value& term = *pending.pop_back_val();
    term = follow(term);
    if (!term.isLink())
      continue;
    const auto [copy, isNew] = copies.try_emplace(term.address());
    if (isNew) {
      copy->second = newConstraint(elements(term));
      for (std::uint32_t index = 1; index <= term.length(); ++index)
        pending.push_back(&heap_[copy->second.address() + index]);
    }
    term = copy->second;
  }
}

bool Links::match(Value& variable, Value term) {
  const Value current = follow(variable);
  if (!current.isLink() && !term.isLink())
    return equal(heap_, current, term);
  if (isFree(current) && current != Value::unassigned() && !term.isLink())
    log_.bind(current.address(), term);
  else if (current != Value::unassigned() && !unify(current, term))
    return false;
  // The variable then reads without following anything.
  if (current == Value::unassigned() || !term.isLink())
    log_.assign(variable, term);
  return true;
}

/// By the book, a variable that got its value through a link has an undo record of that, which
/// restores the link even after a PSET. Here only the link had one, so the variable is added to it.
void Links::keepLinkForUndo(Value& variable) {
  if (&variable >= log_.barrier() || resolve(variable).isLink())
    return;
  llvm::DenseSet<Address> seen;
  for (llvm::SmallVector<Value, 8> pending{variable}; !pending.empty();) {
    const Value term = pending.pop_back_val();
    if (!term.isLink() || !seen.insert(term.address()).second)
      continue;
    pending.push_back(heap_[term.address()]);
    pending.append(elements(term).begin(), elements(term).end());
  }
  std::vector<Address> words(seen.begin(), seen.end());
  std::sort(words.begin(), words.end());
  log_.restoreWithBinding(variable, words);
}

} // namespace plener
