// Conditions, loops and CATCH (§1.8, §1.10, §1.16).

#include "engine/compiler/compiler.h"

#include <llvm/Support/SaveAndRestore.h>

namespace plener {

void Compiler::sequence(Expressions forms, Use use) {
  for (const Expression& each : forms.first(forms.size() - 1))
    statement(each, Use::effect());
  statement(forms.back(), use);
}

/// If the truth of `test` is `decisive`, its value is the one to use, and the code goes on at
/// `end`.
void Compiler::stopIf(Expression test, bool decisive, Label end, Use use) {
  if (use.result != noRegister) {
    form(test, Use::into(use.result));
    give(use.result, Use::jumpIf(decisive, end));
  } else {
    form(test, Use::jumpIf(decisive, use.isTest() && use.sense == decisive ? use.target : end));
  }
}

void Compiler::andOr(Expressions forms, bool decisive, Use use) {
  const Label end = code_.newLabel();
  for (const Expression& each : forms.first(forms.size() - 1))
    stopIf(each, decisive, end, use);
  statement(forms.back(), use);
  code_.bind(end);
}

/// A malformed clause is an error only when its turn comes.
bool Compiler::checkClause(Expression clause) {
  if (clause.value.isRoundList() && clause.value.length() > 0)
    return true;
  malformed(clause, "each clause to be an L-list that is not empty");
  return false;
}

void Compiler::cond(Expressions clauses, Use use) {
  const Label end = code_.newLabel();
  for (const Expression& clause : clauses) {
    if (!checkClause(clause))
      break;
    const std::vector<Expression> forms = elements(clause.value);
    if (forms.size() == 1) {
      stopIf(forms[0], true, end, use);
      continue;
    }
    const Label next = code_.newLabel();
    form(forms[0], Use::jumpIf(false, next));
    sequence(Expressions(forms).subspan(1), use);
    if (forms[0].value.isAtom()) { // Always true: no later clause can be reached.
      code_.bind(end);
      return;
    }
    jump(end);
    code_.bind(next);
  }
  giveConstant(Value::nil(), use);
  code_.bind(end);
}

void Compiler::catchErrors(Expressions forms, Use use) {
  const Label handler = code_.newLabel();
  const Label end = code_.newLabel();
  {
    const Within site(code_, {.kind = Site::Kind::Catch, .onTrue = handler});
    form(forms[0], use);
  }
  jump(end);
  code_.bind(handler);
  statement(forms[1], use);
  code_.bind(end);
}

void Compiler::whileLoop(const BuiltinCall& call, Use use) {
  const llvm::SaveAndRestore looping(inLoop_, true);
  const std::size_t testAt = call.id == BuiltinId::While ? 0 : call.arguments.size() - 1;
  const Label again = code_.newLabel();
  const Label end = code_.newLabel();
  code_.bindLoop(again);
  for (std::size_t index = 0; index < call.arguments.size(); ++index)
    form(call.arguments[index], index == testAt ? Use::jumpIf(false, end) : Use::effect());
  code_.emit({.op = Op::Repeat, .jump = again});
  code_.bind(end);
  giveConstant(Value::nil(), use);
}

/// LOOP and FOR.
void Compiler::stepLoop(const BuiltinCall& call, Use use) {
  const Expression name = call.arguments[0];
  if (!name.value.isIdentifier())
    return raise(wrongArgument(ErrorKind::NotIdentifier, name.value, "the name of its variable"));
  const bool counts = call.id == BuiltinId::For;
  const Register result = resultIfWanted(use);
  const SymbolId symbol = name.value.symbol();
  const Register variable = declare(symbol, counts ? Value::small(0) : Value::unassigned());
  const Within scope(code_, {.kind = Site::Kind::Variables, .names = {{symbol, variable}}});
  const Register range = temporary(call.arguments[1]);

  const llvm::SaveAndRestore looping(inLoop_, true);
  const Label body = code_.newLabel();
  const Label step = code_.newLabel();
  giveConstant(Value::nil(), Use::into(result));
  jump(step);
  code_.bind(body);
  sequence(call.arguments.subspan(2), Use::into(result));
  code_.bind(step);
  code_.emit({.op = counts ? Op::ForStep : Op::LoopStep, .a = variable, .b = range, .jump = body});
  give(result, use);
}

} // namespace plener
