// The standard macros for control, iteration, multiple values and errors.

#include "translators/lisp/common/expander.h"
#include "translators/lisp/common/macros/lambda_list.h"
#include "translators/lisp/common/macros/standard.h"

#include <llvm/ADT/StringSwitch.h>

namespace plener::lisp {
namespace {

Sexp text(std::string_view content) {
  return Sexp::atom(Sexp::Kind::String, content);
}

Sexp expectList(MacroCall& call, const Sexp& object, std::size_t least, std::size_t most,
                std::string_view wanted) {
  if (!object.isList() || object.size() < least || object.size() > most)
    call.malformed(object, wanted);
  return object;
}

Sexp whenOrUnless(MacroCall& call) {
  call.expectArguments(1);
  const Sexp& form = call.form();
  const Sexp test = form.startsWith("WHEN") ? form[1] : make({"NOT", form[1]}, form[1].span());
  return call.make({"IF", test, {"PROGN", form.from(2)}});
}

Sexp keyTest(MacroCall& call, const Sexp& key, const Sexp& keys) {
  std::vector<Sexp> tests;
  for (const Sexp& each : keys.isList() ? keys.items() : Sexps(&keys, 1))
    tests.push_back(make({"EQL", key, {"QUOTE", each}}, keys.span()));
  return tests.size() == 1 ? tests[0] : call.make({"OR", tests});
}

/// CASE, TYPECASE, and their versions that demand a match.
Sexp selection(MacroCall& call) {
  call.expectArguments(1);
  const std::string name(call.form()[0].text());
  const bool demands = name.starts_with('E');
  Temporaries held(call);
  const Sexp key = held.holdUnlessVariable(call.form()[1], "KEY");
  std::vector<Sexp> clauses;
  for (const Sexp& clause : call.form().from(2)) {
    const Sexp keys = expectList(call, clause, 1, SIZE_MAX, "each clause to be a list")[0];
    const bool isDefault = !demands && (keys.isSymbol("T") || keys.isSymbol("OTHERWISE"));
    const Sexp test = isDefault                    ? Sexp::symbol("T", keys.span())
                      : name.ends_with("TYPECASE") ? typeTest(call, key, keys)
                                                   : keyTest(call, key, keys);
    clauses.push_back(make({test, {"PROGN", clause.from(1)}}, clause.span()));
  }
  if (demands)
    clauses.push_back(
        call.make({"T", {"PLENER:#ERROR", text("no clause of " + name + " takes {}"), key}}));
  return held.around(call.make({"COND", clauses}));
}

Sexp prog1(MacroCall& call) {
  call.expectArguments(1);
  const Sexp value = call.fresh("VALUE");
  return call.make({"LET", {{value, call.form()[1]}}, {"PROGN", call.form().from(2), value}});
}

Sexp prog2(MacroCall& call) {
  call.expectArguments(2);
  return call.make({"PROGN", call.form()[1], {"PROG1", call.form().from(2)}});
}

Sexp prog(MacroCall& call) {
  call.expectArguments(1);
  const Body body = Body::parse(call.form().from(2));
  return call.make({"BLOCK",
                    nil,
                    {call.form().startsWith("PROG") ? "LET" : "LET*",
                     call.form()[1],
                     body.declarations,
                     {"TAGBODY", body.forms}}});
}

Sexp doLoop(MacroCall& call) {
  call.expectArguments(2);
  const Sexp& form = call.form();
  std::vector<Sexp> bindings;
  std::vector<Sexp> steps;
  for (const Sexp& each : expectList(call, form[1], 0, SIZE_MAX, "a list of variables").items()) {
    if (each.isCons())
      expectList(call, each, 1, 3, "a variable like (NAME FIRST NEXT)");
    bindings.push_back(each.isCons() ? make({each[0], each[1]}, each.span()) : each);
    if (each.size() == 3)
      steps.insert(steps.end(), {each[0], each[2]});
  }
  const Sexp end = expectList(call, form[2], 0, SIZE_MAX, "an end clause like (TEST RESULT)");
  const Body body = Body::parse(form.from(3));
  const bool inParallel = form.startsWith("DO");
  return call.make({"BLOCK",
                    nil,
                    {inParallel ? "LET" : "LET*",
                     {bindings},
                     body.declarations,
                     {"LISP:WHILE",
                      {"NOT", end[0]},
                      {"TAGBODY", body.forms},
                      {inParallel ? "PSETQ" : "SETQ", steps}},
                     {"PROGN", end.from(1)}}});
}

Sexp dolist(MacroCall& call) {
  call.expectArguments(1);
  const Sexp head = expectList(call, call.form()[1], 2, 3, "a head like (NAME LIST)");
  const Body body = Body::parse(call.form().from(2));
  std::vector<Sexp> result(head.from(2).begin(), head.from(2).end());
  if (call.mayMention(result, head[0]) || (!result.empty() && !areSimple(result)))
    result = {call.make({"LET", {head[0]}, body.declarations, head[2]})};
  return call.make({"BLOCK",
                    nil,
                    {"LISP:EACH", head[0], head[1], body.declarations, {"TAGBODY", body.forms}},
                    result});
}

Sexp dotimes(MacroCall& call) {
  call.expectArguments(1);
  const Sexp head = expectList(call, call.form()[1], 2, 3, "a head like (NAME COUNT)");
  const Sexp name = head[0];
  const Body body = Body::parse(call.form().from(2));
  const Sexp statements = call.make({"TAGBODY", body.forms});
  const Sexp checked = call.make({"LISP:INTEGER", head[1]});
  if (name.isSymbol() && !call.isSpecial(name) && !call.mayMention(call.form().from(2), name) &&
      !call.mayMention(head.from(2), name))
    return call.make({"BLOCK", nil, {"LISP:FOR", name, checked, statements}, head.from(2)});
  Temporaries held(call);
  const Sexp count = held.hold(head[1].is(Sexp::Kind::Integer) ? head[1] : checked, "COUNT");
  return call.make(
      {"BLOCK", nil,
       held.around(
           call.make({"LET",
                      {{name, 0}},
                      body.declarations,
                      {"LISP:WHILE", {"<", name, count}, statements, {"SETQ", name, {"1+", name}}},
                      head[2]}))});
}

Sexp multipleValueBind(MacroCall& call) {
  call.expectArguments(2);
  const Sexp values = call.fresh("VALUES");
  std::vector<Sexp> bindings;
  Sexp rest = values;
  for (const Sexp& name : expectList(call, call.form()[1], 0, 64, "a list of variables").items()) {
    bindings.push_back(call.make({name, {"CAR", rest}}));
    rest = call.make({"CDR", rest});
  }
  return call.make({"LET",
                    {{values, {"PLENER:#GATHER", call.form()[2]}}},
                    {"LET", {bindings}, call.form().from(3)}});
}

Sexp multipleValueCall(MacroCall& call) {
  call.expectArguments(1);
  std::vector<Sexp> lists;
  for (const Sexp& each : call.form().from(2))
    lists.push_back(call.make({"PLENER:#GATHER", each}));
  return call.make({"APPLY", call.form()[1], {"APPEND", lists}});
}

Sexp multipleValueProg1(MacroCall& call) {
  call.expectArguments(1);
  return call.make(
      {"VALUES-LIST", {"PROG1", {"PLENER:#GATHER", call.form()[1]}, call.form().from(2)}});
}

Sexp handlerCase(MacroCall& call) {
  call.expectArguments(1);
  for (const Sexp& clause : call.form().from(2)) {
    expectList(call, clause, 2, SIZE_MAX, "clauses like (ERROR (NAME) FORM)");
    if (!clause.startsWith("ERROR"))
      call.refuse(clause, "a HANDLER-CASE clause for " + clause[0].brief());
    expectList(call, clause[1], 0, 1, "at most one variable in a clause");
  }
  const Sexp clause = call.form()[2];
  if (clause.isNil())
    return call.form()[1];
  const Sexp handler =
      clause[1].isNil() ? call.make({"PROGN", {"LISP:CAUGHT"}, {"LOCALLY", clause.from(2)}})
                        : call.make({"LET", {{clause[1][0], {"LISP:CONDITION"}}}, clause.from(2)});
  return call.make({"PLENER:CATCH", call.form()[1], handler});
}

Sexp assertion(MacroCall& call) {
  call.expectArguments(1);
  const Sexp& form = call.form();
  const Sexp failure =
      form.size() > 3
          ? call.make({"ERROR", form.from(3)})
          : call.make(
                {"PLENER:#ERROR", text("the assertion {} does not hold"), {"QUOTE", form[1]}});
  return call.make({"UNLESS", form[1], failure});
}

Sexp checkType(MacroCall& call) {
  call.expectArguments(2, 3);
  const Sexp& form = call.form();
  Temporaries held(call);
  const Sexp value = held.holdUnlessVariable(form[1], "VALUE");
  const Sexp message = text("CHECK-TYPE needs " + form[1].brief() + " to be of the type " +
                            form[2].brief() + ", but it is {}");
  return held.around(
      call.make({"UNLESS", typeTest(call, value, form[2]), {"PLENER:#ERROR", message, value}}));
}

Sexp withInput(MacroCall& call) {
  call.expectArguments(1);
  const Sexp head = expectList(call, call.form()[1], 2, SIZE_MAX, "a head like (NAME STRING)");
  std::vector<Sexp> bounds{Sexp::integer(0), nil};
  for (std::size_t index = 2; index < head.size(); index += 2) {
    if (!head[index].isSymbol(":START") && !head[index].isSymbol(":END"))
      call.refuse(head[index], "WITH-INPUT-FROM-STRING with " + head[index].brief());
    bounds[head[index].isSymbol(":END") ? 1 : 0] = head[index + 1];
  }
  return call.make(
      {"LET", {{head[0], {"MAKE-STRING-INPUT-STREAM", head[1], bounds}}}, call.form().from(2)});
}

Sexp withOutput(MacroCall& call) {
  call.expectArguments(1);
  const Sexp head = expectList(call, call.form()[1], 1, SIZE_MAX, "a head like (NAME)");
  if (!head[1].isNil())
    return call.make({"LET", {{head[0], {"LISP:APPENDING-STREAM", head[1]}}}, call.form().from(2)});
  const Sexp stream = call.fresh("STREAM");
  return call.make({"LET",
                    {{stream, {"MAKE-STRING-OUTPUT-STREAM"}}},
                    {"LET", {{head[0], stream}}, call.form().from(2)},
                    {"GET-OUTPUT-STREAM-STRING", stream}});
}

Sexp deftype(MacroCall& call) {
  call.expectArguments(2);
  const Sexp& form = call.form();
  // An optional parameter that is left out is *, not NIL.
  std::vector<Sexp> parameters(form[2].items().begin(), form[2].items().end());
  bool isOptional = false;
  for (Sexp& each : parameters) {
    if (each.text().starts_with('&'))
      isOptional = each.isSymbol("&OPTIONAL") || each.isSymbol("&KEY");
    else if (isOptional && each.isSymbol())
      each = call.make({each, {"QUOTE", "*"}});
  }
  return call.make({"PROGN",
                    {"PLENER:PPUT",
                     {"QUOTE", form[1]},
                     {"QUOTE", "LISP:DEFTYPE"},
                     {"LAMBDA", {parameters}, form.from(3)}},
                    {"QUOTE", form[1]}});
}

/// The macros that only put their arguments into another form.
Sexp wrapper(MacroCall& call) {
  const Sexp& form = call.form();
  const auto is = [&](const char* name, std::size_t least, std::size_t most = SIZE_MAX) {
    if (form.startsWith(name))
      call.expectArguments(least, most);
    return form.startsWith(name);
  };
  if (is("LAMBDA", 1))
    return call.make({"FUNCTION", form});
  if (is("RETURN", 0, 1))
    return call.make({"RETURN-FROM", nil, form[1]});
  if (is("THE", 2, 2))
    return form[2];
  if (is("LISP:WHILE", 1))
    return call.make({"PLENER:WHILE", form[1], {"PROGN", form.from(2)}});
  if (is("LOOP-FINISH", 0, 0))
    return call.make({"GO", "LISP:LOOP-END"});
  if (is("CATCH", 1))
    return call.make({"PLENER:#TRAP", form[1], {"PROGN", form.from(2)}});
  if (is("THROW", 2, 2))
    return call.make({"PLENER:#THROW", form[1], form[2]});
  if (is("UNWIND-PROTECT", 1))
    return call.make({"PLENER:#FINALLY", form[1], {"PROGN", form.from(2)}});
  if (is("IGNORE-ERRORS", 0))
    return call.make(
        {"PLENER:CATCH", {"PROGN", form.from(1)}, {"VALUES", nil, {"LISP:CONDITION"}}});
  if (is("PROGV", 2))
    return call.make({"LISP:PROGV", form[1], form[2], {"LAMBDA", nil, {"PROGN", form.from(3)}}});
  if (is("TIME", 1, 1))
    return call.make({"LISP:TIME", {"LAMBDA", nil, {"PROGN", form[1]}}});
  if (is("MULTIPLE-VALUE-LIST", 1, 1))
    return call.make({"LISP:COLLECTED", {"PLENER:#GATHER", form[1]}});
  if (is("NTH-VALUE", 2, 2))
    return call.make({"CAR", {"LISP:DROP", form[1], {"PLENER:#GATHER", form[2]}}});
  if (is("MULTIPLE-VALUE-SETQ", 2, 2))
    return call.make({"VALUES", form[1].isNil()
                                    ? form[2]
                                    : call.make({"SETF", {"VALUES", form[1].items()}, form[2]})});
  call.expectArguments(2);
  return destructure(call, form[1], form[2], form.from(3));
}

} // namespace

Macro findControlMacro(std::string_view spelling) {
  return llvm::StringSwitch<Macro>(spelling)
      .Cases("WHEN", "UNLESS", whenOrUnless)
      .Cases("CASE", "ECASE", "TYPECASE", "ETYPECASE", selection)
      .Case("PROG1", prog1)
      .Case("PROG2", prog2)
      .Cases("PROG", "PROG*", prog)
      .Cases("DO", "DO*", doLoop)
      .Case("DOLIST", dolist)
      .Case("DOTIMES", dotimes)
      .Case("LOOP", expandLoop)
      .Case("MULTIPLE-VALUE-BIND", multipleValueBind)
      .Case("MULTIPLE-VALUE-CALL", multipleValueCall)
      .Case("MULTIPLE-VALUE-PROG1", multipleValueProg1)
      .Case("HANDLER-CASE", handlerCase)
      .Case("ASSERT", assertion)
      .Case("CHECK-TYPE", checkType)
      .Case("WITH-INPUT-FROM-STRING", withInput)
      .Case("WITH-OUTPUT-TO-STRING", withOutput)
      .Case("DEFTYPE", deftype)
      .Cases("LAMBDA", "RETURN", "THE", "LISP:WHILE", "LOOP-FINISH", "CATCH", "THROW", wrapper)
      .Cases("UNWIND-PROTECT", "IGNORE-ERRORS", "PROGV", "TIME", "DESTRUCTURING-BIND", wrapper)
      .Cases("MULTIPLE-VALUE-LIST", "NTH-VALUE", "MULTIPLE-VALUE-SETQ", wrapper)
      .Default(nullptr);
}

} // namespace plener::lisp
