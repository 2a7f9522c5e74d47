#include "lsp/debug/lisp_values.h"

#include "engine/machine/closures.h"
#include "engine/values/lists.h"
#include "engine/values/tables.h"
#include "lang/source/unicode.h"
#include "translators/lisp/common/sexp.h"

namespace plener::debug {
namespace {

// The library's own records: see arrays.lisp, streams.lisp and tables.lisp.
constexpr std::string_view arrayType = "LISP:ARRAY";
constexpr std::string_view streamType = "LISP:STREAM";
constexpr std::string_view tableType = "LISP:TABLE";

bool isLispCons(Value value) {
  return value.isPair() || (value.isRoundList() && !value.isNil());
}

const Value& carOf(const Heap& heap, Value cons) {
  return heap[cons.address()];
}

Value cdrOf(const Heap& heap, Value cons) {
  return cons.isPair() ? objects::cdr(heap, cons) : lists::rest(heap, cons);
}

/// Of a proper list that the library or DEFSTRUCT has made.
std::vector<Value> elementsIn(const Heap& heap, Value list) {
  std::vector<Value> all;
  for (; isLispCons(list); list = cdrOf(heap, list))
    all.push_back(carOf(heap, list));
  return all;
}

/// A structure, or one of the library's records.
class LispRecord {
public:
  LispRecord(const Runtime& runtime, Value record)
      : slots(objects::slots(runtime.heap, record)), runtime_(runtime) {
    if (const Value types = objects::typesOf(runtime.heap, record); isLispCons(types))
      type = carOf(runtime.heap, types);
  }

  bool is(std::string_view spelling) const {
    return type.isIdentifier() && runtime_.symbols.spelling(type.symbol()) == spelling;
  }

  /// The keywords of its slots; none if no DEFSTRUCT has made it.
  std::vector<Value> keys() const {
    const Global* global = type.isIdentifier() ? runtime_.globals.find(type.symbol()) : nullptr;
    const SymbolId property = runtime_.symbols.find("LISP:SLOTS");
    std::vector<Value> all;
    if (global != nullptr && property != noSymbol)
      all = elementsIn(runtime_.heap, global->properties.find(property).value);
    all.resize(all.size() == slots.size() ? all.size() : 0);
    return all;
  }

  /// Of an array.
  std::vector<std::size_t> dimensions() const {
    std::vector<std::size_t> all;
    for (const Value each : elementsIn(runtime_.heap, slots[1]))
      all.push_back(static_cast<std::size_t>(each.asSmall()));
    return all;
  }
  std::span<const Value> elements() const { return objects::places(runtime_.heap, slots[0]); }

  Value type = Value::nil();
  std::span<const Value> slots;

private:
  const Runtime& runtime_;
};

class LispWriter {
public:
  LispWriter(Machine& machine, const Notation& notation, std::size_t mostBytes)
      : machine_(machine), heap_(machine.runtime.heap), notation_(notation), mostBytes_(mostBytes) {
  }

  std::string text(Value value) && {
    write(value);
    if (!isFull())
      return std::move(text_);
    std::size_t end = mostBytes_;
    while (end > 0 && isContinuation(text_[end]))
      --end;
    return text_.substr(0, end).append("...");
  }

private:
  static constexpr std::size_t deepest = 200;

  bool isFull() const { return text_.size() > mostBytes_; }

  void write(Value value) {
    if (++depth_ > deepest)
      text_ += '#';
    else if (isLispCons(value))
      list(value);
    else if (value.is(objects::Kind::Vector))
      vector(objects::elements(heap_, value));
    else if (value.is(objects::Kind::Record))
      record(LispRecord(machine_.runtime, value));
    else if (value.is(objects::Kind::Table))
      table(value);
    else if (value.is(objects::Kind::Closure))
      closure(value);
    else
      text_ += machine_.runtime.printer.briefAsLisp(
          value, [](std::string_view spelling) { return lisp::Sexp::symbol(spelling).brief(); },
          mostBytes_);
    --depth_;
  }

  void list(Value rest) {
    for (char before = '('; isLispCons(rest) && !isFull(); rest = cdrOf(heap_, rest)) {
      text_ += std::exchange(before, ' ');
      write(carOf(heap_, rest));
    }
    if (!rest.isNil() && !isFull()) {
      text_ += " . ";
      write(rest);
    }
    text_ += ')';
  }

  void vector(std::span<const Value> elements) {
    text_ += '#';
    rows(elements, std::array{elements.size()});
  }

  void rows(std::span<const Value> elements, std::span<const std::size_t> dimensions) {
    if (dimensions.empty())
      return write(elements[0]);
    text_ += '(';
    for (std::size_t index = 0; index < dimensions[0] && !isFull(); ++index) {
      const std::size_t size = elements.size() / dimensions[0];
      text_ += index == 0 ? "" : " ";
      rows(elements.subspan(index * size, size), dimensions.subspan(1));
    }
    text_ += ')';
  }

  void record(const LispRecord& record) {
    if (record.is(tableType))
      return table(record.slots[0]);
    if (record.is(streamType)) {
      text_ += "#<STREAM>";
    } else if (record.is(arrayType)) {
      const std::vector<std::size_t> dimensions = record.dimensions();
      text_.append("#").append(std::to_string(dimensions.size())).append("A");
      rows(record.elements(), dimensions);
    } else {
      structure(record);
    }
  }

  void structure(const LispRecord& record) {
    text_ += "#S(";
    write(record.type);
    const std::vector<Value> keys = record.keys();
    for (std::size_t index = 0; index < record.slots.size() && !isFull(); ++index) {
      text_ += ' ';
      if (!keys.empty()) {
        write(keys[index]);
        text_ += ' ';
      }
      write(record.slots[index]);
    }
    text_ += ')';
  }

  void table(Value value) {
    text_.append("#<HASH-TABLE :COUNT ").append(std::to_string(Table(heap_, value).count())) += '>';
  }

  void closure(Value value) {
    const std::optional<std::string> name =
        notation_.procedureName(machine_, closures::procedureOf(heap_, value).name);
    text_.append("#<FUNCTION").append(name ? " " : "").append(name.value_or("")) += '>';
  }

  Machine& machine_;
  Heap& heap_;
  const Notation& notation_;
  std::size_t mostBytes_;
  std::string text_;
  std::size_t depth_ = 0;
};

std::string subscripts(std::size_t index, std::span<const std::size_t> dimensions) {
  if (dimensions.size() <= 1)
    return dimensions.empty() ? "" : std::to_string(index);
  return subscripts(index / dimensions.back(), dimensions.first(dimensions.size() - 1)) + " " +
         std::to_string(index % dimensions.back());
}

/// The inner table leads from a key's normal form to `(key . value)`.
Parts normalizedEntries(Machine& machine, const Notation& notation, Value inner) {
  Parts parts = notation.partsOf(machine, inner);
  parts.read = [&machine, &notation, read = std::move(parts.read)](std::size_t first,
                                                                   std::size_t count) {
    constexpr std::size_t longestShownKey = 60;
    const Heap& heap = machine.runtime.heap;
    std::vector<Named> entries = read(first, count);
    for (Named& each : entries)
      if (const Value pair = *each.word; pair.isPair())
        each = {notation.show(machine, objects::car(heap, pair), longestShownKey),
                &objects::cdr(heap, pair)};
    return entries;
  };
  return parts;
}

} // namespace

std::string showAsLisp(Machine& machine, const Notation& notation, Value value,
                       std::size_t mostBytes) {
  return LispWriter(machine, notation, mostBytes).text(value);
}

std::optional<Parts> partsOfLispRecord(Machine& machine, const Notation& notation, Value value) {
  if (!value.is(objects::Kind::Record))
    return std::nullopt;
  const LispRecord record(machine.runtime, value);
  if (record.is(streamType))
    return Parts();
  if (record.is(tableType))
    return normalizedEntries(machine, notation, record.slots[0]);
  if (record.is(arrayType))
    return namedWords(record.elements(), true, [shape = record.dimensions()](std::size_t index) {
      return subscripted(subscripts(index, shape));
    });
  std::vector<Value> keys = record.keys();
  if (keys.empty())
    return std::nullopt;
  return namedWords(record.slots, false, [&machine, keys = std::move(keys)](std::size_t index) {
    return printable(machine.runtime.symbols.spelling(keys[index].symbol()).substr(1));
  });
}

} // namespace plener::debug
