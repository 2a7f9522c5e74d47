// Forms that are no calls (§1.2), and the ways of handing a value on.

#include "engine/builtins/internal.h"
#include "engine/compiler/compiler.h"
#include "lang/source/stated_limits.h"

namespace plener {
namespace {

/// A longer list is built in parts. Splice has one bit for each piece.
constexpr std::size_t mostPieces = 48;

} // namespace

Compiler::Entering::Entering(Compiler& compiler, Expression expression)
    : compiler_(compiler), outer_(compiler.code_.location()) {
  if (compiler.depth_ > limits::nesting)
    throw RuntimeError{ErrorKind::Limit, Value::nil(),
                       "an expression that is run may nest at most " +
                           std::to_string(limits::nesting) + " deep"};
  ++compiler.depth_;
  if (expression.location != 0)
    compiler.code_.setLocation(expression.location);
}

Compiler::Entering::~Entering() {
  --compiler_.depth_;
  compiler_.code_.setLocation(outer_);
}

void Compiler::form(Expression expression, Use use) {
  const Value value = expression.value;
  const Entering entering(*this, expression);
  const Temporaries temporaries(code_);
  if (isSegmented(value))
    raise({ErrorKind::Malformed, value,
           "the segment form {} stands where one value is needed; it belongs in a list"});
  else if (value.isReference())
    reference(value, use);
  else if (value.isPair())
    raise({ErrorKind::Malformed, value, "the quoted pairs {} cannot be run in place"});
  else if (isConstant(value))
    giveConstant(value, use);
  else if (value.isRoundList())
    list(elements(value), use);
  else
    call(expression, use);
}

Register Compiler::temporary(Expression expression) {
  const Register result = code_.newTemporary();
  form(expression, Use::into(result));
  return result;
}

/// A local variable serves as its own operand, so it must be used before anything can assign it.
Register Compiler::operand(Expression expression) {
  const Value value = expression.value;
  if (isReference(value, Prefix::Dot) && code_.isLocal(value.symbol()))
    return code_.variable(value.symbol()).slot;
  return temporary(expression);
}

std::vector<Register> Compiler::operands(Expressions expressions) {
  std::size_t settled = expressions.size(); // From here on, none can assign a variable.
  while (settled > 1 && isPlain(expressions[settled - 1].value))
    --settled;
  std::vector<Register> registers;
  for (std::size_t index = 0; index < expressions.size(); ++index)
    registers.push_back(index + 1 >= settled ? operand(expressions[index])
                                             : temporary(expressions[index]));
  return registers;
}

Register Compiler::constant(Value value) {
  const Register result = code_.newTemporary();
  giveConstant(value, Use::into(result));
  return result;
}

void Compiler::giveConstant(Value value, Use use) {
  if (use.result != noRegister)
    code_.emit({.op = Op::Load, .a = use.result, .value = value});
  else if (use.isTest() && use.sense != value.isNil())
    jump(use.target);
}

void Compiler::give(Register value, Use use) {
  if (use.isTest())
    code_.emit({.op = Op::JumpIfTrue, .flag = use.sense, .a = value, .jump = use.target});
  else if (use.result != noRegister && use.result != value)
    code_.emit({.op = Op::Move, .a = use.result, .b = value});
}

/// Where to put a value that `give` will then hand on.
Register Compiler::resultRegister(Use use) {
  return use.result != noRegister ? use.result : code_.newTemporary();
}

/// The same, but none if only the effects are wanted.
Register Compiler::resultIfWanted(Use use) {
  return use.isTest() ? code_.newTemporary() : use.result;
}

/// For an instruction that leaves its result in `a`.
void Compiler::compute(Instruction instruction, Use use) {
  instruction.a = resultRegister(use);
  code_.emit(instruction);
  give(instruction.a, use);
}

void Compiler::giveTruth(Use use, Test test) {
  if (use.isTest())
    return test(use.sense, use.target);
  const Label no = code_.newLabel();
  const Label end = code_.newLabel();
  test(false, no);
  giveConstant(words::t, use);
  jump(end);
  code_.bind(no);
  giveConstant(Value::nil(), use);
  code_.bind(end);
}

void Compiler::reference(Value name, Use use) {
  if (name.prefix() == Prefix::Star)
    return raise({ErrorKind::Malformed, name,
                  "{} assigns a variable, so it can stand only in a pattern and has no value"});
  if (name.prefix() == Prefix::Colon)
    return compute({.op = Op::ReadConstant, .global = &runtime_.globals[name.symbol()]}, use);
  const Variable variable = code_.variable(name.symbol());
  if (!variable.isLocal())
    compute({.op = Op::ReadOuter, .b = variable.slot, .n = static_cast<int>(variable.outer)}, use);
  else if (use.isTest())
    give(variable.slot, use);
  else
    compute({.op = Op::Move, .b = variable.slot}, use);
}

void Compiler::assign(SymbolId name, Register value) {
  const Variable variable = code_.variable(name);
  code_.emit({.op = variable.isLocal() ? Op::Set : Op::SetOuter,
              .a = variable.slot,
              .b = value,
              .n = static_cast<int>(variable.outer)});
}

void Compiler::list(Expressions elements, Use use) {
  if (elements.empty())
    return giveConstant(Value::nil(), use);
  const auto isSegment = [](const Expression& each) { return isSegmented(each.value); };
  if (std::find_if(elements.begin(), elements.end(), isSegment) == elements.end() - 1)
    return prependAll(elements.first(elements.size() - 1), simple(elements.back()), use);

  const Register first =
      code_.newTemporary(static_cast<int>(std::min(elements.size(), mostPieces)));
  Register count = 0;
  std::int64_t segments = 0;
  const auto join = [&](Use into) {
    compute({.op = segments == 0 ? Op::MakeList : Op::Splice,
             .b = first,
             .c = count,
             .value = Value::small(segments)},
            into);
  };
  for (const Expression& element : elements) {
    if (count == mostPieces) {
      join(Use::into(first));
      count = 1;
      segments = 1;
    }
    const bool segmented = isSegmented(element.value);
    segments |= std::int64_t{segmented ? 1 : 0} << count;
    form(segmented ? simple(element) : element, Use::into(static_cast<Register>(first + count++)));
  }
  join(use);
}

/// A list whose only segment is its last element shares that tail.
void Compiler::prependAll(Expressions front, Expression tail, Use use) {
  if (front.empty() || front.size() > mostPieces) {
    const Register elements = code_.newTemporary();
    list(front, Use::into(elements));
    return callNative(natives::prependAll, {elements, operand(tail)}, use);
  }
  std::vector<Register> parts;
  for (const Expression& each : front.first(front.size() - 1))
    parts.push_back(temporary(each));
  const std::vector<Register> last = operands(std::array{front.back(), tail});
  Instruction next{.op = Op::Prepend, .b = last[0], .c = last[1]};
  for (const Register rest = parts.empty() ? noRegister : code_.newTemporary(); !parts.empty();
       parts.pop_back()) {
    compute(next, Use::into(rest));
    next = {.op = Op::Prepend, .b = parts.back(), .c = rest};
  }
  compute(next, use);
}

void Compiler::raise(RuntimeError error) {
  code_.emit({.op = Op::Raise, .n = static_cast<int>(code_.unit().errors.size())});
  code_.unit().errors.push_back(std::move(error));
}

void Compiler::malformed(Expression culprit, std::string_view wanted) {
  const Entering entering(*this, culprit);
  raise(wrongArgument(ErrorKind::Malformed, culprit.value, wanted));
}

void Compiler::trace(TraceEvent event, Register value) {
  if (runtime_.tracing)
    code_.emit({.op = Op::Trace, .a = value, .n = static_cast<int>(event)});
}

} // namespace plener
