// The special forms that neither bind nor define.

#include "lang/plener/builtins.h"
#include "translators/lisp/common/expander.h"
#include "translators/lisp/common/symbols.h"

namespace plener::lisp {
namespace {

using Kind = Expr::Kind;

bool isTag(const Sexp& object) {
  return object.isSymbol() || object.isNil() || object.is(Sexp::Kind::Integer);
}

} // namespace

Body Body::parse(Sexps all, bool documented) {
  Body body;
  std::size_t count = 0;
  for (; count < all.size(); ++count) {
    const Sexp& form = all[count];
    if (documented && !body.documentation && form.is(Sexp::Kind::String) && count + 1 < all.size())
      body.documentation = form;
    else if (!form.startsWith("DECLARE"))
      break;
    for (const Sexp& declaration : form.from(1))
      if (declaration.startsWith("SPECIAL"))
        body.specials.insert(body.specials.end(), declaration.from(1).begin(),
                             declaration.from(1).end());
  }
  std::copy_if(all.begin(), all.begin() + static_cast<std::ptrdiff_t>(count),
               std::back_inserter(body.declarations),
               [](const Sexp& each) { return each.isCons(); });
  body.forms = all.subspan(count);
  return body;
}

Expr Expander::quote(Call& call) {
  call.expectArguments(1, 1);
  return constant(call.form()[1], call.span());
}

Expr Expander::sequence(Call& call) {
  return progn(call.form().from(1), call.span());
}

Expr Expander::conditional(Call& call) {
  call.expectArguments(2, 3);
  const Sexp& form = call.form();
  // Each clause stands where its own text does, for the comments to find it.
  std::vector<Sexp> clauses{make({form[1], form[2]}, form[1].span())};
  if (form.size() == 4)
    clauses.push_back(make({"T", form[3]}, form[3].span()));
  return expand(call.make({"COND", clauses}));
}

Expr Expander::cond(Call& call) {
  Expr result = node(Kind::Cond, call.span());
  for (const Sexp& clause : call.form().from(1)) {
    if (!clause.isList() || clause.isNil())
      call.malformed(clause, "each clause to be a list that starts with a test");
    result.parts.push_back(node(Kind::Clause, clause.span(), nil, parts(expand(clause[0]))));
    if (clause.size() > 1)
      result.parts.back().parts.push_back(progn(clause.from(1), clause.span()));
  }
  return result;
}

Expr Expander::connective(Call& call) {
  if (call.form().size() == 1)
    return constant(call.is("AND") ? Sexp::symbol("T") : nil, call.span());
  return node(call.is("AND") ? Kind::And : Kind::Or, call.span(), nil,
              expandAll(call.form().from(1)));
}

/// BLOCK and RETURN-FROM.
Expr Expander::block(Call& call) {
  const bool returns = call.is("RETURN-FROM");
  call.expectArguments(1, returns ? 2 : SIZE_MAX);
  const Sexp name = call.form()[1];
  if (!name.isSymbol() && !name.isNil())
    call.malformed(name, "a symbol as the name of a block");
  return node(returns ? Kind::Return : Kind::Block, call.span(), name,
              parts(progn(call.form().from(2), call.span())));
}

Expr Expander::tagbody(Call& call) {
  Expr result = node(Kind::Tagbody, call.span());
  for (const Sexp& each : call.form().from(1))
    result.parts.push_back(isTag(each) ? node(Kind::Tag, each.span(), each) : expand(each));
  if (std::ranges::none_of(call.form().from(1), isTag)) {
    result.kind = Kind::Progn;
    result.parts.push_back(node(Kind::Constant, {}));
  }
  return result;
}

// NOLINTNEXTLINE(readability-convert-member-functions-to-static): the table takes members
Expr Expander::go(Call& call) {
  call.expectArguments(1, 1);
  if (!isTag(call.form()[1]))
    call.malformed(call.form()[1], "a symbol or an integer as a tag");
  return node(Kind::Go, call.span(), call.form()[1]);
}

bool Expander::isForLoading(Call& call) {
  call.expectArguments(1);
  return std::ranges::any_of(call.form()[1].items(), [](const Sexp& situation) {
    return situation.isSymbol(":EXECUTE") || situation.isSymbol("EVAL");
  });
}

Expr Expander::evalWhen(Call& call) {
  return progn(isForLoading(call) ? call.form().from(2) : Sexps(), call.span());
}

Expr Expander::hidden(Call& call) {
  Expr result = expand(call.form()[1]);
  walk(result, [&](Expr& each) { each.span = each.span == call.span() ? Span() : each.span; });
  return result;
}

// NOLINTNEXTLINE(readability-convert-member-functions-to-static): the table takes members
Expr Expander::fault(Call& call) {
  throw Fault{call.span(), std::string(call.form()[1].text())};
}

Expr Expander::primitive(Call& call) {
  std::string_view name = call.form()[0].text();
  if (name.starts_with(primitivePrefix))
    name.remove_prefix(primitivePrefix.size());
  const Builtin* named = findBuiltin(name, Builtin::Role::Function); // It may be a second name.
  if (name == "#GATHER" && call.form()[1].startsWith("INTERN"))
    call.refuse(call.form()[1], "the second value of INTERN");
  environment_.usage.receivesValues |= name == "#GATHER";
  return node(Kind::Primitive, call.span(), Sexp::symbol(named != nullptr ? named->name : name),
              expandAll(call.form().from(1)));
}

} // namespace plener::lisp
