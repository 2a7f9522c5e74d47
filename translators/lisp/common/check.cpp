#include "translators/lisp/common/check.h"

#include "lang/plener/builtins.h"
#include "lang/source/spelling.h"
#include "translators/lisp/common/library.h"
#include "translators/lisp/common/macros/lambda_list.h"
#include "translators/lisp/common/symbols.h"

#include <llvm/ADT/StringMap.h>

namespace plener::lisp {
namespace {

using Kind = Expr::Kind;

/// Why the call cannot succeed; nothing if it may.
std::optional<std::string> misfit(const Expr& call, const Signature& signature) {
  const std::string name = describeFunction(call.datum.text());
  const std::size_t given = call.parts.size();
  const std::size_t most = signature.takesMore ? Builtin::many : signature.positional;
  if (given < signature.least || given > most)
    return describeArgumentCount(name, signature.least, most, given);
  if (!signature.keywords || given <= signature.positional)
    return std::nullopt;
  if ((given - signature.positional) % 2 != 0)
    return name + " needs a value after each keyword";
  std::optional<std::string> reason;
  for (std::size_t index = signature.positional; index < given; index += 2) {
    const Sexp& key = call.parts[index].datum;
    if (!call.parts[index].is(Kind::Constant) || key.isSymbol(":ALLOW-OTHER-KEYS"))
      return std::nullopt;
    if (!reason && std::ranges::none_of(*signature.keywords, [&](const Sexp& each) {
          return key.isSymbol(each.text());
        }))
      reason = name + " does not take the keyword " + key.brief();
  }
  return reason;
}

/// Which argument of the call is a control string that is written out, if any is.
std::optional<std::size_t> literalControl(const Expr& call) {
  const auto position = call.is(Kind::Call) ? controlPosition(call.datum.text()) : std::nullopt;
  const bool isWritten = position && *position < call.parts.size() &&
                         call.parts[*position].is(Kind::Constant) &&
                         call.parts[*position].datum.is(Sexp::Kind::String);
  return isWritten ? position : std::nullopt;
}

class Checker {
public:
  Checker(const Environment& environment, bool definesUnseen)
      : environment_(environment), definesUnseen_(definesUnseen) {}

  Findings run(const std::deque<Unit>& units) {
    for (unit_ = 0; unit_ < units.size(); ++unit_)
      walk(units[unit_].root, [&](const Expr& each) { noteDefinitions(each); });
    for (unit_ = 0; unit_ < units.size(); ++unit_)
      check(units[unit_].root, false);
    return {std::move(diagnostics_), std::move(formats_)};
  }

private:
  void noteDefinitions(const Expr& expr) {
    if (expr.is(Kind::Lambda) && expr.datum.isSymbol())
      locals_[expr.function] = {signatureOf(expr.lambdaList)};
    if (expr.is(Kind::AssignGlobal) || expr.is(Kind::Rebind))
      variables_.emplace(expr.datum.text());
    if (expr.is(Kind::Define)) {
      functions_[std::string(expr.datum.text())].push_back(signatureOf(expr.parts[0].lambdaList));
      firstDefinedIn_.try_emplace(expr.datum.text(), unit_);
    }
  }

  void check(const Expr& expr, bool isInFunction) {
    if (expr.is(Kind::Fault))
      report("refused", expr.span, std::string(expr.datum.text()));
    else if (expr.is(Kind::Call) && expr.datum.isSymbol("LISP:FUNCTION") &&
             expr.parts[0].is(Kind::Constant) && expr.parts[0].datum.isSymbol())
      checkFunction(expr.parts[0], isInFunction);
    else if (expr.is(Kind::Call) || expr.is(Kind::Closure))
      checkFunction(expr, isInFunction);
    else if (expr.is(Kind::ReadGlobal))
      checkVariable(expr);
    if (literalControl(expr))
      formats_.push_back(&expr);
    around_.push_back(&expr);
    for (const Expr& part : expr.parts)
      check(part, isInFunction || expr.is(Kind::Lambda));
    around_.pop_back();
  }

  bool isDoubtful(const Expr& use) const {
    const Doubts& doubts = environment_.doubts;
    const std::string_view name = symbolName(use.datum.text());
    // A structure's functions have its name in theirs.
    return doubts.names.contains(name) ||
           std::ranges::any_of(doubts.structures, [&](const std::string& structure) {
             return name.find(structure) != std::string_view::npos && !isStandardSymbol(name);
           });
  }

  /// Of each definition that the name has; null if it has none.
  const std::vector<Signature>* signaturesOf(const Expr& use) {
    if (use.function != nullptr)
      return &locals_.at(use.function);
    if (const LibraryEntry* entry = findInLibrary(use.datum.text());
        entry != nullptr && !functions_.contains(use.datum.text()))
      functions_[std::string(entry->spelling)] = {signatureOf(lambdaListOf(*entry))};
    const auto found = functions_.find(use.datum.text());
    return found != functions_.end() ? &found->second : nullptr;
  }

  void checkFunction(const Expr& use, bool isInFunction) {
    const std::string_view spelling = use.datum.text();
    const bool isOwnGlobal = use.function == nullptr && !isInLibrarysSpace(spelling);
    if (isOwnGlobal && (definesUnseen_ || isDoubtful(use)))
      return;
    const std::vector<Signature>* signatures = signaturesOf(use);
    const auto name = [&] { return describeFunction(spelling); };
    if (signatures == nullptr && environment_.expanders.contains(role::of(role::macro, use.datum)))
      report("unknown-procedure", use.span,
             "the macro " + name() + " is used before it is defined");
    else if (signatures == nullptr)
      reportUnknown("unknown-procedure", use, "the function " + name() + " is not defined");
    else if (isOwnGlobal && !isInFunction && firstDefinedIn_.lookup(spelling) > unit_)
      report("unknown-procedure", use.span,
             "the function " + name() + " is used before it is defined");
    else if (use.is(Kind::Call) && std::ranges::all_of(*signatures, [&](const Signature& each) {
               return misfit(use, each).has_value();
             }))
      report("argument-count", use.span, *misfit(use, signatures->back()));
  }

  void checkVariable(const Expr& use) {
    const std::string_view name = use.datum.text();
    if (!variables_.contains(name) && !environment_.specials.contains(name) &&
        !environment_.usage.setsByName && !environment_.usage.evaluates && !isDoubtful(use) &&
        findInLibrary(name, LibraryEntry::Space::Variable) == nullptr)
      reportUnknown("undeclared-variable", use,
                    "the variable " + use.datum.brief() +
                        " is not bound here, and is given no global value");
  }

  void reportUnknown(const char* code, const Expr& use, std::string message) {
    constexpr std::size_t mostSuggestions = 100;
    const std::size_t before = diagnostics_.size();
    report(code, use.span, std::move(message));
    if (diagnostics_.size() == before || before >= mostSuggestions)
      return;
    const auto suggestion = suggest(symbolName(use.datum.text()),
                                    use.is(Kind::ReadGlobal) ? variablesHere() : operatorsHere());
    if (!suggestion)
      return;
    diagnostics_.back().notes.push_back({suggestion->message});
    diagnostics_.back().fix = Fix{use.datum.span(), suggestion->name};
  }

  std::vector<std::string_view> variablesHere() const {
    std::vector<std::string_view> known(variables_.begin(), variables_.end());
    known.insert(known.end(), environment_.specials.begin(), environment_.specials.end());
    for (const LibraryEntry& each : libraryEntries())
      if (each.space == LibraryEntry::Space::Variable && isStandardVariable(each.spelling))
        known.push_back(each.spelling);
    for (const Expr* outer : around_)
      for (const Sexp& name : outer->names)
        if (!isUninterned(name.text()))
          known.push_back(name.text());
    return known;
  }

  std::vector<std::string_view> operatorsHere() const {
    std::vector<std::string_view> known;
    if (environment_.dialect == Environment::Dialect::Common)
      known = standardOperators();
    std::erase_if(known, [](std::string_view name) {
      return !Expander::isSyntax(name) && findInLibrary(name) == nullptr;
    });
    for (const auto& each : functions_)
      if (!each.first.starts_with(libraryPrefix))
        known.push_back(symbolName(each.first));
    for (const Expr* outer : around_)
      for (const Expr& part : outer->parts)
        if (outer->is(Kind::Locals) && part.is(Kind::Lambda) && part.datum.isSymbol())
          known.push_back(symbolName(part.datum.text()));
    return known;
  }

  /// A macro may repeat its argument.
  void report(const char* code, Span span, std::string message) {
    if (reported_.emplace(span.file, span.begin, message).second)
      diagnostics_.push_back({Severity::Error, code, span, std::move(message)});
  }

  const Environment& environment_;
  bool definesUnseen_;
  std::vector<const Expr*> around_; ///< The form that is being checked, outermost first.
  std::map<std::string, std::vector<Signature>, std::less<>> functions_;
  std::map<const Function*, std::vector<Signature>> locals_;
  std::size_t unit_ = 0; ///< The number of the one that is being looked at.
  llvm::StringMap<std::size_t> firstDefinedIn_;
  std::vector<const Expr*> formats_;
  Spellings variables_;
  std::set<std::tuple<FileId, std::uint32_t, std::string>> reported_;
  Diagnostics diagnostics_;
};

} // namespace

Findings findFaults(const std::deque<Unit>& units, const Environment& environment,
                    bool definesUnseen) {
  return Checker(environment, definesUnseen).run(units);
}

Diagnostics findBadControls(std::span<const Expr* const> formats, Expander& library,
                            Rehearsal& rehearsal, SoundControls& known) {
  Diagnostics diagnostics;
  SoundControls sound;
  std::set<std::tuple<FileId, std::uint32_t, std::string_view>> seen; // A macro may repeat a call.
  for (const Expr* call : formats) {
    const std::size_t position = *literalControl(*call);
    const Sexp& control = call->parts[position].datum;
    const SoundControls::value_type use(control.text(), call->parts.size() - position - 1);
    if (!seen.emplace(call->span.file, call->span.begin, control.text()).second)
      continue;
    try {
      const Sexp given = Sexp::integer(static_cast<std::int64_t>(use.second));
      if (!known.contains(use) && !sound.contains(use))
        rehearsal.valueOf(library.expand(make({"LISP:CHECK-CONTROL", control, given}, {})));
      sound.insert(use);
    } catch (Undecided& undecided) {
      if (undecided.failure)
        diagnostics.push_back(
            {Severity::Error, "format", call->span, std::move(undecided.failure->message)});
    }
  }
  known = std::move(sound);
  return diagnostics;
}

} // namespace plener::lisp
