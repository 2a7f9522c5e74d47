#include "translators/lisp/common/check.h"

#include "lang/plener/builtins.h"
#include "lang/source/spelling.h"
#include "translators/lisp/common/library.h"
#include "translators/lisp/common/symbols.h"

namespace plener::lisp {
namespace {

using Kind = Expr::Kind;

struct Arity {
  std::size_t least = 0;
  std::size_t most = Builtin::many;
};

Arity arityOf(const Expr& lambda) {
  if (!lambda.flag)
    return {lambda.names.size(), lambda.names.size()};
  const Expr& body = lambda.parts[0];
  if (!body.is(Kind::Progn) || !body.parts[0].isPrimitive("#ARITY"))
    return {};
  const auto count = [&](std::size_t index) {
    return body.parts[0].parts[index].datum.smallInteger();
  };
  return {static_cast<std::size_t>(*count(1)),
          count(2) ? static_cast<std::size_t>(*count(2)) : Builtin::many};
}

std::string nameOf(const Sexp& function) {
  return function.text().starts_with(role::setf) ? "(SETF " + function.brief() + ")"
                                                 : function.brief();
}

class Checker {
public:
  Checker(const Environment& environment, Expander& library, bool definesUnseen)
      : environment_(environment), library_(library), definesUnseen_(definesUnseen) {}

  Diagnostics run(const std::deque<Unit>& units) {
    for (const Unit& unit : units)
      walk(unit.root, [&](const Expr& each) { noteDefinitions(each); });
    for (const Unit& unit : units)
      walk(unit.root, [&](const Expr& each) { check(each); });
    return std::move(diagnostics_);
  }

private:
  void noteDefinitions(const Expr& expr) {
    if (expr.is(Kind::Lambda))
      locals_[expr.function] = arityOf(expr);
    if (expr.is(Kind::AssignGlobal) || expr.is(Kind::Rebind))
      variables_.emplace(expr.datum.text());
    if (!expr.is(Kind::Define))
      return;
    // Any of a name's definitions may be the one that a call finds.
    const Arity own = arityOf(expr.parts[0]);
    Arity& known = functions_.try_emplace(std::string(expr.datum.text()), own).first->second;
    known = {std::min(known.least, own.least), std::max(known.most, own.most)};
  }

  void check(const Expr& expr) {
    if (expr.is(Kind::Fault))
      report("refused", expr.span, std::string(expr.datum.text()));
    else if (expr.is(Kind::Call) || expr.is(Kind::Closure))
      checkFunction(expr);
    else if (expr.is(Kind::ReadGlobal))
      checkVariable(expr);
  }

  std::optional<Arity> arityOfCallee(const Expr& use) {
    if (use.function != nullptr)
      return locals_.at(use.function);
    auto found = functions_.find(use.datum.text());
    if (const LibraryEntry* entry = findInLibrary(use.datum.text());
        entry != nullptr && found == functions_.end()) {
      const Expr definition = library_.expandEntry(*entry);
      walk(definition, [&](const Expr& each) { noteDefinitions(each); });
      found = functions_.find(use.datum.text());
    }
    return found != functions_.end() ? std::optional(found->second) : std::nullopt;
  }

  void checkFunction(const Expr& use) {
    const std::optional<Arity> arity = arityOfCallee(use);
    const std::size_t given = use.parts.size();
    if (definesUnseen_ && use.function == nullptr && !isInLibrarysSpace(use.datum.text()))
      return;
    if (arity && use.is(Kind::Call) && (given < arity->least || given > arity->most))
      report("argument-count", use.span,
             describeArgumentCount(nameOf(use.datum), arity->least, arity->most, given));
    if (arity)
      return;
    if (environment_.expanders.contains(role::of(role::macro, use.datum)))
      return report("unknown-procedure", use.span,
                    "the macro " + use.datum.brief() + " is used before it is defined");
    std::vector<std::string_view> known(standard_.begin(), standard_.end());
    for (const auto& each : functions_)
      known.push_back(symbolName(each.first));
    reportUnknown("unknown-procedure", use, "the function " + nameOf(use.datum) + " is not defined",
                  known);
  }

  void checkVariable(const Expr& use) {
    const std::string_view name = use.datum.text();
    if (!variables_.contains(name) && !environment_.specials.contains(name) &&
        !environment_.usage.setsByName && !environment_.usage.evaluates &&
        findInLibrary(name, LibraryEntry::Space::Variable) == nullptr)
      reportUnknown("undeclared-variable", use,
                    "the variable " + use.datum.brief() +
                        " is not bound here, and is given no global value",
                    {variables_.begin(), variables_.end()});
  }

  void reportUnknown(const char* code, const Expr& use, std::string message,
                     const std::vector<std::string_view>& known) {
    constexpr std::size_t mostSuggestions = 100;
    const std::size_t before = diagnostics_.size();
    report(code, use.span, std::move(message));
    if (diagnostics_.size() > before && before < mostSuggestions)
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
  std::map<std::string, Arity, std::less<>> functions_;
  std::map<const Function*, Arity> locals_;
  Spellings variables_;
  std::set<std::tuple<FileId, std::uint32_t, std::string>> reported_;
  Diagnostics diagnostics_;
};

} // namespace

Diagnostics findFaults(const std::deque<Unit>& units, const Environment& environment,
                       Expander& library, bool definesUnseen) {
  return Checker(environment, library, definesUnseen).run(units);
}

} // namespace plener::lisp
