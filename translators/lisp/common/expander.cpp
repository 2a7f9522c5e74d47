// What kind of form a form is, constants, and the calling of the program's macros.

#include "translators/lisp/common/expander.h"

#include "lang/source/stated_limits.h"
#include "translators/lisp/common/library.h"
#include "translators/lisp/common/macros/standard.h"
#include "translators/lisp/common/symbols.h"

#include <llvm/ADT/StringMap.h>

namespace plener::lisp {
namespace {

using Kind = Expr::Kind;

/// A standard macro may put a few lists around each that is written.
constexpr std::size_t deepestExpansion = 2 * limits::nesting;

Macro standardMacro(std::string_view spelling) {
  const Macro macro = findControlMacro(spelling);
  return macro != nullptr ? macro : findPlaceMacro(spelling);
}

void addSize(const Sexp& object, std::size_t& total) {
  ++total;
  for (const Sexp& item : object.items())
    if (total <= limits::expansion)
      addSize(item, total);
}

} // namespace

Expr Expander::node(Kind kind, Span span, Sexp datum, std::vector<Expr> parts) {
  return {.kind = kind, .span = span, .datum = std::move(datum), .parts = std::move(parts)};
}

Expander::SpecialForm Expander::specialForm(std::string_view spelling) {
  if (spelling.starts_with(primitivePrefix))
    return &Expander::primitive;
  static const llvm::StringMap<SpecialForm> byName{
      {"QUOTE", &Expander::quote},
      {"PROGN", &Expander::sequence},
      {"IF", &Expander::conditional},
      {"COND", &Expander::cond},
      {"AND", &Expander::connective},
      {"OR", &Expander::connective},
      {"BLOCK", &Expander::block},
      {"RETURN-FROM", &Expander::block},
      {"TAGBODY", &Expander::tagbody},
      {"GO", &Expander::go},
      {"EVAL-WHEN", &Expander::evalWhen},
      {"SETQ", &Expander::setq},
      {"LET", &Expander::let},
      {"LET*", &Expander::let},
      {"LOCALLY", &Expander::locally},
      {"FUNCTION", &Expander::function},
      {"FLET", &Expander::localFunctions},
      {"LABELS", &Expander::localFunctions},
      {"DEFUN", &Expander::defun},
      {"DEFMACRO", &Expander::defmacro},
      {"MACROLET", &Expander::macrolet},
      {"DEFSETF", &Expander::defsetf},
      {"DEFSTRUCT", &Expander::defstruct},
      {"DEFVAR", &Expander::defvar},
      {"DEFPARAMETER", &Expander::defvar},
      {"DEFCONSTANT", &Expander::defvar},
      {"DECLAIM", &Expander::declaim},
      {"DEFPACKAGE", &Expander::defpackage},
      {"IN-PACKAGE", &Expander::inPackage},
      {"LISP:EACH", &Expander::iteration},
      {"LISP:MAP", &Expander::iteration},
      {"LISP:FOR", &Expander::iteration},
      {"LISP:DEFINLINE", &Expander::definline},
      {"LISP:HIDDEN", &Expander::hidden},
      {"LISP:FAULT", &Expander::fault},
      {"LISP:DYNAMIC", &Expander::announce},
      {"LISP:OPEN", &Expander::announce},
      {"LISP:LIST", &Expander::primitive},
      {"LISP:ITEMS", &Expander::primitive},
      {"LISP:SNOC", &Expander::primitive},
      {"LISP:COLLECTED", &Expander::primitive},
      {"LISP:CONS", &Expander::primitive},
      {"LISP:SPREAD-LINE", &Expander::primitive},
      {"LISP:EXTENDED", &Expander::primitive},
      {"LISP:VARIES", &Expander::primitive},
      {"LISP:DIRECTIVE-USED", &Expander::primitive},
      {"LISP:HAS-DOUBLES", &Expander::primitive},
  };
  return byName.lookup(spelling);
}

bool Expander::isSyntax(std::string_view spelling) {
  return specialForm(spelling) != nullptr || standardMacro(spelling) != nullptr;
}

/// The macro that meets a limit may only be the last straw, so the one that took most is blamed.
void Expander::beginTopLevel() {
  const auto greediest =
      std::ranges::max_element(shares_, {}, [](const auto& each) { return each.second; });
  if (expandedSize_ >= limits::expansion && greediest != shares_.end())
    environment_.stage->giveUp(greediest->first);
  expandedSize_ = 0;
  shares_.clear();
}

Expr Expander::expand(const Sexp& form) {
  return nested(
      [&] {
        if (form.is(Sexp::Kind::Dotted))
          throw Fault{form.span(), "the dotted list " + form.brief() + " is no form"};
        if (form.isCons())
          return expandList(form);
        return form.isConstant() ? constant(form, form.span()) : variable(form);
      },
      form.span());
}

/// Whatever goes wrong within a form spoils only that form.
Expr Expander::nested(llvm::function_ref<Expr()> work, Span span) {
  const std::size_t locals = locals_.size();
  Expr result;
  bool isSpoiled = true;
  try {
    if (++depth_ > deepestExpansion) {
      expandedSize_ = limits::expansion;
      throw Fault{span, "the expansion of this form nests deeper than the limit of " +
                            std::to_string(limits::nesting)};
    }
    result = work();
    isSpoiled = false;
  } catch (Fault& fault) {
    result = node(Kind::Fault, fault.span.known() ? fault.span : span,
                  Sexp::atom(Sexp::Kind::String, std::move(fault.message)));
  } catch (Undecided& undecided) {
    undecided_.push_back(std::move(undecided));
    result = node(Kind::Primitive, span, Sexp::symbol("LISP:UNDECIDED"));
  }
  if (isSpoiled && environment_.sightings != nullptr)
    environment_.sightings->spoiled.push_back(span);
  --depth_;
  locals_.resize(locals);
  return result;
}

Expr Expander::expandList(const Sexp& form) {
  Call call(*this, form);
  const Sexp head = form[0];
  if (head.startsWith("LAMBDA"))
    return expand(call.make({"FUNCALL", form.items()}));
  if (head.is(Sexp::Kind::Computed) && head[0].startsWith("LISP:FAULT"))
    return expand(head[0]);
  if (!head.isSymbol() || head.isConstant())
    throw Fault{form.span(), head.brief() + " is not the name of a function"};
  if (head.isSymbol("DECLARE"))
    throw Fault{form.span(), "DECLARE may stand only at the start of a body"};

  sight(head);
  if (environment_.strict && !head.text().starts_with(libraryPrefix) &&
      !head.text().starts_with(primitivePrefix))
    environment_.operators.try_emplace({form.span().file, form.span().begin}, head);

  if (const SpecialForm special = specialForm(head.text()))
    return (this->*special)(call);
  if (const Macro macro = standardMacro(head.text()))
    return expand(macro(call));
  if (const std::optional<Sexp> expansion = expandOnce(form))
    return expand(*expansion);
  if (environment_.doubts.macros.contains(head.text()))
    return doubtfulCall(form);
  if (const std::optional<Sexp> better = rewriteCall(call))
    return expand(*better);
  // The arguments of an unknown macro may be anything, so they are not to be blamed.
  useFunction(head, form.span());
  return functionCall(head, expandAll(form.from(1)), form.span());
}

/// A call of a macro whose definition has a fault. It may have defined any of its arguments.
Expr Expander::doubtfulCall(const Sexp& form) {
  for (const Sexp& argument : form.from(1))
    if (argument.isSymbol() && isTopLevel())
      environment_.doubts.names.emplace(argument.text());
  if (environment_.sightings != nullptr)
    environment_.sightings->spoiled.push_back(form.span());
  return node(Kind::Primitive, form.span(), Sexp::symbol("LISP:UNDECIDED"));
}

void Expander::sight(const Sexp& head) {
  if (environment_.sightings == nullptr || !head.span().known())
    return;
  const Local* local = findLocal(head.text());
  // Resolving scope tells which local function is meant.
  if (local == nullptr || !local->macro.empty())
    environment_.sightings->operators.push_back({head, local != nullptr ? local->name : Span()});
}

std::vector<Expr> Expander::expandAll(Sexps forms) {
  std::vector<Expr> all;
  all.reserve(forms.size());
  for (const Sexp& form : forms)
    all.push_back(expand(form));
  return all;
}

Expr Expander::progn(Sexps forms, Span span) {
  if (forms.size() <= 1)
    return forms.empty() ? node(Kind::Constant, span) : expand(forms[0]);
  return node(Kind::Progn, span, nil, expandAll(forms));
}

std::optional<std::vector<Sexp>> Expander::topLevelParts(Call& call) {
  const Sexp& form = call.form();
  if (call.is("PROGN") || call.is("EVAL-WHEN")) {
    const Sexps forms =
        call.is("PROGN") ? form.from(1) : form.from(isForLoading(call) ? 2 : SIZE_MAX);
    return std::vector(forms.begin(), forms.end());
  }
  if (!call.is("MACROLET") && !call.is("LOCALLY"))
    return std::nullopt;
  const Sexps forms = Body::parse(form.from(call.is("MACROLET") ? 2 : 1)).forms;
  std::vector<Sexp> wrapped;
  for (const Sexp& each : forms)
    wrapped.push_back(make({form.items().first(form.size() - forms.size()), each}, each.span()));
  return wrapped.size() > 1 ? std::optional(wrapped) : std::nullopt;
}

std::optional<std::vector<Sexp>> Expander::split(Sexp& form) {
  std::optional<std::vector<Sexp>> several;
  const auto work = [&] {
    while (form.isList() && form[0].isSymbol()) {
      Call call(*this, form);
      sight(form[0]);
      several = topLevelParts(call);
      if (several)
        break;
      // These stand for definitions, which must be seen to be at the top level.
      const std::optional<Sexp> expansion = call.is("DEFINE-MODIFY-MACRO")
                                                ? standardMacro(form[0].text())(call)
                                            : call.is("PROCLAIM") ? rewriteCall(call)
                                                                  : expandOnce(form);
      if (!expansion)
        break;
      form = *expansion;
    }
    return Expr();
  };
  if (const Expr failed = nested(work, form.span()); failed.is(Kind::Fault))
    form = make({"LISP:FAULT", failed.datum}, failed.span);
  return several;
}

Expr Expander::constant(const Sexp& value, Span span) {
  std::vector<Expr> computed;
  noteData(value, computed);
  const Kind kind = computed.empty() ? Kind::Constant : Kind::Computed;
  return node(kind, span, value, std::move(computed));
}

Expr Expander::defer(const Sexp& form) {
  environment_.usage.evaluates = true;
  Expr deferred = constant(form, form.span());
  deferred.kind = Kind::Deferred;
  return deferred;
}

void Expander::noteData(const Sexp& value, std::vector<Expr>& computed) {
  if (value.handle() != 0)
    return;
  if (value.is(Sexp::Kind::Computed))
    return computed.push_back(expand(value[0]));
  if (value.is(Sexp::Kind::String))
    environment_.usage.noteString(value.text());
  environment_.usage.writesDoubles |= value.is(Sexp::Kind::Double);
  if (value.isSymbol())
    noteSymbol(value, true);
  for (const Sexp& item : value.items())
    noteData(item, computed);
}

void Expander::noteSymbol(const Sexp& symbol, bool isData) {
  if (symbol.isKeyword() || isStandardSymbol(symbol.text()))
    environment_.usage.mentions.emplace(symbol.text());
  else if (isData)
    environment_.usage.quoted.emplace(symbol.text());
}

const Expander::Local* Expander::findLocal(std::string_view spelling) const {
  const auto found = std::find_if(locals_.rbegin(), locals_.rend(),
                                  [&](const Local& each) { return each.spelling == spelling; });
  return found != locals_.rend() ? &*found : nullptr;
}

bool Expander::hasExpander(std::string_view spelling) const {
  return environment_.expanders.contains(spelling) ||
         (environment_.stage != nullptr && environment_.stage->defines(spelling));
}

std::optional<std::string> Expander::macroFunction(const Sexp& name) const {
  if (!name.isSymbol())
    return std::nullopt;
  if (const Local* local = findLocal(name.text()))
    return local->macro.empty() ? std::nullopt : std::optional(local->macro);
  std::string spelling = role::of(role::macro, name);
  return hasExpander(spelling) ? std::optional(std::move(spelling)) : std::nullopt;
}

std::optional<Sexp> Expander::expandOnce(const Sexp& form) {
  const std::optional<std::string> macro = form.isCons() ? macroFunction(form[0]) : std::nullopt;
  if (!macro)
    return std::nullopt;
  sight(form[0]);
  // An environment is the names that are local, which MACROEXPAND must not take for global ones.
  std::vector<Sexp> names;
  for (const Local& each : locals_)
    names.push_back(Sexp::symbol(each.spelling));
  return callExpander(*macro, std::vector{form, Sexp::list(std::move(names), {})}, form);
}

Sexp Expander::callExpander(std::string_view spelling, Sexps arguments, const Sexp& use) {
  if (expandedSize_ >= limits::expansion)
    throw Fault{use.span(), "the macro " + use[0].brief() + " expands without end"};
  // However little it gives, a call takes about as long as reading this much.
  const std::size_t before = std::exchange(expandedSize_, expandedSize_ + 16);
  Sexp expansion = environment_.stage->call(spelling, arguments, use.span());
  addSize(expansion, expandedSize_);
  shares_[std::string(spelling)] += expandedSize_ - before;
  return expansion;
}

bool Expander::mayMention(Sexps forms, const Sexp& symbol) const {
  return std::ranges::any_of(forms, [&](const Sexp& form) {
    return form.isSymbol() ? form.text() == symbol.text() || macroFunction(form) ||
                                 hasExpander(role::of(role::defsetf, form))
                           : mayMention(form.items(), symbol);
  });
}

Sexp Expander::Call::fresh(std::string_view hint) {
  const std::string name = std::string(hint.starts_with('%') ? "" : "%").append(hint);
  return expander_.environment_.reading.makeSymbol(name, span());
}

std::optional<Sexp> Expander::Call::storeInto(const Sexp& place, const Sexp& value) {
  const std::string spelling = role::of(role::defsetf, place[0]);
  if (!expander_.hasExpander(spelling) || expander_.findLocal(place[0].text()) != nullptr)
    return std::nullopt;
  return expander_.callExpander(spelling, std::vector{place, value}, place);
}

std::optional<Sexp> Expander::Call::setterOf(const Sexp& accessor) {
  const std::string own = role::of(role::store, accessor);
  if (expander_.findLocal(role::of(role::setf, accessor)) != nullptr)
    return std::nullopt;
  expander_.sight(accessor);
  if (expander_.environment_.inlines.contains(own))
    return Sexp::symbol(own, span());
  const bool isPrivate = accessor.text().starts_with(libraryPrefix);
  const std::string spelling = "LISP:SET-" + std::string(symbolName(accessor.text()));
  if ((isPrivate || isStandardOperator(accessor.text())) && libraryHas(spelling))
    return Sexp::symbol(spelling, span());
  return std::nullopt;
}

bool Expander::Call::libraryHas(std::string_view spelling) {
  return findInLibrary(spelling) != nullptr;
}

std::map<std::string, Structure, std::less<>>& Expander::Call::structures() {
  return expander_.environment_.structures;
}

} // namespace plener::lisp
