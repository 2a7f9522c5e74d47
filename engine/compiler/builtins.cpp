// Calls of built-in functions: which code each gets, and those that become single instructions.

#include "engine/builtins/internal.h"
#include "engine/compiler/compiler.h"

namespace plener {

using Id = BuiltinId;

void Compiler::builtinCall(const BuiltinCall& call, Use use) {
  const Expressions arguments = call.arguments;
  switch (call.id) {
  case Id::Quote: return giveConstant(arguments[0].value, use);
  case Id::Form: return formList(arguments[0], use);
  case Id::Or: return andOr(arguments, true, use);
  case Id::And: return andOr(arguments, false, use);
  case Id::Cond: return cond(arguments, use);
  case Id::Do: return sequence(arguments, use);
  case Id::Prog:
  case Id::Pprog:
  case Id::Sprog:
  case Id::Tprog: return prog(call, use);
  case Id::Loop:
  case Id::For: return stepLoop(call, use);
  case Id::While:
  case Id::Until: return whileLoop(call, use);
  case Id::Catch: return catchErrors(arguments, use);
  case Id::Eval: return emitCall({.op = Op::Eval}, operands(arguments), use);
  case Id::Load: return load(call, use);
  case Id::Define: return define(arguments, use);
  case Id::Mprint: return printMany(arguments, use);
  case Id::Is: return giveTruth(use, [&](bool sense, Label to) { is(arguments, sense, to); });
  case Id::Among: return among(arguments[0], use);
  case Id::Alt: return alternatives(arguments, noRegister, use);
  case Id::Fp: return namedAlternatives(arguments, use);
  case Id::Gate: return gate(arguments, use);
  case Id::Unfalse: return unfalse(arguments, use);
  case Id::Perm:
  case Id::Strg:
  case Id::Temp: return controlled(call, use);
  case Id::If: return ifSucceeds(arguments, use);
  case Id::Find: return find(arguments, use);
  case Id::AllValues: return allValues(arguments, use);
  case Id::Assert:
  case Id::Passert:
  case Id::Erase:
  case Id::Perase: return change(call, use);
  case Id::Data:
  case Id::Db: return addAll(call, use);
  case Id::Search:
  case Id::Search1: return search(call, use);
  case Id::Candidates: return candidates(call, use);
  case Id::Goal: return goal(call, use);
  case Id::Achieve:
  case Id::Draw:
  case Id::Change: return achieve(call, use);
  case Id::Apply: return apply(call, use);
  case Id::Call:
  case Id::CallWith: return callClosure(call, use);
  case Id::Rebind: return rebind(arguments, use);
  case Id::Finally: return finally(arguments, use);
  case Id::Trap: return trap(arguments, use);
  case Id::Gather: return gather(arguments[0], use);
  case Id::Once: return once(arguments[0], use);
  default:
    if (!inlineBuiltin(call, use))
      callNative(nativeFor(call.id), arguments, use);
  }
}

/// For a predicate of §1.7, or the matcher of the same name.
std::optional<types::Set> Compiler::typesAcceptedBy(BuiltinId id) {
#define ACCEPTS(name, set)                                                                         \
  case Id::name:                                                                                   \
  case Id::name##Matcher: return (set)
  switch (id) {
    ACCEPTS(Id, types::identifier);
    ACCEPTS(Num, types::number);
    ACCEPTS(Int, types::integer);
    ACCEPTS(Real, types::real);
    ACCEPTS(Scale, types::scale);
    ACCEPTS(Atom, types::atom);
    ACCEPTS(Atomic, types::atom | types::anyReference);
    ACCEPTS(Var, types::anyReference);
    ACCEPTS(VarP, types::simpleReference);
    ACCEPTS(VarS, types::segmentReference);
    ACCEPTS(VarDot, types::reference(Prefix::Dot));
    ACCEPTS(VarStar, types::reference(Prefix::Star));
    ACCEPTS(VarColon, types::reference(Prefix::Colon));
    ACCEPTS(VarSegmentDot, types::reference(Prefix::SegmentDot));
    ACCEPTS(VarSegmentStar, types::reference(Prefix::SegmentStar));
    ACCEPTS(VarSegmentColon, types::reference(Prefix::SegmentColon));
    ACCEPTS(List, types::roundList | types::pair);
    ACCEPTS(ListP, types::list(Bracket::Square));
    ACCEPTS(ListS, types::list(Bracket::Angle));
    ACCEPTS(ListR, types::anyList | types::pair);
  default: return std::nullopt;
  }
#undef ACCEPTS
}

/// False, with nothing emitted, if this call is left to the built-in's native.
bool Compiler::inlineBuiltin(const BuiltinCall& call, Use use) {
  const Expressions arguments = call.arguments;
  const auto test = [&](Op op, std::int32_t n = 0) {
    giveTruth(use, [&](bool sense, Label target) {
      code_.emit({.op = op, .flag = sense, .a = operand(arguments[0]), .jump = target, .n = n});
    });
  };
  if (const auto accepted = typesAcceptedBy(call.id)) {
    test(Op::JumpIfType, static_cast<std::int32_t>(*accepted));
    return true;
  }
  switch (call.id) {
  case Id::Add: return arithmetic(call, Op::Add, use);
  case Id::Subtract: return arithmetic(call, Op::Subtract, use);
  case Id::Multiply: return arithmetic(call, Op::Multiply, use);
  case Id::Div: return arithmetic(call, Op::Div, use);
  case Id::Mod: return arithmetic(call, Op::Mod, use);
  case Id::Set:
  case Id::Pset:
  case Id::Add1:
  case Id::Padd1:
  case Id::Sub1:
  case Id::Psub1: return assignment(call, use);
  case Id::Fin: return takeFirst(call, use);
  case Id::Go:
  case Id::Return: return leaveBlock(call);
  case Id::Exit: return exit(call);
  case Id::Fail: return plainFailure(arguments);
  case Id::Abs: compute({.op = Op::Abs, .b = operand(arguments[0])}, use); break;
  case Id::Length: compute({.op = Op::Length, .b = operand(arguments[0])}, use); break;
  case Id::Elem: element(arguments[0], arguments[1], use); break;
  case Id::Rest:
    if (arguments[0].value != Value::small(1))
      return false;
    compute({.op = Op::Rest, .b = operand(arguments[1])}, use);
    break;
  case Id::Empty: test(Op::JumpIfEmpty); break;
  case Id::Not:
    giveTruth(use, [&](bool sense, Label to) { form(arguments[0], Use::jumpIf(!sense, to)); });
    break;
  case Id::Eq:
  case Id::Neq:
  case Id::Eql: giveTruth(use, [&](bool sense, Label to) { equality(call, sense, to); }); break;
  case Id::Gt:
  case Id::Ge:
  case Id::Lt:
  case Id::Le: giveTruth(use, [&](bool sense, Label to) { comparison(call, sense, to); }); break;
  default: return inlineExtension(call, use);
  }
  return true;
}

bool Compiler::arithmetic(const BuiltinCall& call, Op op, Use use) {
  constexpr std::size_t mostInline = 8;
  const Expressions arguments = call.arguments;
  if (arguments.size() < 2 || arguments.size() > mostInline)
    return false;
  const auto step = immediate(arguments[1].value);
  if (arguments.size() == 2 && step && (op == Op::Add || op == Op::Subtract)) {
    compute(
        {.op = Op::AddImmediate, .b = operand(arguments[0]), .n = op == Op::Add ? *step : -*step},
        use);
    return true;
  }
  const std::vector<Register> values = operands(arguments);
  Register total = values[0];
  for (std::size_t index = 1; index + 1 < values.size(); ++index) {
    const Register partial = code_.newTemporary();
    code_.emit({.op = op, .a = partial, .b = total, .c = values[index]});
    total = partial;
  }
  compute({.op = op, .b = total, .c = values.back()}, use);
  return true;
}

void Compiler::comparison(const BuiltinCall& call, bool sense, Label target) {
  // GE is the opposite of LT, and LE of GT.
  const bool less = call.id == Id::Lt || call.id == Id::Ge;
  const bool flag = sense == (call.id == Id::Lt || call.id == Id::Gt);
  if (const auto bound = immediate(call.arguments[1].value)) {
    code_.emit({.op = less ? Op::JumpIfBelow : Op::JumpIfAbove,
                .flag = flag,
                .a = operand(call.arguments[0]),
                .jump = target,
                .n = *bound});
    return;
  }
  const std::vector<Register> values = operands(call.arguments);
  code_.emit({.op = Op::JumpIfLess,
              .flag = flag,
              .a = values[less ? 0 : 1],
              .b = values[less ? 1 : 0],
              .jump = target});
}

/// EQ, NEQ and #EQL.
void Compiler::equality(const BuiltinCall& call, bool sense, Label target) {
  if (testInnerCall(call, sense, target))
    return;
  const Expressions arguments = call.arguments;
  const bool flag = sense != (call.id == Id::Neq);
  for (const std::size_t side : {1, 0}) {
    const Value value = arguments[side].value;
    if (value.isUnique() && isConstant(value)) {
      code_.emit({.op = Op::JumpIfIdentical,
                  .flag = flag,
                  .a = operand(arguments[1 - side]),
                  .jump = target,
                  .value = value});
      return;
    }
  }
  const std::vector<Register> values = operands(arguments);
  code_.emit({.op = call.id == Id::Eql ? Op::JumpIfEql : Op::JumpIfEqual,
              .flag = flag,
              .a = values[0],
              .b = values[1],
              .jump = target});
}

void Compiler::element(Expression index, Expression list, Use use) {
  if (const auto number = immediate(index.value); number && *number > 0)
    return compute({.op = Op::Element, .b = operand(list), .n = *number}, use);
  const std::vector<Register> values = operands(std::array{index, list});
  compute({.op = Op::ElementAt, .b = values[1], .c = values[0]}, use);
}

bool Compiler::assignment(const BuiltinCall& call, Use use) {
  const Value name = call.arguments[0].value;
  const bool permanent = call.id == Id::Pset || call.id == Id::Padd1 || call.id == Id::Psub1;
  if (!name.isIdentifier() || (permanent && !code_.isLocal(name.symbol())))
    return false;
  const Variable variable = code_.variable(name.symbol());
  const bool steps = call.arguments.size() == 1;
  const int step = call.id == Id::Add1 || call.id == Id::Padd1 ? 1 : -1;
  if (steps && !permanent && variable.isLocal()) {
    compute({.op = Op::Step, .b = variable.slot, .n = step}, use);
    return true;
  }

  const Register value = steps ? code_.newTemporary() : operand(call.arguments[1]);
  if (steps)
    code_.emit({.op = Op::AddImmediate,
                .a = value,
                .b = operand({Value::name(name.symbol(), Prefix::Dot)}),
                .n = step});
  if (permanent)
    code_.emit({.op = Op::SetPermanent, .a = variable.slot, .b = value});
  else
    assign(name.symbol(), value);
  give(value, use);
  return true;
}

bool Compiler::takeFirst(const BuiltinCall& call, Use use) {
  for (const Expression& name : call.arguments)
    if (!name.value.isIdentifier() || !code_.isLocal(name.value.symbol()))
      return false;
  const SymbolId source = call.arguments[1].value.symbol();
  giveTruth(use, [&](bool sense, Label target) {
    const Label end = code_.newLabel();
    const Label nothingLeft = sense ? target : end;
    const Register rest = temporary({Value::name(source, Prefix::Dot)});
    const Register first = code_.newTemporary();
    code_.emit({.op = Op::TakeFirst, .a = first, .b = rest, .jump = nothingLeft});
    assign(call.arguments[0].value.symbol(), first);
    assign(source, rest);
    jump(sense ? end : target);
    code_.bind(end);
  });
  return true;
}

void Compiler::formList(Expression argument, Use use) {
  if (!argument.value.isList())
    return malformed(argument, "a list, written in place");
  const Register result = code_.newTemporary();
  list(elements(argument.value), Use::into(result));
  compute({.op = Op::Rebracket, .b = result, .n = static_cast<int>(argument.value.bracket())}, use);
}

void Compiler::define(Expressions arguments, Use use) {
  const Register first = code_.temporariesEnd();
  for (const Expression& argument : arguments)
    constant(argument.value);
  compute({.op = Op::CallNative,
           .b = first,
           .c = static_cast<Register>(arguments.size()),
           .native = nativeFor(Id::Define)},
          use);
}

void Compiler::printMany(Expressions arguments, Use use) {
  const Register values = code_.newTemporary();
  list(arguments, Use::into(values));
  callNative(nativeFor(Id::Mprint), {values}, use);
}

} // namespace plener
