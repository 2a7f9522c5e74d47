#include "lang/sigma/check/rules.h"
#include "lang/sigma/check/walk.h"
#include "lang/sigma/text/printer.h"

#include <array>

namespace plener::sigma {
namespace {

bool isEmpty(const Sort& sort) {
  return sort.kind == Sort::Kind::Range
             ? sort.values[1] < sort.values[0]
             : sort.kind == Sort::Kind::Enumeration && sort.values.empty();
}

/// Values of the sort, so chosen that if two sorts meet, one of them holds a witness of the other.
/// Two spans of integers share the greater of their lower ends, and all sorts of lists share `[]`.
std::span<const Constant> witnessesOf(const Sort& sort) {
  static const std::array simplest{Constant::integer("0"), Constant::symbol(""), Constant{}};
  if (isEmpty(sort))
    return {};
  switch (sort.kind) {
  case Sort::Kind::Enumeration:
  case Sort::Kind::Range: return sort.values;
  case Sort::Kind::Nat:
  case Sort::Kind::Int: return std::span(simplest).subspan(0, 1);
  case Sort::Kind::Symbol: return std::span(simplest).subspan(1, 1);
  case Sort::Kind::ListOf:
  case Sort::Kind::List: return std::span(simplest).subspan(2, 1);
  case Sort::Kind::Any: break;
  }
  return simplest;
}

class SortChecker {
public:
  explicit SortChecker(const Subject& subject)
      : declarations_(subject.declarations), reporter_(subject.reporter) {}

  void checkRows(const Relation& relation) {
    for (const Row& row : relation.rows) {
      if (row.values.size() != relation.columns.size())
        continue;
      for (std::size_t index = 0; index < row.values.size(); ++index) {
        const Variable& column = relation.columns[index];
        if (!declarations_.holds(column.sort.text, row.values[index]))
          reportOutside(row.values[index], column.sort.text,
                        "the column " + cite(column.name.text));
      }
    }
  }

  void operator()(const Formula& formula, const Context& context) {
    if (formula.kind == Formula::Kind::Atom)
      checkArguments(formula.callee, formula.terms, formula.terms.size(), context);
    if (formula.kind == Formula::Kind::ForAll)
      checkFinite(formula);
    for (std::size_t index = 0; index < formula.comparisons.size(); ++index)
      if (formula.comparisons[index] == BuiltinId::In)
        checkPlace(formula.terms[index + 1], "list", "the right side of `in`", context);
  }

  void operator()(const Term& term, const Context& context) {
    if (term.kind == Term::Kind::Call)
      checkArguments(term.callee, term.operands, term.operands.size() + 1, context);
    if (term.kind == Term::Kind::List)
      checkPlace(term.operands.back(), "list", "the tail of a list", context);
    if (term.kind == Term::Kind::Negative || term.kind == Term::Kind::Operation)
      for (const Term& operand : term.operands)
        checkPlace(operand, "int", "an operand of arithmetic", context);
  }

  void operator()(const Variable& variable, const Context& context) {
    for (const Term& list : variable.list)
      checkPlace(list, "list", "the bound of a quantifier", context);
  }

private:
  void checkFinite(const Formula& forAll) {
    for (const Variable& variable : forAll.variables) {
      const Sort* sort = declarations_[variable.sort ? variable.sort.text : "any"].sort;
      if (variable.list.empty() && sort != nullptr && !sort->isFinite())
        reporter_.report("infinite", forAll.span,
                         "`for_all` cannot try every value of " + cite(variable.name.text) +
                             "; give it a list after `in`, or an enumeration or range as its sort");
    }
  }

  void checkArguments(const Reference& reference, std::span<const Term> arguments,
                      std::size_t arity, const Context& context) {
    const Meaning callee = declarations_[reference.name.text];
    if (context.parameter(reference.name.text) != nullptr || callee.arity() != arity)
      return;
    for (std::size_t index = 0; index < arguments.size(); ++index)
      if (const auto sort = callee.sortOfPlace(index); !fits(arguments[index], sort, context))
        reportMisfit(arguments[index], sort,
                     "argument " + std::to_string(index + 1) + " of " + cite(callee.title()),
                     context);
  }

  void checkPlace(const Term& term, std::string_view sort, std::string_view place,
                  const Context& context) {
    if (!fits(term, sort, context))
      reportMisfit(term, sort, std::string(place), context);
  }

  /// Only a constant or a declared variable can fail to.
  bool fits(const Term& term, std::string_view sort, const Context& context) {
    if (term.kind == Term::Kind::Constant)
      return declarations_.holds(sort, term.constant);
    if (term.kind != Term::Kind::Port || !term.port.isPlain())
      return true;
    const Variable* variable = context.variable(term.port.bare.text);
    const Sort* own = variable == nullptr ? nullptr : declarations_[variable->sort.text].sort;
    const Sort* wanted = declarations_[sort].sort;
    // To declare `any` is to declare nothing, and an empty sort has no value that could misfit.
    return own == nullptr || wanted == nullptr || own->kind == Sort::Kind::Any || isEmpty(*own) ||
           meet(*own, *wanted);
  }

  bool meet(const Sort& first, const Sort& second) {
    const auto holdsWitness = [&](const Sort& holder, const Sort& other) {
      return std::ranges::any_of(witnessesOf(other), [&](const Constant& witness) {
        return declarations_.holds(holder.name.text, witness);
      });
    };
    const auto [entry, isNew] = meetings_.try_emplace({&first, &second});
    if (isNew)
      entry->second = holdsWitness(first, second) || holdsWitness(second, first);
    return entry->second;
  }

  void reportMisfit(const Term& term, std::string_view sort, const std::string& place,
                    const Context& context) {
    if (term.kind == Term::Kind::Constant) {
      reportOutside(term.constant, sort, place);
      return;
    }
    const Variable& variable = *context.variable(term.port.bare.text);
    reporter_.report("sort", term.span,
                     place + " must be of the sort " + cite(sort) + ", but " +
                         cite(variable.name.text) + " is of the sort " + cite(variable.sort.text) +
                         ", which has no value in common with it",
                     {{"it is declared here", variable.name.span}});
  }

  void reportOutside(const Constant& value, std::string_view sort, const std::string& place) {
    reporter_.reportMisspelt(
        "sort", {value.text, value.span},
        place + " must be of the sort " + cite(sort) + ", and " + cite(print(value)) + " is not",
        [&] { return value.is(Constant::Kind::Symbol) ? bareSymbolsOf(sort) : Reporter::Names{}; });
  }

  /// Those that an enumeration lists, and that can be written without quotes.
  Reporter::Names bareSymbolsOf(std::string_view sort) const {
    Reporter::Names names;
    for (const Constant& value : declarations_[sort].sort->values)
      if (value.is(Constant::Kind::Symbol) && isName(value.text))
        names.push_back(value.text);
    return names;
  }

  const Declarations& declarations_;
  Reporter& reporter_;
  /// Kept, since comparing two enumerations takes time.
  std::map<std::pair<const Sort*, const Sort*>, bool> meetings_;
};

} // namespace

void checkSorts(const Subject& subject) {
  SortChecker checker(subject);
  subject.forEachItem([&](const Item& item) {
    if (const auto* relation = std::get_if<Relation>(&item))
      checker.checkRows(*relation);
    walk(item, checker);
  });
}

} // namespace plener::sigma
