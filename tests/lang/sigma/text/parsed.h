#pragma once

#include "lang/sigma/text/parser.h"
#include "lang/sigma/text/printer.h"
#include "lang/source/unicode.h"
#include "tests/support/text.h"

#include <catch2/catch.hpp>
#include <sstream>

namespace plener::sigma {

using testing::repeat;
using Table = std::vector<std::pair<std::string, std::string>>;

struct Parsed : testing::Text {
  explicit Parsed(std::string_view text)
      : Text(text, "main.sigma"), specification(parse(file, diagnostics, &words)) {}

  std::string at(Span span) const { return file.text().substr(span.begin, span.end - span.begin); }

  template <typename Kind>
  const Kind& only() const {
    REQUIRE(faults().empty());
    REQUIRE(specification.items.size() == 1);
    return std::get<Kind>(specification.items.front());
  }

  std::vector<Word> words;
  Specification specification;
};

/// Spells out all of a tree but its spans, owing nothing to the printer.
class Shape {
public:
  template <typename Node>
  static std::string of(const Node& node) {
    Shape shape;
    shape.add(node);
    return shape.text_;
  }

private:
  template <typename... Parts>
  void node(std::string_view label, const Parts&... parts) {
    text_.append("(").append(label);
    (add(parts), ...);
    text_ += ')';
  }

  template <typename Node>
  void add(const std::vector<Node>& nodes) {
    for (const Node& each : nodes)
      add(each);
  }

  template <typename Node>
  void add(const std::optional<Node>& optional) {
    if (optional)
      node("some", *optional);
  }

  void add(const std::string& word) { text_.append(word.empty() ? "" : " ").append(word); }
  void add(std::size_t number) { add(std::to_string(number)); }
  void add(BuiltinId id) { add(std::string(builtin(id).sign)); }
  void add(const Name& name) { add(name.text); }
  void add(const Row& row) { node("row", row.values); }
  void add(const Parameter& parameter) { node("parameter", parameter.name, parameter.arity); }
  void add(const Variable& variable) { node("var", variable.name, variable.sort, variable.list); }

  void add(const Reference& reference) {
    add(reference.name);
    if (!reference.arguments.empty())
      node("with", reference.arguments);
  }

  void add(const Port& port) {
    add(port.bare.text + (port.input ? "?" : "") + port.input.text + (port.output ? "!" : "") +
        port.output.text);
  }

  void add(const Constant& constant) {
    if (constant.is(Constant::Kind::List))
      node("list", constant.items);
    else
      add((constant.is(Constant::Kind::Symbol) ? "'" : "") + constant.text);
  }

  void add(const Term& term) {
    switch (term.kind) {
    case Term::Kind::Constant: return add(term.constant);
    case Term::Kind::Port: return add(term.port);
    case Term::Kind::Any: return node("any");
    case Term::Kind::Negative: return node("negative", term.operands);
    case Term::Kind::Operation: return node(builtin(term.operation).sign, term.operands);
    case Term::Kind::List: return node("cons", term.operands);
    case Term::Kind::If: return node("if", term.condition, term.operands);
    case Term::Kind::Call: return node("call", term.callee, term.operands);
    }
  }

  void add(const Formula& formula) {
    constexpr std::array labels{"true", "false", "atom",    "compare", "not",
                                "and",  "or",    "implies", "exist",   "all"};
    node(labels.at(static_cast<std::size_t>(formula.kind)), formula.callee, formula.comparisons,
         formula.terms, formula.variables, formula.operands);
  }

  void add(const Step& step) {
    switch (step.kind) {
    case Step::Kind::Empty: return node("empty", step.variables);
    case Step::Kind::Formula: return node("step", step.formula, step.dummies);
    case Step::Kind::Sequence: return node("sequence", step.steps);
    case Step::Kind::Loop: return node("loop", step.variables, step.steps);
    case Step::Kind::Call: return node("do", step.callee);
    }
  }

  void add(const Use& use) { node(use.feature == Use::Feature::Flat ? "flat" : "stratified"); }
  void add(const Sort& sort) {
    node(sort.kind == Sort::Kind::Range ? "range" : "sort", sort.name, sort.values, sort.element);
  }
  void add(const Relation::Source& source) {
    node(source.hasHeader ? "headed" : "plain", source.path, source.separator);
  }
  void add(const Relation& rel) { node("rel", rel.name, rel.columns, rel.rows, rel.source); }
  void add(const Predicate& pred) {
    if (pred.value)
      node("func", pred.name, pred.parameters, pred.variables, pred.valueSort, *pred.value);
    else
      node("pred", pred.name, pred.parameters, pred.variables, pred.body);
  }
  void add(const Procedure& proc) {
    node(proc.isClosed ? "closed" : "open", proc.name, proc.parameters, proc.ports, proc.body);
  }
  void add(const Set& set) { node("set", set.variables, set.rows); }
  void add(const Run& run) { node("run", run.body); }
  void add(const Show& show) { node("show", show.variables); }
  void add(const Query& query) { node("query", query.columns, query.formula, query.limit); }
  void add(const Item& item) {
    std::visit([this](const auto& each) { add(each); }, item);
  }

  std::string text_;
};

inline std::string reprinted(std::string_view text) {
  const Parsed parsed(text);
  REQUIRE(parsed.faults().empty());
  return print(parsed.specification).text;
}

/// Prints the tree, and checks that the text is tidy and means the same.
inline void checkRoundTrip(const Specification& specification) {
  const std::string text = print(specification).text;
  INFO(text.substr(0, 2000));
  const Parsed again(text);
  REQUIRE(again.faults().empty());
  REQUIRE(Shape::of(again.specification.items) == Shape::of(specification.items));
  std::istringstream lines(text);
  bool isTidy = true;
  for (std::string line; std::getline(lines, line);)
    isTidy = isTidy && displayWidth(line) <= 100 && !line.ends_with(' ');
  REQUIRE(isTidy);
}

} // namespace plener::sigma
