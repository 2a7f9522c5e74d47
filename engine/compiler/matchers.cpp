// The built-in matchers (§2.6).

#include "engine/builtins/internal.h"
#include "engine/compiler/compiler.h"

namespace plener {

using Id = BuiltinId;

void Compiler::builtinMatcher(const BuiltinCall& call, Subject subject) {
  const Expressions arguments = call.arguments;
  const Use orMismatch = Use::jumpIf(false, subject.mismatch);
  const auto ordered = [&](int accepted) {
    code_.emit({.op = Op::MatchOrder,
                .a = subject.value,
                .b = guarded(arguments[0]),
                .jump = subject.mismatch,
                .n = accepted});
  };
  switch (call.id) {
  case Id::LtMatcher: return ordered(order::below);
  case Id::LeMatcher: return ordered(order::below | order::same);
  case Id::GtMatcher: return ordered(order::above);
  case Id::GeMatcher: return ordered(order::above | order::same);
  case Id::NonMatcher: return matchNot(arguments[0], subject);
  case Id::EtMatcher: return matchAll(arguments, subject);
  case Id::SameMatcher:
    return withVariables(arguments[0], [&] { matchAll(arguments.subspan(1), subject); });
  case Id::AutMatcher: return matchAny(arguments, subject);
  case Id::WhenMatcher: return matchWhen(arguments, subject);
  case Id::StarMatcher: return matchEach(arguments[0], subject);
  case Id::BeMatcher: return give(guarded(arguments[0]), orMismatch);
  case Id::OneOfMatcher:
    return callNative(nativeFor(Id::Memb), {subject.value, guarded(arguments[0])}, orMismatch);
  case Id::PatMatcher:
    ++effects_;
    return emitCall({.op = Op::MatchValue, .b = guarded(arguments[0])}, {&subject.value, 1},
                    orMismatch);
  case Id::HasMatcher:
    requireType(types::identifier, subject);
    return matchProperties(arguments, nativeFor(Id::Get), subject);
  case Id::TestMatcher:
    callNative(natives::isTheorem, {subject.value}, orMismatch);
    return matchProperties(arguments, nativeFor(Id::Geth), subject);
  case Id::LinearMatcher: {
    const Register round = requireList(subject);
    code_.emit({.op = Op::Rebracket, .a = round, .b = round});
    return matchList(arguments, {round, subject.mismatch});
  }
  default: break;
  }
  requireType(typesAcceptedBy(call.id).value_or(0), subject);
  if (!arguments.empty()) {
    const Register length = requireList(subject);
    code_.emit({.op = Op::Length, .a = length, .b = length});
    match(arguments[0], {length, subject.mismatch});
  }
}

/// Gives a new temporary that holds the subject as a list, in any brackets.
Register Compiler::requireList(Subject subject) {
  const Register list = code_.newTemporary();
  code_.emit({.op = Op::MatchList, .a = subject.value, .b = list, .jump = subject.mismatch});
  return list;
}

void Compiler::requireType(types::Set accepted, Subject subject) {
  code_.emit({.op = Op::JumpIfType,
              .a = subject.value,
              .jump = subject.mismatch,
              .n = static_cast<std::int32_t>(accepted)});
}

void Compiler::matchAll(Expressions patterns, Subject subject) {
  for (const Expression& pattern : patterns)
    match(pattern, subject);
}

void Compiler::matchAny(Expressions patterns, Subject subject) {
  const Label end = code_.newLabel();
  Choice choice = openChoice();
  for (const Expression& pattern : patterns.first(patterns.size() - 1)) {
    const Label next = code_.newLabel();
    match(pattern, {subject.value, next});
    jump(end);
    code_.bind(next);
    emitFor(choice, Op::Undo);
  }
  closeChoice(choice);
  match(patterns.back(), subject);
  code_.bind(end);
}

void Compiler::matchNot(Expression pattern, Subject subject) {
  const Label unlike = code_.newLabel();
  Choice choice = openChoice();
  match(pattern, {subject.value, unlike});
  jump(subject.mismatch);
  code_.bind(unlike);
  emitFor(choice, Op::Undo);
  closeChoice(choice);
}

void Compiler::matchWhen(Expressions clauses, Subject subject) {
  const Label end = code_.newLabel();
  Choice choice = openChoice();
  for (const Expression& clause : clauses) {
    if (!checkClause(clause))
      break;
    const std::vector<Expression> patterns = elements(clause.value);
    const Label next = code_.newLabel();
    match(patterns[0], {subject.value, next});
    matchAll(Expressions(patterns).subspan(1), subject);
    jump(end);
    code_.bind(next);
    emitFor(choice, Op::Undo);
  }
  closeChoice(choice);
  jump(subject.mismatch);
  code_.bind(end);
}

void Compiler::matchEach(Expression pattern, Subject subject) {
  const Register rest = requireList(subject);
  const Register element = code_.newTemporary();
  const Label again = code_.newLabel();
  const Label end = code_.newLabel();
  code_.bind(again);
  code_.emit({.op = Op::JumpIfEmpty, .flag = true, .a = rest, .jump = end});
  code_.emit({.op = Op::Next, .a = element, .b = rest, .c = rest});
  match(pattern, {element, subject.mismatch});
  code_.emit({.op = Op::Repeat, .jump = again});
  code_.bind(end);
}

/// HAS and the two kinds of TEST. `get` takes the owner and a property's name.
void Compiler::matchProperties(Expressions pairs, Native get, Subject owner) {
  if (pairs.size() % 2 != 0)
    return malformed(pairs.back(), "a pattern after the name of each property");
  for (std::size_t index = 0; index < pairs.size(); index += 2) {
    const Temporaries temporaries(code_);
    const Register value = code_.newTemporary();
    callNative(get, {owner.value, guarded(pairs[index])}, Use::into(value));
    match(pairs[index + 1], {value, owner.mismatch});
  }
}

} // namespace plener
