// The events that code reports when it is compiled for a debugger. They take no registers, so
// frames are as large as in a plain run.
//
// A translator can say two things by leaving out a span. A call whose head has none is no step. A
// GO whose label has none stands for a call of the function that it is in.

#include "engine/compiler/compiler.h"

namespace plener {
namespace {

bool isWritten(const Literals& literals, Expression expression) {
  return literals.span(expression.location).known();
}

/// The items of a call that has a span; none for any other expression.
std::vector<Expression> partsOfWrittenCall(const Literals& literals, Expression expression) {
  const bool isCall = expression.value.isList() && !expression.value.isRoundList();
  return isCall && isWritten(literals, expression) ? literals.elements(expression.value)
                                                   : std::vector<Expression>();
}

} // namespace

Compiler::Stepping::Stepping(Compiler& compiler, Event event, Expression expression,
                             Register subject)
    : compiler_(compiler) {
  if (!compiler.runtime_.watched)
    return;
  const Runtime& runtime = compiler.runtime_;
  CodeBuilder& code = compiler.code_;
  const std::vector<Expression> parts = partsOfWrittenCall(runtime.literals, expression);
  if (parts.size() == 2 && parts[0].value == Value::name(runtime.symbols.find("GO")) &&
      !isWritten(runtime.literals, parts[1]) && code.unit().procedure != noSymbol)
    compiler.watch(Event::Called);
  if (!compiler.isNewStep(expression))
    return;
  end_ = code.newLabel();
  if (!parts.empty() && !isWritten(runtime.literals, parts[0])) {
    code.unit().hasSteps |= code.unit().procedure == noSymbol;
    compiler.steps_.emplace_back();
    return;
  }
  code.unit().hasSteps = true;
  compiler.steps_.push_back(compiler.runtime_.literals.span(expression.location));
  // A stand-in goes on with a step that its caller has begun.
  if (expression.value != compiler.reached_ || code.unit().replacedSite == noSite) {
    const Location outer = code.setLocation(expression.location);
    code.emit({.op = Op::Watch, .a = subject, .jump = end_, .n = static_cast<int>(event)});
    code.setLocation(outer);
  }
}

Compiler::Stepping::~Stepping() {
  if (end_ != 0) {
    compiler_.code_.bind(end_);
    compiler_.steps_.pop_back();
  }
}

/// A call is a step wherever it stands; any other form, only in the place of a statement.
void Compiler::statement(Expression expression, Use use) {
  const Stepping stepping(*this, Event::Form, expression);
  form(expression, use);
}

/// A translator makes many forms of one, all with its span. Only the outermost is a step.
bool Compiler::isNewStep(Expression expression) const {
  constexpr std::size_t mostCompared = 8;
  const Span span = runtime_.literals.span(expression.location);
  const std::span<const Span> near = std::span(steps_).last(std::min(steps_.size(), mostCompared));
  return span.known() && std::find(near.begin(), near.end(), span) == near.end();
}

/// At `location`, if that is given.
void Compiler::watch(Event event, Register value, Location location) {
  if (!runtime_.watched)
    return;
  const Entering entering(*this, {Value(), location});
  code_.emit({.op = Op::Watch, .a = value, .n = static_cast<int>(event)});
}

/// For an event that is of no interest in a translator's library.
void Compiler::watchInStep(Event event, Register value) {
  if (!steps_.empty())
    watch(event, value);
}

} // namespace plener
