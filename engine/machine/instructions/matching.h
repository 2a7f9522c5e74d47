#pragma once

#include "engine/machine/instructions/jumps.h"
#include "engine/machine/instructions/variables.h"
#include "engine/machine/interpreter.h"

namespace plener {

/// The list after `run`; nothing unless it starts with that L-list, and `remaining` more follow.
inline std::optional<Value> skipRun(Heap& heap, Value list, Value run, std::uint32_t remaining) {
  run = chains::asList(heap, run);
  if (!run.isRoundList() || run.length() + remaining > list.length() ||
      !equal(heap, list.truncated(run.length()), run))
    return std::nullopt;
  return lists::drop(heap, list, run.length());
}

/// What is no fitting list may yet be a fitting chain.
inline void Interpreter::matchChain(std::uint32_t least, std::uint32_t most) {
  if (!a().isPair()) [[likely]]
    return jumpIf(true);
  b() = chains::copyToList(syncedHeap(), a(), most);
  jumpIf(!b().isList() || b().length() < least || b().length() > most);
}

inline void Interpreter::runMatchLength() {
  const auto length = static_cast<std::uint32_t>(pc_->n);
  if (!a().isRoundList(length))
    return matchChain(length, length);
  b() = a();
  ++pc_;
}

inline void Interpreter::runMatchAtLeast() {
  const auto least = static_cast<std::uint32_t>(pc_->n);
  if (!a().isRoundList() || a().length() < least)
    return matchChain(least, Value::maxLength);
  b() = a();
  ++pc_;
}

inline void Interpreter::runMatchList() {
  if (!a().isList())
    return matchChain(0, Value::maxLength);
  b() = a();
  ++pc_;
}

inline void Interpreter::runMatchVariable() {
  Value& slot = variable(pc_->a);
  if (!slot.isLink())
    return jumpIf(!equal(heap(), slot, b()));
  jumpIf(!synced().links.match(slot, b()));
}

inline void Interpreter::runMatchOrder() {
  const Value bound = read(pc_->b);
  std::int64_t gap = 0;
  if (bothSmall(a(), bound)) [[likely]] {
    gap = a().asSmall() - bound.asSmall();
  } else {
    synced();
    expectNumber(bound);
    if (!a().isNumber())
      return jumpIf(true);
    gap = compareSlowly(a(), bound);
  }
  const int found = order::below << (static_cast<int>(gap >= 0) + static_cast<int>(gap > 0));
  jumpIf((found & pc_->n) == 0);
}

inline void Interpreter::runMatchRun() {
  const auto after = skipRun(syncedHeap(), a(), read(pc_->b), static_cast<std::uint32_t>(pc_->n));
  if (after)
    a() = *after;
  jumpIf(!after);
}

inline void Interpreter::runKnownValue() {
  const Value value = synced().links.resolve(variable(pc_->b));
  if (value.isLink())
    return jumpIf(true);
  give(value);
}

inline void Interpreter::runNext() {
  const Value list = c();
  b() = lists::rest(heap(), list);
  give(lists::first(heap(), list));
}

inline void Interpreter::runSuffix() {
  give(lists::drop(syncedHeap(), b(), b().length() - static_cast<std::uint32_t>(pc_->n)));
}

inline void Interpreter::runPrefix() {
  give(b().truncated(b().length() - c().length()));
}

inline void Interpreter::runGrow() {
  safePoint();
  if (a().length() <= static_cast<std::uint32_t>(pc_->n) || b().isNil())
    return jumpIf(true);
  give(lists::rest(heap(), a()));
}

} // namespace plener
