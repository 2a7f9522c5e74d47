#include "translators/lisp/common/check.h"

#include "lang/plener/builtins.h"
#include "lang/source/spelling.h"
#include "translators/lisp/common/library.h"
#include "translators/lisp/common/macros/lambda_list.h"
#include "translators/lisp/common/symbols.h"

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

class Checker {
public:
  Checker(const Environment& environment, Expander& library, bool definesUnseen)
      : environment_(environment), library_(library), definesUnseen_(definesUnseen) {}

  Diagnostics run(const std::deque<Unit>& units) {
    for (const Unit& unit : units)
      walk(unit.root, [&](const Expr& each) { noteDefinitions(each); });
    for (const Unit& unit : units) {
      walk(unit.root, [&](const Expr& each) {
        if (each.is(Kind::Define))
          definedSoFar_.emplace(each.datum.text());
      });
      check(unit.root, false);
    }
    return std::move(diagnostics_);
  }

private:
  void noteDefinitions(const Expr& expr) {
    if (expr.is(Kind::Lambda))
      locals_[expr.function] = {signatureOf(expr.lambdaList)};
    if (expr.is(Kind::AssignGlobal) || expr.is(Kind::Rebind))
      variables_.emplace(expr.datum.text());
    if (expr.is(Kind::Define))
      functions_[std::string(expr.datum.text())].push_back(signatureOf(expr.parts[0].lambdaList));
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
    for (const Expr& part : expr.parts)
      check(part, isInFunction || expr.is(Kind::Lambda));
  }

  /// Of each definition that the name has; null if it has none.
  const std::vector<Signature>* signaturesOf(const Expr& use) {
    if (use.function != nullptr)
      return &locals_.at(use.function);
    if (const LibraryEntry* entry = findInLibrary(use.datum.text());
        entry != nullptr && !functions_.contains(use.datum.text())) {
      const Expr definition = library_.expandEntry(*entry);
      walk(definition, [&](const Expr& each) { noteDefinitions(each); });
    }
    const auto found = functions_.find(use.datum.text());
    return found != functions_.end() ? &found->second : nullptr;
  }

  void checkFunction(const Expr& use, bool isInFunction) {
    const std::string_view spelling = use.datum.text();
    const bool isOwnGlobal = use.function == nullptr && !isInLibrarysSpace(spelling);
    if (definesUnseen_ && isOwnGlobal)
      return;
    const std::vector<Signature>* signatures = signaturesOf(use);
    const std::string name = describeFunction(spelling);
    if (signatures == nullptr && environment_.expanders.contains(role::of(role::macro, use.datum)))
      report("unknown-procedure", use.span, "the macro " + name + " is used before it is defined");
    else if (signatures == nullptr)
      reportUnknown("unknown-procedure", use, "the function " + name + " is not defined");
    else if (isOwnGlobal && !isInFunction && !definedSoFar_.contains(spelling))
      report("unknown-procedure", use.span,
             "the function " + name + " is used before it is defined");
    else if (use.is(Kind::Call) && std::ranges::all_of(*signatures, [&](const Signature& each) {
               return misfit(use, each).has_value();
             }))
      report("argument-count", use.span, *misfit(use, signatures->back()));
  }

  void checkVariable(const Expr& use) {
    const std::string_view name = use.datum.text();
    if (!variables_.contains(name) && !environment_.specials.contains(name) &&
        !environment_.usage.setsByName && !environment_.usage.evaluates &&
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
    std::vector<std::string_view> known(variables_.begin(), variables_.end());
    if (!use.is(Kind::ReadGlobal)) {
      known.assign(standard_.begin(), standard_.end());
      for (const auto& each : functions_)
        known.push_back(symbolName(each.first));
    }
    if (const auto suggestion = suggest(symbolName(use.datum.text()), known))
      diagnostics_.back().notes.push_back({suggestion->message});
  }

  /// A macro may repeat its argument.
  void report(const char* code, Span span, std::string message) {
    if (reported_.emplace(span.file, span.begin, message).second)
      diagnostics_.push_back({Severity::Error, code, span, std::move(message)});
  }

  const Environment& environment_;
  Expander& library_;
  bool definesUnseen_;
  const std::vector<std::string> standard_ = environment_.dialect == Environment::Dialect::Common
                                                 ? standardFunctions()
                                                 : std::vector<std::string>();
  std::map<std::string, std::vector<Signature>, std::less<>> functions_;
  std::map<const Function*, std::vector<Signature>> locals_;
  Spellings definedSoFar_;
  Spellings variables_;
  std::set<std::tuple<FileId, std::uint32_t, std::string>> reported_;
  Diagnostics diagnostics_;
};

} // namespace

Diagnostics findFaults(const std::deque<Unit>& units, const Environment& environment,
                       Expander& library, bool definesUnseen) {
  return Checker(environment, library, definesUnseen).run(units);
}

Diagnostics findBadControls(const std::deque<Unit>& units, Expander& library,
                            Rehearsal& rehearsal) {
  Diagnostics diagnostics;
  std::set<std::tuple<FileId, std::uint32_t, std::string_view>> seen; // A macro may repeat a call.
  const auto check = [&](const Expr& call) {
    const auto position = call.is(Kind::Call) ? controlPosition(call.datum.text()) : std::nullopt;
    if (!position || *position >= call.parts.size() || !call.parts[*position].is(Kind::Constant))
      return;
    const Sexp& control = call.parts[*position].datum;
    if (!control.is(Sexp::Kind::String) ||
        !seen.emplace(call.span.file, call.span.begin, control.text()).second)
      return;
    const Sexp given = Sexp::integer(std::ssize(call.parts) - static_cast<int>(*position) - 1);
    try {
      rehearsal.valueOf(library.expand(make({"LISP:CHECK-CONTROL", control, given}, {})));
    } catch (Undecided& undecided) {
      if (undecided.failure)
        diagnostics.push_back(
            {Severity::Error, "format", call.span, std::move(undecided.failure->message)});
    }
  };
  for (const Unit& unit : units)
    walk(unit.root, check);
  return diagnostics;
}

} // namespace plener::lisp
