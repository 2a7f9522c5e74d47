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

/// The arguments of `splice`, with each segmented piece that is no list taken as one element.
class Pieces {
public:
  Pieces(const Heap& heap, std::span<const Value> values, std::uint64_t segments)
      : heap_(heap), values_(values), segments_(segments) {}

  bool isRun(std::size_t index) const {
    return (segments_ >> index & 1) != 0 && values_[index].isList();
  }
  std::uint32_t runLength(std::size_t index) const {
    return isRun(index) ? values_[index].length() : 0;
  }
  std::size_t totalLength() const {
    std::size_t total = 0;
    for (std::size_t index = 0; index < values_.size(); ++index)
      total += isRun(index) ? values_[index].length() : 1;
    return total;
  }
  void copy(std::size_t from, std::size_t to, Value* target) const {
    for (std::size_t index = from; index < to; ++index) {
      if (isRun(index))
        target = copyElements(heap_, values_[index], target);
      else
        *target++ = values_[index];
    }
  }

private:
  const Heap& heap_;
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

} // namespace

void throwTooLong() {
  throw RuntimeError{ErrorKind::Limit, Value::nil(),
                     "out of memory: a list would pass the limit of " +
                         std::to_string(Value::maxLength) + " elements"};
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
  const Address head = list.address();
  std::uint32_t walked = 0;
  for (; walked < count && list.isCell(); ++walked)
    list = rest(heap, list);
  // Flattening waits until walks have cost as much as it will. So it at most doubles their cost,
  // and a list that is indexed again and again soon needs no walk at all.
  if (walked > shortList && (heap.walkingCredit() += walked) >= heap[head + 1].length()) {
    heap.walkingCredit() = 0;
    flattenTail(heap, head);
  }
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
  const Pieces parts(heap, pieces, segments);
  const std::size_t total = parts.totalLength();
  if (total > Value::maxLength)
    throwTooLong();
  const auto length = static_cast<std::uint32_t>(total);
  const std::size_t last = pieces.size() - 1;
  const std::uint32_t front = parts.runLength(0);
  const std::uint32_t back = parts.runLength(last);
  if (length == 0)
    return Value::nil();
  if (front == length || back == length)
    return pieces[front == length ? 0 : last].withBracket(Bracket::Round);

  // A little in front of a long tail: share the tail.
  if (back >= shortList && length - back <= back / 8) {
    const Address scratch = heap.allocateChecked(length - back);
    parts.copy(0, last, &heap[scratch]);
    Value list = pieces[last];
    for (std::uint32_t index = length - back; index-- > 0;)
      list = prepend(heap, heap[scratch + index], list);
    return list;
  }

  // A little after a long head: grow it where it is, or leave room to do so next time.
  const bool appends = front >= shortList && length - front <= front / 4;
  if (appends && !pieces[0].isCell() && claimAfter(heap, pieces[0], length - front)) {
    parts.copy(1, pieces.size(), &heap[pieces[0].address() + front]);
    return Value::slice(pieces[0].address(), length);
  }
  const std::size_t after = appends ? length / 2 : 0;
  const std::size_t before = appends && pieces[0].isCell() ? after : 0;
  const Address start = allocateWithRoom(heap, before, length, after);
  parts.copy(0, pieces.size(), &heap[start]);
  return Value::slice(start, length);
}

} // namespace plener::lists
