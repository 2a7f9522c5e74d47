#include "engine/machine/error_report.h"

#include "engine/values/lists.h"
#include "lang/source/spelling.h"

#include <deque>

namespace plener {
namespace {

/// A long chain shows only its two ends.
constexpr std::size_t innerCallsShown = 6;
constexpr std::size_t outerCallsShown = 3;
constexpr std::size_t mostSitesForSuggestions = 1000;

std::string_view codeOf(ErrorKind kind) {
  switch (kind) {
  case ErrorKind::UnknownProcedure: return "unknown-procedure";
  case ErrorKind::ArgumentCount: return "argument-count";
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
      translation_ = &found->second;
    diagnostic.message = wording(diagnostic.span) + error_.detail;
    if (error_.span.known())
      diagnostic.notes.push_back({"loaded here", std::exchange(diagnostic.span, error_.span)});
    if (point_.frame) {
      suggestName(diagnostic);
      addCalls(diagnostic);
    }
    return diagnostic;
  }

private:
  Span spanAt(Point point) const { return runtime_.literals.span(point.position().location); }

  /// The innermost place that is written in the user's text.
  Span placeOf(Point point) const {
    for (;;) {
      if (spanAt(point).known())
        return spanAt(point);
      const Unit& unit = point.frame.unit();
      for (SiteId id = point.position().site; id != noSite; id = unit.sites[id].parent)
        if (const Span span = runtime_.literals.span(unit.sites[id].form.location); span.known())
          return span;
      if (!point.frame.caller())
        return {};
      point = {point.frame.returnTo(), point.frame.caller()};
    }
  }

  Span place() const {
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

  std::string procedure() const {
    if (point_.frame)
      if (const Enclosing call = Enclosing::nearestCall(point_))
        return std::string(sourceName(call.name()));
    return "the program";
  }

  std::string wording(Span span) const {
    std::string_view text = error_.message;
    std::string culprit = error_.culprit.isIdentifier()
                              ? std::string(sourceName(error_.culprit.symbol()))
                              : runtime_.printer.brief(error_.culprit);
    for (const ErrorWording& each : translation_->errorWordings) {
      if (each.span == span &&
          (error_.kind == ErrorKind::NotList || error_.kind == ErrorKind::BadArgument)) {
        text = each.message;
        culprit = error_.culprit.isNil() ? "NIL" : culprit;
      }
    }
    // In one pass, so that nothing in the user's own text is taken for a placeholder.
    constexpr std::string_view forProcedure = "{procedure}";
    std::string result;
    while (!text.empty()) {
      std::size_t used = 1;
      if (text.starts_with("{}")) {
        result += culprit;
        used = 2;
      } else if (text.starts_with(forProcedure)) {
        result += procedure();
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
      const bool isPlener = names.empty();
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

  void addCalls(Diagnostic& diagnostic) const {
    std::vector<Frame> inner;
    std::deque<Frame> outer;
    std::size_t omitted = 0;
    for (Frame frame = point_.frame; frame.caller(); frame = frame.caller()) {
      // A translator's helpers are not written anywhere that the user can see.
      if (frame.unit().procedure == noSymbol || !spanAt({frame.unit().code.data(), frame}).known())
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
      diagnostic.notes.push_back(
          {"in " + std::string(sourceName(frame.unit().procedure)) + ", called here",
           placeOf({frame.returnTo(), frame.caller()})});
    };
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
