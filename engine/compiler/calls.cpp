// Calls (§1.3, §1.12): finding what the head means, and passing arguments.

#include "engine/compiler/compiler.h"
#include "engine/values/lists.h"

namespace plener {

void Compiler::call(Expression expression, Use use) {
  const Stepping stepping(*this, Event::Form, expression);
  const std::vector<Expression> parts = elements(expression.value);
  if (parts.empty())
    return raise({ErrorKind::Malformed, expression.value,
                  "{} matches anything, so it can stand only in a pattern and has no value"});
  const Value head = parts[0].value;
  Site site{.kind = Site::Kind::Form, .form = expression};

  if (head.isNumber()) {
    site.name = words::elem.symbol();
    return withinForm(site, use, [&] {
      if (parts.size() == 2)
        element(parts[0], parts[1], use);
      else
        raise({ErrorKind::ArgumentCount, expression.value,
               "{} is short for ELEM, and takes exactly one list"});
    });
  }
  if (const Global* known = headOf(expression.value); known == nullptr || !known->isProcedure())
    return callUnknown(expression, parts, use);

  Global& global = runtime_.globals[head.symbol()];
  global.compiledAgainst = true;
  site.name = global.name;
  withinForm(site, use, [&] {
    if (global.isTheorem())
      raise({ErrorKind::Malformed, head, "{} is a theorem: it is called by pattern, or by APPLY"});
    else if (!global.isFunction())
      raise({ErrorKind::Malformed, head, "{} is a matcher, so it can stand only in a pattern"});
    else if (global.procedure)
      callDefined(global, expression.value, noRegister, use);
    else if (checkCount(expression, *global.function))
      builtinCall({global.function->id, Expressions(parts).subspan(1)}, use);
  });
}

/// The head is computed, or not yet defined. The code bets on an ordinary function or an index,
/// and has the form compiled when it is reached if it turns out to be anything else.
void Compiler::callUnknown(Expression expression, Expressions parts, Use use) {
  const Register name = headValue(parts[0]);
  const Expressions arguments = parts.subspan(1);
  const std::int32_t signature = signatureOf(arguments.size(), false);
  withinForm({.kind = Site::Kind::Form, .nameRegister = name, .form = expression}, use, [&] {
    if (arguments.size() > manyArguments) {
      code_.emit({.op = Op::Substitute, .a = name});
      return;
    }
    const Label ordinary = code_.newLabel();
    code_.emit({.op = Op::JumpIfCallable, .a = name, .jump = ordinary, .n = signature});
    code_.emit({.op = Op::Substitute, .a = name});
    code_.bind(ordinary);
    emitCall({.op = Op::CallNamed, .b = name, .n = signature}, operands(arguments), use);
  });
}

Register Compiler::headValue(Expression head) {
  const Value value = head.value;
  if (value.isIdentifier() || isReference(value, Prefix::Dot) || isReference(value, Prefix::Colon))
    return temporary(head);
  raise({ErrorKind::Malformed, value,
         "a call starts with a name, a number, .VARIABLE or :CONSTANT, not with {}"});
  return code_.newTemporary();
}

/// A matcher takes `subject` as one more argument.
void Compiler::callDefined(Global& global, Value call, Register subject, Use use) {
  const Procedure& procedure = *global.procedure;
  const Value written = lists::rest(heap_, call).withBracket(Bracket::Round);
  const std::vector<Expression> arguments = elements(written);
  const std::size_t wanted = procedure.parameters.size();
  if (procedure.attached)
    return emitCall({.op = Op::Call, .n = signatureOf(arguments.size(), false), .global = &global},
                    operands(arguments), use);
  std::vector<Register> registers;
  if (procedure.collects && procedure.parameters[0].starred) {
    registers.push_back(constant(written));
  } else if (procedure.collects) {
    registers.push_back(code_.newTemporary());
    list(arguments, Use::into(registers[0]));
  } else if (arguments.size() != wanted) {
    return raise({ErrorKind::ArgumentCount, call,
                  describeArgumentCount("{procedure}", wanted, wanted, arguments.size())});
  } else if (procedure.evaluatesEachArgument()) {
    registers = operands(arguments);
  } else {
    for (std::size_t index = 0; index < wanted; ++index)
      registers.push_back(procedure.parameters[index].starred ? constant(arguments[index].value)
                                                              : temporary(arguments[index]));
  }
  if (subject != noRegister)
    registers.push_back(subject);
  emitCall({.op = Op::Call, .n = procedure.signature(), .global = &global}, registers, use);
}

void Compiler::emitCall(Instruction instruction, std::span<const Register> arguments, Use use) {
  const Register result = resultRegister(use);
  if (!arguments.empty())
    instruction.c = static_cast<Register>(arguments.size());
  code_.emit(instruction);
  const auto argument = [&](std::size_t index) {
    return index < arguments.size() ? arguments[index] : noRegister;
  };
  for (std::size_t index = 0; index == 0 || index < arguments.size();
       index += Instruction::argumentsEach)
    code_.emit({.op = Op::Arguments,
                .a = argument(index),
                .b = argument(index + 1),
                .c = argument(index + 2),
                .jump = code_.temporariesEnd(),
                .n = result});
  if (instruction.op != Op::Eval || !instruction.flag) // An expression of a LOAD is no call.
    watchInStep(Event::Returned, result);
  give(result, use);
}

bool Compiler::checkCount(Expression call, const Builtin& builtin) {
  const std::size_t given = call.value.length() - 1;
  if (builtin.accepts(given))
    return true;
  const bool isMatcher = builtin.role == Builtin::Role::Matcher;
  raise({ErrorKind::ArgumentCount, call.value,
         describeArgumentCount(isMatcher ? "the matcher {procedure}" : "{procedure}",
                               builtin.minArguments, builtin.maxArguments, given)});
  return false;
}

/// Says how the site is left with a value. Gives the label to bind at its end.
Label Compiler::setExits(Site& site, Use use) {
  const Label end = code_.newLabel();
  site.result = use.result;
  site.onTrue = use.isTest() && use.sense ? use.target : end;
  site.onFalse = use.isTest() && !use.sense ? use.target : end;
  site.values = use.values;
  return end;
}

void Compiler::withinForm(Site site, Use use, Body body) {
  const Label end = setExits(site, use);
  withinCall(std::move(site), body);
  code_.bind(end);
}

void Compiler::withinCall(Site site, Body body) {
  const Temporaries temporaries(code_);
  const bool marked = runtime_.survey.mayBeExited(site.name) &&
                      (!site.form.value.isList() || !isPlain(site.form.value));
  const Within within(code_, std::move(site));
  // Discarded unless the call emits nothing else: every call has an instruction to patch.
  code_.discard(code_.emit({.op = Op::Nop}));
  if (marked)
    code_.currentSite().mark = mark();
  body();
}

void Compiler::callNative(Native native, std::initializer_list<Register> arguments, Use use) {
  const Temporaries temporaries(code_);
  const auto count = static_cast<Register>(arguments.size());
  Register next = code_.newTemporary(count);
  const Register first = next;
  for (const Register argument : arguments)
    give(argument, Use::into(next++));
  compute({.op = Op::CallNative, .b = first, .c = count, .native = native}, use);
}

void Compiler::callNative(Native native, Expressions arguments, Use use) {
  // [EVAL [FORM [+ !.L]]] may have more arguments than a frame has registers.
  const auto isSegment = [](const Expression& each) { return isSegmented(each.value); };
  if (arguments.size() > manyArguments &&
      std::none_of(arguments.begin(), arguments.end(), isSegment)) {
    const Register all = code_.newTemporary();
    list(arguments, Use::into(all));
    return compute({.op = Op::ApplyNative, .b = all, .native = native}, use);
  }
  const Register first = code_.temporariesEnd();
  for (const Expression& argument : arguments)
    temporary(argument);
  compute({.op = Op::CallNative,
           .b = first,
           .c = static_cast<Register>(arguments.size()),
           .native = native},
          use);
}

} // namespace plener
