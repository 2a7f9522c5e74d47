#include "translators/lisp/common/translator.h"

#include "lang/source/spelling.h"
#include "translators/lisp/common/check.h"
#include "translators/lisp/common/claims.h"
#include "translators/lisp/common/infer.h"
#include "translators/lisp/common/statements.h"
#include "translators/lisp/common/strict.h"
#include "translators/lisp/common/symbols.h"
#include "translators/lisp/names.h"

#include <llvm/ADT/STLExtras.h>
#include <llvm/Support/Path.h>

namespace plener::lisp {
namespace {

using Kind = Expr::Kind;

/// The operators that change how later forms are translated.
constexpr std::array definers{"DEFMACRO",    "DEFVAR",    "DEFPARAMETER",
                              "DEFCONSTANT", "DECLAIM",   "PROCLAIM",
                              "DEFSETF",     "DEFSTRUCT", "DEFINE-MODIFY-MACRO"};

/// Whether the node may run code of the program's, or EVAL.
bool mayRunAnything(const Expr& expr) {
  const std::string_view name = expr.datum.text();
  if (expr.is(Kind::Constant)) // It may name a function for the library to call.
    return expr.datum.isSymbol() && !expr.flag && !expr.datum.isConstant() &&
           (name == "EVAL" || !isStandardSymbol(name));
  if (expr.is(Kind::Call) || expr.is(Kind::Closure))
    return name == "EVAL" || name == "LISP:FUNCTION" || !isInLibrarysSpace(name);
  return expr.is(Kind::Lambda) || expr.isPrimitive("LISP:UNDECIDED");
}

/// The functions that are defined again while the old definition may still be called.
Spellings outlivedFunctions(std::span<Unit* const> units, const Usage& usage) {
  Spellings defined;
  Spellings outlived;
  for (const Unit* unit : units) {
    Spellings own;
    walk(unit->root, [&](const Expr& each) {
      const std::string_view name = each.datum.text();
      if (each.is(Kind::Define) && (!own.emplace(name).second ||
                                    (!defined.emplace(name).second && usage.quoted.contains(name))))
        outlived.emplace(name);
    });
  }
  return outlived;
}

auto countParameters(std::span<Unit* const> units) {
  std::map<std::string, std::optional<std::size_t>, std::less<>> counts;
  for (const Unit* unit : units) {
    walk(unit->root, [&](const Expr& each) {
      if (!each.is(Kind::Define))
        return;
      const std::optional<std::size_t> own = each.parts[0].function->parameters;
      if (auto& known = counts.emplace(each.datum.text(), own).first->second; known != own)
        known.reset();
    });
  }
  return counts;
}

/// Whether running the form comes to a node that `isOne` picks.
bool reaches(const Expr& form, llvm::function_ref<bool(const Expr&)> isOne) {
  return !form.is(Kind::Define) && !form.is(Kind::Note) &&
         (isOne(form) ||
          std::ranges::any_of(form.parts, [&](const Expr& each) { return reaches(each, isOne); }));
}

/// Whether the program calls none of the functions that it defines, or none at all, so that it can
/// only be there to be loaded.
bool onlyDefines(std::span<Unit* const> units) {
  const auto callsProgram = [](const Expr& each) {
    return (each.is(Kind::Call) || each.is(Kind::Closure)) && !isInLibrarysSpace(each.datum.text());
  };
  bool defines = false;
  bool calls = false;
  for (const Unit* unit : units) {
    if (reaches(unit->root, callsProgram))
      return false;
    calls |= reaches(unit->root, [](const Expr& each) { return each.is(Kind::Call); });
    walk(unit->root, [&](const Expr& each) {
      defines |= each.is(Kind::Define) && !each.datum.text().starts_with(role::macro);
    });
  }
  return defines || !calls;
}

/// Whether the form can run before the library is there.
bool standsAlone(const Node& form) {
  if (isCallOf(form, "OR")) // A DEFVAR.
    return isCallOf(form.items[1], "#DEFINED") && standsAlone(form.items.back());
  return isCallOf(form, "DEFINE") || isCallOf(form, "ECHO") ||
         ((isCallOf(form, "PCSET") || isCallOf(form, "PPUT")) &&
          std::ranges::all_of(form.items, isLiteral));
}

/// The program's own definitions come first, for whoever reads the translation.
void placeLibrary(Program& program, std::vector<Node> library) {
  const auto place = std::ranges::find_if_not(program.forms, standsAlone);
  const auto index = static_cast<std::size_t>(place - program.forms.begin());
  if (!library.empty()) {
    program.headings.emplace_back(index, "; From the Lisp library:");
    if (place != program.forms.end())
      program.headings.emplace_back(index + library.size(), "; The program goes on:");
    program.forms.insert(place, std::make_move_iterator(library.begin()),
                         std::make_move_iterator(library.end()));
  }
  for (std::size_t each = index + library.size(); each < program.forms.size(); ++each)
    if (isCallOf(program.forms[each], "EVAL") && !isCallOf(program.forms[each - 1], "EVAL"))
      program.headings.emplace_back(
          each, "; What follows depends on the run, so it is translated when it is reached.");
}

std::string programName(std::string_view path) {
  const llvm::StringRef stem = llvm::sys::path::stem(path);
  return functionName(stem.empty() ? "MAIN" : foldCase(stem));
}

} // namespace

Translator::Translator(Environment::Dialect dialect, std::string_view path, bool strict,
                       Patience patience)
    : path_(path), strict_(strict),
      patience_(std::move(patience)), environment_{.dialect = dialect,
                                                   .strict = strict,
                                                   .stage = &rehearsal_,
                                                   .sightings = &sightings_},
      lifted_(programName(path)) {}

void Translator::read(const Text& text, Diagnostics& diagnostics) {
  damage_ = text.damage;
  Reader reader(Reader::Source::Program, environment_.reading, diagnostics, [&](const Sexp& form) {
    try {
      return rehearsal_.valueOf(expander_.expand(form));
    } catch (const Undecided&) {
      readUndecided_ = true;
      return Sexp::compound(Sexp::Kind::Computed, {form}, form.span());
    }
  });
  std::span<const Datum> unread = text.forms;
  while (const std::optional<Sexp> form = reader.next(unread))
    add(*form);
}

void Translator::add(const Sexp& form) {
  patience_.lasts(); // For its checkpoint.
  expander_.beginTopLevel();
  const bool isUndecided = std::exchange(readUndecided_, false);
  for (std::vector<Sexp> pending{form}; !pending.empty();) {
    Sexp next = std::move(pending.back());
    pending.pop_back();
    if (const auto several = isUndecided ? std::nullopt : expander_.split(next))
      pending.insert(pending.end(), several->rbegin(), several->rend());
    else
      addOne(next, isUndecided);
  }
}

void Translator::addOne(const Sexp& form, bool isUndecided) {
  expander_.takeUndecided();
  const std::size_t comments = environment_.comments.size();
  Unit& unit = expanded_.emplace_back(Unit{expander_.expand(form)});
  resolve(unit, lifted_, environment_.dynamics);
  for (Undecided& each : expander_.takeUndecided()) {
    isUndecided = true;
    if (each.failure && !defersAll_)
      macroFailures_.push_back(
          {Severity::Error, "macro", each.failure->span, std::move(each.failure->message)});
  }
  if ((isUndecided || defersAll_) && !unit.root.is(Kind::Constant)) {
    rehearsal_.forget(unit.root);
    translated_.push_back(&deferred_.emplace_back(Unit{expander_.defer(form)}));
    resolve(deferred_.back(), lifted_);
    postponed_.push_back(&unit);
    environment_.comments.resize(comments);
  } else {
    rehearsal_.learn(unit.root);
    translated_.push_back(&unit);
  }
  defersAll_ |= mayDefineSyntax(unit.root, isUndecided);
  const bool isDamaged = damage_.covers(form.span());
  if (isDamaged)
    rehearsal_.forget(unit.root);
  if (isDamaged || unit.root.is(Kind::Fault))
    doubt(form);
}

Expr Translator::expandTyped(const Sexp& form) {
  patience_ = Patience(0, [] {});
  expander_.beginTopLevel();
  return expander_.expand(form);
}

void Translator::doubt(const Sexp& definition) {
  const Sexp header = definition[1];
  const Sexp name = header.startsWith("SETF") ? header[1] : header.isCons() ? header[0] : header;
  if (!definition[0].text().starts_with("DEF") || !name.isSymbol() || isStandardSymbol(name.text()))
    return;
  Doubts& doubts = environment_.doubts;
  (definition.startsWith("DEFSTRUCT") ? doubts.structures : doubts.names).emplace(name.text());
  if (definition.startsWith("DEFMACRO")) {
    doubts.macros.emplace(name.text());
    environment_.expanders.erase(role::of(role::macro, name));
  }
}

std::vector<const Unit*> Translator::units() const {
  std::vector<const Unit*> all;
  for (const std::deque<Unit>* some : {&expanded_, &rehearsal_.units()})
    for (const Unit& unit : *some)
      all.push_back(&unit);
  return all;
}

/// Whether running the form may define a macro or a special variable that cannot be seen from here.
bool Translator::mayDefineSyntax(const Expr& form, bool isUndecided) const {
  const auto mayRun = [&](const char* definer) {
    return environment_.usage.mayEvaluate(definer) ||
           (isUndecided && environment_.usageInNotes.mentions.contains(definer));
  };
  return environment_.dialect == Environment::Dialect::Common &&
         std::ranges::any_of(definers, mayRun) && reaches(form, mayRunAnything);
}

/// Adds what follows from the whole text.
void Translator::settleUsage() {
  Usage& usage = environment_.usage;
  if (!strict_)
    usage.noteNamedFunctions();
  for (const auto& [spelling, rule] : environment_.inlines)
    if (rule.changesLists && spelling.starts_with(role::store))
      usage.changesLists |=
          usage.calls.contains(std::string(role::setf).append(spelling, role::store.size()));
  if (usage.evaluates) {
    usage.changesLists = true;
    usage.receivesValues = true;
  }
}

Program Translator::finish(bool isLoaded, Diagnostics& diagnostics) {
  settleUsage();
  Usage& usage = environment_.usage;
  Claims claims(translated_, environment_);
  const bool isShared = !strict_ && (isLoaded || onlyDefines(translated_));
  // Nobody reads the translation of a source that is loaded, so it need not be plain.
  usage.receivesValues |= isLoaded;
  usage.meetsOthers = isLoaded || (isShared && claims.needsOthers());
  inferTypes(translated_, !isLoaded && !usage.evaluates && !usage.redefinesFunctions);
  const auto parameters = countParameters(translated_);
  const Style style{.usage = &usage,
                    .strict = strict_,
                    .isShared = isShared,
                    .outlived = outlivedFunctions(translated_, usage),
                    .parameters = deferred_.empty() ? &parameters : nullptr};

  Program program;
  program.notation = Program::Notation::Lisp;
  if (strict_)
    program.headings.emplace_back(
        0, "; Run with `--echo none`: the values of these forms are not the program's output.");
  else
    program.forms.push_back(call({}, "ECHO", list({})));
  if (usage.evaluates)
    program.forms.push_back(call({}, "PCSET", word(globalName(evaluatesFlag), {}), word("T", {})));

  Linker linker(library_, style);
  StrictCheck strictCheck(linker, environment_.operators, diagnostics);
  for (const Unit* unit : translated_) {
    Lowered lowered = lower(unit->root, style);
    for (const Need& need : lowered.needs)
      linker.link(need);
    if (strict_)
      strictCheck.run(lowered);
    if (lowered.dropsValues)
      claims.noteDroppedValues();
    std::ranges::move(lowered.forms, std::back_inserter(program.forms));
    std::ranges::move(lowered.sourceNames, std::back_inserter(program.sourceNames));
  }

  std::vector<Node> library = linker.take();
  if (!strict_) {
    const std::string_view name = llvm::sys::path::filename(path_);
    Lowered stated = isLoaded   ? claims.ofSource(path_)
                     : isShared ? claims.ofTranslation(name)
                                : claims.ofWholeProgram(name, !library.empty());
    for (const Need& need : stated.needs)
      linker.link(need);
    std::ranges::move(linker.take(), std::back_inserter(library));
    std::ranges::move(stated.forms, std::back_inserter(library));
  }
  placeLibrary(program, std::move(library));
  program.comments = std::move(environment_.comments);
  if (environment_.dialect == Environment::Dialect::Common)
    program.ownBuiltins = standardFunctions();
  return program;
}

Diagnostics Translator::check(SoundControls& known) {
  Diagnostics diagnostics = macroFailures_;
  const bool definesUnseen =
      defersAll_ ||
      (environment_.usage.evaluates && environment_.dialect == Environment::Dialect::Lisp15) ||
      environment_.usage.redefinesFunctions || environment_.usage.mayEvaluate("DEFUN") ||
      (!deferred_.empty() && environment_.usageInNotes.mentions.contains("DEFUN"));
  const Findings found = findFaults(expanded_, environment_, definesUnseen);
  llvm::append_range(diagnostics, found.faults);
  llvm::append_range(diagnostics,
                     findBadControls(found.formats, library_.expander, rehearsal_, known));
  return diagnostics;
}

} // namespace plener::lisp
