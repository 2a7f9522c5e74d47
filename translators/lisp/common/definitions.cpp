// The forms that tell later forms what a name means.

#include "lang/source/unicode.h"
#include "translators/lisp/common/expander.h"
#include "translators/lisp/common/macros/lambda_list.h"
#include "translators/lisp/common/symbols.h"

#include <llvm/ADT/ScopeExit.h>
#include <llvm/ADT/StringExtras.h>

namespace plener::lisp {
namespace {

using Kind = Expr::Kind;

std::string packageName(const Sexp& designator) {
  return std::string(designator.isSymbol() ? symbolName(designator.text()) : designator.text());
}

/// `(PROGN first... 'name)`
Expr givingName(std::vector<Expr> steps, const Sexp& name, Span span) {
  steps.push_back({.kind = Kind::Constant, .span = span, .datum = name, .flag = true});
  return {.kind = Kind::Progn, .span = span, .parts = std::move(steps)};
}

} // namespace

void Expander::document(const Call& call, const Sexp& text) {
  // What a macro has made up has the span of its call.
  if (text.is(Sexp::Kind::String) && text.span() != call.span())
    comment(text.text(), text.span());
}

void Expander::comment(std::string_view text, Span span) {
  for (const llvm::StringRef line : llvm::split(text, '\n'))
    if (!line.trim().empty())
      environment_.comments.push_back(
          {"; " + printable(line.trim()), {span.file, span.begin, span.begin}});
}

Expr Expander::note(llvm::function_ref<Expr()> work) {
  std::swap(environment_.usage, environment_.usageInNotes);
  const auto restore =
      llvm::make_scope_exit([&] { std::swap(environment_.usage, environment_.usageInNotes); });
  Expr inside = work();
  const Span span = inside.span;
  return node(Kind::Note, span, nil, parts(std::move(inside)));
}

Expr Expander::defun(Call& call) {
  call.expectArguments(2);
  const Sexp written = call.form()[1];
  const Sexp name = definedSpelling(call, written);
  const Sexp symbol = written.isCons() ? written[1] : written;
  environment_.inlines.erase(written.isCons() ? role::of(role::store, symbol)
                                              : std::string(name.text()));
  std::vector<Expr> steps;
  if (const std::string macro = role::of(role::macro, name); hasExpander(macro)) {
    environment_.expanders.erase(macro);
    steps.push_back(note([&] {
      return expand(call.make({"LISP:FORGET-MACRO", {"QUOTE", name}}));
    }));
  }
  steps.push_back(node(Kind::Define, call.span(), name,
                       parts(lambda(call, call.form()[2], call.form().from(3), symbol))));
  return givingName(std::move(steps), written, call.span());
}

/// The function of a macro, from a definition `(name pattern body...)`.
Expr Expander::macroDefinition(Call& call, Sexps definition, const std::string& spelling) {
  const Body body = Body::parse(definition.subspan(2), true);
  document(call, body.documentation.value_or(nil));
  std::vector<Sexp> inside = body.declarations;
  inside.push_back(call.make({"BLOCK", definition[0], body.forms}));
  const Sexp form = call.fresh("FORM");
  const Sexp locals = call.fresh("LOCALS");
  const Sexp expander =
      destructure(call, definition[1], call.make({"CDR", form}), inside, {form, locals});
  return node(Kind::Define, call.span(), Sexp::symbol(spelling),
              parts(lambda(call, call.make({form, locals}), {&expander, 1})));
}

/// Has later forms see a DEFMACRO or a DEFSETF.
Expr Expander::defineExpander(Call& call, const std::string& spelling,
                              llvm::function_ref<Expr()> definition) {
  // Elsewhere it takes effect only if and when the run gets there.
  if (!isTopLevel() && !environment_.stage->isRunning())
    throw Undecided{};
  Expr noted = note(definition);
  if (!environment_.stage->isRunning()) {
    environment_.stage->define(noted.parts[0]);
    environment_.expanders.insert(spelling);
    comment((call.is("DEFMACRO") ? "The macro " : "The place ") + call.form()[1].brief() +
                " is expanded where it is used.",
            call.span());
  }
  if (call.is("DEFMACRO"))
    noted.parts.push_back(expand(
        call.make({"PLENER:PPUT", {"QUOTE", call.form()[1]}, {"QUOTE", "LISP:MACRO"}, "T"})));
  return givingName(parts(std::move(noted)), call.form()[1], call.span());
}

Expr Expander::defmacro(Call& call) {
  call.expectArguments(2);
  const std::string spelling = role::of(role::macro, definedSpelling(call, call.form()[1]));
  return defineExpander(call, spelling,
                        [&] { return macroDefinition(call, call.form().from(1), spelling); });
}

Expr Expander::macrolet(Call& call) {
  std::vector<Local> macros;
  for (const Sexp& each : localDefinitions(call)) {
    const std::string name(definedSpelling(call, each[0]).text());
    macros.push_back({name,
                      role::of(role::macro, environment_.reading.makeSymbol(symbolName(name), {})),
                      each[0].span()});
    Call inner(*this, each);
    Expr noted = note([&] { return macroDefinition(inner, each.items(), macros.back().macro); });
    environment_.stage->define(std::move(noted.parts[0]));
  }
  locals_.insert(locals_.end(), macros.begin(), macros.end());
  return scoped(Body::parse(call.form().from(2)), call.span());
}

Expr Expander::defsetf(Call& call) {
  call.expectArguments(2);
  const Sexp& form = call.form();
  const std::string spelling = role::of(role::defsetf, definedSpelling(call, form[1]));
  const Sexp place = call.fresh("PLACE");
  const bool isShort = form[2].isSymbol();
  if (!isShort && (form[3].size() != 1 || !form[3].isList()))
    call.malformed(form[3], "a list of one variable for the new value");
  const Sexp value = isShort ? call.fresh("VALUE") : form[3][0];
  const Sexp block = call.make({"BLOCK", form[1], Body::parse(form.from(4), true).forms});
  const Sexp body =
      isShort ? call.make({"APPEND", {"LIST", {"QUOTE", form[2]}}, {"CDR", place}, {"LIST", value}})
              : destructure(call, form[2], call.make({"CDR", place}), {&block, 1});
  return defineExpander(call, spelling, [&] {
    return node(Kind::Define, call.span(), Sexp::symbol(spelling),
                parts(lambda(call, call.make({place, value}), {&body, 1})));
  });
}

/// Of a structure's accessor, setter or predicate.
Expr Expander::definline(Call& call) {
  constexpr std::string_view setter = "LISP:SET-";
  const Sexp written = call.form()[1];
  if (!written.text().starts_with(setter)) {
    Expr definition = expand(call.make({"DEFUN", call.form().from(1)}));
    environment_.inlines[std::string(written.text())] = makeInline(call.form());
    return definition;
  }
  // A form that has not seen the structure will call its (SETF ...) function.
  const Sexp accessor = Sexp::symbol(written.text().substr(setter.size()));
  const Sexps parameters = call.form()[2].items();
  Expr definition = note([&] {
    return expand(call.make({"DEFUN",
                             {"SETF", accessor},
                             {parameters.back(), parameters.first(parameters.size() - 1)},
                             call.form().from(3)}));
  });
  definition.datum = Sexp::symbol(role::of(role::setf, accessor));
  environment_.inlines[role::of(role::store, accessor)] = makeInline(call.form());
  return definition;
}

Expr Expander::defstruct(Call& call) {
  const Sexp options = call.form()[1];
  const Sexp name = options.isCons() ? options[0] : options;
  for (const Sexp& option : options.from(1)) {
    if (!option.startsWith(":INCLUDE") || environment_.structures.contains(option[1].text()))
      continue;
    if (const Sexp known = environment_.stage->property(option[1].text(), "LISP:STRUCTURE");
        !known.isNil())
      environment_.structures[std::string(option[1].text())] = {
          {known[0].items().begin(), known[0].items().end()},
          {known[1].items().begin(), known[1].items().end()},
          known[2]};
  }
  Expr definitions = expand(expandDefstruct(call));
  const Structure& made = environment_.structures[std::string(name.text())];
  const Sexp record = call.make({{made.types}, {made.slots}, made.representation});
  Expr noted = note([&] {
    return expand(call.make(
        {"PLENER:PPUT", {"QUOTE", name}, {"QUOTE", "LISP:STRUCTURE"}, {"QUOTE", record}}));
  });
  return node(Kind::Progn, call.span(), nil, parts(std::move(noted), std::move(definitions)));
}

/// `kind` is SPECIAL or CONSTANT.
Expr Expander::declareSpecial(const Sexp& symbol, const char* kind) {
  if (isTopLevel())
    environment_.specials.emplace(symbol.text());
  else if (!environment_.stage->isRunning())
    environment_.maybeSpecials.emplace(symbol.text());
  const Sexp record =
      make({"PLENER:PPUT", {"QUOTE", symbol}, {"QUOTE", "LISP:DECLARED"}, {"QUOTE", kind}},
           symbol.span());
  return note([&] { return expand(record); });
}

/// DEFVAR, DEFPARAMETER and DEFCONSTANT.
Expr Expander::defvar(Call& call) {
  call.expectArguments(call.is("DEFVAR") ? 1 : 2, 3);
  const Sexp& form = call.form();
  const Sexp name = form[1];
  const bool isLibrary = environment_.dialect == Environment::Dialect::Library;
  if (!isLibrary &&
      !(call.is("DEFCONSTANT") && name.isSymbol() && environment_.constants.contains(name.text())))
    checkVariable(name);
  document(call, form[3]);
  std::vector<Expr> steps;
  if (!isLibrary)
    steps.push_back(declareSpecial(name, call.is("DEFCONSTANT") ? "CONSTANT" : "SPECIAL"));
  if (call.is("DEFCONSTANT") && isTopLevel())
    environment_.constants.emplace(name.text());
  if (form.size() > 2) {
    steps.push_back(node(Kind::AssignGlobal, call.span(), name, parts(expand(form[2]))));
    // The book cannot ask whether it has a value, so there the text must show that it has none.
    const bool isFirst =
        environment_.assigned.emplace(name.text()).second && isTopLevel() && environment_.strict;
    steps.back().flag = call.is("DEFVAR") && !isFirst;
  }
  return givingName(std::move(steps), name, call.span());
}

Expr Expander::declaim(Call& call) {
  std::vector<Expr> steps;
  for (const Sexp& declaration : call.form().from(1)) {
    for (const Sexp& name : declaration.startsWith("SPECIAL") ? declaration.from(1) : Sexps()) {
      checkVariable(name);
      steps.push_back(declareSpecial(name, "SPECIAL"));
    }
  }
  return givingName(std::move(steps), nil, call.span());
}

Expr Expander::defpackage(Call& call) {
  call.expectArguments(1);
  Spellings& names = environment_.reading.packages;
  const std::string name = packageName(call.form()[1]);
  if (!names.empty() && !names.contains(name))
    call.refuse(call.form(), "a second package, " + printable(name) + ",");
  Spellings own{name};
  bool usesLisp = false;
  for (const Sexp& option : call.form().from(2)) {
    for (const Sexp& argument : option.from(1)) {
      const std::string given = packageName(argument);
      if (option.startsWith(":NICKNAMES"))
        own.insert(given);
      else if (option.startsWith(":USE") && (given == "CL" || given == "COMMON-LISP"))
        usesLisp = true;
      else if (!(option.startsWith(":USE") && isUserPackage(given)) &&
               !option.startsWith(":EXPORT") && !option.startsWith(":DOCUMENTATION") &&
               !option.startsWith(":SIZE"))
        call.refuse(option, "DEFPACKAGE's " + option[0].brief() + " of " + argument.brief());
    }
  }
  if (!usesLisp)
    call.refuse(call.form(), "a DEFPACKAGE that does not use CL");
  names.merge(own);
  return constant(Sexp::symbol("T"), call.span());
}

Expr Expander::inPackage(Call& call) {
  call.expectArguments(1, 1);
  const std::string name = packageName(call.form()[1]);
  const bool isOwn = environment_.reading.packages.contains(name);
  if (!isOwn && (!isUserPackage(name) || environment_.inOwnPackage))
    call.refuse(call.form(), "IN-PACKAGE of another package, " + printable(name) + ",");
  environment_.inOwnPackage = isOwn;
  return constant(Sexp::symbol("T"), call.span());
}

/// What the LISP 1.5 front has found out about the whole program.
Expr Expander::announce(Call& call) {
  environment_.usage.evaluates |= call.is("LISP:OPEN");
  for (const Sexp& name : call.form().from(1))
    environment_.dynamics.emplace(name.text());
  return node(Kind::Constant, call.span());
}

} // namespace plener::lisp
