// Simple patterns (§2.1, §2.2), and what a mismatch undoes.
//
// The code of a pattern falls through on a match, and otherwise jumps to the subject's `mismatch`
// with its effects still in place: whoever tries another way undoes them first.

#include "engine/compiler/compiler.h"

#include <llvm/Support/SaveAndRestore.h>

namespace plener {

void Compiler::is(Expressions arguments, bool sense, Label target) {
  const Label end = code_.newLabel();
  const Subject subject{temporary(arguments[1]), sense ? end : target};
  int allowance = 64;
  // A debugger shows each binding as it is made.
  if (steps_.empty() && isStatic(arguments[0].value, allowance)) {
    std::vector<Instruction> assignments;
    {
      const llvm::SaveAndRestore deferring(deferred_, &assignments);
      match(arguments[0], subject);
    }
    for (const Instruction& each : assignments)
      code_.emit(each);
    code_.unpin();
  } else {
    matchWhole(subject, [&](Subject inner) { match(arguments[0], inner); });
  }
  if (sense)
    jump(target);
  code_.bind(end);
}

/// A match that leaves no effects if it fails.
void Compiler::matchWhole(Subject subject, llvm::function_ref<void(Subject)> body) {
  Choice choice = openChoice();
  const Label mismatch = code_.newLabel();
  body({subject.value, mismatch});
  if (!closeChoice(choice))
    return code_.bindTo(mismatch, subject.mismatch);
  const Label matched = code_.newLabel();
  jump(matched);
  code_.bind(mismatch);
  emitFor(choice, Op::Undo);
  emitFor(choice, Op::Release);
  jump(subject.mismatch);
  code_.bind(matched);
  emitFor(choice, Op::Release);
}

Compiler::Choice Compiler::openChoice() {
  Choice choice{code_.newTemporary(2), effects_, {}};
  emitFor(choice, Op::Mark);
  return choice;
}

void Compiler::emitFor(Choice& choice, Op op) {
  const std::size_t first = code_.unit().code.size();
  if (op == Op::Undo)
    watchInStep(Event::Undoing, choice.mark);
  code_.emit({.op = op, .a = choice.mark});
  if (op == Op::Undo)
    watchInStep(Event::Undone);
  for (std::size_t number = first; number != code_.unit().code.size(); ++number)
    choice.instructions.push_back(number);
}

/// Gives whether the choice turned out to be needed.
bool Compiler::closeChoice(const Choice& choice) {
  if (effects_ != choice.effectsBefore)
    return true;
  for (const std::size_t number : choice.instructions)
    code_.discard(number);
  return false;
}

void Compiler::match(Expression pattern, Subject subject) {
  const Value value = pattern.value;
  const Entering entering(*this, pattern);
  const Temporaries temporaries(code_);
  // `*X` cannot mismatch, so its one step is the binding.
  const bool assigns = isReference(value, Prefix::Star);
  if (assigns)
    matchReference(value, subject);
  const Stepping stepping(*this, assigns ? Event::Assigned : Event::Match, pattern, subject.value);
  if (assigns)
    return;
  if (isSegmented(value))
    raise({ErrorKind::Malformed, value,
           "the segment pattern {} stands where one expression is matched; it belongs in a list"});
  else if (value.isReference())
    matchReference(value, subject);
  else if (value.isUnique() && isConstant(value))
    code_.emit(
        {.op = Op::JumpIfIdentical, .a = subject.value, .jump = subject.mismatch, .value = value});
  else if (isConstant(value) || value.isPair())
    matchEqual(constant(value), subject);
  else if (value.isRoundList())
    matchList(elements(value), subject);
  else if (!isWildcard(value))
    matchCall(pattern, subject);
}

void Compiler::matchEqual(Register value, Subject subject) {
  code_.emit({.op = Op::JumpIfEqual, .a = subject.value, .b = value, .jump = subject.mismatch});
}

void Compiler::matchReference(Value name, Subject subject) {
  if (name.prefix() == Prefix::Colon)
    return matchEqual(temporary({name}), subject);
  const Variable variable = code_.variable(name.symbol());
  if (deferred_ != nullptr) {
    deferred_->push_back({.op = Op::Set, .a = variable.slot, .b = subject.value});
    code_.pin();
    return;
  }
  ++effects_;
  if (name.prefix() == Prefix::Star)
    return assign(name.symbol(), subject.value);
  code_.emit({.op = Op::MatchVariable,
              .a = variable.slot,
              .b = subject.value,
              .jump = subject.mismatch,
              .n = static_cast<int>(variable.outer)});
  watchInStep(Event::Matched, subject.value);
}

void Compiler::matchCall(Expression pattern, Subject subject) {
  if (callsFunction(pattern.value))
    return matchEqual(guarded(pattern), subject);
  const std::vector<Expression> parts = elements(pattern.value);
  const Label end = code_.newLabel();
  Site site{.kind = Site::Kind::Pattern,
            .form = pattern,
            .subject = subject.value,
            .onTrue = end,
            .onFalse = subject.mismatch};
  if (!callsMatcher(pattern.value)) {
    ++effects_;
    site.nameRegister = headValue(parts[0]);
    withinCall(site, [&] { code_.emit({.op = Op::Substitute, .a = site.nameRegister}); });
    return code_.bind(end);
  }

  Global& global = runtime_.globals[parts[0].value.symbol()];
  global.compiledAgainst = true;
  site.name = global.name;
  withinCall(site, [&] {
    if (global.procedure) {
      const Register matched = code_.newTemporary();
      guarded([&] { callDefined(global, pattern.value, subject.value, Use::into(matched)); });
      give(matched, Use::jumpIf(false, subject.mismatch));
    } else if (checkCount(pattern, *global.matcher)) {
      builtinMatcher({global.matcher->id, Expressions(parts).subspan(1)}, subject);
    }
  });
  code_.bind(end);
}

/// A form that is evaluated during a match keeps no fork (§3.9).
Register Compiler::guarded(Expression expression) {
  if (isPlain(expression.value))
    return operand(expression);
  const Register result = code_.newTemporary();
  guarded([&] { form(expression, Use::into(result)); });
  return result;
}

void Compiler::guarded(Body body) {
  ++effects_;
  const Register forks = countForks();
  {
    const Within site(code_, {.kind = Site::Kind::Guard, .mark = forks});
    body();
  }
  code_.emit({.op = Op::Cut, .a = forks});
}

} // namespace plener
