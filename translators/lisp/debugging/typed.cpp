#include "translators/lisp/debugging/typed.h"

#include "translators/lisp/common/infer.h"
#include "translators/lisp/common/resolve.h"
#include "translators/lisp/common/statements.h"
#include "translators/lisp/common/symbols.h"
#include "translators/lisp/names.h"

#include <llvm/ADT/STLExtras.h>

namespace plener::lisp {
namespace {

constexpr std::string_view apartMark = "CONSOLE:";

/// Has the uses of a variable go to the second part of the pair that it holds.
void useThroughPair(Expr& form, const Variable* variable) {
  for (Expr& part : form.parts)
    useThroughPair(part, variable);
  const bool reads = form.is(Expr::Kind::Read);
  if ((!reads && !form.is(Expr::Kind::Assign)) || &form.variable() != variable)
    return;
  Expr pair{.kind = Expr::Kind::Read, .datum = form.datum, .variables = form.variables};
  form.kind = Expr::Kind::Primitive;
  form.datum = Sexp::symbol(reads ? "#CDR" : "#SETCDR");
  form.variables.clear();
  form.parts.insert(form.parts.begin(), std::move(pair));
}

/// The frame has already settled how the variable is kept.
void adopt(Variable& variable, const SourceVariable& actual, Expr& body) {
  if (actual.storage == SourceVariable::Storage::Plain && variable.isBoxed())
    throw Fault{{},
                "a function made here cannot share " + Sexp::symbol(actual.spelling).brief() +
                    " with the frame while it is assigned"};
  if (actual.isCopied && actual.storage == SourceVariable::Storage::Plain && variable.assigned)
    throw Fault{{},
                Sexp::symbol(actual.spelling).brief() +
                    " cannot be assigned, since closures hold copies of it"};
  variable.name = actual.name;
  if (actual.storage == SourceVariable::Storage::Car)
    variable.assigned = variable.captured = true;
  if (actual.storage == SourceVariable::Storage::Cdr) {
    variable.assigned = false;
    useThroughPair(body, &variable);
  }
}

/// The name that a top-level form of the library gives a meaning; empty if none.
std::string_view nameDefinedBy(const Node& form) {
  if (isCallOf(form, "OR") || isCallOf(form, "DO"))
    return nameDefinedBy(form.items.back());
  return isCallOf(form, "DEFINE") || isCallOf(form, "PCSET") ? std::string_view(form.items[1].text)
                                                             : "";
}

/// A name such as LISP:ARRAY may be data too, so a procedure's is changed only where it is one.
void renameApart(Node& form, const Spellings& names, bool namesProcedure = false) {
  if (!form.isList() && (namesProcedure || form.text.starts_with(globalPrefix)) &&
      (form.isIdentifier() || form.kind == Node::Kind::Reference) && names.contains(form.text))
    form.text = std::string(apartMark).append(form.text);
  const bool isCall = form.isList() && form.bracket != Bracket::Round && !form.items.empty();
  const bool takesName =
      isCall && (form.items[0].isIdentifier("DEFINE") || form.items[0].isIdentifier("#CLOSURE"));
  for (std::size_t index = 0; index < form.items.size(); ++index)
    renameApart(form.items[index], names, index == 0 ? isCall : index == 1 && takesName);
}

/// To fill one of the library's caches would count as changing the run, so the form gets its own.
void useOwnCaches(Node& form, NameExists exists) {
  for (const char* cache : {"LISP:PARSED-CONTROLS", "LISP:SYMBOL-NAMES"})
    for (const std::string& name : {globalName(cache), std::string(apartMark) + globalName(cache)})
      if (exists(name))
        form = call({}, "#REBIND", word(name, {}), call({}, "#TABLE", word("EQ", {})),
                    std::move(form));
}

} // namespace

Lowered lowerAmong(Expr form, std::span<const SourceVariable> variables, const Style& style,
                   const std::string& owner, const Spellings& dynamics) {
  Unit unit{{.kind = Expr::Kind::Lambda}};
  unit.root.parts.push_back(std::move(form));
  for (const SourceVariable& each : variables)
    unit.root.names.push_back(Sexp::symbol(each.spelling));
  LiftedNames lifted(std::string(apartMark).append(owner), true);
  resolve(unit, lifted, dynamics);

  Expr& body = unit.root.parts[0];
  for (Variable& each : unit.variables)
    if (!each.dynamic)
      each.name += ":TYPED";
  for (std::size_t index = 0; index < variables.size(); ++index)
    adopt(*unit.root.variables[index], variables[index], body);
  inferTypes(std::array{&unit}, false);
  return lower(body, style, Wanted::Value);
}

std::vector<Node> linkApart(Lowered& form, LibraryExpander& library, const Style& style,
                            NameExists exists) {
  Linker linker(library, style);
  for (const Need& need : form.needs)
    linker.link(need);
  std::vector<Node> definitions = linker.take();
  std::erase_if(definitions, [&](const Node& each) {
    return !isCallOf(each, "DEFINE") && exists(nameDefinedBy(each));
  });
  Spellings names;
  for (const Node& each : definitions)
    names.emplace(nameDefinedBy(each));
  for (std::vector<Node>* forms : {&definitions, &form.forms})
    for (Node& each : *forms)
      renameApart(each, names);

  useOwnCaches(form.forms.back(), [&](std::string_view name) {
    return exists(name) || (name.starts_with(apartMark) && names.contains(withoutApartMark(name)));
  });

  std::move(form.forms.begin(), form.forms.end() - 1, std::back_inserter(definitions));
  form.forms.erase(form.forms.begin(), form.forms.end() - 1);
  std::erase_if(definitions, [&](const Node& each) { return exists(nameDefinedBy(each)); });
  return definitions;
}

std::string_view withoutApartMark(std::string_view name) {
  return name.substr(name.starts_with(apartMark) ? apartMark.size() : 0);
}

} // namespace plener::lisp
