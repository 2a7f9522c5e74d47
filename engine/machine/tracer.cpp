#include "engine/machine/tracer.h"

#include "engine/builtins/internal.h"
#include "engine/machine/machine.h"
#include "engine/machine/scope.h"
#include "engine/values/lists.h"

#include <ostream>

namespace plener {
namespace {

/// Beyond these, a deep recursion would make every line slow and wide.
constexpr std::size_t mostIndents = 40;
constexpr std::size_t mostSitesWalked = 2000;
constexpr int deepestShownValue = 8;

class Tracer {
public:
  explicit Tracer(Machine& machine) : machine_(machine), runtime_(machine.runtime) {}

  void event(TraceEvent event, Value value) {
    const Point point = machine_.point;
    const std::string theorem(runtime_.symbols.spelling(point.frame.unit().procedure));
    switch (event) {
    case TraceEvent::Began: return write(callAt(point, true), 0);
    case TraceEvent::Gave: return write(callAt(point, false) + " gives " + brief(value), 0);
    case TraceEvent::Fork: return write("fork in " + nameAndPlace(point), 0);
    case TraceEvent::TheoremEntered: return write("theorem " + theorem + variables(), 1);
    case TraceEvent::TheoremLeft: return write("theorem " + theorem + " gives " + brief(value), 1);
    }
  }

  void failure() {
    const Forks::Fork& fork = machine_.forks.all().back();
    const std::string target =
        fork.name == topLevelForkName ? "the top level" : nameAndPlace(fork.resume);
    write("failure " + brief(machine_.message) + ", back to " + target, 0);
  }

private:
  std::string brief(Value value) const { return runtime_.printer.brief(value); }

  std::string nameAndPlace(Point point) const {
    const Enclosing call = Enclosing::nearestCall(point);
    if (!call)
      return "the top level";
    std::string text(runtime_.symbols.spelling(call.name()));
    if (const Span span = runtime_.literals.span(call->form.location); span.known()) {
      const LineColumn at = machine_.host.sources.file(span.file).locate(span.begin);
      text += " at " + std::to_string(at.line) + ":" + std::to_string(at.column);
    }
    return text;
  }

  /// The whole call with the values of its variables, or just its name.
  std::string callAt(Point point, bool whole) {
    const Enclosing call = Enclosing::nearestCall(point);
    if (whole)
      return brief(withValues(call->form.value, 0));
    const bool forks = !machine_.forks.all().empty() &&
                       machine_.forks.all().back().resume.pc == point.pc - 1 &&
                       point.pc[-1].op == Op::Among;
    return (forks ? "fork in " : "") + nameAndPlace(point);
  }

  Value withValues(Value expression, int depth) {
    if (expression.isReference() && expression.prefix() == Prefix::Dot) {
      const Value* variable = scope::find(runtime_.heap, machine_.point, expression.symbol());
      const Value value = variable != nullptr ? machine_.links.resolve(*variable) : expression;
      return value.isLink() ? expression : value;
    }
    if (!expression.isList() || depth > deepestShownValue)
      return expression;
    std::vector<Value> elements;
    for (const Value element : lists::Elements(runtime_.heap, expression))
      elements.push_back(withValues(element, depth + 1));
    return lists::make(runtime_.heap, elements, expression.bracket());
  }

  /// What matching its pattern has given the theorem's variables.
  std::string variables() {
    std::string text;
    for (const Site::Name& each : Enclosing(machine_.point)->names) {
      const Value state = machine_.links.resolve(machine_.point.frame[each.place]);
      if (state == Value::unassigned())
        continue;
      text.append(text.empty() ? ": " : ", ").append(runtime_.symbols.spelling(each.symbol));
      if (!state.isLink())
        text += " = " + brief(state);
      else
        text += state.length() == 0 ? " is linked" : " is constrained";
    }
    return text;
  }

  /// A theorem's own lines stand one step out from those of its body.
  void write(const std::string& line, std::size_t outdent) {
    std::size_t goals = 0;
    std::size_t walked = 0;
    for (Enclosing place(machine_.point); place && ++walked < mostSitesWalked; place.next())
      goals += place->kind == Site::Kind::Goal ? 1 : 0;
    const std::size_t indents = std::min(std::max(2 * goals, outdent) - outdent, mostIndents);
    machine_.host.output.flush();
    machine_.host.trace << std::string(2 * indents, ' ') + line + '\n' << std::flush;
  }

  Machine& machine_;
  Runtime& runtime_;
};

} // namespace

void traceEvent(Machine& machine, TraceEvent event, Value value) {
  Tracer(machine).event(event, value);
}

void traceFailure(Machine& machine) {
  Tracer(machine).failure();
}

} // namespace plener
