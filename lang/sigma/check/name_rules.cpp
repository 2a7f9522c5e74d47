#include "lang/sigma/check/rules.h"
#include "lang/sigma/check/walk.h"

namespace plener::sigma {
namespace {

/// The number of arguments of a predicate, or nothing for an open procedure.
using Arity = std::optional<std::size_t>;

std::string describe(Arity arity) {
  return arity ? "a predicate of " + counted(*arity, "argument") : "an open procedure";
}

/// How a NAME may be used.
struct Signature {
  Arity arity;
  std::span<const Parameter> parameters = {};
};

class NameChecker {
public:
  explicit NameChecker(const Subject& subject)
      : declarations_(subject.declarations), reporter_(subject.reporter) {
    for (const DamagedItem& item : subject.specification.damaged)
      for (const Name& name : item.names)
        doubtful_.insert(name.text);
  }

  void checkDeclaredOnce(const Item& item) {
    const Name* name = nameOf(item);
    if (name == nullptr)
      return;
    const auto [first, isNew] = declared_.emplace(name->text, name->span);
    if (declarations_[name->text] == Meaning::of(item))
      return;
    doubtful_.insert(name->text);
    if (!isNew)
      reporter_.report("duplicate", name->span,
                       cite(name->text) + " is declared twice; rename one, or join the two",
                       {{"the first is here", first->second}});
    else
      reporter_.report("duplicate", name->span,
                       cite(name->text) + " is a built-in sort; choose another name");
  }

  void check(const Item& item) {
    item_ = &item;
    blamed_.clear();
    head_.clear();
    for (const Parameter& parameter : Meaning::of(item).parameters())
      addToHead(parameter.name);
    std::visit([this](const auto& each) { this->checkHead(each); }, item);
    walk(item, *this);
  }

  void operator()(const Step& step, const Context& context) {
    if (step.kind == Step::Kind::Loop)
      for (const Name& variable : step.variables)
        forbidTruthValue(variable);
    if (step.kind == Step::Kind::Call)
      checkCall(step.callee, std::nullopt, false, context);
  }

  void operator()(const Formula& formula, const Context& context) {
    if (formula.kind == Formula::Kind::Atom)
      checkCall(formula.callee, formula.terms.size(), false, context);
  }

  void operator()(const Term& term, const Context& context) {
    if (term.kind == Term::Kind::Call)
      checkCall(term.callee, term.operands.size() + 1, true, context);
  }

  void operator()(const Variable& variable) {
    forbidTruthValue(variable.name);
    checkSort(variable.sort);
  }

  void operator()(const Port& port, const Context& context) {
    const bool isInProcedure =
        std::holds_alternative<Procedure>(*item_) || std::holds_alternative<Run>(*item_);
    if (!isInProcedure && !port.isPlain()) {
      const std::string& plain = (port.input ? port.input : port.output).text;
      reporter_.report("port", port.span,
                       "`?` and `!` belong in a `proc` or a `run`; here write plain " +
                           cite(plain));
      if (!port.bare && !(port.input && port.output))
        reporter_.offer({port.span, plain});
      return;
    }
    forbidTruthValue(port.output);
    if (!port.bare || context.variable(port.bare.text) != nullptr)
      return;
    if (port.bare.text == truthValue)
      forbidTruthValue(port.bare);
    else if (!isInProcedure)
      checkFreeVariable(port.bare, context);
  }

private:
  void checkHead(const Use& /*use*/) {}
  void checkHead(const Run& /*run*/) {}
  void checkHead(const Query& query) { addToHead(query.columns); }

  void checkHead(const Sort& sort) {
    checkSort(sort.element);
    const Sort* element = declarations_[sort.element.text].sort;
    if (element != nullptr && element->span.known() && !startsBefore(element->span, sort.span))
      reporter_.report("undeclared", sort.element.span,
                       "`list of` needs the sort " + cite(sort.element.text) +
                           " to be declared above it",
                       {{"it is declared here", element->name.span}});
  }

  void checkHead(const Relation& relation) {
    addToHead(relation.columns);
    checkRows(relation.rows, relation.columns.size());
  }

  void checkHead(const Predicate& predicate) {
    addToHead(predicate.variables);
    checkSort(predicate.valueSort);
  }

  void checkHead(const Procedure& procedure) {
    for (const Port& port : procedure.ports) {
      for (const Name* name : {&port.bare, &port.input, &port.output})
        if (*name)
          addToHead(*name);
      forbidTruthValue(port.bare);
      forbidTruthValue(port.output);
    }
  }

  void checkHead(const Set& set) {
    for (const Name& variable : set.variables) {
      addToHead(variable);
      forbidTruthValue(variable);
    }
    checkRows(set.rows, set.variables.size());
  }

  void checkHead(const Show& show) {
    for (const Name& variable : show.variables)
      addToHead(variable);
  }

  void addToHead(const std::vector<Variable>& variables) {
    for (const Variable& variable : variables)
      addToHead(variable.name);
  }

  void addToHead(const Name& name) {
    if (const auto [first, isNew] = head_.emplace(name.text, name.span); !isNew)
      reporter_.report("duplicate", name.span,
                       cite(name.text) + " is in this list twice; rename or remove one",
                       {{"the first is here", first->second}});
  }

  void checkRows(const std::vector<Row>& rows, std::size_t width) {
    for (const Row& row : rows)
      if (row.values.size() != width)
        reporter_.report("arity", row.span,
                         "this row has " + counted(row.values.size(), "value") + ", but needs " +
                             std::to_string(width));
  }

  void forbidTruthValue(const Name& variable) {
    if (variable.text == truthValue && blamed_.insert(truthValue).second)
      reporter_.report("port", variable.span,
                       "`TruthValue` may stand only after `?`, in `empty` and in `show`; choose "
                       "another name");
  }

  void checkFreeVariable(const Name& variable, const Context& context) {
    const auto* query = std::get_if<Query>(item_);
    if ((query != nullptr && query->columns.empty()) || !blamed_.insert(variable.text).second)
      return;
    reporter_.reportMisspelt("undeclared", variable,
                             "the variable " + cite(variable.text) + " is not declared; add it " +
                                 (query != nullptr ? "before `|`" : "to the parameters") +
                                 ", or bind it with `exist`",
                             [&] { return context.variableNames(); });
  }

  void checkSort(const Name& sort) {
    if (!sort || declarations_[sort.text].sort != nullptr || doubtful_.contains(sort.text))
      return;
    reporter_.reportUnknown(
        sort,
        declarations_.has(sort.text)
            ? cite(sort.text) + " is not a sort; only a sort may stand here"
            : "there is no sort " + cite(sort.text),
        [&] { return namesThat([](const Meaning& each) { return each.sort != nullptr; }); });
  }

  void checkCall(const Reference& reference, Arity used, bool isTerm, const Context& context) {
    const std::optional<Signature> callee = lookUp(reference.name, used, context);
    if (callee && callee->arity != used)
      reporter_.report("arity", reference.name.span,
                       cite(reference.name.text) + " is " + describe(callee->arity) +
                           explainMisuse(callee->arity, used, isTerm));

    const bool areMatched = callee && callee->parameters.size() == reference.arguments.size();
    if (callee && !areMatched)
      reporter_.report("arity", reference.name.span,
                       cite(reference.name.text) + " takes " +
                           counted(callee->parameters.size(), "argument") + " in braces, not " +
                           std::to_string(reference.arguments.size()));
    for (std::size_t index = 0; index < reference.arguments.size(); ++index)
      if (areMatched)
        checkArgument(reference.arguments[index], callee->parameters[index], context);
      else
        lookUp(reference.arguments[index], used, context);
  }

  static std::string explainMisuse(Arity declared, Arity used, bool isTerm) {
    if (!declared)
      return "; write it as a step of its own, with no parentheses";
    if (!used)
      return ", not an open procedure; write its arguments in parentheses";
    if (!isTerm)
      return ", but here it has " + std::to_string(*used);
    if (*declared == 0)
      return ", so it has no value as a function";
    return ", so as a function it takes " + std::to_string(*declared - 1) + ", not " +
           std::to_string(*used - 1);
  }

  void checkArgument(const Name& argument, const Parameter& parameter, const Context& context) {
    const std::optional<Signature> given = lookUp(argument, parameter.arity, context);
    if (!given)
      return;
    if (!given->parameters.empty())
      reporter_.report("arity", argument.span,
                       cite(argument.text) + " has parameters in braces, so it cannot be an "
                                             "argument; pass a definition that uses it");
    else if (given->arity != parameter.arity)
      reporter_.report("arity", argument.span,
                       cite(argument.text) + " is " + describe(given->arity) +
                           ", but the parameter " + cite(parameter.name.text) + " stands for " +
                           describe(parameter.arity),
                       {{"it is declared here", parameter.name.span}});
  }

  /// Nothing if the name is doubtful, or is not declared, which it reports.
  std::optional<Signature> lookUp(const Name& name, Arity wanted, const Context& context) {
    if (const Parameter* parameter = context.parameter(name.text))
      return Signature{parameter->arity};
    if (doubtful_.contains(name.text))
      return std::nullopt;
    if (const Meaning meaning = declarations_[name.text]; meaning != Meaning{})
      return Signature{meaning.arity(), meaning.parameters()};

    reporter_.reportUnknown(name, cite(name.text) + " is not declared", [&] {
      Reporter::Names names = namesThat(
          [&](const Meaning& each) { return each.arity().has_value() == wanted.has_value(); });
      std::ranges::copy(context.parameterNames(), std::back_inserter(names));
      return names;
    });
    return std::nullopt;
  }

  Reporter::Names namesThat(const std::function<bool(const Meaning&)>& suits) const {
    Reporter::Names names = declarations_.names();
    std::erase_if(names, [&](std::string_view name) {
      return !doubtful_.contains(name) && !suits(declarations_[name]);
    });
    return names;
  }

  const Declarations& declarations_;
  Reporter& reporter_;
  std::map<std::string_view, Span> declared_;
  /// The names that are declared twice, or by a damaged item. Their uses cannot be checked.
  std::set<std::string_view> doubtful_;

  const Item* item_ = nullptr;
  std::map<std::string_view, Span> head_;
  /// The item's variables that have been reported.
  std::set<std::string_view> blamed_;
};

} // namespace

void checkNames(const Subject& subject) {
  NameChecker checker(subject);
  subject.forEachItem([&](const Item& item) { checker.checkDeclaredOnce(item); });
  subject.forEachItem([&](const Item& item) { checker.check(item); });
}

} // namespace plener::sigma
