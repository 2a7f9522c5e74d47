#include "engine/values/lists.h"

#include "engine/values/error.h"

namespace plener::lists {
namespace {

/// Below this length, walking or copying a list costs less than any cleverness.
constexpr std::uint32_t shortList = 16;

Value* copyElements(const Heap& heap, Value list, Value* target) {
  for (; list.isCell(); list = rest(heap, list))
    *target++ = first(heap, list);
  return std::copy_n(&heap[list.address()], list.length(), target);
}

/// Gives the address of `length` words with spare room on either side.
Address allocateWithRoom(Heap& heap, std::size_t before, std::size_t length, std::size_t after) {
  const Address start = heap.allocateChecked(before + length + after);
  Value* words = &heap[start];
  std::fill_n(words, before, Value::spare());
  std::fill_n(words + before + length, after, Value::spare());
  return start + static_cast<Address>(before);
}

/// Swaps a cell's tail for an equal slice, which every list that shares the cell then enjoys.
void flattenTail(Heap& heap, Address cell) {
  const Value tail = heap[cell + 1];
  const Address start = heap.allocateChecked(tail.length());
  copyElements(heap, tail, &heap[start]);
  heap[cell + 1] = Value::slice(start, tail.length());
}

/// Some of the arguments of `splice`. A segmented piece that is no list is taken as one element.
class Pieces {
public:
  Pieces(std::span<const Value> values, std::uint64_t segments)
      : values_(values), segments_(segments) {}

  Pieces before(std::size_t index) const { return {values_.first(index), segments_}; }
  Pieces after(std::size_t index) const {
    return {values_.subspan(index + 1), segments_ >> (index + 1)};
  }

  std::uint32_t runLength(std::size_t index) const {
    return isRun(index) ? values_[index].length() : 0;
  }
  std::size_t longestRun() const {
    std::size_t longest = 0;
    for (std::size_t index = 1; index < values_.size(); ++index)
      if (runLength(index) > runLength(longest))
        longest = index;
    return longest;
  }
  std::size_t length() const {
    std::size_t total = 0;
    for (std::size_t index = 0; index < values_.size(); ++index)
      total += isRun(index) ? values_[index].length() : 1;
    return total;
  }
  void copy(const Heap& heap, Value* target) const {
    for (std::size_t index = 0; index < values_.size(); ++index) {
      if (isRun(index))
        target = copyElements(heap, values_[index], target);
      else
        *target++ = values_[index];
    }
  }

private:
  bool isRun(std::size_t index) const {
    return (segments_ >> index & 1) != 0 && values_[index].isList();
  }

  std::span<const Value> values_;
  std::uint64_t segments_;
};

/// Takes the `count` words that follow a slice, if no other list has them.
bool claimAfter(Heap& heap, Value slice, std::size_t count) {
  const Address end = slice.address() + slice.length();
  if (end == heap.top()) {
    heap.allocateChecked(count);
    return true;
  }
  const Value* room = &heap[end];
  return end + count <= heap.top() &&
         std::all_of(room, room + count, [](Value word) { return word == Value::spare(); });
}

/// Grows a list where it is, or copies it and leaves room to do so next time.
Value append(Heap& heap, Value list, const Pieces& added) {
  const std::size_t count = added.length();
  if (count == 0)
    return list.withBracket(Bracket::Round);
  const auto length = static_cast<std::uint32_t>(list.length() + count);
  Address start = list.address();
  if (list.isCell() || !claimAfter(heap, list, count)) {
    start = allocateWithRoom(heap, list.isCell() ? length / 2 : 0, length, length / 2);
    copyElements(heap, list, &heap[start]);
  }
  added.copy(heap, &heap[start + list.length()]);
  return Value::slice(start, length);
}

Value prependAll(Heap& heap, const Pieces& added, Value list) {
  std::vector<Value> elements(added.length());
  added.copy(heap, elements.data());
  for (; !elements.empty(); elements.pop_back())
    list = prepend(heap, elements.back(), list);
  return list;
}

} // namespace

void throwTooLong() {
  throw RuntimeError{ErrorKind::Limit, Value::nil(),
                     "out of memory: a list would pass the limit of " +
                         std::to_string(Value::maxLength) + " elements"};
}

Value take(Heap& heap, Value list, std::uint32_t count) {
  const Value view = list.truncated(count);
  if (!view.isCell() || count >= shortList)
    return view;
  const Address start = heap.allocate(count);
  copyElements(heap, view, &heap[start]);
  return Value::slice(start, count, list.bracket());
}

Value prependByCopy(Heap& heap, Value element, Value list) {
  const std::uint32_t length = list.length() + 1;
  const Address start = allocateWithRoom(heap, length / 2, length, 0);
  heap[start] = element;
  copyElements(heap, list, &heap[start + 1]);
  return Value::slice(start, length);
}

Value dropCells(Heap& heap, Value list, std::uint32_t count) {
  if (count == list.length())
    return Value::empty(list.bracket());
  // The new tail is hung a few cells in, where lists that differ only at the front all share it.
  Address shared = 0;
  std::uint32_t walked = 0;
  for (; walked < count && list.isCell(); ++walked) {
    if (walked == shortList / 4)
      shared = list.address();
    list = rest(heap, list);
  }
  if (walked > shortList && heap.earnCopy(walked, heap[shared + 1].length()))
    flattenTail(heap, shared);
  return walked == count ? list : drop(heap, list, count - walked);
}

Value make(Heap& heap, std::span<const Value> elements, Bracket bracket) {
  if (elements.size() > Value::maxLength)
    throwTooLong();
  const Address start = heap.allocateChecked(elements.size());
  std::copy(elements.begin(), elements.end(), &heap[start]);
  return Value::slice(start, static_cast<std::uint32_t>(elements.size()), bracket);
}

Value splice(Heap& heap, std::span<const Value> pieces, std::uint64_t segments) {
  const Pieces all(pieces, segments);
  const std::size_t length = all.length();
  if (length > Value::maxLength)
    throwTooLong();
  // A little added to a long list shares that list.
  const std::size_t longest = all.longestRun();
  const std::size_t shared = all.runLength(longest);
  if (shared >= shortList && length - shared <= shared / 8)
    return prependAll(heap, all.before(longest), append(heap, pieces[longest], all.after(longest)));
  const Address start = heap.allocateChecked(length);
  all.copy(heap, &heap[start]);
  return Value::slice(start, static_cast<std::uint32_t>(length));
}

} // namespace plener::lists
