// Lists as sets: collecting distinct values, and the order in which they are shown.

#include "engine/besm6/gost.h"
#include "engine/builtins/table.h"
#include "engine/values/chains.h"
#include "engine/values/distinct_values.h"
#include "engine/values/numbers.h"
#include "lang/plener/quoting.h"

#include <llvm/ADT/DenseMap.h>

namespace plener {
namespace {

enum class Class : std::uint8_t { Number, Identifier, List };

Class classOf(Value value) {
  if (value.isNumber())
    return Class::Number;
  if (value.isIdentifier())
    return Class::Identifier;
  if (!value.isRoundList())
    throwWrongArgument(ErrorKind::BadArgument, value, "numbers, identifiers or L-lists of them");
  return Class::List;
}

template <typename T>
int threeWay(const T& left, const T& right) {
  return left < right ? -1 : static_cast<int>(right < left);
}

/// Numbers of equal value but different kinds are not EQ, so they must not be taken for one.
int precedenceOf(Value number) {
  if (number.isReal())
    return number.is(Value::BoxKind::Single) ? 2 : 3;
  return number.isInteger() ? 0 : 1;
}

std::string spellingOf(const Runtime& runtime, SymbolId symbol) {
  const std::string_view spelling = runtime.symbols.spelling(symbol);
  return runtime.heap.isBesm6() ? invertCase(besm6::unifyLookAlikes(spelling))
                                : invertCase(spelling);
}

/// The order of #ORDER, on frozen values.
class Order {
public:
  /// Numbers that are in the order of their values, as far as they differ.
  using Digest = std::array<std::uint64_t, 3>;

  explicit Order(Machine& machine) : machine_(machine), heap_(machine.runtime.heap) {}

  int compare(Value left, Value right) {
    for (pending_.assign(1, {left, right}); !pending_.empty();) {
      machine_.throwIfInterrupted();
      const auto [ours, theirs] = pending_.back();
      pending_.pop_back();
      if (const int order = step(ours, theirs); order != 0)
        return order;
    }
    return 0;
  }

  /// Sorts, once, the identifiers among the values and among their first elements.
  void rankIdentifiers(std::span<const Value> values) {
    std::vector<std::pair<std::string, SymbolId>> names;
    const auto note = [&](Value value) {
      if (value.isIdentifier() && ranks_.try_emplace(value.symbol()).second)
        names.emplace_back(spellingOf(machine_.runtime, value.symbol()), value.symbol());
    };
    for (const Value value : values) {
      note(value);
      if (value.isList())
        for (const Value field :
             lists::Elements(heap_, value.truncated(std::min(value.length(), rankedFields))))
          note(field);
    }
    std::sort(names.begin(), names.end(),
              [](const auto& left, const auto& right) { return left.first < right.first; });
    for (std::uint32_t rank = 0; rank < names.size(); ++rank)
      ranks_[names[rank].second] = rank;
  }

  /// Of one of the values that have been ranked.
  Digest digestOf(Value value) {
    if (classOf(value) != Class::List)
      return {digestOfField(value)};
    Digest digest{};
    for (std::uint64_t& word : digest) {
      if (value.isNil())
        break;
      word = digestOfField(lists::first(heap_, value));
      value = (word & inexact) != 0 ? Value::nil() : lists::rest(heap_, value);
    }
    digest[0] |= std::uint64_t{1} << 63;
    return digest;
  }

private:
  static constexpr std::uint32_t rankedFields = 16;
  /// Set in the digest of a field that shares it with others. Later fields then decide nothing.
  static constexpr std::uint64_t inexact = 1;

  /// Above zero, which ends a list, and below the highest bit.
  std::uint64_t digestOfField(Value field) {
    constexpr std::int64_t range = std::int64_t{1} << 58;
    const Class kind = classOf(field);
    const std::uint64_t base = static_cast<std::uint64_t>(kind) << 61;
    if (kind != Class::Number)
      return base | (kind == Class::List ? inexact : 2 * std::uint64_t{ranks_[field.symbol()]});
    const std::int64_t whole =
        field.isSmall() ? field.asSmall() : numbers::toCount(heap_, numbers::floor(heap_, field));
    const bool isExact = field.isSmall() && whole > -range && whole < range;
    return 2 * static_cast<std::uint64_t>(std::clamp(whole, -range, range) + range) |
           (isExact ? 0 : inexact);
  }

  /// Zero if they are alike so far; the parts of lists are left pending.
  int step(Value ours, Value theirs) {
    const Class kind = classOf(ours);
    if (const int order = threeWay(kind, classOf(theirs)); order != 0 || ours == theirs)
      return order;
    if (kind == Class::Identifier)
      return compareNames(ours.symbol(), theirs.symbol());
    if (kind == Class::Number) {
      const int order = threeWay(numbers::compare(heap_, ours, theirs), 0);
      return order != 0 ? order : threeWay(precedenceOf(ours), precedenceOf(theirs));
    }
    if (ours.isNil() || theirs.isNil())
      return ours.isNil() ? -1 : 1;
    pending_.emplace_back(lists::rest(heap_, ours), lists::rest(heap_, theirs));
    pending_.emplace_back(lists::first(heap_, ours), lists::first(heap_, theirs));
    return 0;
  }

  /// UTF-8 sorts by bytes as it does by code points.
  int compareNames(SymbolId left, SymbolId right) const {
    const auto ours = ranks_.find(left);
    const auto theirs = ranks_.find(right);
    if (ours != ranks_.end() && theirs != ranks_.end())
      return threeWay(ours->second, theirs->second);
    return threeWay(spellingOf(machine_.runtime, left), spellingOf(machine_.runtime, right));
  }

  Machine& machine_;
  Heap& heap_;
  llvm::DenseMap<SymbolId, std::uint32_t> ranks_;
  std::vector<std::pair<Value, Value>> pending_;
};

Value compareTwo(Machine& machine, Arguments arguments) {
  const Value left = machine.runtime.frozen.freeze(arguments[0]);
  const Value right = machine.runtime.frozen.freeze(arguments[1]);
  return Value::small(Order(machine).compare(left, right));
}

Value sortDistinct(Machine& machine, Arguments arguments) {
  struct Entry {
    Order::Digest digest;
    Value value;
  };
  Runtime& runtime = machine.runtime;
  const std::size_t length = chains::length(runtime.heap, arguments[0]);
  runtime.budget.demand(length * (sizeof(Entry) + sizeof(Value)));
  std::vector<Value> values;
  values.reserve(length);
  chains::forEach(runtime.heap, arguments[0],
                  [&](Value each) { values.push_back(runtime.frozen.freeze(each)); });

  Order order(machine);
  order.rankIdentifiers(values);
  std::vector<Entry> entries;
  entries.reserve(length);
  for (const Value value : values)
    entries.push_back({order.digestOf(value), value});
  const auto precedes = [&](const Entry& left, const Entry& right) {
    const auto [ours, theirs] =
        std::mismatch(left.digest.begin(), left.digest.end(), right.digest.begin());
    return ours != left.digest.end() ? *ours < *theirs : order.compare(left.value, right.value) < 0;
  };
  std::sort(entries.begin(), entries.end(), precedes);

  values.clear();
  for (std::size_t index = 0; index < length; ++index)
    if (index == 0 || precedes(entries[index - 1], entries[index]))
      values.push_back(entries[index].value);
  return lists::make(runtime.heap, values);
}

} // namespace

Value natives::newSet(Machine& machine, Arguments /*arguments*/) {
  return DistinctValues::make(machine.runtime.heap);
}

Value natives::addToSet(Machine& machine, Arguments arguments) {
  Runtime& runtime = machine.runtime;
  DistinctValues(runtime.heap, arguments[0]).add(runtime.frozen.freeze(arguments[1]));
  return Value::nil();
}

Value natives::addEachToSet(Machine& machine, Arguments arguments) {
  if (!arguments[1].isList() && !arguments[1].isPair())
    return addToSet(machine, arguments);
  chains::forEach(machine.runtime.heap, arguments[1], [&](Value each) {
    addToSet(machine, std::array{arguments[0], each});
  });
  return Value::nil();
}

Value natives::listOfSet(Machine& machine, Arguments arguments) {
  return DistinctValues(machine.runtime.heap, arguments[0]).list();
}

void addSetNatives(NativeTable& table) {
  table[BuiltinId::Order] = compareTwo;
  table[BuiltinId::Sort] = sortDistinct;
  table[BuiltinId::Spelling] = [](Machine& machine, Arguments arguments) {
    return objects::string(machine.runtime.heap,
                           spellingOf(machine.runtime, expectIdentifier(arguments[0])));
  };
}

} // namespace plener
