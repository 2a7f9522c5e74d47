#include "lsp/debug/notation.h"

#include "engine/machine/error_report.h"
#include "engine/machine/scope.h"
#include "engine/values/chains.h"
#include "engine/values/tables.h"
#include "lang/plener/parser.h"
#include "lsp/debug/refusal.h"

namespace plener::debug {
namespace {

constexpr std::size_t longestKey = 60;

/// The elements of a list or a chain, and then the end of a dotted one.
Parts elementsOf(const Heap& heap, Value whole) {
  std::size_t count = 0;
  const Value end = chains::walk(heap, whole, [&](Value /*element*/) { ++count; });
  const bool continuesAsList = whole.isList() || end.isRoundList();
  count += continuesAsList ? end.length() : end.isPair() ? 0 : 1;
  return {count, true, [&heap, whole](std::size_t first, std::size_t wanted) {
            std::vector<Named> parts;
            Value rest = whole;
            for (std::size_t index = 0; index < first + wanted; ++index) {
              if (index >= first)
                parts.push_back({ordinal(index), &heap[rest.address()]});
              if (!rest.isPair()) {
                rest = lists::rest(heap, rest);
              } else if (const Value& tail = objects::cdr(heap, rest);
                         tail.isPair() || tail.isRoundList()) {
                rest = tail;
              } else {
                if (++index < first + wanted)
                  parts.push_back({".", &tail});
                break;
              }
            }
            return parts;
          }};
}

Parts wordsIn(std::span<const Value> words) {
  return namedWords(words, true, ordinal);
}

Parts entriesOf(Machine& machine, const Notation& notation, Value value) {
  const Table table(machine.runtime.heap, value);
  return {static_cast<std::size_t>(table.count()), true,
          [&machine, &notation, table](std::size_t first, std::size_t count) {
            std::vector<Named> parts;
            std::size_t index = 0;
            table.forEach([&](const Value& key, const Value& entry) {
              if (index++ >= first && parts.size() < count)
                parts.push_back({notation.show(machine, key, longestKey), &entry});
            });
            return parts;
          }};
}

std::vector<Named> named(Machine& machine, const Notation& notation,
                         const std::vector<Binding>& bindings) {
  std::vector<Named> all;
  for (const Binding& each : bindings)
    if (std::optional<std::string> name = notation.nameOf(machine, each.name))
      all.push_back({std::move(*name), each.slot});
  return all;
}

} // namespace

Parts namedWords(std::span<const Value> words, bool areNumbered,
                 std::function<std::string(std::size_t)> name) {
  return {words.size(), areNumbered,
          [words, name = std::move(name)](std::size_t first, std::size_t count) {
            std::vector<Named> parts;
            for (std::size_t index = first; index < first + count; ++index)
              parts.push_back({name(index), &words[index]});
            return parts;
          }};
}

std::string subscripted(std::string_view subscripts) {
  return std::string("[").append(subscripts).append("]");
}

std::string ordinal(std::size_t index) {
  return subscripted(std::to_string(index + 1));
}

std::optional<std::string> Notation::procedureName(Machine& machine, SymbolId procedure) const {
  return std::string(machine.runtime.symbols.spelling(procedure));
}

std::optional<std::string> Notation::formName(Machine& machine, Point point) const {
  Enclosing place(point);
  while (place && (place.name() == noSymbol || !place.frame().unit().hasSteps))
    place.next();
  return place ? procedureName(machine, place.name()) : std::nullopt;
}

std::optional<std::string> Notation::nameOf(Machine& machine, SymbolId name) const {
  return std::string(machine.runtime.symbols.spelling(name));
}

std::vector<Named> Notation::variables(Machine& machine, const Activation& activation) const {
  return named(machine, *this, variablesOf(machine.runtime, activation));
}

std::vector<Named> Notation::constants(Machine& machine) const {
  return named(machine, *this, allConstants(machine.runtime));
}

std::optional<Named> Notation::find(Machine& machine, const Activation& activation,
                                    std::string_view token, bool asForm) const {
  const Node node = parseForm(token);
  const Prefix prefix = simpleVersion(node.prefix);
  const bool isName = node.kind == Node::Kind::Reference || node.isIdentifier();
  const SymbolId name = isName ? machine.runtime.symbols.find(node.text) : noSymbol;
  if (name == noSymbol || (asForm && node.prefix != Prefix::Dot))
    return std::nullopt;
  if (prefix != Prefix::Colon)
    if (const Value* variable = scope::peek(machine.runtime.heap, activation.point, name))
      return Named{node.text, variable};
  if (prefix == Prefix::Colon || prefix == Prefix::None)
    for (const Binding& constant : allConstants(machine.runtime))
      if (constant.name == name)
        return Named{node.text, constant.slot};
  return std::nullopt;
}

std::string Notation::show(Machine& machine, Value value, std::size_t mostBytes) const {
  return machine.runtime.printer.brief(value, mostBytes);
}

Parts Notation::partsOf(Machine& machine, Value value) const {
  const Heap& heap = machine.runtime.heap;
  if (value.isList() || value.isPair())
    return elementsOf(heap, value);
  if (value.is(objects::Kind::Vector))
    return wordsIn(objects::elements(heap, value));
  if (value.is(objects::Kind::Record))
    return wordsIn(objects::slots(heap, value));
  if (value.is(objects::Kind::Closure))
    return wordsIn(objects::captured(heap, value));
  return value.is(objects::Kind::Table) ? entriesOf(machine, *this, value) : Parts();
}

Value Notation::compile(Machine& machine, const Activation& /*activation*/,
                        std::string_view text) const {
  return machine.runtime.literals.addData(parseForm(text));
}

std::string Notation::describe(Machine& machine, const RuntimeError& error) const {
  return describeError(machine, error, {}).message;
}

bool Notation::isTrue(Machine& /*machine*/, Value value) const {
  return !value.isNil();
}

Node Notation::parseForm(std::string_view text) {
  SourceManager sources;
  Diagnostics diagnostics;
  Program program;
  if (const SourceFile* file = sources.add("the expression", text, Encoding::Utf8, diagnostics))
    program = parsePlener(*file, diagnostics);
  if (!diagnostics.empty())
    throw Refusal{diagnostics.front().message};
  if (program.forms.size() != 1)
    throw Refusal{"give one expression; DO joins several"};
  return std::move(program.forms.front());
}

} // namespace plener::debug
