#include "engine/values/collector.h"

namespace plener {
namespace {

constexpr std::uint32_t blockWords = 64;
constexpr std::uint64_t fullBlock = ~std::uint64_t{0};

constexpr std::uint64_t bitsBelow(std::uint32_t count) {
  return count >= blockWords ? fullBlock : (std::uint64_t{1} << count) - 1;
}

} // namespace

Collector::Collector(Heap& heap, std::vector<Value>* fixedRoots)
    : heap_(heap), fixedRoots_(fixedRoots), first_(heap.firstMovable()),
      marks_((heap.top() - first_) / blockWords + 2), blocks_(marks_.size()) {}

bool Collector::isMarked(Address address) const {
  const std::uint32_t offset = address - first_;
  return (marks_[offset / blockWords] >> offset % blockWords & 1) != 0;
}

void Collector::noteFixed(Value root) {
  if (!compacted_)
    fixedRoots_->push_back(root);
}

void Collector::mark(Value root) {
  schedule(root);
  while (!pending_.empty()) {
    const Run run = pending_.back();
    pending_.pop_back();
    markRun(run, true);
  }
}

void Collector::schedule(Value value) {
  const std::uint32_t begin = value.address() - first_;
  if (value.is(Value::Tag::Box))
    markRun({begin, begin + 1 + heap_[value.address()].address()}, false);
  else if (value.isLink())
    pending_.push_back({begin, begin + 1 + value.length()});
  else
    pending_.push_back({begin, begin + (value.isList() && !value.isCell() ? value.length() : 2)});
}

void Collector::markRun(Run run, bool holdsValues) {
  for (std::uint32_t block = run.begin / blockWords; block * blockWords < run.end; ++block) {
    if (marks_[block] == fullBlock) {
      block = skipFullBlocks(block) - 1;
      continue;
    }
    const std::uint32_t start = block * blockWords;
    std::uint64_t fresh = bitsBelow(run.end - start) & ~marks_[block];
    if (run.begin > start)
      fresh &= ~bitsBelow(run.begin - start);
    marks_[block] |= fresh;
    for (; holdsValues && fresh != 0; fresh &= fresh - 1) {
      const Value word = heap_[first_ + start + std::countr_zero(fresh)];
      if (isMovable(word))
        schedule(word);
    }
  }
}

/// A recursion down a long list holds every tail of it. Shortening the paths, as in union-find,
/// keeps the marking of those tails from being quadratic.
std::uint32_t Collector::skipFullBlocks(std::uint32_t block) {
  const auto next = [this](std::uint32_t from) { return std::max(blocks_[from], from + 1); };
  std::uint32_t open = block;
  while (marks_[open] == fullBlock)
    open = next(open);
  while (block != open) {
    const std::uint32_t following = next(block);
    blocks_[block] = open;
    block = following;
  }
  return open;
}

Value Collector::moved(Value value) const {
  const std::uint32_t offset = value.address() - first_;
  if (offset < firstGap_)
    return value;
  const std::uint32_t block = offset / blockWords;
  return value.withAddress(first_ + blocks_[block] +
                           std::popcount(marks_[block] & bitsBelow(offset % blockWords)));
}

void Collector::compact() {
  const auto isFull = [](std::uint64_t bits) { return bits == fullBlock; };
  firstGap_ = static_cast<std::uint32_t>(
      (std::find_if_not(marks_.begin(), marks_.end(), isFull) - marks_.begin()) * blockWords);
  std::uint32_t live = 0;
  for (std::size_t block = 0; block < marks_.size(); ++block) {
    blocks_[block] = live;
    live += std::popcount(marks_[block]);
  }

  Value* target = &heap_[first_];
  std::uint32_t rawWords = 0;
  for (std::uint32_t block = 0; block < marks_.size(); ++block) {
    const Value* source = &heap_[first_ + block * blockWords];
    for (std::uint64_t bits = marks_[block]; bits != 0; bits &= bits - 1) {
      Value word = source[std::countr_zero(bits)];
      if (rawWords > 0)
        --rawWords;
      else if (isMovable(word))
        word = moved(word);
      else if (word.is(Value::InternalKind::Header))
        rawWords = word.address();
      *target++ = word;
    }
  }
  heap_.truncate(first_ + live);
  heap_.moveIdentities(
      [this](Value value) { return isMarked(value.address()) ? moved(value) : Value::nil(); });
  compacted_ = true;
}

} // namespace plener
