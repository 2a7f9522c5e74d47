#include "translators/sigma/statements.h"

#include "translators/sigma/functions.h"
#include "translators/sigma/goals.h"
#include "translators/sigma/states.h"

namespace plener::sigma {
namespace {

class StatementWriter {
public:
  explicit StatementWriter(Lowering& lowering) : lowering_(lowering), states_(lowering, nullptr) {}

  std::vector<Node> take() { return std::move(forms_); }

  void operator()(const auto& /*declaration*/) {}

  void operator()(const Set& set) {
    Node rows = list(set.span);
    for (const Row& row : set.rows)
      rows.items.push_back(valueNode({.items = row.values}, row.span));
    keep(call(set.span, "SIGMA:WRITE", state(set.span), states_.namesOf(set.variables, set.span),
              std::move(rows)));
  }

  void operator()(const Run& run) {
    const Node variable = word(StateWriter::variable, run.span);
    keep(extended(call(run.span, "PROG", list(run.span, variable),
                       call(run.span, "SET", variable, state(run.span))),
                  states_.write(run.body)));
  }

  void operator()(const Show& show) {
    const Span span = show.span;
    Node columns = list(span);
    for (const Name& each : show.variables)
      columns.items.push_back(stringNode(each.text, span));
    Node rows = call(span, "SIGMA:STREAM", state(span), states_.namesOf(show.variables, span));
    add(call(span, "SIGMA:ANSWER", std::move(columns), list(span), std::move(rows)));
  }

  void operator()(const Query& query) {
    const Span span = query.span;
    const QueryBody body = bodyOf(query);
    Node columns = list(span);
    Node searched = list(span);
    Node sorts = list(span);
    GoalWriter writer(lowering_, nullptr, body, body.reading(), lowering_.options.explains);
    for (std::size_t index = 0; index < body.places.size(); ++index) {
      if (index < body.columns)
        columns.items.push_back(stringNode(query.columns[index].name.text, span));
      if (body.searchSorts[index]) {
        searched.items.push_back(word(writer.nameOf(body.places[index]), span));
        sorts.items.push_back(describe(body.searchSorts[index], span));
      }
    }
    const std::span<const VariableId> shown(body.places.data(), body.columns);
    std::vector<Node> goals = writer.write();
    if (lowering_.options.explains)
      goals.push_back(writer.recordProof(shown));
    if (lowering_.isStepped()) {
      goals.push_back(writer.answerStep(shown, span));
      if (body.reading().find('o') == std::string::npos) // One solution is enough.
        goals = nodes(call({}, "STRG", extended(call({}, "DO"), std::move(goals))));
    }
    Node limit = query.limit ? valueNode(*query.limit, span) : list(span);

    if (sorts.items.empty()) {
      Node rows =
          extended(call(span, "#ALL", writer.variables(), writer.rowOf(shown)), std::move(goals));
      add(call(span, "SIGMA:ANSWER", std::move(columns), std::move(limit), std::move(rows)));
      return;
    }
    const Node finder = lowering_.newGlobal("search", span);
    lowering_.spell(finder.text, "query");
    goals.push_back(writer.rowOf(shown));
    forms_.push_back(definition(finder, std::move(searched), writer.variables(), std::move(goals)));
    add(call(span, "SIGMA:SEARCH", std::move(columns), std::move(limit), std::move(sorts),
             call(span, "#CLOSURE", finder)));
  }

private:
  void add(Node statement) { forms_.push_back(lowering_.step(std::move(statement))); }

  QueryBody bodyOf(const Query& query) {
    if (lowering_.isStepped())
      return lowering_.takeWrittenQuery();
    QueryBody body = partsOf(query, lowering_.declarations);
    lowering_.scheduler.schedule(body, body.reading());
    return body;
  }

  /// The constant that holds the state between statements, which starts empty.
  Node state(Span span) {
    const std::string name = lowering_.global("%STATE", span).text;
    if (!std::exchange(hasState_, true)) {
      forms_.push_back(call({}, "CSET", word(name, {}), list({})));
      lowering_.spell(name, "the state");
    }
    return Node::reference(Prefix::Colon, name, span);
  }

  void keep(Node newState) {
    const Span span = newState.span;
    add(call(span, "CSET", word(state(span).text, span), std::move(newState)));
  }

  /// As library/queries.plan describes a sort.
  Node describe(const Name& name, Span span) const {
    const Sort& sort = *lowering_.declarations[name.text].sort;
    Node values = valueNode({.items = sort.values}, span);
    switch (sort.kind) {
    case Sort::Kind::Enumeration: return list(span, word("ONE-OF", span), std::move(values));
    case Sort::Kind::Range:
      return extended(list(span, word("RANGE", span)), std::move(values.items));
    case Sort::Kind::ListOf: return list(span, word("LIST-OF", span), describe(sort.element, span));
    default: return word(sort.kind == Sort::Kind::Nat ? "NAT" : "INT", span);
    }
  }

  Lowering& lowering_;
  StateWriter states_;
  std::vector<Node> forms_;
  bool hasState_ = false;
};

} // namespace

std::vector<Node> lowerStatements(const Specification& flat, Lowering& lowering) {
  StatementWriter writer(lowering);
  for (const Item& item : flat.items)
    std::visit(writer, item);
  return writer.take();
}

} // namespace plener::sigma
