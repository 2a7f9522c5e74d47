// Tabled procedures, and #ALL.
//
// A tabled procedure makes a key of its arguments, and its body takes its variables from that key
// alone. So the body can be run again, and what it does cannot disturb the call that waits for it.

#include "engine/builtins/internal.h"
#include "engine/compiler/compiler.h"

namespace plener {

/// `body` leaves an answer in `answer`. The code that follows is reached with each of the table's.
void Compiler::withTable(const Global& global, Register state, Register answer, Body body) {
  runtime_.hasCleanups = true;
  code_.unit().isTabled = true;
  // With no place of its own, this code is reported at the call.
  const Location outer = code_.setLocation(0);
  const Register end = code_.temporariesEnd();
  const Label answered = code_.newLabel();
  const Label exhausted = code_.newLabel();
  const Within site(
      code_,
      {.kind = Site::Kind::Tabled, .result = answer, .onTrue = answered, .onFalse = answered});
  code_.emit({.op = Op::OpenTable,
              .a = state,
              .b = end,
              .jump = exhausted,
              .n = static_cast<std::int32_t>(*global.procedure->directory)});
  {
    const Temporaries temporaries(code_);
    if (runtime_.survey.mayBeExited(global.name))
      code_.currentSite().mark = mark();
    code_.setLocation(outer);
    body();
    code_.setLocation(0);
  }
  code_.bind(answered);
  code_.emit({.op = Op::AddAnswer, .a = answer});

  code_.bind(exhausted);
  code_.emit({.op = Op::Complete, .a = state, .b = end});
  {
    const Within call(code_, {.kind = Site::Kind::Form,
                              .nameRegister = static_cast<Register>(state + tabled::resumed)});
    code_.emit({.op = Op::Arguments, .jump = end});
  }
  code_.emit({.op = Op::NextAnswer,
              .a = answer,
              .b = end,
              .c = static_cast<Register>(state + tabled::answers),
              .value = Value::name(global.name)});
  watch(Event::Answered, answer);
  code_.setLocation(outer);
}

/// The key is the one argument, or else the list of them from the last to the first.
void Compiler::tabledFunction(const Global& global, Expression body) {
  const std::vector<Procedure::Parameter>& parameters = global.procedure->parameters;
  const auto count = static_cast<int>(parameters.size());
  const Register arguments = code_.newVariable(noSymbol, count);
  const Register answer = code_.newTemporary();
  const Register key = code_.newTemporary(tabled::size);
  code_.setLocation(body.location);
  code_.emit({.op = count == 1 ? Op::Move : Op::MakeList,
              .a = key,
              .b = arguments,
              .c = static_cast<Register>(count)});
  withTable(global, key, answer, [&] {
    Site variables{.kind = Site::Kind::Variables};
    int position = count;
    for (const Procedure::Parameter& each : parameters) {
      const Register slot = code_.newVariable(each.name);
      code_.emit({.op = count == 1 ? Op::Move : Op::Element, .a = slot, .b = key, .n = position--});
      variables.names.push_back({each.name, slot});
    }
    const Within scope(code_, std::move(variables));
    watch(Event::Called);
    statement(body, Use::into(answer));
  });
  code_.emit({.op = Op::Return, .a = answer});
}

/// What follows the match of its pattern. A key or an answer is the list of that pattern's
/// variables; in a key, one that has no value is Value::unassigned().
void Compiler::tabledTheorem(const Global& global, Expressions definition, Register result) {
  const std::vector<SymbolId> names = variablesOfPattern(heap_, definition[2].value);
  const auto count = static_cast<Register>(names.size());
  const Register key = code_.newTemporary(tabled::size);
  const Register parts = code_.newTemporary(count);
  /// Shows `visit` each name, its position from 1, and a temporary of its own.
  const auto forEachVariable = [&](auto visit) {
    for (int index = 0; index < count; ++index)
      visit(names[index], index + 1, static_cast<Register>(parts + index));
  };
  const auto ifNoValue = [&](Register part, Register source, Body otherwise) {
    const Label unknown = code_.newLabel();
    const Label end = code_.newLabel();
    code_.emit({.op = Op::KnownValue, .a = part, .b = source, .jump = unknown});
    jump(end);
    code_.bind(unknown);
    otherwise();
    code_.bind(end);
  };
  const auto slotOf = [&](SymbolId name) { return code_.variable(name).slot; };

  forEachVariable([&](SymbolId name, int /*position*/, Register part) {
    ifNoValue(part, slotOf(name), [&] { giveConstant(Value::unassigned(), Use::into(part)); });
  });
  code_.emit({.op = Op::MakeList, .a = key, .b = parts, .c = count});

  const auto findAnswer = [&] {
    forEachVariable([&](SymbolId name, int position, Register /*part*/) {
      code_.emit({.op = Op::Element, .a = slotOf(name), .b = key, .n = position});
    });
    theoremBody(global.name, definition.subspan(3), result);
    // As in any theorem, assigning a variable that came with a value tells the caller nothing.
    forEachVariable([&](SymbolId name, int position, Register part) {
      code_.emit({.op = Op::Element, .a = part, .b = key, .n = position});
      ifNoValue(part, part, [&] {
        ifNoValue(part, slotOf(name), [&] {
          raise({ErrorKind::NoValue, Value::name(name),
                 "a tabled theorem has ended with no value for its variable {}"});
        });
      });
    });
    code_.emit({.op = Op::MakeList, .a = result, .b = parts, .c = count});
  };
  withTable(global, key, result, [&] { withVariables(definition[1], findAnswer); });

  // The key does not tell how the variables with no value are linked or constrained.
  const Label mismatch = code_.newLabel();
  const Label matched = code_.newLabel();
  forEachVariable([&](SymbolId name, int position, Register part) {
    code_.emit({.op = Op::Element, .a = part, .b = result, .n = position});
    code_.emit({.op = Op::MatchVariable, .a = slotOf(name), .b = part, .jump = mismatch});
  });
  jump(matched);
  code_.bind(mismatch);
  code_.emit({.op = Op::Backtrack});
  code_.bind(matched);
  giveConstant(words::t, Use::into(result));
}

void Compiler::allValues(Expressions arguments, Use use) {
  const Register result = code_.newTemporary();
  const Register found = code_.newTemporary();
  callNative(natives::newSet, Expressions(), Use::into(found));
  const Register forks = countForks();
  const Expression sample = arguments[1];
  const Expressions body = arguments.subspan(2);
  const auto collect = [&] {
    const Label exhausted = fork();
    trace(TraceEvent::Fork);
    statements(body, Use::effect());
    if (isSegmented(sample.value))
      callNative(natives::addEachToSet, {found, operand(simple(sample))}, Use::effect());
    else
      callNative(natives::addToSet, {found, operand(sample)}, Use::effect());
    fail(Value::nil());
    code_.bind(exhausted);
    callNative(natives::listOfSet, {found}, Use::into(result));
  };
  {
    const Within site(code_, {.kind = Site::Kind::All});
    withVariables(arguments[0], [&] { withinBlock(body, Use::into(result), collect); });
  }
  code_.emit({.op = Op::Cut, .a = forks}); // After a RETURN.
  give(result, use);
}

} // namespace plener
