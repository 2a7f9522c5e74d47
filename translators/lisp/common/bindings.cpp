// Variables, and the forms that bind variables or local functions.

#include "translators/lisp/common/expander.h"
#include "translators/lisp/common/library.h"
#include "translators/lisp/common/macros/lambda_list.h"
#include "translators/lisp/common/symbols.h"

namespace plener::lisp {
namespace {

using Kind = Expr::Kind;

/// The standard variables of the listener, such as `*`, are mere names to a program.
bool isStandardSetting(const Sexp& symbol) {
  return symbol.text().find_first_not_of("*+-/") != std::string_view::npos &&
         isStandardVariable(symbol.text());
}

bool contains(Sexps symbols, const Sexp& symbol) {
  return std::ranges::any_of(symbols,
                             [&](const Sexp& each) { return each.isSymbol(symbol.text()); });
}

} // namespace

/// LISP 1.5 has none of Common Lisp's variables, though its translation uses the library's own.
const LibraryEntry* Expander::libraryVariable(const Sexp& symbol) const {
  const bool isPrivate = symbol.text().starts_with(libraryPrefix);
  if (!isPrivate &&
      (environment_.dialect == Environment::Dialect::Lisp15 || !isStandardSetting(symbol)))
    return nullptr;
  const LibraryEntry* entry = findInLibrary(symbol.text(), LibraryEntry::Space::Variable);
  if (entry == nullptr && !isPrivate)
    throw Fault{symbol.span(), "the variable " + symbol.brief() + " is not supported"};
  return entry;
}

bool Expander::isSpecial(const Sexp& symbol, const Body& body) const {
  return contains(body.specials, symbol) || environment_.specials.contains(symbol.text()) ||
         libraryVariable(symbol) != nullptr ||
         (environment_.stage != nullptr &&
          !environment_.stage->property(symbol.text(), "LISP:DECLARED").isNil());
}

bool Expander::bindsSpecially(const Sexp& symbol, const Body& body) const {
  if (isSpecial(symbol, body))
    return true;
  if (environment_.maybeSpecials.contains(symbol.text()))
    throw Undecided{};
  return false;
}

bool Expander::isConstant(const Sexp& symbol) const {
  const LibraryEntry* entry = libraryVariable(symbol);
  return environment_.constants.contains(symbol.text()) ||
         (entry != nullptr && entry->isConstant) ||
         (environment_.stage != nullptr &&
          environment_.stage->property(symbol.text(), "LISP:DECLARED").isSymbol("CONSTANT"));
}

/// For a variable that is bound or assigned.
void Expander::checkVariable(const Sexp& symbol) {
  if (symbol.isNil() || (symbol.isSymbol() && (symbol.isConstant() || isConstant(symbol))))
    throw Fault{symbol.span(), symbol.brief() + " is a constant, and cannot be used as a variable"};
  if (!symbol.isSymbol())
    throw Fault{symbol.span(), symbol.brief() + " is not the name of a variable"};
  // The whole text is read before any of it runs.
  if (environment_.dialect == Environment::Dialect::Common && isStandardSetting(symbol) &&
      (symbol.text().starts_with("*READ") || symbol.isSymbol("*PACKAGE*") ||
       symbol.isSymbol("*FEATURES*")))
    throw Fault{symbol.span(), "changing " + symbol.brief() + " is not supported"};
  noteSymbol(symbol);
}

Expr Expander::variable(const Sexp& symbol) {
  noteSymbol(symbol);
  return node(isSpecial(symbol, {}) ? Kind::ReadGlobal : Kind::Read, symbol.span(), symbol);
}

/// `(PUSH :NAME *FEATURES*)` at the top level is the one change that the reader can follow.
bool Expander::addsFeature(const Sexp& symbol, const Sexp& value) {
  constexpr std::size_t depthOfExpansion = 2; // The SETQ that a top-level PUSH expands to.
  const bool adds = symbol.isSymbol("*FEATURES*") && value[1].isKeyword() &&
                    (value.startsWith("CONS") || value.startsWith("ADJOIN")) &&
                    depth_ <= depthOfExpansion;
  if (adds)
    environment_.reading.features.emplace(symbolName(value[1].text()));
  return adds;
}

Expr Expander::setq(Call& call) {
  const Sexps pairs = call.form().from(1);
  if (pairs.size() % 2 != 0)
    throw Fault{call.span(), "SETQ needs a value for " + pairs.back().brief()};
  std::vector<Expr> steps;
  for (std::size_t index = 0; index < pairs.size(); index += 2) {
    const Sexp& symbol = pairs[index];
    if (!addsFeature(symbol, pairs[index + 1]))
      checkVariable(symbol);
    environment_.assigned.emplace(symbol.text());
    steps.push_back(node(isSpecial(symbol, {}) ? Kind::AssignGlobal : Kind::Assign, call.span(),
                         symbol, parts(expand(pairs[index + 1]))));
  }
  if (steps.size() <= 1)
    return steps.empty() ? node(Kind::Constant, call.span()) : std::move(steps[0]);
  return node(Kind::Progn, call.span(), nil, std::move(steps));
}

/// The forms of a body, under its declarations.
Expr Expander::scoped(const Body& body, Span span) {
  Expr inside = progn(body.forms, span);
  if (body.specials.empty())
    return inside;
  Expr special = node(Kind::Special, span, nil, parts(std::move(inside)));
  special.names = body.specials;
  return special;
}

Expr Expander::locally(Call& call) {
  return scoped(Body::parse(call.form().from(1)), call.span());
}

/// Puts a lexical variable in the place of each special one, and has `inside` bind that from it.
Expr Expander::bindSpecials(std::vector<Sexp>& names, const Body& body, Expr inside) {
  for (std::size_t index = names.size(); index-- > 0;) {
    Sexp& name = names[index];
    checkVariable(name);
    if (contains(Sexps(names).first(index), name))
      throw Fault{name.span(), "the variable " + name.brief() + " is bound twice here"};
    if (!bindsSpecially(name, body))
      continue;
    const Span span = inside.span;
    const Sexp held =
        environment_.reading.makeSymbol("%" + std::string(symbolName(name.text())), span);
    inside = node(Kind::Rebind, span, std::exchange(name, held),
                  parts(node(Kind::Read, span, held), std::move(inside)));
  }
  return inside;
}

/// Completes a parallel Let, which has its names and their values.
Expr Expander::letOnce(Expr let, const Body& body, Expr inside) {
  if (let.names.empty())
    return inside;
  if (let.names.size() == 1 && bindsSpecially(let.names[0], body))
    return node(Kind::Rebind, let.span, let.names[0],
                parts(std::move(let.parts[0]), std::move(inside)));
  // A PROG declares its variables before their values are computed, and one of Plэнер's own cannot
  // be renamed out of the way.
  const bool isComputed =
      !std::ranges::all_of(let.parts, [](const Expr& each) { return each.is(Kind::Constant); });
  Expr dynamic = node(Kind::Let, let.span);
  for (Sexp& name : let.names) {
    if (isComputed && environment_.dynamics.contains(name.text())) {
      dynamic.names.push_back(name);
      name = environment_.reading.makeSymbol("%" + std::string(symbolName(name.text())), let.span);
      dynamic.parts.push_back(node(Kind::Read, let.span, name));
    }
  }
  if (!dynamic.names.empty()) {
    dynamic.parts.push_back(std::move(inside));
    inside = std::move(dynamic);
  }
  let.parts.push_back(bindSpecials(let.names, body, std::move(inside)));
  return let;
}

Expr Expander::let(Call& call) {
  call.expectArguments(1);
  if (!call.form()[1].isList())
    call.malformed(call.form()[1], "a list of bindings");
  const Body body = Body::parse(call.form().from(2));
  // A LET* is cut into runs of lexical variables, and the others one by one.
  std::vector<Expr> groups;
  for (const Sexp& binding : call.form()[1].items()) {
    const Sexp name = binding.isCons() ? binding[0] : binding;
    if (binding.size() > 2 || binding.is(Sexp::Kind::Dotted))
      call.malformed(binding, "a binding like (NAME VALUE)");
    checkVariable(name);
    const bool inRun = call.is("LET*") && !bindsSpecially(name, body) &&
                       !environment_.dynamics.contains(name.text());
    if (groups.empty() || (call.is("LET*") && !(inRun && groups.back().flag)))
      groups.push_back({.kind = Kind::Let, .span = call.span(), .flag = inRun});
    groups.back().names.push_back(name);
    groups.back().parts.push_back(expand(binding[1]));
  }
  Expr result = scoped(body, call.span());
  for (; !groups.empty(); groups.pop_back()) {
    Expr& group = groups.back();
    if (group.flag)
      group.parts.push_back(std::move(result));
    else
      group = letOnce(std::move(group), body, std::move(result));
    result = std::move(group);
  }
  return result;
}

/// LISP:EACH, LISP:MAP and LISP:FOR.
Expr Expander::iteration(Call& call) {
  const Body body = Body::parse(call.form().from(3));
  Expr result = node(call.is("LISP:FOR") ? Kind::For : Kind::Each, call.span(), nil,
                     parts(expand(call.form()[2])));
  result.flag = call.is("LISP:MAP");
  result.names = {call.form()[1]};
  result.parts.push_back(bindSpecials(result.names, body, scoped(body, call.span())));
  return result;
}

/// `block` is the name of the block around the body, if there is to be one.
Expr Expander::lambda(Call& call, const Sexp& parameters, Sexps forms, const Sexp& block) {
  const Body written = Body::parse(forms, true);
  document(call, written.documentation.value_or(nil));
  std::vector<Sexp> inside = written.declarations;
  if (block.isNil())
    inside.insert(inside.end(), written.forms.begin(), written.forms.end());
  else
    inside.push_back(call.make({"BLOCK", block, written.forms}));

  Expr result{.kind = Kind::Lambda, .span = call.span(), .lambdaList = parameters};
  const Sexps required = requiredParameters(parameters);
  const Sexp keyword = parameters[required.size()];
  result.flag = !parameters.isList() || !(keyword.isNil() || keyword.isSymbol("&AUX"));
  if (result.flag) {
    result.names = {call.fresh("ARGS")};
    result.parts.push_back(expand(bindArguments(call, parameters, result.names[0], inside)));
    return result;
  }
  result.names.assign(required.begin(), required.end());
  Expr body = expand(call.make({"LET*", {parameters.from(required.size() + 1)}, inside}));
  result.parts.push_back(bindSpecials(result.names, written, std::move(body)));
  return result;
}

Sexp Expander::functionSpelling(Call& call, const Sexp& name) {
  const bool isSetf = name.isList() && name.size() == 2 && name.startsWith("SETF");
  const Sexp symbol = isSetf ? name[1] : name;
  if (!symbol.isSymbol() || symbol.isSymbol("T"))
    call.malformed(name, "the name of a function");
  if (isSetf && isStandardOperator(symbol.text()))
    call.refuse(name, "the function " + name.brief());
  return isSetf ? Sexp::symbol(role::of(role::setf, symbol), name.span()) : name;
}

Sexp Expander::definedSpelling(Call& call, const Sexp& name) const {
  if (environment_.dialect != Environment::Dialect::Library && isStandardOperator(name.text()))
    throw Fault{call.span(), name.brief() + " is a standard operator, and cannot be redefined"};
  return functionSpelling(call, name);
}

Expr Expander::function(Call& call) {
  call.expectArguments(1, 1);
  const Sexp written = call.form()[1];
  if (written.startsWith("LAMBDA") && written.isList()) {
    Call inner(*this, written);
    inner.expectArguments(1);
    return lambda(inner, written[1], written.from(2));
  }
  const Sexp name = functionSpelling(call, written);
  if (isSyntax(name.text()) || macroFunction(name))
    throw Fault{call.span(), name.brief() + " is a macro or special form, not a function"};
  useFunction(name, call.span());
  noteSymbol(name, true);
  return node(Kind::Closure, call.span(), name);
}

/// Of a FLET, LABELS or MACROLET.
Sexps Expander::localDefinitions(const Call& call) {
  call.expectArguments(1);
  const Sexp& all = call.form().items()[1];
  for (const Sexp& each : all.isList() ? all.items() : Sexps(&all, 1))
    if (!each.isList() || each.size() < 2)
      call.malformed(each, "definitions like (NAME (X) FORM)");
  return all.items();
}

Expr Expander::localFunctions(Call& call) {
  const Sexps definitions = localDefinitions(call);
  std::vector<Local> names;
  for (const Sexp& each : definitions)
    names.push_back({std::string(definedSpelling(call, each[0]).text())});
  Expr result{.kind = Kind::Locals, .span = call.span(), .flag = call.is("LABELS")};
  if (result.flag)
    locals_.insert(locals_.end(), names.begin(), names.end());
  for (const Sexp& each : definitions) {
    Call inner(*this, each);
    result.parts.push_back(
        lambda(inner, each[1], each.from(2), each[0].isCons() ? each[0][1] : each[0]));
    result.parts.back().datum = functionSpelling(call, each[0]);
  }
  locals_.insert(locals_.end(), names.begin(), names.end());
  result.parts.push_back(scoped(Body::parse(call.form().from(2)), call.span()));
  return result;
}

} // namespace plener::lisp
