// Each built-in predicate, in each of its readings.

#include "translators/sigma/goals.h"

namespace plener::sigma {

void GoalWriter::expectKinds(const Part& part) {
  const std::string_view places = builtin(part.builtin).places;
  for (std::size_t index = 0; index < places.size(); ++index)
    if (places[index] != 'a')
      expect(part.operands[index], places[index] == 'n' ? Fact::Integer : Fact::List);
}

void GoalWriter::builtinGoal(const Part& part) {
  expectKinds(part);
  const std::vector<Operand>& operands = part.operands;

  const Operand& first = operands[0];
  const Operand& second = operands[1];
  const Operand& result = operands.back();
  const Node one = integer("1", span_);
  const auto ofFirst = [&](std::string_view name) { return call(span_, name, value(first)); };
  const auto ofBoth = [&](std::string_view name) {
    return call(span_, name, value(first), value(second));
  };
  const auto firstIf = [&](Node test) {
    return call(span_, "COND", list(span_, std::move(test), value(first)),
                list(span_, word("T", span_), value(second)));
  };
  const Fact shared = factOf(first) == factOf(second) ? factOf(first) : Fact::Known;

  switch (part.builtin) {
  case BuiltinId::Equal:
    return isKnown(second) ? give(first, value(second), factOf(second))
                           : give(second, value(first), factOf(first));
  case BuiltinId::Unequal: return require(ofBoth("NEQ"));
  case BuiltinId::Less: return require(order("LT", first, second));
  case BuiltinId::AtMost: return require(order("LE", first, second));
  case BuiltinId::Greater: return require(order("GT", first, second));
  case BuiltinId::AtLeast: return require(order("GE", first, second));
  case BuiltinId::Min: return give(result, firstIf(order("LE", first, second)), shared);
  case BuiltinId::Max: return give(result, firstIf(order("GE", first, second)), shared);
  case BuiltinId::Add: return sum(first, second, result);
  case BuiltinId::Subtract:
    return isKnown(first) && isKnown(second) ? give(result, ofBoth("-"), Fact::Integer)
                                             : sum(result, second, first);
  case BuiltinId::Successor: return sum(first, {.constant = Constant::integer("1")}, result);
  case BuiltinId::Multiply: return give(result, ofBoth("×"), Fact::Integer);
  case BuiltinId::Divide:
  case BuiltinId::Remainder:
    if (second.isVariable() || second.constant.text == "0")
      require(call(span_, "NEQ", value(second), integer("0", span_)));
    return give(result, ofBoth(part.is(BuiltinId::Divide) ? "DIV" : "MOD"), Fact::Integer);
  case BuiltinId::Abs: return give(result, ofFirst("ABS"), Fact::Integer);
  case BuiltinId::Divides: return divides(first, second);
  case BuiltinId::Interval:
    if (mentions_.rangeIn(result) == nullptr)
      return give(result, ofBoth("SIGMA:INTERVAL"), Fact::List);
    facts_[result.variable] = Fact::List;
    return;
  case BuiltinId::In: return member(first, second);
  case BuiltinId::Length: return give(result, ofFirst("LENGTH"), Fact::Integer);
  case BuiltinId::Head:
  case BuiltinId::Tail:
    require(call(span_, "NEQ", value(first), list(span_)));
    return part.is(BuiltinId::Head)
               ? give(result, call(span_, "ELEM", one, value(first)))
               : give(result, call(span_, "REST", one, value(first)), Fact::List);
  case BuiltinId::Cons: return cons(first, second, result);
  case BuiltinId::Concatenate: return concatenate(first, second, result);
  case BuiltinId::Nth:
    code_.forks |= !isKnown(second);
    if (isKnown(second))
      inRange(second, one, ofFirst("LENGTH"));
    else
      give(second, call(span_, "SIGMA:BETWEEN", one, ofFirst("LENGTH")), Fact::Integer);
    return give(result, call(span_, "ELEM", value(second), value(first)));
  }
}

Node GoalWriter::order(std::string_view comparison, const Operand& left,
                       const Operand& right) const {
  if (factOf(left) == Fact::Integer && factOf(right) == Fact::Integer)
    return call(span_, comparison, value(left), value(right));
  return call(span_, comparison, call(span_, "#ORDER", value(left), value(right)),
              integer("0", span_));
}

void GoalWriter::member(const Operand& element, const Operand& list) {
  if (const Part* range = mentions_.rangeIn(list))
    inRange(element, value(range->operands[0]), value(range->operands[1]));
  else if (isKnown(element))
    require(call(span_, "MEMB", value(element), value(list)));
  else
    choose(element, call(span_, "AMONG", value(list)));
}

/// For an element that is known, `high` may be `()`, which is no bound.
void GoalWriter::inRange(const Operand& element, Node low, Node high) {
  if (!isKnown(element))
    return choose(element, call(span_, "SIGMA:BETWEEN", std::move(low), std::move(high)),
                  Fact::Integer);
  expect(element, Fact::Integer);
  require(call(span_, "LE", std::move(low), value(element)));
  if (!high.isList(Bracket::Round))
    require(call(span_, "LE", value(element), std::move(high)));
}

void GoalWriter::sum(const Operand& left, const Operand& right, const Operand& total) {
  if (isKnown(left) && isKnown(right))
    return give(total, call(span_, "+", value(left), value(right)), Fact::Integer);
  const auto [given, wanted] = isKnown(left) ? std::pair(left, right) : std::pair(right, left);
  give(wanted, call(span_, "-", value(total), value(given)), Fact::Integer);
}

void GoalWriter::divides(const Operand& divisor, const Operand& number) {
  const Node zero = integer("0", span_);
  require(call(span_, "GT", value(number), zero));
  if (!isKnown(divisor))
    return choose(divisor, call(span_, "SIGMA:DIVISOR", value(number)), Fact::Integer);
  require(call(span_, "GT", value(divisor), zero));
  require(call(span_, "EQ", call(span_, "MOD", value(number), value(divisor)), zero));
}

void GoalWriter::cons(const Operand& head, const Operand& tail, const Operand& whole) {
  const bool isRepeated = head == tail && !isKnown(head);
  Node first = pattern(head);
  if (isRepeated) // It must be a list, to stand as a segment next.
    first = call(span_, "ET", call(span_, "LIST"), std::move(first));
  endList(list(span_, std::move(first)), tail, whole);
}

void GoalWriter::concatenate(const Operand& front, const Operand& back, const Operand& whole) {
  if (isKnown(front) || isKnown(back)) {
    Node shape = list(span_);
    appendSegment(shape, front);
    return endList(std::move(shape), back, whole);
  }
  // A match would find only the first way to part the list.
  code_.forks = true;
  Node count =
      call(span_, "SIGMA:BETWEEN", integer("0", span_), call(span_, "LENGTH", value(whole)));
  give(front, call(span_, "HEAD", std::move(count), value(whole)), Fact::List);
  give(back, call(span_, "REST", call(span_, "LENGTH", value(front)), value(whole)), Fact::List);
}

/// Builds `whole` of the shape and the rest, or takes it apart so.
void GoalWriter::endList(Node shape, const Operand& rest, const Operand& whole) {
  appendSegment(shape, rest);
  if (isKnown(whole))
    require(call(span_, "IS", std::move(shape), value(whole)));
  else
    give(whole, std::move(shape), Fact::List);
}

/// To a list that is being built or matched. An unknown variable is known from here on.
void GoalWriter::appendSegment(Node& list, const Operand& operand) {
  if (!operand.isVariable()) {
    list = extended(std::move(list), value(operand).items);
    return;
  }
  list.items.push_back(Node::reference(isKnown(operand) ? Prefix::SegmentDot : Prefix::SegmentStar,
                                       nameOf(operand.variable), span_));
  learn(operand, Fact::List);
}

} // namespace plener::sigma
