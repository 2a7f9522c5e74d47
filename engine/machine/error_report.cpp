#include "engine/machine/error_report.h"

#include "engine/values/lists.h"
#include "lang/source/spelling.h"
#include "lang/source/unicode.h"

#include <deque>
#include <llvm/ADT/StringSwitch.h>

namespace plener {
namespace {

/// A long chain shows only its two ends.
constexpr std::size_t innerCallsShown = 6;
constexpr std::size_t outerCallsShown = 3;
constexpr std::size_t deepRecursion = 10'000;
constexpr std::size_t mostSitesForSuggestions = 1000;

std::string_view codeOf(ErrorKind kind) {
  switch (kind) {
  case ErrorKind::UnknownProcedure: return "unknown-procedure";
  case ErrorKind::ArgumentCount:
  case ErrorKind::OwnArgumentCount: return "argument-count";
  case ErrorKind::UndeclaredVariable: return "undeclared-variable";
  case ErrorKind::Limit: return "limit";
  default: return "run-time";
  }
}

class Reporter {
public:
  Reporter(Machine& machine, const RuntimeError& error)
      : machine_(machine), runtime_(machine.runtime), error_(error), point_(machine.point) {}

  Diagnostic describe(Span fallback) {
    Diagnostic diagnostic{
        .code = std::string(codeOf(error_.kind)), .span = fallback, .message = {}};
    if (const Span span = point_.frame ? place() : Span(); span.known())
      diagnostic.span = span;
    if (const auto found = machine_.translations.find(diagnostic.span.file);
        found != machine_.translations.end())
      translation_ = found->second.get();
    diagnostic.message = wording(diagnostic.span) + error_.detail;
    if (error_.span.known())
      diagnostic.notes.push_back({"loaded here", std::exchange(diagnostic.span, error_.span)});
    if (point_.frame) {
      suggestName(diagnostic);
      explainHiddenVariable(diagnostic);
      addCalls(diagnostic);
    }
    return diagnostic;
  }

private:
  Span placeOf(Point point) const { return writtenPlace(runtime_.literals, point); }

  Span place() const {
    if (error_.kind == ErrorKind::OwnArgumentCount && point_.frame.caller())
      return placeOf({point_.frame.returnTo(), point_.frame.caller()});
    const Location location = point_.position().location;
    const bool ofName = error_.kind == ErrorKind::NoValue ||
                        error_.kind == ErrorKind::UndeclaredVariable ||
                        error_.kind == ErrorKind::UnknownConstant;
    const Span reference =
        ofName && location != 0 ? referenceIn({runtime_.heap[location], location}, true) : Span();
    return reference.known() ? reference : placeOf(point_);
  }

  /// An instruction may read a variable that is one of its form's arguments.
  Span referenceIn(Expression expression, bool outermost) const {
    const Value value = expression.value;
    if (value.isReference() && value.symbol() == error_.culprit.symbol())
      return runtime_.literals.span(expression.location);
    if (outermost ? value.isList() : value.isRoundList())
      for (const Expression& element : runtime_.literals.elements(value))
        if (const Span span = referenceIn(element, false); span.known())
          return span;
    return {};
  }

  /// As the user spelt it, if a translator had to change it.
  std::string_view sourceName(SymbolId symbol) const {
    const std::string_view name = runtime_.symbols.spelling(symbol);
    for (const auto& [changed, original] : translation_->sourceNames)
      if (changed == name)
        return original;
    return name;
  }

  bool speaksLisp() const { return translation_->notation == Program::Notation::Lisp; }

  /// A translator's library is not written anywhere that the user can see.
  bool isWritten(Frame frame) const {
    const std::vector<Unit::Position>& positions = frame.unit().positions;
    return std::any_of(positions.begin(), positions.end(), [&](const Unit::Position& each) {
      return runtime_.literals.span(each.location).known();
    });
  }

  /// What the Lisp form at `span` calls, whatever that has become in Plэнер.
  std::string operatorAt(Span span) const {
    constexpr std::string_view spaces = " \t\n\r\f";
    std::string_view text = machine_.host.sources.file(span.file).text();
    text = text.substr(span.begin, span.end - span.begin);
    text.remove_prefix(std::min(text.size(), text.find_first_not_of("(#' \t\n\r\f")));
    return abbreviate(
        foldCase(text.substr(0, std::min(text.find_first_of(spaces), text.find_first_of("(),")))));
  }

  std::string procedure(Span span) const {
    if (!point_.frame)
      return "the program";
    if (error_.kind == ErrorKind::OwnArgumentCount && point_.frame.unit().procedure != noSymbol)
      return std::string(sourceName(point_.frame.unit().procedure));
    // What EVAL runs is not written at its call.
    if (speaksLisp() && span.begin != span.end && error_.kind != ErrorKind::ArgumentCount &&
        operatorAt(span) != "EVAL")
      return operatorAt(span);
    const Enclosing call = Enclosing::nearestCall(point_);
    const std::string_view name = call ? sourceName(call.name()) : "the program";
    if (!speaksLisp())
      return std::string(name);
    return llvm::StringSwitch<std::string>(name)
        .Case("ELEM", "CAR")
        .Case("REST", "CDR")
        .Case("×", "*")
        .Default(std::string(name.substr(name.starts_with('#') ? 1 : 0)));
  }

  /// What is unknown is a name, which the translator may have changed; anything else is data.
  std::string culprit() const {
    const bool isName =
        error_.kind == ErrorKind::UnknownProcedure || error_.kind == ErrorKind::UnknownConstant ||
        error_.kind == ErrorKind::UndeclaredVariable || error_.kind == ErrorKind::ArgumentCount;
    if (error_.culprit.isIdentifier() && (isName || !speaksLisp()))
      return std::string(sourceName(error_.culprit.symbol()));
    return speaksLisp() ? runtime_.printer.briefAsLisp(error_.culprit)
                        : runtime_.printer.brief(error_.culprit);
  }

  std::string_view message() const {
    if (speaksLisp() && error_.kind == ErrorKind::UnknownProcedure)
      return "the function {} is not defined";
    if (speaksLisp() &&
        (error_.kind == ErrorKind::UnknownConstant || error_.kind == ErrorKind::UndeclaredVariable))
      return "the variable {} is unbound";
    return error_.message;
  }

  std::string wording(Span span) const {
    std::string_view text = message();
    std::string shown = culprit();
    for (const ErrorWording& each : translation_->errorWordings) {
      if (each.span == span &&
          (error_.kind == ErrorKind::NotList || error_.kind == ErrorKind::BadArgument)) {
        text = each.message;
        shown = error_.culprit.isNil() ? "NIL" : shown;
      }
    }
    // In one pass, so that nothing in the user's own text is taken for a placeholder.
    constexpr std::string_view forProcedure = "{procedure}";
    std::string result;
    while (!text.empty()) {
      std::size_t used = 1;
      if (text.starts_with("{}")) {
        result += shown;
        used = 2;
      } else if (text.starts_with(forProcedure)) {
        result += procedure(span);
        used = forProcedure.size();
      } else {
        result += text.front();
      }
      text.remove_prefix(used);
    }
    return result;
  }

  std::vector<std::string_view> namesLikeCulprit() const {
    std::vector<std::string_view> names;
    if (error_.kind == ErrorKind::UnknownProcedure) {
      names.assign(translation_->ownBuiltins.begin(), translation_->ownBuiltins.end());
      const bool isPlener = translation_->translatedFrom.empty();
      for (const auto& global : runtime_.globals.all())
        if (isPlener ? global->isProcedure() : global->procedure.has_value())
          names.push_back(sourceName(global->name));
    } else if (error_.kind == ErrorKind::UnknownConstant) {
      for (const auto& global : runtime_.globals.all())
        if (global->constant != Value::unassigned())
          names.push_back(sourceName(global->name));
    } else if (error_.kind == ErrorKind::UndeclaredVariable) {
      return namesInSites(Site::Kind::Variables);
    } else if (error_.kind == ErrorKind::NoBlock) {
      return namesInSites(Site::Kind::Block);
    }
    return names;
  }

  std::vector<std::string_view> namesInSites(Site::Kind kind) const {
    std::vector<std::string_view> names;
    std::size_t walked = 0;
    for (Enclosing place(point_); place && ++walked < mostSitesForSuggestions; place.next())
      if (place->kind == kind)
        for (const Site::Name& each : place->names)
          names.push_back(sourceName(each.symbol));
    return names;
  }

  void suggestName(Diagnostic& diagnostic) const {
    if (!error_.culprit.isIdentifier())
      return;
    const std::string_view name = sourceName(error_.culprit.symbol());
    const auto suggestion = suggest(name, namesLikeCulprit());
    if (suggestion && suggestion->name != name)
      diagnostic.notes.push_back({suggestion->message});
  }

  void explainHiddenVariable(Diagnostic& diagnostic) const {
    if (error_.kind != ErrorKind::UndeclaredVariable)
      return;
    Frame tabled;
    for (Enclosing place(point_); place; place.next()) {
      if (!tabled && place->kind == Site::Kind::Tabled)
        tabled = place.frame();
      if (tabled && place->kind == Site::Kind::Variables &&
          place->find(error_.culprit.symbol()) != nullptr)
        return diagnostic.notes.push_back(
            {std::string(sourceName(tabled.unit().procedure)) +
             " is tabled, so it sees no variable of its callers: pass the value as an argument"});
    }
  }

  void addCalls(Diagnostic& diagnostic) const {
    std::vector<Frame> inner;
    std::deque<Frame> outer;
    std::size_t omitted = 0;
    for (Frame frame = point_.frame; frame.caller(); frame = frame.caller()) {
      const bool isTheFault =
          error_.kind == ErrorKind::OwnArgumentCount && frame.header() == point_.frame.header();
      if (frame.unit().procedure == noSymbol || isTheFault || !isWritten(frame))
        continue;
      if (inner.size() < innerCallsShown) {
        inner.push_back(frame);
        continue;
      }
      outer.push_back(frame);
      if (outer.size() > outerCallsShown) {
        outer.pop_front();
        ++omitted;
      }
    }
    const auto show = [&](Frame frame) {
      const std::string within = "in " + std::string(sourceName(frame.unit().procedure));
      if (frame.unit().isTabled && frame.returnTo()[-1].op == Op::Complete)
        diagnostic.notes.push_back({within + ", resumed with a new answer"});
      else
        diagnostic.notes.push_back(
            {within + ", called here", placeOf({frame.returnTo(), frame.caller()})});
    };
    if (error_.kind == ErrorKind::Limit && omitted > deepRecursion)
      diagnostic.notes.push_back({"the stack is very deep, so a recursion may have no end"});
    std::for_each(inner.begin(), inner.end(), show);
    if (omitted > 0)
      diagnostic.notes.push_back(
          {"... and " + std::to_string(omitted) + (omitted == 1 ? " more call" : " more calls")});
    std::for_each(outer.begin(), outer.end(), show);
  }

  Machine& machine_;
  Runtime& runtime_;
  const RuntimeError& error_;
  Point point_;
  const Program untranslated_ = {};
  const Program* translation_ = &untranslated_;
};

} // namespace

Diagnostic describeError(Machine& machine, const RuntimeError& error, Span fallback) {
  return Reporter(machine, error).describe(fallback);
}

Diagnostic describeFailure(const Runtime& runtime, Location expression, Value message) {
  return {Severity::Warning, "failure", runtime.literals.span(expression),
          std::string(failureMarker) + " " + runtime.printer.brief(message)};
}

} // namespace plener
