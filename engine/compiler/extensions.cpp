// The extensions that become instructions of their own.

#include "engine/builtins/internal.h"
#include "engine/compiler/compiler.h"
#include "engine/values/numbers.h"

namespace plener {

using Id = BuiltinId;

/// False, with nothing emitted, if this call is left to the built-in's native.
bool Compiler::inlineExtension(const BuiltinCall& call, Use use) {
  const Expressions arguments = call.arguments;
  switch (call.id) {
  case Id::Cons:
    heap_.expectChangeables();
    computeFrom(Op::Cons, arguments, use);
    break;
  case Id::Pairs: {
    if (arguments.size() > manyArguments)
      return false;
    heap_.expectChangeables();
    const Register first = code_.temporariesEnd();
    for (const Expression& argument : arguments)
      temporary(argument);
    compute({.op = Op::MakePairs, .b = first, .c = static_cast<Register>(arguments.size())}, use);
    break;
  }
  case Id::Values:
    if (use.values != noRegister)
      return false;
    [[fallthrough]];
  case Id::Car: computeFrom(Op::Car, arguments, use); break;
  case Id::Cdr: computeFrom(Op::Cdr, arguments, use); break;
  case Id::Size: computeFrom(Op::Size, arguments, use); break;
  case Id::Ref: computeFrom(Op::Ref, arguments, use); break;
  case Id::SetCar: store({.op = Op::SetPart, .n = 0}, arguments, use); break;
  case Id::SetCdr: store({.op = Op::SetPart, .n = 1}, arguments, use); break;
  case Id::SetRef: store({.op = Op::SetRef}, arguments, use); break;
  case Id::Slot:
  case Id::SetSlot: return slot(call, use);
  case Id::Single:
  case Id::Ratio: return foldNumber(call, use);
  case Id::Same:
    giveTruth(use, [&](bool sense, Label to) { sameNumber(arguments, sense, to); });
    break;
  case Id::Pcset:
    if (!arguments[0].value.isIdentifier())
      return false;
    store({.op = Op::SetConstant, .global = &runtime_.globals[arguments[0].value.symbol()]},
          arguments.last(1), use);
    break;
  default: return false;
  }
  return true;
}

/// For an instruction whose operands are `b`, and maybe `c`.
void Compiler::computeFrom(Op op, Expressions arguments, Use use) {
  const std::vector<Register> values = operands(arguments);
  compute({.op = op, .b = values[0], .c = values.size() > 1 ? values[1] : noRegister}, use);
}

/// For an instruction that stores the last argument, `a`, in a place that `b` and `c` may give.
void Compiler::store(Instruction instruction, Expressions arguments, Use use) {
  const std::vector<Register> values = operands(arguments);
  instruction.a = values.back();
  instruction.b = values.size() > 1 ? values[0] : noRegister;
  instruction.c = values.size() > 2 ? values[1] : noRegister;
  code_.emit(instruction);
  give(instruction.a, use);
}

bool Compiler::slot(const BuiltinCall& call, Use use) {
  const Expressions arguments = call.arguments;
  const Value type = arguments[1].value;
  const auto number = immediate(arguments[2].value);
  if (!type.isIdentifier() || !number)
    return false;
  if (call.id == Id::Slot)
    compute({.op = Op::Slot, .b = operand(arguments[0]), .n = *number, .value = type}, use);
  else
    store({.op = Op::SetSlot, .n = *number, .value = type}, std::array{arguments[0], arguments[3]},
          use);
  return true;
}

/// Singles and ratios have no literals, so these calls stand for them.
bool Compiler::foldNumber(const BuiltinCall& call, Use use) {
  const Value first = call.arguments.front().value;
  const Value last = call.arguments.back().value;
  if (!first.isNumber() || !last.isNumber())
    return false;
  try {
    giveConstant(call.id == Id::Single ? numbers::toSingle(heap_, first)
                                       : numbers::exactDivide(heap_, first, last),
                 use);
  } catch (const RuntimeError& error) {
    raise(error);
  }
  return true;
}

void Compiler::sameNumber(Expressions arguments, bool sense, Label target) {
  for (const std::size_t side : {1, 0}) {
    if (const auto number = immediate(arguments[side].value)) {
      const Register other = operand(arguments[1 - side]);
      code_.emit({.op = Op::JumpIfAt, .flag = sense, .a = other, .jump = target, .n = *number});
      return;
    }
  }
  const std::vector<Register> values = operands(arguments);
  code_.emit({.op = Op::JumpIfSame, .flag = sense, .a = values[0], .b = values[1], .jump = target});
}

/// `[EQ [#KIND e] kind]` and `[EQ [SIGN e] 0]` are one jump. It lies in a site of the inner
/// built-in that stands for the whole test, so redefining either built-in compiles all of it anew.
bool Compiler::testInnerCall(const BuiltinCall& call, bool sense, Label target) {
  const Expression inner = call.arguments[0];
  const Value wanted = call.arguments[1].value;
  if (!inner.value.isList(Bracket::Square) || inner.value.length() != 2 || !isPlain(inner.value))
    return false;
  const Global* head = headOf(inner.value);
  if (head == nullptr)
    return false;
  Instruction test{.flag = sense != (call.id == Id::Neq), .jump = target};
  const auto* kind = std::find_if(types::kinds.begin(), types::kinds.end(),
                                  [&](const types::Kind& each) { return each.name == wanted; });
  if (head->function->id == Id::Kind && kind != types::kinds.end()) {
    test.op = Op::JumpIfType;
    test.n = static_cast<std::int32_t>(kind->types);
  } else if (head->function->id == Id::Sign && wanted == Value::small(0)) {
    test.op = Op::JumpIfAt;
  } else {
    return false;
  }
  runtime_.globals[head->name].compiledAgainst = true;
  const Entering entering(*this, inner);
  withinForm({.kind = Site::Kind::Form, .name = head->name, .form = code_.currentSite().form},
             Use::jumpIf(sense, target), [&] {
               test.a = operand(elements(inner.value)[1]);
               code_.emit(test);
             });
  return true;
}

/// #CALL and #APPLY.
void Compiler::callClosure(const BuiltinCall& call, Use use) {
  const std::vector<Register> values = operands(call.arguments);
  emitCall({.op = call.id == Id::Call ? Op::CallClosure : Op::ApplyClosure,
            .b = values[0],
            .n = signatureOf(values.size() - 1, false)},
           std::span(values).subspan(1), use);
}

void Compiler::once(Expression expression, Use use) {
  Global& kept = runtime_.globals.once(heap_.identityOf(code_.currentSite().form.value));
  const Register result = resultRegister(use);
  const Label known = code_.newLabel();
  code_.emit({.op = Op::KnownConstant, .a = result, .jump = known, .global = &kept});
  form(expression, Use::into(result));
  code_.emit({.op = Op::SetConstant, .a = result, .global = &kept});
  code_.bind(known);
  give(result, use);
}

} // namespace plener
