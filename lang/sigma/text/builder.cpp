#include "lang/sigma/text/builder.h"

#include "lang/sigma/fault.h"
#include "lang/source/stated_limits.h"

#include <charconv>

namespace plener::sigma {
namespace {

/// The number of nodes that a node lies in.
using Depth = std::size_t;

BuiltinId builtinOf(const Lexeme& sign) {
  switch (sign.getType()) {
  case Grammar::Equal: return BuiltinId::Equal;
  case Grammar::Unequal: return BuiltinId::Unequal;
  case Grammar::Less: return BuiltinId::Less;
  case Grammar::AtMost: return BuiltinId::AtMost;
  case Grammar::Greater: return BuiltinId::Greater;
  case Grammar::AtLeast: return BuiltinId::AtLeast;
  case Grammar::In: return BuiltinId::In;
  case Grammar::Plus: return BuiltinId::Add;
  case Grammar::Minus: return BuiltinId::Subtract;
  case Grammar::Star: return BuiltinId::Multiply;
  case Grammar::Slash: return BuiltinId::Divide;
  default: return BuiltinId::Remainder;
  }
}

char unescape(char letter) {
  switch (letter) {
  case 'n': return '\n';
  case 't': return '\t';
  case 'r': return '\r';
  default: return letter;
  }
}

std::string unquote(std::string_view string) {
  std::string text;
  for (std::size_t at = 1; at + 1 < string.size(); ++at)
    text += string[at] == '\\' ? unescape(string[++at]) : string[at];
  return text;
}

Phrase* childOf(const Phrase* phrase, std::size_t index) {
  return static_cast<Phrase*>(phrase->children[index]);
}

/// In a chain, the operands and the signs take turns.
std::size_t countOperands(const Phrase* chain) {
  return (chain->children.size() + 1) / 2;
}

Phrase* operandOf(const Phrase* chain, std::size_t index) {
  return childOf(chain, 2 * index);
}

/// Passes down through parentheses and chains of one, to the phrase that makes a node.
Phrase* core(Phrase* phrase) {
  for (;;) {
    if (phrase->getRuleIndex() == Grammar::RuleFactor) {
      if (!is(firstOf(phrase), Grammar::Open))
        return phrase;
      phrase = childOf(phrase, 1);
    } else if (phrase->children.size() == 1 && !phrase->children[0]->children.empty()) {
      phrase = childOf(phrase, 0);
    } else {
      return phrase;
    }
  }
}

/// Each method fills a node that is already in its place, which keeps the frames of a deep
/// recursion small.
class Builder {
public:
  explicit Builder(const SourceFile& file) : file_(file) {}

  Item item(Grammar::ItemContext* tree) const {
    const Span whole = span(tree);
    switch (firstOf(tree).getType()) {
    case Grammar::Use:
      return Use{whole, is(lastOf(tree->use()), Grammar::Flat) ? Use::Feature::Flat
                                                               : Use::Feature::Stratified};
    case Grammar::Sort: return sort(tree->sort(), whole);
    case Grammar::Rel: return relation(tree->relation(), whole);
    case Grammar::Pred: return predicate(tree->predicate(), whole);
    case Grammar::Func: return function(tree->function(), whole);
    case Grammar::Proc: return procedure(tree->definition(), whole);
    case Grammar::Set: return Set{whole, dynamics(tree->set()->dynamics())};
    case Grammar::Run: return run(tree->run(), whole);
    case Grammar::Show: return Show{whole, dynamics(tree->show()->dynamics())};
    default: return query(tree->query(), whole);
    }
  }

  Row row(Grammar::RowContext* tree) const {
    if (is(firstOf(tree), Grammar::Open))
      return {enclosedConstants(tree, 0), span(tree)};
    Row row{.span = span(tree)};
    row.values.push_back(constant(childOf(tree, 0), 0));
    return row;
  }

private:
  Sort sort(Grammar::SortContext* tree, Span whole) const {
    Sort sort{whole, name(tree->name(0)), Sort::Kind::Enumeration};
    if (auto* element = tree->name(1)) {
      sort.kind = Sort::Kind::ListOf;
      sort.element = name(element);
    } else if (auto* values = tree->constants()) {
      sort.values = constants(values, 0);
    }
    for (auto* end : tree->integer()) {
      sort.kind = Sort::Kind::Range;
      sort.values.push_back(integer(firstOf(end), lastOf(end)));
    }
    return sort;
  }

  Relation relation(Grammar::RelationContext* tree, Span whole) const {
    Relation relation{whole, name(tree->name()), variables(tree->variables())};
    if (auto* source = tree->source()) {
      const auto words = lexemesOf(source);
      relation.source = Relation::Source{symbol(words[1]), is(after(words[1]), Grammar::Header)};
      if (is(before(words.back()), Grammar::Separator))
        relation.source->separator = symbol(words.back());
    }
    return relation;
  }

  Predicate predicate(Grammar::PredicateContext* tree, Span whole) const {
    Predicate predicate{whole, name(tree->name()), parameters(tree->arities()),
                        variables(tree->variables())};
    fill(predicate.body, tree->formula(), 0);
    return predicate;
  }

  Predicate function(Grammar::FunctionContext* tree, Span whole) const {
    Predicate function{whole, name(tree->name(0)), parameters(tree->arities()),
                       variables(tree->variables())};
    if (auto* valueSort = tree->name(1))
      function.valueSort = name(valueSort);
    fill(function.value.emplace(), tree->term(), 0);
    return function;
  }

  Procedure procedure(Grammar::DefinitionContext* tree, Span whole) const {
    Procedure procedure{whole, name(tree->name()), parameters(tree->parameters())};
    if (auto* formals = tree->formals()) {
      procedure.isClosed = true;
      for (auto* formal : formals->formal())
        procedure.ports.push_back(port(formal));
    }
    fill(procedure.body, tree->procedure(), 0);
    return procedure;
  }

  Run run(Grammar::RunContext* tree, Span whole) const {
    Run run{whole};
    fill(run.body, tree->procedure(), 0);
    return run;
  }

  Query query(Grammar::QueryContext* tree, Span whole) const {
    Query query{whole, variables(tree->variables())};
    fill(query.formula, tree->formula(), 0);
    if (tree->Positive() != nullptr)
      query.limit = integer(lastOf(tree), lastOf(tree));
    return query;
  }

  std::vector<Parameter> parameters(const Phrase* braces) const {
    std::vector<Parameter> all;
    if (braces == nullptr)
      return all;
    for (const Lexeme& lexeme : lexemesOf(braces)) {
      if (isName(lexeme))
        all.push_back({name(lexeme)});
      else if (isNumber(lexeme))
        all.back().arity = arity(lexeme);
    }
    return all;
  }

  std::size_t arity(const Lexeme& number) const {
    const std::string_view digits = number.in(file_.text());
    std::uint32_t value = 0;
    if (std::from_chars(digits.begin(), digits.end(), value).ec != std::errc())
      throw fault("arity", spanOf(file_, number), "no predicate can have so many arguments");
    return value;
  }

  std::vector<Variable> variables(Grammar::VariablesContext* tree) const {
    std::vector<Variable> all(tree == nullptr ? 0 : countOperands(tree));
    for (std::size_t index = 0; index < all.size(); ++index)
      fill(all[index], operandOf(tree, index), 0);
    return all;
  }

  std::vector<Name> dynamics(Grammar::DynamicsContext* tree) const {
    std::vector<Name> all;
    for (const Lexeme& lexeme : lexemesOf(tree))
      if (is(lexeme, Grammar::Var))
        all.push_back(name(lexeme));
    return all;
  }

  /// From a `variable` or a `binder`.
  void fill(Variable& variable, Phrase* tree, Depth depth) const {
    variable.name = name(firstOf(tree));
    if (tree->children.size() == 1)
      return;
    if (is(after(firstOf(tree)), Grammar::Colon))
      variable.sort = name(lastOf(tree));
    else
      fill(variable.list.emplace_back(), childOf(tree, 2), depth);
  }

  /// Fills each node from the operand of the same number.
  template <typename Node>
  void fillOperands(std::vector<Node>& nodes, const Phrase* chain, Depth depth) const {
    nodes.resize(countOperands(chain));
    for (std::size_t index = 0; index < nodes.size(); ++index)
      fill(nodes[index], operandOf(chain, index), depth);
  }

  void fillTerms(std::vector<Term>& terms, const std::vector<Grammar::TermContext*>& trees,
                 Depth depth) const {
    terms.resize(trees.size());
    for (std::size_t index = 0; index < terms.size(); ++index)
      fill(terms[index], trees[index], depth);
  }

  void fill(Step& step, Phrase* whole, Depth depth) const {
    Phrase* tree = core(whole);
    step.span = spanWithin(tree, depth);
    if (tree->getRuleIndex() == Grammar::RuleProcedure) {
      step.kind = Step::Kind::Sequence;
      fillOperands(step.steps, tree, depth + 1);
    } else if (tree->getRuleIndex() == Grammar::RuleStep) {
      fillStep(step, static_cast<Grammar::StepContext*>(tree), depth + 1);
    } else if (tree->getRuleIndex() == Grammar::RuleFactor && tree->children.size() == 1) {
      step.kind = Step::Kind::Call;
      step.callee = reference(childOf(tree, 0));
    } else {
      fill(step.formula, tree, depth + 1);
    }
  }

  void fillStep(Step& step, Grammar::StepContext* tree, Depth inner) const {
    if (auto* emptied = tree->dynamics()) {
      step.kind = Step::Kind::Empty;
      step.variables = dynamics(emptied);
    } else if (auto* body = tree->step()) {
      step.kind = Step::Kind::Loop;
      step.variables = {name(lexemesOf(tree)[1]), name(lexemesOf(tree)[3])};
      fill(step.steps.emplace_back(), body, inner);
    } else {
      fill(step.formula, tree->formula(), inner);
      for (auto* dummy : tree->dummies()->port())
        step.dummies.push_back(port(dummy));
    }
  }

  void fill(Formula& formula, Phrase* whole, Depth depth) const {
    Phrase* tree = core(whole);
    formula.span = spanWithin(tree, depth);
    switch (tree->getRuleIndex()) {
    case Grammar::RuleFormula: return fillImplications(formula, tree, depth);
    case Grammar::RuleDisjunction:
      formula.kind = Formula::Kind::Or;
      return fillOperands(formula.operands, tree, depth + 1);
    case Grammar::RuleConjunction:
      formula.kind = Formula::Kind::And;
      return fillOperands(formula.operands, tree, depth + 1);
    case Grammar::RuleQuantified:
      return fillQuantified(formula, static_cast<Grammar::QuantifiedContext*>(tree), depth + 1);
    case Grammar::RuleUnary: return fillUnary(formula, tree, depth + 1);
    default:
      formula.kind = Formula::Kind::Atom;
      return fillCall(formula.callee, formula.terms, tree, depth + 1);
    }
  }

  /// They nest to the right.
  void fillImplications(Formula& formula, const Phrase* chain, Depth depth) const {
    const std::size_t last = countOperands(chain) - 1;
    Formula* rest = &formula;
    for (std::size_t index = 0; index < last; ++index) {
      rest->kind = Formula::Kind::Implies;
      rest->span = span(firstOf(operandOf(chain, index)), lastOf(chain));
      rest->operands.resize(2);
      fill(rest->operands[0], operandOf(chain, index), ++depth);
      rest = &rest->operands[1];
    }
    fill(*rest, operandOf(chain, last), depth);
  }

  void fillQuantified(Formula& formula, Grammar::QuantifiedContext* tree, Depth inner) const {
    formula.kind = is(firstOf(tree), Grammar::Exist) ? Formula::Kind::Exist : Formula::Kind::ForAll;
    for (auto* binder : tree->binder())
      fill(formula.variables.emplace_back(), binder, inner);
    Phrase* body = tree->formula();
    fill(formula.operands.emplace_back(), body != nullptr ? body : tree->quantified(), inner);
  }

  void fillUnary(Formula& formula, const Phrase* tree, Depth inner) const {
    switch (firstOf(tree).getType()) {
    case Grammar::True: formula.kind = Formula::Kind::True; return;
    case Grammar::False: formula.kind = Formula::Kind::False; return;
    case Grammar::Not:
      formula.kind = Formula::Kind::Not;
      return fill(formula.operands.emplace_back(), childOf(tree, 1), inner);
    default:
      formula.kind = Formula::Kind::Comparison;
      fillOperands(formula.terms, tree, inner);
      for (std::size_t index = 1; index < formula.terms.size(); ++index)
        formula.comparisons.push_back(builtinOf(before(firstOf(operandOf(tree, index)))));
    }
  }

  void fillCall(Reference& callee, std::vector<Term>& terms, const Phrase* factor,
                Depth inner) const {
    callee = reference(childOf(factor, 0));
    fillTerms(terms, static_cast<Grammar::ArgumentsContext*>(childOf(factor, 1))->term(), inner);
  }

  void fill(Term& term, Phrase* whole, Depth depth) const {
    Phrase* tree = core(whole);
    term.span = spanWithin(tree, depth);
    if (tree->getRuleIndex() == Grammar::RuleFactor)
      return fillFactor(term, tree, depth + 1);
    if (!is(firstOf(tree), Grammar::If))
      return fillOperations(term, tree, depth);
    term.kind = Term::Kind::If;
    fill(term.condition.emplace_back(), childOf(tree, 1), depth + 1);
    term.operands.resize(2);
    fill(term.operands[0], childOf(tree, 3), depth + 1);
    fill(term.operands[1], childOf(tree, 5), depth + 1);
  }

  /// They nest to the left, so the outermost is the last.
  void fillOperations(Term& term, const Phrase* chain, Depth depth) const {
    Term* rest = &term;
    for (std::size_t index = countOperands(chain) - 1; index > 0; --index) {
      Phrase* right = operandOf(chain, index);
      rest->kind = Term::Kind::Operation;
      rest->span = span(firstOf(chain), lastOf(right));
      rest->operation = builtinOf(before(firstOf(right)));
      rest->operands.resize(2);
      fill(rest->operands[1], right, ++depth);
      rest = rest->operands.data();
    }
    fill(*rest, operandOf(chain, 0), depth);
  }

  void fillFactor(Term& term, const Phrase* tree, Depth inner) const {
    const Lexeme& first = firstOf(tree);
    if (is(first, Grammar::Any)) {
      term.kind = Term::Kind::Any;
    } else if (is(first, Grammar::Var, Grammar::Input, Grammar::Output)) {
      term.kind = Term::Kind::Port;
      term.port = port(tree);
    } else if (is(first, Grammar::Minus) && !isNumber(after(first))) {
      term.kind = Term::Kind::Negative;
      fill(term.operands.emplace_back(), childOf(tree, 1), inner);
    } else if (is(first, Grammar::OpenBracket)) {
      fillList(term, static_cast<Grammar::ListContext*>(childOf(tree, 0)), inner);
    } else if (is(lastOf(tree), Grammar::Close)) {
      term.kind = Term::Kind::Call;
      fillCall(term.callee, term.operands, tree, inner);
    } else {
      term.kind = Term::Kind::Constant;
      term.constant = scalar(tree);
    }
  }

  void fillList(Term& term, Grammar::ListContext* tree, Depth inner) const {
    const auto parts = tree->term();
    term.kind = Term::Kind::List;
    fillTerms(term.operands, parts, inner);
    if (!parts.empty() && is(before(firstOf(parts.back())), Grammar::Bar))
      return;
    if (std::ranges::any_of(term.operands,
                            [](const Term& each) { return each.kind != Term::Kind::Constant; })) {
      term.operands.emplace_back().kind = Term::Kind::Constant;
      return;
    }
    term.kind = Term::Kind::Constant;
    term.constant.span = term.span;
    for (Term& element : std::exchange(term.operands, {}))
      term.constant.items.push_back(std::move(element.constant));
  }

  Reference reference(const Phrase* tree) const {
    Reference reference{name(firstOf(tree))};
    for (const Lexeme& lexeme : lexemesOf(tree).subspan(1))
      if (isName(lexeme))
        reference.arguments.push_back(name(lexeme));
    return reference;
  }

  Port port(const Phrase* tree) const {
    Port port{.span = span(tree)};
    Name* slot = &port.bare;
    for (const Lexeme& lexeme : lexemesOf(tree)) {
      if (is(lexeme, Grammar::Var))
        *slot = name(lexeme);
      else
        slot = is(lexeme, Grammar::Input) ? &port.input : &port.output;
    }
    return port;
  }

  std::vector<Constant> constants(const Phrase* tree, Depth depth) const {
    std::vector<Constant> all;
    all.reserve(countOperands(tree));
    for (std::size_t index = 0; index < countOperands(tree); ++index)
      all.push_back(constant(operandOf(tree, index), depth));
    return all;
  }

  std::vector<Constant> enclosedConstants(const Phrase* brackets, Depth depth) const {
    if (brackets->children.size() == 2)
      return {};
    return constants(childOf(brackets, 1), depth);
  }

  Constant constant(const Phrase* tree, Depth depth) const {
    const Span whole = spanWithin(tree, depth);
    if (!is(firstOf(tree), Grammar::OpenBracket))
      return scalar(tree);
    return {.items = enclosedConstants(tree, depth + 1), .span = whole};
  }

  Constant scalar(const Phrase* tree) const {
    return isNumber(lastOf(tree)) ? integer(firstOf(tree), lastOf(tree)) : symbol(firstOf(tree));
  }

  /// `first` is the sign, if there is one.
  Constant integer(const Lexeme& first, const Lexeme& digits) const {
    Constant value = Constant::integer(digits.in(file_.text()), span(first, digits));
    if (value.text.size() > limits::integerDigits)
      throw fault("syntax", value.span,
                  "this integer has more digits than the limit of " +
                      std::to_string(limits::integerDigits));
    if (is(first, Grammar::Minus) && is(digits, Grammar::Positive))
      value.text.insert(0, 1, '-');
    return value;
  }

  Constant symbol(const Lexeme& lexeme) const {
    const std::string_view text = lexeme.in(file_.text());
    return Constant::symbol(is(lexeme, Grammar::String) ? unquote(text) : std::string(text),
                            spanOf(file_, lexeme));
  }

  Name name(const Lexeme& word) const {
    return {std::string(word.in(file_.text())), spanOf(file_, word)};
  }
  Name name(const Phrase* tree) const { return name(firstOf(tree)); }

  Span span(const Lexeme& first, const Lexeme& last) const {
    return {file_.id(), first.begin(), last.end()};
  }
  Span span(const Phrase* tree) const { return span(firstOf(tree), lastOf(tree)); }

  /// The span of a node, which must be within the limit of nesting.
  Span spanWithin(const Phrase* tree, Depth depth) const {
    if (depth >= limits::nesting)
      throw nestingFault(spanOf(file_, firstOf(tree)));
    return span(tree);
  }

  const SourceFile& file_;
};

} // namespace

Item buildItem(const SourceFile& file, Grammar::ItemContext* tree) {
  return Builder(file).item(tree);
}

Row buildRow(const SourceFile& file, Grammar::RowContext* tree) {
  return Builder(file).row(tree);
}

Diagnostic nestingFault(Span span) {
  return fault("syntax", span,
               "brackets and operators nest deeper here than the limit of " +
                   std::to_string(limits::nesting));
}

} // namespace plener::sigma
