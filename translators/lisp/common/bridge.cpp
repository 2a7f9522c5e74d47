#include "translators/lisp/common/bridge.h"

#include "engine/besm6/admission.h"
#include "engine/machine/error_report.h"
#include "engine/machine/machine.h"
#include "engine/values/lists.h"
#include "engine/values/numbers.h"
#include "engine/values/objects.h"
#include "lang/source/stated_limits.h"
#include "lang/source/unicode.h"
#include "translators/build.h"
#include "translators/lisp/common/symbols.h"

#include <array>

namespace plener::lisp {
namespace {

using Kind = Sexp::Kind;

/// Ends the spelling of an uninterned symbol that a rehearsal made, since the run counts from 1
/// too.
constexpr char rehearsalMark = 'R';

bool isCons(Value value) {
  return value.isPair() || (value.isRoundList() && !value.isNil());
}

std::pair<Value, Value> partsOf(const Heap& heap, Value cons) {
  if (cons.isPair())
    return {objects::car(heap, cons), objects::cdr(heap, cons)};
  return {lists::first(heap, cons), lists::rest(heap, cons)};
}

/// Quoted data may be vast, or a ring. Only a little of it, such as a type, matters to translation.
bool isSmall(const Heap& heap, Value value, int& allowance) {
  for (; isCons(value); value = partsOf(heap, value).second)
    if (--allowance < 0 || !isSmall(heap, partsOf(heap, value).first, allowance))
      return false;
  return true;
}

} // namespace

Bridge::Bridge(Machine& machine, bool keepsObjects)
    : machine_(machine), keepsObjects_(keepsObjects), heldBefore_(machine.held.size()) {}

Bridge::~Bridge() {
  machine_.held.resize(heldBefore_);
}

std::uint32_t Bridge::hold(Value value) {
  machine_.held.push_back(value);
  return static_cast<std::uint32_t>(machine_.held.size());
}

Value Bridge::toValue(const Sexp& object) {
  Heap& heap = machine_.runtime.heap;
  std::string_view text = object.text();
  if (object.handle() != 0)
    return machine_.held[object.handle() - 1];
  switch (object.kind()) {
  case Kind::Symbol:
    if (!keepsObjects_ && isUninterned(text) && text.back() == rehearsalMark)
      text.remove_suffix(1);
    return Value::name(machine_.runtime.symbols.intern(text));
  case Kind::Integer: return numbers::parseInteger(heap, std::string(text));
  case Kind::Ratio: return numbers::parseRatio(heap, std::string(text));
  case Kind::Single: return numbers::parseSingle(heap, text);
  case Kind::Double: return numbers::parseReal(heap, text);
  case Kind::Character: return Value::character(takeCharacter(text));
  case Kind::String: return objects::string(heap, text);
  case Kind::Computed:
  case Kind::Object: throw Undecided{};
  default: break;
  }
  std::vector<Value> elements;
  for (const Sexp& item : object.items())
    elements.push_back(toValue(item));
  if (object.is(Kind::Vector))
    return objects::vector(heap, elements);
  const Value list =
      object.isList()
          ? objects::pairs(heap, elements)
          : objects::pairs(heap, std::span(elements).first(elements.size() - 1), elements.back());
  if (!list.isNil())
    passed_.emplace_back(hold(list), object);
  return list;
}

Sexp Bridge::toSexp(Value value, Span span) {
  converted_ = 0;
  return convert(value, span, 0);
}

Sexp Bridge::convert(Value value, Span span, std::size_t depth) {
  if (depth > limits::nesting)
    throw Fault{span, "this form nests lists deeper than the limit of " +
                          std::to_string(limits::nesting)};
  if (++converted_ > limits::expansion)
    throw Fault{span, "this form is larger than the limit of " + std::to_string(limits::expansion) +
                          " atoms and lists"};
  // A fill pointer cannot be written.
  if (!keepsObjects_ && value.isVector() &&
      objects::secondWord(machine_.runtime.heap, value).isSmall())
    throw Undecided{};
  if (isCons(value))
    return convertList(value, span, depth);
  if (value.isList(Bracket::Square) && machine_.runtime.heap.isLiteral(value.address()) &&
      value.length() != 0)
    return convert(evaluate(value, span), span, depth + 1); // See Lowerer::asText.
  if (value.is(Value::ObjectKind::Vector) && !keepsObjects_) {
    std::vector<Sexp> items;
    for (const Value element : objects::elements(machine_.runtime.heap, value))
      items.push_back(convert(element, span, depth + 1));
    return Sexp::compound(Kind::Vector, std::move(items), span);
  }
  return convertAtom(value, span);
}

Sexp Bridge::convertAtom(Value value, Span span) {
  const Runtime& runtime = machine_.runtime;
  if (value.isNil())
    return Sexp::list({}, span);
  if (value.isIdentifier()) {
    std::string spelling(runtime.symbols.spelling(value.symbol()));
    if (!keepsObjects_ && isUninterned(spelling) && std::isdigit(spelling.back() & 0x7F) != 0)
      spelling += rehearsalMark;
    return Sexp::symbol(spelling, span);
  }
  if (value.isReal())
    return Sexp::floating(numbers::toReal(runtime.heap, value), value.is(Value::BoxKind::Single),
                          span);
  if (value.isNumber())
    return Sexp::atom(value.isInteger() ? Kind::Integer : Kind::Ratio,
                      numbers::format(runtime.heap, value, 0), span);
  if (value.isCharacter())
    return Sexp::atom(Kind::Character, objects::text(runtime.heap, value), span);
  if (!value.isString() && !keepsObjects_)
    throw Undecided{};
  const Sexp object = value.isString()
                          ? Sexp::atom(Kind::String, objects::text(runtime.heap, value), span)
                          : Sexp::atom(Kind::Object, "", span);
  return keepsObjects_ ? object.withHandle(hold(value)) : object;
}

Sexp Bridge::convertList(Value list, Span span, std::size_t depth) {
  const Heap& heap = machine_.runtime.heap;
  const auto origin = origins_.find(list.bits());
  const Sexp written = origin != origins_.end() ? origin->second : nil;
  const std::uint32_t handle = keepsObjects_ && list.isPair() && written.isNil() ? hold(list) : 0;
  std::vector<Sexp> items;
  for (; isCons(list); list = partsOf(heap, list).second) {
    Span own = written[items.size()].span();
    if (!list.isPair() && heap.isLiteral(list.address()))
      own = machine_.runtime.literals.span(list.address());
    const Value element = partsOf(heap, list).first;
    int allowance = 256;
    const bool isQuoted =
        keepsObjects_ && list.isPair() && items.size() == 1 && items[0].isSymbol("QUOTE");
    items.push_back(isQuoted && !isSmall(heap, element, allowance)
                        ? convertAtom(element, span)
                        : convert(element, own.known() ? own : span, depth + 1));
  }
  if (written.span().known())
    span = written.span();
  const Sexp whole = list.isNil()
                         ? Sexp::list(std::move(items), span)
                         : Sexp::dotted(std::move(items), convert(list, span, depth + 1), span);
  return handle != 0 ? whole.withHandle(handle) : whole;
}

Sexp Bridge::call(std::string_view spelling, Sexps arguments, Span use) {
  Runtime& runtime = machine_.runtime;
  const auto name = [&](std::string_view text) {
    return Value::name(runtime.symbols.intern(text));
  };
  std::vector<Value> form{name(procedureName(spelling))};
  for (const Sexp& each : arguments)
    form.push_back(
        lists::make(runtime.heap, std::array{name("QUOTE"), toValue(each)}, Bracket::Square));
  Value result;
  try {
    result = evaluate(lists::make(runtime.heap, form, Bracket::Square), use);
  } catch (Fault& fault) {
    if (!arguments.empty() && !fault.message.starts_with("expanding "))
      fault.message = "expanding " + arguments[0][0].brief() + ": " + fault.message;
    throw;
  }
  for (const auto& [handle, written] : std::exchange(passed_, {}))
    origins_.emplace(machine_.held[handle - 1].bits(), written);
  Sexp converted = toSexp(result, use);
  origins_.clear();
  return converted;
}

Value Bridge::evaluate(Value form, Span span) {
  std::string message;
  try {
    return machine_.evaluate(
        form, [&](RuntimeError& error) { message = describeError(machine_, error, {}).message; });
  } catch (const RuntimeError& error) {
    halted_ = error.kind == ErrorKind::Halt;
    metLimit_ = error.kind == ErrorKind::Limit;
    throw Fault{span, message.empty() ? error.message : message};
  }
}

Value Bridge::toCode(Node form, bool asText) {
  if (machine_.store)
    besm6::narrowLimits(form);
  if (!asText)
    return toData(form);
  nameObjects(form);
  return machine_.runtime.literals.addProgramText(form).value;
}

Value Bridge::toData(const Node& form) {
  if (form.kind == Node::Kind::Scale)
    return machine_.held[std::stoul(form.text) - 1];
  if (!form.isList())
    return machine_.runtime.literals.addData(form);
  std::vector<Value> elements;
  elements.reserve(form.items.size());
  for (const Node& item : form.items)
    elements.push_back(toData(item));
  return lists::make(machine_.runtime.heap, elements, form.bracket);
}

/// Program text cannot point into the heap, so each object that it quotes goes into a constant.
void Bridge::nameObjects(Node& form) {
  if (form.items.size() != 2 || form.items[1].kind != Node::Kind::Scale) {
    for (Node& item : form.items)
      nameObjects(item);
    return;
  }
  Runtime& runtime = machine_.runtime;
  const std::string name = "$LISP:OBJECT:" + std::to_string(runtime.globals.all().size());
  runtime.globals[runtime.symbols.intern(name)].constant = toData(form.items[1]);
  form.items = nodes(word("#CONSTANT", form.span), word(name, form.span));
}

} // namespace plener::lisp
