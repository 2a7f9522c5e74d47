// The kinds of unit, and top-level expressions.

#include "engine/builtins/internal.h"
#include "engine/compiler/compile.h"
#include "engine/compiler/compiler.h"

namespace plener {

void Compiler::formUnit(Expression form, Op ending) {
  code_.setLocation(form.location);
  const Register result = code_.newTemporary();
  statement(form, {.result = result, .values = toCaller});
  code_.emit({.op = ending, .a = result});
}

void Compiler::patternUnit(Expression pattern, Op ending) {
  const Register subject = code_.newVariable(noSymbol);
  const Label mismatch = code_.newLabel();
  match(pattern, {subject, mismatch});
  code_.emit({.op = ending, .a = constant(words::t)});
  code_.bind(mismatch);
  code_.emit({.op = ending, .a = constant(Value::nil())});
}

void Compiler::standInUnit(Expression form, SiteId replaced, bool isPattern) {
  code_.unit().replacedSite = replaced;
  reached_ = form.value;
  if (isPattern)
    patternUnit(form, Op::Deliver);
  else
    formUnit(form, Op::Deliver);
}

void Compiler::procedureUnit(Global& global) {
  const Procedure& procedure = *global.procedure;
  const std::vector<Expression> definition = elements(procedure.definition);
  code_.unit().procedure = global.name;
  code_.unit().owner = &global;
  code_.unit().signature = procedure.signature();
  if (global.isTheorem())
    return theoremUnit(global, definition);
  if (procedure.directory)
    return tabledFunction(global, definition[2]);

  Site parameters{.kind = Site::Kind::Variables};
  for (const Procedure::Parameter& each : procedure.parameters)
    parameters.names.push_back({each.name, code_.newVariable(each.name)});
  const Within scope(code_, std::move(parameters));
  watch(Event::Called);
  if (procedure.kind == Procedure::Kind::Function)
    formUnit(definition[2], Op::Return);
  else
    patternUnit(definition[2], Op::Return);
}

/// §3.9: a success is made permanent, and a failure is undone and goes to `failed`.
void Compiler::topLevel(Register form, bool isLocation, Register result, Label failed) {
  const Temporaries temporaries(code_);
  const Register before = mark();
  code_.bindTo(fork(constant(topLevelForkName)), failed);
  const Label done = code_.newLabel();
  {
    const Within site(code_, {.kind = Site::Kind::TopLevel,
                              .result = result,
                              .onTrue = done,
                              .onFalse = done,
                              .mark = mark()});
    emitCall({.op = Op::Eval, .flag = isLocation}, {&form, 1}, Use::into(result));
  }
  code_.bind(done);
  code_.emit({.op = Op::Commit, .a = before});
  code_.emit({.op = Op::Release, .a = before});
}

void Compiler::driverUnit(bool takesLocation) {
  const Register result = code_.newTemporary();
  const Label failed = code_.newLabel();
  topLevel(code_.newVariable(noSymbol), takesLocation, result, failed);
  code_.emit({.op = Op::Stop, .a = result});
  code_.bind(failed);
  code_.emit({.op = Op::Stop, .flag = true});
}

void Compiler::load(const BuiltinCall& call, Use use) {
  const Register name = temporary(call.arguments[0]);
  const Register deck = code_.newTemporary();
  const Register location = code_.newTemporary();
  callNative(natives::openDeck, {name}, Use::into(deck));
  const Label next = code_.newLabel();
  const Label failed = code_.newLabel();
  const Label done = code_.newLabel();
  {
    const Within site(code_, {.kind = Site::Kind::Load, .subject = deck});
    code_.bind(next);
    callNative(natives::nextOfDeck, {deck}, Use::into(location));
    give(location, Use::jumpIf(false, done));
    topLevel(location, true, code_.newTemporary(), failed);
    code_.emit({.op = Op::Repeat, .jump = next});
    code_.bind(failed);
    callNative(natives::warnOfFailure, {location}, Use::effect());
    code_.emit({.op = Op::Repeat, .jump = next});
  }
  code_.bind(done);
  give(name, use);
}

Unit& compileForm(Runtime& runtime, Expression form) {
  Compiler compiler(runtime);
  compiler.formUnit(form, Op::Return);
  return compiler.finish();
}

Unit& compilePattern(Runtime& runtime, Value pattern) {
  Compiler compiler(runtime);
  compiler.patternUnit({pattern}, Op::Return);
  return compiler.finish();
}

Unit& compileStandIn(Runtime& runtime, Expression form, SiteId replaced, bool isPattern) {
  Compiler compiler(runtime);
  compiler.standInUnit(form, replaced, isPattern);
  return compiler.finish();
}

Unit& compileProcedure(Runtime& runtime, Global& global) {
  Compiler compiler(runtime);
  compiler.procedureUnit(global);
  return compiler.finish();
}

Unit& compileDriver(Runtime& runtime, bool takesLocation) {
  Compiler compiler(runtime);
  compiler.driverUnit(takesLocation);
  return compiler.finish();
}

} // namespace plener
