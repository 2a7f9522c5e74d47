// What is known of each variable, and the forms that have been written so far.

#include "translators/sigma/goals.h"

namespace plener::sigma {
namespace {

/// A form that only gathers those of several parts stands for none of them.
Span sharedSpanOf(const std::vector<Node>& forms) {
  const auto isAlike = [&](const Node& each) { return each.span == forms[0].span; };
  return std::ranges::all_of(forms, isAlike) ? forms[0].span : Span{};
}

} // namespace

bool GoalWriter::isKnown(const Operand& operand) const {
  return factOf(operand) != Fact::Unknown;
}

GoalWriter::Fact GoalWriter::factOf(const Operand& operand) const {
  if (operand.isVariable())
    return facts_[operand.variable];
  if (operand.constant.is(Constant::Kind::Symbol))
    return Fact::Known;
  return operand.constant.is(Constant::Kind::Integer) ? Fact::Integer : Fact::List;
}

Node GoalWriter::value(const Operand& operand) const {
  return operand.isVariable() ? dotted(nameOf(operand.variable), span_)
                              : valueNode(operand.constant, span_);
}

/// An unknown variable is known from here on.
Node GoalWriter::pattern(const Operand& operand) {
  if (isKnown(operand))
    return value(operand);
  if (mentions_.isUnused(operand.variable) && !proves_)
    return Node::list(Bracket::Square, {}, span_);
  learn(operand, Fact::Known);
  return starred(nameOf(operand.variable), span_);
}

void GoalWriter::learn(const Operand& operand, Fact fact) {
  if (!isKnown(operand))
    assigned_.insert(operand.variable);
  if (operand.isVariable() && factOf(operand) <= Fact::Known)
    facts_[operand.variable] = fact;
}

/// A built-in is false of a value of the wrong kind, where Plэнер's would be an error.
void GoalWriter::expect(const Operand& operand, Fact fact) {
  if (!isKnown(operand) || factOf(operand) == fact)
    return;
  require(call(span_, fact == Fact::Integer ? "INT" : "LIST", value(operand)));
  learn(operand, fact);
}

/// The result gets the form's value, or is compared with it if it has one.
void GoalWriter::give(const Operand& result, Node form, Fact fact) {
  if (isKnown(result))
    require(call(span_, "EQ", value(result), std::move(form)));
  else
    add(call(span_, "SET", word(nameOf(result.variable), span_), std::move(form)));
  learn(result, fact);
}

/// The same for an unknown result, and a form that has several values.
void GoalWriter::choose(const Operand& result, Node form, Fact fact) {
  const bool forks = !mentions_.isUnused(result.variable);
  code_.forks |= forks;
  give(result, forks ? std::move(form) : call(span_, "STRG", std::move(form)), fact);
}

void GoalWriter::add(Node form) {
  code_.forms = formsOf({std::move(code_.forms), std::exchange(code_.tests, {})});
  code_.forms.push_back(std::move(form));
}

Node GoalWriter::testOf(std::vector<Node> tests) const {
  if (tests.size() <= 1)
    return tests.empty() ? word("T", span_) : std::move(tests[0]);
  const Span span = sharedSpanOf(tests);
  return extended(call(span, "AND"), std::move(tests));
}

std::vector<Node> GoalWriter::formsOf(Code code) const {
  if (!code.tests.empty()) {
    const Span span = sharedSpanOf(code.tests);
    code.forms.push_back(call(span, "UNFALSE", testOf(std::move(code.tests))));
  }
  return std::move(code.forms);
}

Node GoalWriter::formOf(Code code) const {
  std::vector<Node> forms = formsOf(std::move(code));
  if (forms.size() <= 1)
    return forms.empty() ? word("T", span_) : std::move(forms[0]);
  const Span span = sharedSpanOf(forms);
  return extended(call(span, "DO"), std::move(forms));
}

} // namespace plener::sigma
