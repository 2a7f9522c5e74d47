// Adding, erasing and searching (chapter 4), and GOAL.

#include "engine/builtins/internal.h"
#include "engine/compiler/compiler.h"
#include "engine/values/lists.h"

namespace plener {

using Id = BuiltinId;

/// `properties` is WITH or TEST, or `()` if neither may be given. Nothing, once the error has been
/// emitted, if an argument is none of those allowed or is out of order.
std::optional<Compiler::Options> Compiler::parseOptions(Expressions arguments, Value properties,
                                                        bool hasRec, bool hasElse) {
  const auto take = [&](std::initializer_list<Value> starts) -> std::optional<Expression> {
    if (arguments.empty() || !arguments[0].value.isRoundList() || arguments[0].value.length() == 0)
      return std::nullopt;
    const Expression next = arguments[0];
    const Value word = lists::first(heap_, next.value);
    if (word.isNil() || std::find(starts.begin(), starts.end(), word) == starts.end())
      return std::nullopt;
    arguments = arguments.subspan(1);
    return next;
  };
  Options options;
  if (const auto given = take({properties}))
    options.properties = elements(lists::rest(heap_, given->value));
  if (hasRec)
    options.recommendation = take({words::use, words::use1, words::tryAll, words::filter});
  if (hasElse && !arguments.empty() && arguments[0].value.length() <= 2)
    if (const auto given = take({words::orElse}))
      options.otherwise = elements(lists::rest(heap_, given->value));
  if (arguments.empty())
    return options;

  std::string wanted;
  const auto mention = [&](std::string_view what) {
    wanted.append(wanted.empty() ? "" : ", then ").append(what);
  };
  if (!properties.isNil())
    mention(properties == words::with ? "(WITH ...)" : "(TEST ...)");
  if (hasRec)
    mention("a recommendation that starts with USE, USE1, TRY or FILTER");
  if (hasElse)
    mention("(ELSE e)");
  malformed(arguments[0], "at most " + wanted);
  return std::nullopt;
}

/// A pattern that is a variable's value is compiled, with its whole call, when it is reached.
/// Gives whether that has been seen to, or the pattern refused.
bool Compiler::substitutePattern(Expression pattern) {
  if (isReference(pattern.value, Prefix::Dot))
    code_.emit({.op = Op::Substitute, .a = temporary(pattern), .n = 1});
  else if (!pattern.value.isRoundList())
    malformed(pattern, "a pattern that is an L-list, or a .-variable that holds one");
  return !pattern.value.isRoundList();
}

/// ASSERT, ERASE and their permanent twins.
void Compiler::change(const BuiltinCall& call, Use use) {
  const bool adds = call.id == Id::Assert || call.id == Id::Passert;
  const auto options =
      parseOptions(call.arguments.subspan(1), adds ? words::with : words::test, true, true);
  if (!options)
    return;
  const std::vector<Expression> pairs = options->properties.value_or(std::vector<Expression>());
  const Register assertion = temporary(call.arguments[0]);
  const Register extra = code_.newTemporary();
  const Label nothingToDo = code_.newLabel();
  const Label end = code_.newLabel();
  if (adds) {
    list(pairs, Use::into(extra));
  } else {
    callNative(natives::findAssertion, {assertion}, Use::into(extra));
    give(extra, Use::jumpIf(false, nothingToDo));
    matchWhole({extra, nothingToDo},
               [&](Subject found) { matchProperties(pairs, natives::propertyOfFound, found); });
  }
  callNative(nativeFor(call.id), {assertion, extra}, Use::jumpIf(false, nothingToDo));
  trace(TraceEvent::Gave, assertion);
  watch(adds ? Event::Asserted : Event::Erased, assertion);

  if (options->recommendation) {
    callNative(natives::asAssertion, {assertion}, Use::into(assertion));
    const Term data{.kind = Term::Kind::Computed, .variable = {assertion}};
    callTheorems(newPattern(data, adds ? words::antec : words::erasing), options->recommendation,
                 nameOf(adds ? Id::Draw : Id::Change), use);
  } else {
    give(assertion, use);
  }
  jump(end);
  code_.bind(nothingToDo);
  if (!options->otherwise)
    giveConstant(Value::nil(), use);
  else if (options->otherwise->empty())
    fail(Value::nil());
  else
    form(options->otherwise->front(), use);
  code_.bind(end);
}

/// DATA and DB.
void Compiler::addAll(const BuiltinCall& call, Use use) {
  const Expressions arguments = call.arguments;
  const std::size_t stride = call.id == Id::Db ? 2 : 1;
  if (arguments.size() % stride != 0)
    return malformed(arguments.back(), "a property list after each assertion");
  for (std::size_t index = 0; index < arguments.size(); index += stride) {
    const Temporaries temporaries(code_);
    callNative(nativeFor(call.id), arguments.subspan(index, stride),
               index + stride == arguments.size() ? use : Use::effect());
  }
}

void Compiler::search(const BuiltinCall& call, Use use) {
  const auto options = parseOptions(call.arguments.subspan(1), words::test, false, false);
  if (options && !substitutePattern(call.arguments[0]))
    searchFor(call.arguments[0], *options, call.id == Id::Search, use);
}

void Compiler::searchFor(Expression pattern, const Options& options, bool resumable, Use use) {
  const Temporaries temporaries(code_);
  trace(TraceEvent::Began);
  const Register cursor = code_.newTemporary(3);
  const auto assertion = static_cast<Register>(cursor + 2);
  const Label next = code_.newLabel();
  const Label exhausted = code_.newLabel();
  const Label mismatch = code_.newLabel();
  const Label found = code_.newLabel();
  const auto test = [&](Subject subject) {
    match(pattern, subject);
    if (options.properties)
      matchProperties(*options.properties, natives::propertyOfFound, {cursor, subject.mismatch});
  };

  giveConstant(Value::nil(), Use::into(cursor));
  code_.bind(next);
  code_.emit(
      {.op = Op::Search, .a = cursor, .jump = exhausted, .pattern = searchKeys(pattern.value)});
  if (resumable) {
    code_.bindTo(fork(), next);
    watch(Event::Chose, assertion);
    test({assertion, mismatch});
  } else {
    matchWhole({assertion, mismatch}, test);
  }
  jump(found);
  code_.bind(mismatch);
  code_.emit(resumable ? Instruction{.op = Op::Backtrack}
                       : Instruction{.op = Op::Repeat, .jump = next});
  code_.bind(exhausted);
  fail(nameOf(resumable ? Id::Search : Id::Search1));
  code_.bind(found);
  trace(TraceEvent::Gave, assertion);
  if (!resumable)
    watch(Event::Chose, assertion);
  give(assertion, use);
}

void Compiler::goal(const BuiltinCall& call, Use use) {
  const auto options = parseOptions(call.arguments.subspan(1), words::test, true, false);
  if (!options || substitutePattern(call.arguments[0]))
    return;
  CallPattern* pattern = callingPattern(call.arguments[0], words::conseq);
  if (pattern == nullptr)
    return;
  const bool once =
      options->recommendation && lists::first(heap_, options->recommendation->value) == words::use1;
  const Register result = resultRegister(use);
  const Label end = code_.newLabel();
  const Register forks = once ? countForks() : noRegister;
  const Label notStored = fork();
  searchFor(call.arguments[0], *options, !once, Use::into(result));
  if (once)
    code_.emit({.op = Op::Cut, .a = forks});
  jump(end);
  code_.bind(notStored);
  callTheorems(pattern, options->recommendation, nameOf(Id::Achieve), Use::into(result));
  code_.bind(end);
  give(result, use);
}

void Compiler::candidates(const BuiltinCall& call, Use use) {
  const Expression pattern = call.arguments[0];
  const Register written =
      isReference(pattern.value, Prefix::Dot) ? temporary(pattern) : constant(pattern.value);
  const Register type =
      call.arguments.size() == 2 ? temporary(call.arguments[1]) : constant(words::assertion);
  callNative(nativeFor(call.id), {written, type}, use);
}

} // namespace plener
