// Forks, failures and their controls (chapter 3).

#include "engine/builtins/internal.h"
#include "engine/compiler/compiler.h"

namespace plener {

/// Gives the label, still to be bound, at which the fork resumes.
Label Compiler::fork(Register name) {
  const Label resume = code_.newLabel();
  code_.emit({.op = Op::Fork, .a = name, .b = code_.temporariesEnd(), .jump = resume});
  watch(Event::Forked);
  return resume;
}

void Compiler::fail(Value message) {
  code_.emit({.op = Op::Fail, .value = message});
}

bool Compiler::plainFailure(Expressions arguments) {
  if (arguments.empty())
    fail(Value::nil());
  else if (arguments.size() == 1)
    code_.emit({.op = Op::Fail, .a = operand(arguments[0])});
  return arguments.size() <= 1;
}

Register Compiler::countForks() {
  const Register count = code_.newTemporary();
  code_.emit({.op = Op::CountForks, .a = count});
  return count;
}

Register Compiler::mark() {
  const Register moment = code_.newTemporary(2);
  code_.emit({.op = Op::Mark, .a = moment});
  return moment;
}

/// For code whose forks may be cut at its end. No tabled call can wait in it.
void Compiler::beforeCut(Body body) {
  const Within site(code_, {.kind = Site::Kind::Cut});
  body();
}

/// Runs `body`, then does to its forks and undo records what the built-in `id` does (§3.6).
void Compiler::withControl(BuiltinId id, Body body) {
  const bool permanent = id == BuiltinId::Perm || id == BuiltinId::Pprog;
  if (permanent || id == BuiltinId::Temp || id == BuiltinId::Tprog) {
    const Register start = mark();
    beforeCut(body);
    code_.emit({.op = permanent ? Op::Commit : Op::Undo, .a = start});
    code_.emit({.op = Op::Release, .a = start});
  } else if (id == BuiltinId::Strg || id == BuiltinId::Sprog) {
    const Register forks = countForks();
    beforeCut(body);
    code_.emit({.op = Op::Cut, .a = forks});
  } else {
    body();
  }
}

void Compiler::controlled(const BuiltinCall& call, Use use) {
  const Register result = resultIfWanted(use);
  withControl(call.id, [&] { form(call.arguments[0], Use::into(result)); });
  give(result, use);
}

void Compiler::alternatives(Expressions forms, Register name, Use use) {
  const Label end = code_.newLabel();
  for (const Expression& each : forms.first(forms.size() - 1)) {
    const Label next = fork(name);
    trace(TraceEvent::Fork);
    watch(Event::Tries, noRegister, each.location);
    statement(each, use);
    jump(end);
    code_.bind(next);
  }
  watch(Event::Tries, noRegister, forms.back().location);
  statement(forms.back(), use);
  code_.bind(end);
}

void Compiler::namedAlternatives(Expressions arguments, Use use) {
  const Expression name = arguments[0];
  if (!name.value.isAtom() && !isReference(name.value, Prefix::Dot))
    return malformed(name, "an atom or a .-variable as the name of its fork");
  runtime_.hasNamedForks = true;
  const Register value = temporary(name);
  if (!name.value.isAtom())
    callNative(natives::expectForkName, {value}, Use::effect());
  alternatives(arguments.subspan(1), value, use);
}

void Compiler::among(Expression list, Use use) {
  const Register result = resultRegister(use);
  const Register rest = temporary(list);
  code_.emit({.op = Op::Among, .a = result, .b = code_.temporariesEnd(), .c = rest});
  trace(TraceEvent::Gave, result);
  watch(Event::Chose, result);
  give(result, use);
}

void Compiler::gate(Expressions forms, Use use) {
  const Label end = code_.newLabel();
  const Label failed = fork();
  trace(TraceEvent::Fork);
  sequence(forms, use);
  jump(end);
  code_.bind(failed);
  giveConstant(Value::nil(), use);
  code_.bind(end);
}

void Compiler::unfalse(Expressions forms, Use use) {
  const Label end = code_.newLabel();
  for (const Expression& each : forms.first(forms.size() - 1))
    statement(each, Use::effect());
  stopIf(forms.back(), true, end, use);
  fail(nameOf(BuiltinId::Unfalse));
  code_.bind(end);
}

void Compiler::ifSucceeds(Expressions clauses, Use use) {
  const Label end = code_.newLabel();
  const Register forks = countForks();
  for (const Expression& clause : clauses) {
    if (!checkClause(clause))
      break;
    const Temporaries temporaries(code_);
    const std::vector<Expression> forms = elements(clause.value);
    const Label next = fork();
    trace(TraceEvent::Fork);
    watch(Event::Tries, noRegister, clause.location);
    const Register condition = forms.size() == 1 ? code_.newTemporary() : noRegister;
    beforeCut([&] { form(forms[0], Use::into(condition)); });
    code_.emit({.op = Op::Cut, .a = forks});
    if (forms.size() == 1)
      give(condition, use);
    else
      sequence(Expressions(forms).subspan(1), use);
    jump(end);
    code_.bind(next);
  }
  giveConstant(Value::nil(), use);
  code_.bind(end);
}

/// The block by which §3.8 defines FIND, with its two variables hidden.
void Compiler::find(Expressions arguments, Use use) {
  const Register result = code_.newTemporary();
  const Register mode = temporary(arguments[0]);
  callNative(natives::findMode, {mode}, Use::into(mode));
  const auto part = [&](int number) {
    const Register value = code_.newTemporary();
    code_.emit({.op = Op::Element, .a = value, .b = mode, .n = number});
    return value;
  };
  const Label end = code_.newLabel();
  giveConstant(Value::nil(), Use::into(result));
  {
    const Temporaries temporaries(code_);
    code_.emit({.op = Op::JumpIfAbove, .a = part(1), .jump = end});
  }

  const Register forks = countForks();
  const Register count = declare(noSymbol, Value::small(0));
  const Register found = declare(noSymbol, Value::nil());
  const Expressions body = arguments.subspan(3);
  const auto collect = [&] {
    const Label enough = code_.newLabel();
    const Label hopeless = code_.newLabel();
    const Label exhausted = fork();
    trace(TraceEvent::Fork);
    statements(body, Use::effect());
    code_.emit({.op = Op::AddImmediate, .a = count, .b = count, .n = 1});
    const Expression sample = arguments[2];
    if (isSegmented(sample.value)) {
      const Register pieces = temporary(simple(sample));
      give(found, Use::into(code_.newTemporary()));
      code_.emit({.op = Op::Splice, .a = found, .b = pieces, .c = 2, .value = Value::small(3)});
    } else {
      code_.emit({.op = Op::Prepend, .a = found, .b = operand(sample), .c = found});
    }
    code_.emit({.op = Op::JumpIfEqual, .flag = true, .a = count, .b = part(1), .jump = enough});
    code_.emit({.op = Op::JumpIfLess, .flag = true, .a = part(3), .b = count, .jump = hopeless});
    fail(Value::nil());
    code_.bind(exhausted);
    code_.emit({.op = Op::JumpIfLess, .a = count, .b = part(2), .jump = enough});
    code_.bind(hopeless);
    code_.emit({.op = Op::Cut, .a = forks});
    code_.emit({.op = Op::Fail, .a = found});
    code_.bind(enough);
    give(found, Use::into(result));
  };
  beforeCut(
      [&] { withVariables(arguments[1], [&] { withinBlock(body, Use::into(result), collect); }); });
  code_.emit({.op = Op::Cut, .a = forks});
  code_.bind(end);
  give(result, use);
}

} // namespace plener
