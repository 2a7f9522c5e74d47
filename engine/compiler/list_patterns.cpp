// List patterns and their segments (§2.3). A segment that is tried is a view, never a copy.

#include "engine/compiler/compiler.h"

namespace plener {

struct Compiler::ListMatch {
  /// The elements not yet matched. Each step reads `rest` and writes `scratch`, so that the
  /// place where each segment ends survives for another try.
  Register rest;
  Register scratch;
  /// Grows the latest segment that can grow, or gives the whole list up.
  Label mismatch;
  int simpleLeft;
  std::vector<Choice> choices = {};
};

void Compiler::matchList(Expressions patterns, Subject subject) {
  const auto isSegment = [](const Expression& each) { return isSegmented(each.value); };
  auto segmentsLeft = std::count_if(patterns.begin(), patterns.end(), isSegment);
  const Register scratch = code_.newTemporary();
  ListMatch state{scratch, scratch, subject.mismatch,
                  static_cast<int>(std::ssize(patterns) - segmentsLeft)};
  code_.emit({.op = segmentsLeft == 0 ? Op::MatchLength : Op::MatchAtLeast,
              .a = subject.value,
              .b = scratch,
              .jump = subject.mismatch,
              .n = state.simpleLeft});
  for (const Expression& pattern : patterns) {
    if (!isSegment(pattern))
      matchElement(pattern, state);
    else if (--segmentsLeft == 0)
      matchLastSegment(simple(pattern), state);
    else
      matchInnerSegment(simple(pattern), state);
  }
  for (const Choice& choice : state.choices)
    closeChoice(choice);
}

void Compiler::matchElement(Expression pattern, ListMatch& state) {
  const Temporaries temporaries(code_);
  const Register element = code_.newTemporary();
  code_.emit({.op = Op::Next, .a = element, .b = state.scratch, .c = state.rest});
  state.rest = state.scratch;
  --state.simpleLeft;
  match(pattern, {element, state.mismatch});
}

/// It takes all that the simple patterns after it leave.
void Compiler::matchLastSegment(Expression pattern, ListMatch& state) {
  if (state.simpleLeft == 0)
    return match(pattern, {state.rest, state.mismatch});
  const Register after = code_.newTemporary();
  const Register run = code_.newTemporary();
  code_.emit({.op = Op::Suffix, .a = after, .b = state.rest, .n = state.simpleLeft});
  code_.emit({.op = Op::Prefix, .a = run, .b = state.rest, .c = after});
  state.rest = after;
  match(pattern, {run, state.mismatch});
}

/// A segment with a value has one try. Any other starts empty, and grows at each mismatch.
void Compiler::matchInnerSegment(Expression pattern, ListMatch& state) {
  const Value value = pattern.value;
  const Entering entering(*this, pattern);
  const bool mayGrow = value.isList() ? !callsFunction(value) : value.prefix() != Prefix::Colon;
  const bool mayBeKnown = value.isList() ? !callsMatcher(value) : value.prefix() != Prefix::Star;
  const Register start = code_.newTemporary();
  const Register after = code_.newTemporary();
  const Register run = code_.newTemporary();
  give(state.rest, Use::into(start));
  give(state.rest, Use::into(after));
  state.rest = after;

  const Label attempt = code_.newLabel();
  const Label matched = code_.newLabel();
  if (mayGrow)
    state.choices.push_back(openChoice());
  if (mayBeKnown) {
    const Temporaries temporaries(code_);
    const Register known = segmentValue(pattern, attempt);
    watchInStep(Event::Skips, after);
    code_.emit({.op = Op::MatchRun,
                .a = after,
                .b = known,
                .jump = state.mismatch,
                .n = state.simpleLeft});
    if (!mayGrow)
      return;
    giveConstant(Value::nil(), Use::into(start));
  }
  jump(mayBeKnown ? matched : attempt);

  const Label grow = code_.newLabel();
  code_.bind(grow);
  emitFor(state.choices.back(), Op::Undo);
  code_.emit(
      {.op = Op::Grow, .a = after, .b = start, .jump = state.mismatch, .n = state.simpleLeft});
  state.mismatch = grow;
  code_.bind(attempt);
  if (!isWildcard(value) || !steps_.empty()) {
    code_.emit({.op = Op::Prefix, .a = run, .b = start, .c = after});
    match(pattern, {run, grow});
  }
  code_.bind(matched);
}

/// Goes to `unknown` if the segment turns out to have no value.
Register Compiler::segmentValue(Expression pattern, Label unknown) {
  const Value value = pattern.value;
  if (isReference(value, Prefix::Dot)) {
    const Variable variable = code_.variable(value.symbol());
    const Register known = code_.newTemporary();
    code_.emit({.op = Op::KnownValue,
                .a = known,
                .b = variable.slot,
                .jump = unknown,
                .n = static_cast<int>(variable.outer)});
    return known;
  }
  if (value.isList() && !callsFunction(value))
    code_.emit({.op = Op::JumpIfMatcher, .a = headValue(elements(value)[0]), .jump = unknown});
  return guarded(pattern);
}

} // namespace plener
