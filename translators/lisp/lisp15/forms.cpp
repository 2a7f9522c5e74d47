#include "translators/lisp/lisp15/forms.h"

#include <algorithm>

namespace plener::lisp::lisp15 {
namespace {

Sexp string(std::string_view text) {
  return Sexp::atom(Sexp::Kind::String, text);
}

bool isAlwaysTrue(const Sexp& rewritten) {
  return rewritten.isConstant() && !(rewritten.isCons() ? rewritten[1] : rewritten).isNil();
}

void checkClause(const Sexp& clause, std::string_view name) {
  if (!clause.isList() || clause.size() != 2)
    throw Fault{clause.span(),
                std::string(name) + " needs a clause of two forms, but is given " + clause.brief()};
}

} // namespace

Sexp Forms::rewrite(const Sexp& form, Use use) {
  try {
    if (form.isSymbol())
      return reference(form, use);
    if (!form.isCons())
      return quotation(form, form.span());
    if (!form.isList())
      throw Fault{form.span(), "the dotted list " + form.brief() + " is not a form"};
    return call(form, use);
  } catch (const Fault& thrown) {
    return fault({thrown.span.known() ? thrown.span : form.span(), thrown.message});
  }
}

std::vector<Sexp> Forms::values(Sexps forms) {
  std::vector<Sexp> rewritten;
  for (const Sexp& form : forms)
    rewritten.push_back(value(form));
  return rewritten;
}

Sexp Forms::quotation(const Sexp& datum, Span span) {
  if (!facts_.isUnknown)
    facts_.noteData(datum);
  return datum.isCons() || datum.isSymbol() ? make({"QUOTE", datum}, span) : datum;
}

Sexp Forms::specialForm(const Sexp& form, Use use) {
  const std::string_view name = form[0].text();
  if (name == "QUOTE")
    return quotation(form[1], form.span());
  if (name == "FUNCTION")
    return funarg(form);
  if (name == "COND")
    return cond(form, use);
  if (name == "SELECT")
    return select(form, use);
  if (name == "PROG")
    return prog(form, use);
  if (name == "GO")
    return go(form);
  if (name == "AND" || name == "OR")
    return connective(form, use);
  if (!form[1].isSymbol())
    malformed(name, "a variable", form[1]);
  return name == "SETQ" ? assignment(form[1], value(form[2]), form.span())
                        : constantAssignment(form[1], value(form[2]), form.span());
}

Sexp Forms::cond(const Sexp& form, Use use) {
  std::vector<Sexp> clauses;
  for (const Sexp& clause : form.from(1)) {
    try {
      checkClause(clause, "COND");
    } catch (const Fault& thrown) {
      clauses.push_back(make({fault(thrown), nil}, clause.span()));
      continue;
    }
    const Sexp test = rewrite(clause[0], asTest);
    const bool isLast = isAlwaysTrue(test);
    clauses.push_back(
        make({isLast ? Sexp::symbol("T", clause[0].span()) : test, rewrite(clause[1], use)},
             clause.span()));
    if (isLast)
      return make({"COND", clauses}, form.span());
  }
  if (use.kind != Use::Kind::Statement)
    clauses.push_back(
        make({"T", {"PLENER:#ERROR", string("COND has no true clause")}}, form.span()));
  return make({"COND", clauses}, form.span());
}

Sexp Forms::connective(const Sexp& form, Use use) {
  std::vector<Sexp> tests;
  for (const Sexp& operand : form.from(1))
    tests.push_back(rewrite(operand, asTest));
  return truth(make({form[0], tests}, form.span()), use);
}

Sexp Forms::select(const Sexp& form, Use use) {
  const Sexp key = fresh("KEY", form.span());
  const Sexp binding = make({key, value(form[1])}, form.span());
  std::vector<Sexp> clauses;
  for (const Sexp& clause : form.items().subspan(2, form.size() - 3)) {
    checkClause(clause, "SELECT");
    clauses.push_back(
        make({{"EQ", key, value(clause[0])}, rewrite(clause[1], use)}, clause.span()));
  }
  return make({"LET",
               Sexp::list({binding}, form.span()),
               {"COND", clauses, {"T", rewrite(form.items().back(), use)}}},
              form.span());
}

Sexp Forms::prog(const Sexp& form, Use use) {
  const Extent extent(*this);
  const Sexp variables = form[1];
  declare(variables, "PROG");
  Prog block{{}, use.isTail && !anyDynamic(variables.items()), variables_.size(), frames_.size()};
  const auto isLabel = [](const Sexp& item) {
    return item.isSymbol() || item.is(Sexp::Kind::Integer);
  };
  for (const Sexp& item : form.from(2))
    if (isLabel(item) && !block.labels.emplace(item.text()).second)
      throw Fault{item.span(), "PROG has the label " + item.brief() + " twice"};
  progs_.emplace_back(std::move(block));

  std::vector<Sexp> statements;
  for (const Sexp& item : form.from(2)) {
    if (isLabel(item))
      statements.push_back(item);
    else if (const Sexp statement = rewrite(item, {Use::Kind::Statement}); statement.isCons())
      statements.push_back(statement);
  }
  const Sexps names = variables.items();
  if (std::any_of(names.begin(), names.end(), [&](const Sexp& name) { return inAlist(name); }))
    return bind(names, std::vector(names.size(), nil), make({"PROG", nil, statements}, form.span()),
                form.span());
  std::vector<Sexp> locals;
  std::transform(names.begin(), names.end(), std::back_inserter(locals), spelt);
  return make({"PROG", Sexp::list(locals, variables.span()), statements}, form.span());
}

Sexp Forms::go(const Sexp& form) {
  if (progs_.empty() || !progs_.back() || !progs_.back()->labels.contains(form[1].text()))
    throw Fault{form.span(),
                "GO needs a label of the PROG around it, but is given " + form[1].brief()};
  return form;
}

Sexp Forms::progReturn(const Sexp& form) {
  if (progs_.empty() || !progs_.back())
    throw Fault{form.span(), "RETURN is not supported outside the text of its PROG"};
  const bool isTail = progs_.back()->isTail && frames_.size() == progs_.back()->frames &&
                      !anyDynamicSince(progs_.back()->variables);
  return make({"RETURN", rewrite(form[1], {Use::Kind::Value, isTail})}, form.span());
}

Sexp Forms::funarg(const Sexp& form) {
  facts_.makesFunargs.learn();
  const Extent extent(*this);
  progs_.emplace_back();
  Sexp function = closure(form[1]);
  return facts_.hasDynamics.holds() || facts_.isOpen()
             ? make({"LISP:FUNARG-1.5", function}, form.span())
             : function;
}

Sexp Forms::truth(const Sexp& test, Use use) {
  return use.kind == Use::Kind::Value ? make({"IF", test, {"QUOTE", "*T*"}, nil}, test.span())
                                      : test;
}

Sexp Forms::fault(const Fault& fault) {
  return make({"LISP:FAULT", string(fault.message)}, fault.span);
}

void Forms::malformed(std::string_view name, std::string_view wanted, const Sexp& culprit) {
  throw Fault{culprit.span(), std::string(name) + " needs " + std::string(wanted) +
                                  ", but is given " + culprit.brief()};
}

} // namespace plener::lisp::lisp15
