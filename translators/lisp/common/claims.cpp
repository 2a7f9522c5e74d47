#include "translators/lisp/common/claims.h"

#include "translators/lisp/common/statements.h"
#include "translators/lisp/common/symbols.h"

#include <llvm/ADT/STLExtras.h>
#include <llvm/ADT/StringRef.h>
#include <llvm/Support/FormatVariadic.h>

namespace plener::lisp {
namespace {

using Kind = Expr::Kind;

/// Values may pass through any number of files, so claims about them are made of this name.
constexpr const char* engine = "LISP:ENGINE";

/// Whether another file could give the symbol a meaning.
bool isOpen(const Sexp& symbol) {
  const std::string_view spelling = symbol.text();
  return symbol.isSymbol() && !symbol.isKeyword() && !isUninterned(spelling) &&
         !spelling.starts_with(libraryPrefix) && !isStandardSymbol(spelling);
}

/// Whether it is named as a special variable is by custom.
bool hasStars(std::string_view name) {
  return name.starts_with('*') && name.ends_with('*');
}

/// Whether its function has the same name in Plэнер, and so is no built-in.
bool keepsName(std::string_view spelling) {
  return procedureName(spelling) == spelling;
}

Node text(std::string_view content) {
  return Node::atom(Node::Kind::String, std::string(content), {});
}

void addCall(Lowered& result, std::string_view spelling, std::vector<Node> arguments, Span span) {
  result.needs.push_back({LibraryEntry::Space::Function, std::string(spelling), span});
  result.forms.push_back(callWith(procedureName(spelling), std::move(arguments), span));
  result.forms.back().items[0].span = {}; // Its error has a place, but it is no debugger's step.
}

/// Calls of a library function whose last argument is a list of names: one for all of them, or
/// else one for each, at its own place.
void addCalls(Lowered& result, std::string_view spelling, const std::vector<Node>& leading,
              const Claims::Names& names, bool isLocated) {
  bool isStarted = false;
  for (const auto& [name, span] : names) {
    if (!std::exchange(isStarted, true) || isLocated) {
      addCall(result, spelling, leading, isLocated ? span : Span());
      result.forms.back().items.push_back(list({}));
    }
    result.forms.back().items.back().items.push_back(word(name, {}));
  }
}

Claims::Names only(Claims::Names names, bool (*isKept)(std::string_view)) {
  std::erase_if(names, [&](const auto& each) { return !isKept(each.first); });
  return names;
}

/// The operators whose (SETF ...) functions are among these.
Claims::Names storedInto(const Claims::Names& functions) {
  Claims::Names operators;
  for (const auto& [name, span] : functions)
    if (name.starts_with(role::setf))
      operators.emplace(name.substr(role::setf.size()), span);
  return operators;
}

} // namespace

Claims::Claims(std::span<Unit* const> units, const Environment& environment)
    : environment_(environment), receivesValues_(environment.usage.receivesValues) {
  for (const Spellings* declared : {&environment.specials, &environment.maybeSpecials})
    for (const std::string& name : *declared)
      specials_.try_emplace(name);
  for (const std::string& name : environment.reading.features)
    if (!ReadingState().features.contains(name))
      features_.try_emplace(name);
  for (const llvm::StringRef expander : environment.expanders) {
    const std::string name = expander.split(':').second.str();
    (expander.startswith(role::macro) ? macros_ : places_).try_emplace(name);
  }
  for (const Unit* unit : units)
    walk(unit->root, [&](const Expr& each) {
      if (each.is(Kind::Define) && !environment.expanders.contains(each.datum.text()))
        ownFunctions_.emplace(each.datum.text(), each.span);
    });
  for (const Unit* unit : units)
    walk(unit->root, [&](const Expr& each) { noteUse(each); });
}

void Claims::noteUse(const Expr& expr) {
  const std::string_view name = expr.datum.text();
  switch (expr.kind) {
  case Kind::Let:
  case Kind::Each:
  case Kind::For:
  case Kind::Lambda:
    for (const Sexp& each : llvm::make_filter_range(expr.names, isOpen))
      lexicals_.emplace(each.text(), each.span().known() ? each.span() : expr.span);
    break;
  case Kind::Call:
  case Kind::Closure:
    if (expr.function == nullptr && !isInLibrarysSpace(name) && !ownFunctions_.contains(name))
      foreignFunctions_.emplace(name, expr.span);
    break;
  case Kind::ReadGlobal:
  case Kind::AssignGlobal:
  case Kind::Rebind:
    if (isOpen(expr.datum)) {
      variables_.emplace(name, expr.span);
      usesForeignVariable_ |= !specials_.contains(name);
    }
    break;
  case Kind::Constant:
  case Kind::Computed:
  case Kind::Deferred:
    if (environment_.usage.evaluates)
      noteEvaluable(expr.datum, expr.span);
    break;
  default: break;
  }
}

/// Data that may be run as code may bind or call any symbol in them.
void Claims::noteEvaluable(const Sexp& datum, Span span) {
  const std::string_view name = datum.text();
  if (isOpen(datum) && !specials_.contains(name))
    lexicals_.emplace(name, span);
  if (isOpen(datum) && !ownFunctions_.contains(name) && !macros_.contains(name))
    foreignFunctions_.emplace(name, span);
  for (const Sexp& item : datum.items())
    noteEvaluable(item, item.span().known() ? item.span() : span);
}

bool Claims::isPlain() const {
  return specials_.empty() && macros_.empty() && places_.empty() && features_.empty() &&
         !needsOthers() && !dropsValues_ && !environment_.usage.changesLists &&
         !environment_.inOwnPackage && only(lexicals_, hasStars).empty();
}

Lowered Claims::ofSource(std::string_view file) const {
  return state(file, true);
}

Lowered Claims::ofTranslation(std::string_view file) const {
  return isPlain() ? Lowered() : state(file, false);
}

Lowered Claims::ofWholeProgram(std::string_view file, bool hasLibrary) const {
  Lowered result;
  if (hasLibrary || !isPlain())
    addCall(result, "LISP:STAND-ALONE", nodes(text(file)), {});
  return result;
}

Lowered Claims::state(std::string_view file, bool isLocated) const {
  Lowered result;
  addCall(result, "LISP:JOIN-OTHERS", nodes(text(file)), {});
  addDenials(result, file, isLocated);
  addClaims(result, file);
  return result;
}

void Claims::addDenials(Lowered& result, std::string_view file, bool isLocated) const {
  const auto deny = [&](std::string_view owner, const char* what, const Names& names) {
    addCalls(result, "LISP:DENY", nodes(text(owner), word(what, {})), names, isLocated);
  };
  const bool hasPairs = environment_.usage.changesLists;
  deny(package(), "LISP:PACKAGE", globalNames());
  deny(file, "LISP:FEATURE", environment_.reading.absentFeatures);
  deny(file, "LISP:SYNTAX", foreignFunctions_);
  deny(file, "LISP:SYNTAX", storedInto(foreignFunctions_));
  deny(file, "LISP:PLACE", storedInto(foreignFunctions_));
  // A file that needs no other hardly means to bind another's variable.
  deny(file, "LISP:SPECIAL", isLocated || needsOthers() ? lexicals_ : only(lexicals_, hasStars));
  deny(file, hasPairs ? "LISP:L-LISTS" : "LISP:PAIRS", globalNames());
  if (hasPairs)
    addCalls(result, "LISP:REQUIRE-PAIRS", {}, only(foreignFunctions_, keepsName), isLocated);
  if (wantsOthersValues())
    deny(file, "LISP:ONE-VALUE",
         {{engine, foreignFunctions_.empty() ? Span() : foreignFunctions_.begin()->second}});
  if (dropsValues_)
    deny(file, "LISP:ALL-VALUES", {{engine, {}}});
}

void Claims::addClaims(Lowered& result, std::string_view file) const {
  const auto add = [&](std::string_view owner, const char* what, const Names& names,
                       const std::string& complaint) {
    addCalls(result, "LISP:CLAIM", nodes(text(owner), word(what, {}), text(complaint)), names,
             false);
  };
  // In a complaint, {0} is this file and {1} the name.
  const auto claim = [&](const char* what, const Names& names, const char* complaint) {
    add(file, what, names,
        llvm::formatv(complaint, file, "{}").str() + ": translate the files together");
  };
  add(package(), "LISP:PACKAGE", globalNames(),
      "{} is a name in the package " + package() + " too: a second package is not supported");
  claim("LISP:FEATURE", features_, "{1} is a feature in {0}, but not here");
  claim("LISP:SYNTAX", macros_, "{1} is a macro in {0}, but not here");
  claim("LISP:PLACE", places_, "{1} has a DEFSETF in {0}, but not here");
  claim("LISP:SPECIAL", specials_, "{1} is special in {0}, but not here");
  claim(environment_.usage.changesLists ? "LISP:PAIRS" : "LISP:L-LISTS", globalNames(),
        "{1} is shared with {0}, and only one of the two stores into conses");
  if (wantsOthersValues())
    claim("LISP:ALL-VALUES", {{engine, {}}}, "{0} may want values that this translation drops");
  if (dropsValues_)
    claim("LISP:ONE-VALUE", {{engine, {}}},
          "the translation of {0} drops values that may be wanted here");
}

/// Of the functions and variables through which objects may pass to or from another file.
Claims::Names Claims::globalNames() const {
  Names all = foreignFunctions_;
  all.insert(ownFunctions_.begin(), ownFunctions_.end());
  all.insert(variables_.begin(), variables_.end());
  return all;
}

std::string Claims::package() const {
  return environment_.inOwnPackage ? *environment_.reading.packages.begin() : "CL-USER";
}

} // namespace plener::lisp
