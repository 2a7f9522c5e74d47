#include "translators/lisp/debugging/description.h"

#include "translators/lisp/common/symbols.h"
#include "translators/lisp/common/translator.h"
#include "translators/lisp/lisp15/rewrite.h"
#include "translators/lisp/names.h"

#include <llvm/ADT/STLExtras.h>

namespace plener::lisp {
namespace {

/// A base program may define what Common Lisp has, such as APPEND.
Sexp withOwnFunctions(const Sexp& form, NameExists exists) {
  if (!form.isList() || form.isNil() || form.startsWith("QUOTE"))
    return form;
  std::vector<Sexp> items;
  for (const Sexp& each : form.items())
    items.push_back(withOwnFunctions(each, exists));
  if (form[0].isSymbol() && exists(functionName(form[0].text())))
    items[0] = Sexp::symbol(role::of(role::own, form[0]));
  return Sexp::list(std::move(items), form.span());
}

/// The engine would say these things in Plэнер's terms.
void refuseUnknownNames(const Expr& form, const Lowered& lowered, NameExists exists) {
  Spellings given;
  walk(form, [&](const Expr& each) {
    if (each.is(Expr::Kind::Fault))
      throw Fault{{}, std::string(each.datum.text())};
    if (each.isPrimitive("LISP:UNDECIDED"))
      throw Fault{{}, "a macro here has failed, or depends on the run"};
    if (each.is(Expr::Kind::Assign) || each.is(Expr::Kind::AssignGlobal) ||
        each.is(Expr::Kind::Rebind) || each.is(Expr::Kind::Define))
      given.emplace(each.datum.text());
  });
  for (const auto& [space, spelling, span] : lowered.needs) {
    const bool isFunction = space == LibraryEntry::Space::Function;
    if (given.contains(spelling) || findInLibrary(spelling, space) != nullptr ||
        exists(isFunction ? procedureName(spelling) : globalName(spelling)))
      continue;
    throw Fault{{},
                isFunction ? "the function " + describeFunction(spelling) + " is not defined"
                           : "there is no variable " + Sexp::symbol(spelling).brief() + " here"};
  }
}

/// They need their captured variables, which the frame may not have.
void refuseLocalFunctions(const Lowered& lowered, const VariableTable& table, Span place) {
  for (const auto& [space, spelling, span] : lowered.needs)
    if (space == LibraryEntry::Space::Function && table.isLocalFunction(spelling, place))
      throw Fault{
          {}, "the local function " + describeFunction(spelling) + " cannot be called from here"};
}

Reading readOne(const SourceFile& file, std::string_view dialect) {
  return readFiles(std::array{&file}, dialect);
}

} // namespace

Description::Description(const SourceFile& file, std::string_view dialect)
    : reading_(readOne(file, dialect)), compilation_(std::array{&file}, reading_, {}) {
  usage_.changesLists = reading_.dialect != Dialect::Base;
  if (const Translator* own = compilation_.translator())
    for (const Unit* unit : own->units())
      variables_.add(unit->root, reading_.dialect == Dialect::Lisp15);
}

Description::~Description() = default;

Translator& Description::translator() {
  if (compilation_.translator() != nullptr)
    return *compilation_.translator();
  if (!borrowed_)
    borrowed_ =
        std::make_unique<Translator>(Environment::Dialect::Common, "", false, Patience(0, nullptr));
  return *borrowed_;
}

std::vector<Node> Description::laterForms() const {
  std::vector<Node> forms;
  if (const Translator* own = compilation_.translator())
    for (const Unit* unit : own->postponed())
      std::ranges::move(lower(unit->root, {&usage_}).forms, std::back_inserter(forms));
  return forms;
}

Sexp Description::read(std::string_view text) {
  SourceManager sources;
  Diagnostics faults;
  const SourceFile* file = sources.add("the expression", text, Encoding::Utf8, faults);
  const Text written = file != nullptr ? lisp::read(*file, faults) : Text();
  Reader reader(Reader::Source::Program, typing_, faults,
                [](const Sexp&) { return refusedObject("#. is not supported here", {}); });
  std::span<const Datum> unread = written.forms;
  const std::optional<Sexp> form = faults.empty() ? reader.next(unread) : std::nullopt;
  if (!faults.empty())
    throw Fault{{}, faults.front().message};
  if (!form || !unread.empty())
    throw Fault{{}, "give one expression"};
  return *form;
}

Sexp Description::inCore(const Sexp& form, std::span<const SourceVariable> variables,
                         NameExists exists) const {
  if (dialect() != Dialect::Lisp15)
    return dialect() == Dialect::Base ? withOwnFunctions(form, exists) : form;
  std::vector<Sexp> names;
  for (const SourceVariable& each : variables)
    names.push_back(Sexp::symbol(each.spelling));
  return lisp15::Rewriter::among(form, names,
                                 [&](std::string_view name) { return exists(functionName(name)); });
}

Description::Typed Description::translate(std::string_view text,
                                          std::vector<SourceVariable> variables, Span place,
                                          NameExists exists) {
  const Style style{&usage_};
  std::pair key(std::string(text), std::move(variables));
  auto known = typed_.find(key);
  if (known == typed_.end()) {
    const Expr form = translator().expandTyped(inCore(read(text), key.second, exists));
    Lowered lowered =
        lowerAmong(form, key.second, style, std::to_string(typed_.size()), translator().dynamics());
    refuseLocalFunctions(lowered, variables_, place);
    refuseUnknownNames(form, lowered, exists);
    known = typed_.emplace(std::move(key), std::move(lowered)).first;
  }
  Lowered lowered = known->second;
  refuseLocalFunctions(lowered, variables_, place); // The same text may be typed at another place.
  std::vector<Node> definitions = linkApart(lowered, library_, style, exists);
  return {std::move(definitions), std::move(lowered.forms.back())};
}

} // namespace plener::lisp
