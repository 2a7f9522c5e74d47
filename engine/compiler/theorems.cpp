// Theorems and the calls of them (chapter 5).

#include "engine/builtins/internal.h"
#include "engine/compiler/compiler.h"
#include "engine/values/lists.h"

namespace plener {

using Id = BuiltinId;

void Compiler::theoremUnit(const Global& global, Expressions definition) {
  const Register result = code_.newTemporary();
  code_.unit().theoremType = definition[0].value;
  code_.setLocation(definition[2].location);
  withVariables(definition[1], [&] {
    watch(Event::TheoremTried);
    code_.emit({.op = Op::Unify, .pattern = newPattern(term(definition[2]))});
    trace(TraceEvent::TheoremEntered);
    { const Stepping entered(*this, Event::TheoremEntered, definition[2]); }
    if (global.procedure->directory)
      tabledTheorem(global, definition, result);
    else
      theoremBody(global.name, definition.subspan(3), result);
    trace(TraceEvent::TheoremLeft, result);
  });
  code_.emit({.op = Op::Return, .a = result});
}

void Compiler::theoremBody(SymbolId name, Expressions body, Register result) {
  withinForm({.kind = Site::Kind::Form, .name = name}, Use::into(result), [&] {
    withinBlock(body, Use::into(result), [&] { statements(body, Use::into(result)); });
  });
}

/// Null, once the error has been emitted, if it is no T-pattern.
CallPattern* Compiler::callingPattern(Expression pattern, Value theoremType) {
  if (const auto part = findNonTerm(heap_, pattern.value)) {
    malformed({*part, pattern.location}, "a pattern with no segments or calls");
    return nullptr;
  }
  return newPattern(term(pattern), theoremType);
}

/// ACHIEVE, DRAW and CHANGE.
void Compiler::achieve(const BuiltinCall& call, Use use) {
  const auto options = parseOptions(call.arguments.subspan(1), Value::nil(), true, false);
  if (!options || substitutePattern(call.arguments[0]))
    return;
  Value type = words::conseq;
  if (call.id != Id::Achieve)
    type = call.id == Id::Draw ? words::antec : words::erasing;
  if (CallPattern* pattern = callingPattern(call.arguments[0], type)) {
    trace(TraceEvent::Began);
    callTheorems(pattern, options->recommendation, nameOf(call.id), use);
  }
}

/// §5.3. PUTREC may change the kind of recommendation at any time, so one loop serves all three.
void Compiler::callTheorems(CallPattern* pattern, std::optional<Expression> recommendation,
                            Value failure, Use use) {
  const Register result = resultRegister(use);
  const Label end = code_.newLabel();
  Register given = noRegister;
  if (recommendation && lists::first(heap_, recommendation->value) == words::filter) {
    if (recommendation->value.length() != 2)
      return malformed(*recommendation, "one form after FILTER");
    given = result;
    form(elements(recommendation->value)[1], Use::into(result));
    give(result, Use::jumpIf(false, end));
  } else if (recommendation) {
    given = result;
    giveConstant(recommendation->value, Use::into(result));
  }

  const Register state = code_.newVariable(noSymbol, goal::size);
  const auto slot = [state](int offset) { return static_cast<Register>(state + offset); };
  const auto jumpIfMode = [&](Value mode, Label target) {
    code_.emit({.op = Op::JumpIfIdentical,
                .flag = true,
                .a = slot(goal::mode),
                .jump = target,
                .value = mode});
  };
  const Label next = code_.newLabel();
  const Label call = code_.newLabel();
  const Label exhausted = code_.newLabel();
  const Label triedAll = code_.newLabel();
  code_.emit({.op = Op::BeginGoal, .flag = inLoop_, .a = state, .b = given, .pattern = pattern});
  const Within site(code_, {.kind = Site::Kind::Goal, .subject = state});
  const Register forks = countForks();
  code_.currentSite().mark = forks;
  const Register name = code_.newTemporary();

  code_.bind(next);
  code_.emit({.op = Op::NextTheorem,
              .a = state,
              .b = name,
              .c = result,
              .jump = exhausted,
              .pattern = pattern});
  code_.bindTo(fork(), next);
  code_.emit({.op = Op::JumpIfIdentical,
              .flag = true,
              .a = result,
              .jump = call,
              .value = Value::empty(Bracket::Square)});
  emitCall({.op = Op::MatchValue, .b = result}, {&name, 1}, Use::into(result));
  give(result, Use::jumpIf(true, call));
  giveConstant(Value::nil(), Use::into(slot(goal::running)));
  code_.emit({.op = Op::Backtrack});

  code_.bind(exhausted);
  jumpIfMode(words::tryAll, triedAll);
  fail(failure);
  code_.bind(triedAll);
  giveConstant(words::t, Use::into(result));
  jump(end);

  code_.bind(call);
  emitCall({.op = Op::CallTheorem, .b = name, .c = state, .pattern = pattern}, {},
           Use::into(result));
  jumpIfMode(words::use, end);
  code_.emit({.op = Op::Cut, .a = forks});
  jumpIfMode(words::use1, end);
  giveConstant(Value::nil(), Use::into(slot(goal::running)));
  code_.emit({.op = Op::Repeat, .jump = next});
  code_.bind(end);
  give(result, use);
}

void Compiler::apply(const BuiltinCall& call, Use use) {
  if (substitutePattern(call.arguments[0]))
    return;
  CallPattern* pattern = callingPattern(call.arguments[0], Value::nil());
  if (pattern == nullptr)
    return;
  const Register name = temporary(call.arguments[1]);
  trace(TraceEvent::Began);
  const Within site(code_, {.kind = Site::Kind::Goal, .subject = name});
  emitCall({.op = Op::CallTheorem, .b = name, .pattern = pattern}, {}, use);
}

} // namespace plener
