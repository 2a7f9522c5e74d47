#include "engine/machine/machine.h"
#include "engine/values/numbers.h"
#include "engine/values/objects.h"
#include "tests/support/sandbox.h"
#include "tests/support/text.h"

#include <catch2/catch.hpp>

namespace plener {
namespace {

using Catch::Contains;
using testing::Sandbox;

std::string quietly(std::string_view program, const std::string& name = "main.plan") {
  return Sandbox({.echo = Echo::None}).run(program, name);
}

std::string firstLine(const std::string& text) {
  return text.substr(0, text.find('\n'));
}

TEST_CASE("an error has a place and a cause") {
  const std::vector<std::pair<const char*, const char*>> cases{
      {"[+ 1 (2)]", "1:1: error: + needs a number, but is given (2)"},
      {"[PROG (Ю) [× 2 .Ю]]", "1:16: error: the variable Ю has no value"},
      {"[PROG (X) (1 (.X))]", "1:15: error: the variable X has no value"},
      {"[IS (*Q) (1)]", "1:6: error: no running procedure declares a variable Q"},
      {"(1 :K)", "1:4: error: there is no constant K"},
      {"[REST 3 (A)]", "1:1: error: REST needs a list of at least 3 elements, but is given (A)"},
      {"[HEAD 1]", "1:1: error: HEAD takes 2 arguments, but is given 1"},
      {"[IS [NUM 1] 1]", "1:5: error: the matcher NUM takes no arguments, but is given 1"},
      {"[MOD 1 0]", "1:1: error: division by zero in MOD"},
      {"[COND (() 1) X]",
       "1:14: error: COND needs each clause to be an L-list that is not empty, but is given X"},
      {"[PROG () [GO OUT] 1]", "1:10: error: no running block has a label OUT"},
      {"[EVAL [FORM [1 ()]]]", "1:1: error: ELEM needs a list that is not empty, but is given ()"},
      {"[EVAL [QUOTE (A [/ 1 0])]]", "1:17: error: division by zero in /"},
      {"[LTA (A ({} {PROCEDURE}))]", "1:1: error: LTA joins only atoms, not ({} {PROCEDURE})"},
      {"[↑ 3 99999999]",
       "1:1: error: overflow: the integer that ↑ gives would pass the limit of 16777216 bits"},
      {"[EXP 1000]", "1:1: error: overflow: EXP goes beyond the range of reals"},
      {"[LOAD NOWHERE]", "1:1: error: cannot load NOWHERE: there is no such file beside the "
                         "program or in the folder of files"},
      {"[LENGTH [#CONS 1 2]]",
       "1:1: error: LENGTH needs a list that is neither dotted nor a ring, but is given (1 . 2)"},
      {"[#REF !\"ab\" 2]", "1:1: error: #REF needs an index from 0 to 1, but is given 2"},
      {"[#SLOT 1 DOG 0]", "1:1: error: #SLOT needs a record of the type DOG, but is given 1"},
      {"[DEFINE F (LAMBDA (A B) 1)] [#CALL [#CLOSURE F 1]]",
       "1:29: error: F takes 1 argument, but is given 0"},
      {"[#THROW OUT 1]", "1:1: error: nothing is waiting for a throw to OUT"},
      {"[#ERROR !\"as {} is\"]", "1:1: error: as {} is"},
      {"[CATCH [#HALT !\"no {}\" (A)] 1]", "1:8: error: no (A)"},
      {"[CATCH [#SETCAR (A) 1] 1]",
       "1:8: error: #SETCAR cannot change (A), which is an L-list and not made of pairs"},
      {"[#SORT (A (B !\"c\"))]",
       "1:1: error: #SORT needs numbers, identifiers or L-lists of them, but is given !\"c\""},
      {"[FAIL (A)]", "1:1: warning: =НЕУСПЕХ= (A)"},
  };
  for (const auto& [program, expected] : cases)
    CHECK(firstLine(quietly(program)) == std::string("main.plan:") + expected);
}

TEST_CASE("a misspelt name gets a suggestion") {
  CHECK_THAT(quietly("[DEFINE TOTAL (LAMBDA () 1)] [TOTLA]"), Contains("did you mean TOTAL?"));
  CHECK_THAT(quietly("[PROG ((COUNT 0)) .CUONT]"), Contains("did you mean COUNT?"));
  CHECK_THAT(quietly("[CSET LIMIT 1] :LIMT"), Contains("did you mean LIMIT?"));
  CHECK_THAT(quietly("[PROG () AGAIN [GO AGIAN]]"), Contains("did you mean AGAIN?"));
}

TEST_CASE("a long chain of calls shows its two ends") {
  const std::string report =
      quietly("[DEFINE DOWN (LAMBDA (N) [COND ([EQ .N 0] [1 .N]) (T [DOWN [- .N 1]])])]\n"
              "[DOWN 999]");
  CHECK_THAT(report, Contains("main.plan:1:54: note: in DOWN, called here\n"));
  CHECK_THAT(report, Contains("... and 991 more calls\n"));
  CHECK_THAT(report, Catch::EndsWith("main.plan:2:1: note: in DOWN, called here\n"));
}

TEST_CASE("an error in Lisp speaks of the Lisp text") {
  const std::string report = quietly("(sexpr rest (lambda (l) (cdr l)))\n(rest nil)", "main.lisp");
  CHECK(firstLine(report) == "main.lisp:1:25: error: CDR needs a non-empty list, but is given NIL");
  CHECK_THAT(report, Contains("main.lisp:2:1: note: in REST, called here"));
  CHECK_THAT(quietly("(sexpr f (lambda (x) (cnos x nil))) (f 1)", "main.lisp"),
             Contains("did you mean CONS?"));
  CHECK_THAT(quietly("((lambda (&rest all) all) 1 2)", "main.lisp"),
             Contains("1:11: error: base Lisp has no lambda-list keywords such as &REST"));
}

TEST_CASE("faults of a loaded file are shown in that file") {
  Sandbox sandbox;
  sandbox.folder().write("broken.plan", "1\n(2");
  sandbox.folder().write("ring.plan", "[LOAD RING]");
  sandbox.folder().write("fails.plan", "[FAIL FIRST] [PRINT SECOND]");
  CHECK_THAT(sandbox.run("[LOAD BROKEN]"),
             Contains("broken.plan:2:1: error:") && Contains("main.plan:1:1: note: loaded here"));
  CHECK_THAT(sandbox.run("[LOAD RING]"), Contains("ring.plan:1:1: error: RING loads itself"));
  CHECK_THAT(sandbox.run("[LOAD FAILS]"), Contains("fails.plan:1:1: warning: =НЕУСПЕХ= FIRST") &&
                                              Catch::EndsWith("SECOND\nFAILS\n"));
}

TEST_CASE("a data file is read up to its first fault") {
  Sandbox sandbox;
  sandbox.folder().write("data", "(GOOD)\n 5X (NEVER)");
  CHECK_THAT(sandbox.run("[OPEN DATA GET] [ACTIVE DATA GET] [READ] [EOF] [READ]"),
             Catch::StartsWith("T\nT\n(GOOD)\n()\nmain.plan:1:48: error: cannot read DATA: line 2, "
                               "column 2: "));
}

TEST_CASE("an engine goes on after running out of memory") {
  Sandbox sandbox({.memoryLimit = std::size_t{8} << 20}, Sandbox::Collection::Usual);
  sandbox.run("[DEFINE SINK (LAMBDA (N) (.N [SINK .N]))]");
  CHECK_THAT(sandbox.run("[SINK 1]"), Contains("out of memory") && Contains("8 MiB"));
  CHECK(sandbox.run("[CATCH [SINK 1] [1 [ERRINF]]] [LENGTH (A B)]") == "16\n2\n");
  sandbox.run("[CSET OPEN 0] [DEFINE LESS (LAMBDA () [PCSET OPEN [- :OPEN 1]])]"
              "[DEFINE SINK (LAMBDA () [#FINALLY [DO [PCSET OPEN [+ :OPEN 1]] [SINK]] [LESS]])]");
  // The innermost cleanup may have no room for its call.
  CHECK(sandbox.run("[CATCH [SINK] [1 [ERRINF]]] [LE :OPEN 1]") == "16\nT\n");
}

TEST_CASE("a form that nests too deep to run is an error") {
  Sandbox sandbox({}, Sandbox::Collection::Usual);
  CHECK_THAT(sandbox.run("[PROG ((X 1)) [FOR I 20000 [SET X [FORM [ABS .X]]]] [EVAL .X]]"),
             Contains("may nest at most 10000 deep"));
  CHECK(sandbox.run(testing::repeat("[ABS ", 9999) + "-1" + testing::repeat("]", 9999)) == "1\n");
}

TEST_CASE("an interrupt stops a run, and CATCH does not take it") {
  Sandbox sandbox;
  sandbox.engine().interrupt();
  CHECK(sandbox.run("[CATCH [WHILE T 1] CAUGHT] AFTER").empty());
  CHECK(sandbox.run("AGAIN") == "AGAIN\n");
}

TEST_CASE("an error is reported before its cleanups run, and a halt runs none") {
  Sandbox sandbox({.echo = Echo::None});
  sandbox.run(
      "[CSET C 0] [DEFINE GUARD (LAMBDA (*E) [#FINALLY [#REBIND C 1 [EVAL .E]] [PRINT :C]])]");
  CHECK_THAT(sandbox.run("[GUARD [#FINALLY [DIV 1 0] [1 ()]]] [PRINT NEVER]"),
             Catch::StartsWith("main.plan:1:18: error: division by zero") &&
                 Contains("main.plan:1:28: error: ELEM") && Catch::EndsWith("\n0\n"));
  CHECK_THAT(sandbox.run("[GUARD [#HALT !\"stop\"]]"), Catch::EndsWith("called here\n"));
  CHECK(sandbox.run("[PRINT :C]") == "0\n");
}

TEST_CASE("rebinding in a long loop takes no memory") {
  Sandbox sandbox({.memoryLimit = std::size_t{4} << 20}, Sandbox::Collection::Usual);
  CHECK(sandbox.run("[CSET C 0] [FOR I 400000 [#REBIND C .I [CSET D :C]]] :C") == "0\n400000\n0\n");
}

TEST_CASE("ECHO belongs to one file") {
  Sandbox sandbox;
  sandbox.folder().write("quiet.plan", "[ECHO ()]");
  CHECK(sandbox.run("[LOAD QUIET] [ECHO ()] HIDDEN") == "QUIET\n");
  sandbox.type("one line\n");
  CHECK(sandbox.run("[#READLINE] [#WARN !'!']") == "!\"one line\\n\"\n!!'!'\n");
}

/// The assertions `(ROW 0 !|a b|)`, `(ROW 1 !|a b|)` and so on, after each of which `then` runs.
AssertionFeed rows(int count, const std::function<void(int)>& then) {
  return [=](const AssertionSink& sink) {
    Node row = Node::list(Bracket::Round,
                          {Node::identifier("ROW", {}), Node::atom(Node::Kind::Integer, "", {}),
                           Node::identifier("a b", {})},
                          {});
    for (int number = 0; number < count; ++number) {
      row.items[1].text = std::to_string(number);
      sink(row);
      then(number);
    }
  };
}

TEST_CASE("feeds add their assertions for good, and are then destroyed") {
  Sandbox sandbox;
  const auto token = std::make_shared<int>();
  const auto program = [&](int count) {
    return Program{.forms = {}, .feeds = {rows(count, [token](int) {})}};
  };
  CHECK(sandbox.engine().run(program(2)) == Engine::Outcome::Finished);
  sandbox.engine().machine().host.load = [&](std::string_view, Span) {
    return LoadedProgram{.path = "more", .program = program(3)};
  };
  CHECK(sandbox.run("[GATE [LOAD MORE] [FAIL]] [FIND ALL (N) .N [SEARCH (ROW *N !|a b|)]]") ==
        "()\n(0 1 2)\n");
  CHECK(token.use_count() == 1);
}

TEST_CASE("a feed heeds interrupts, requests for progress and the memory limit") {
  Sandbox sandbox({.memoryLimit = std::size_t{4} << 20}, Sandbox::Collection::Usual);
  Engine& engine = sandbox.engine();
  std::vector<std::size_t> shown;
  engine.machine().host.progress = [&] { shown.push_back(engine.statistics().assertions); };
  const auto disturb = [&](int number) {
    if (number == 4)
      engine.askProgress();
    if (number == 9)
      engine.interrupt();
  };
  CHECK(engine.run({.forms = {}, .feeds = {rows(100, disturb)}}) == Engine::Outcome::Interrupted);
  CHECK(shown == std::vector<std::size_t>{5});
  CHECK(engine.statistics().assertions == 10);

  engine.machine().host.load = [&](std::string_view, Span) {
    return LoadedProgram{.program = {.forms = {}, .feeds = {rows(1'000'000, [](int) {})}}};
  };
  CHECK_THAT(sandbox.run("[LOAD HUGE]"), Catch::StartsWith("main.plan:1:1: error: out of memory"));
}

TEST_CASE("#FLUSH stores what has been written") {
  Sandbox sandbox({.echo = Echo::None});
  std::string stored;
  sandbox.engine().machine().host.translate = [&](Machine&, std::span<const Value>) {
    std::getline(std::ifstream(sandbox.folder().path() + "/OUT"), stored);
    return Value::nil();
  };
  sandbox.run("[OPEN OUT PUT] [ACTIVE OUT PUT] [#WRITE EARLY] [#FLUSH] [#TRANSLATE A B C]");
  CHECK(stored == "EARLY");
}

TEST_CASE("a form can be evaluated from within a native") {
  Sandbox sandbox;
  sandbox.engine().machine().host.translate = [](Machine& machine,
                                                 std::span<const Value> arguments) {
    const Value value = machine.evaluate(arguments[2]);
    return objects::pair(machine.runtime.heap, arguments[1], value);
  };
  sandbox.run("[CSET C 0] [DEFINE IN (LAMBDA (*E) [CATCH [#TRANSLATE L (.E) .E] [ERRINF]])]");
  const std::vector<std::pair<const char*, const char*>> cases{
      {"[#CDR [IN [FOR I 3 [#LIST .I]]]]", "(3)"},
      {"[IN [CSET D (1)]]", "(([CSET D (1)]) 1)"},
      {"[FIND ALL (X) .X [SET X [#CDR [IN [AMONG (A B)]]]]]", "(A)"},
      {"[IN .E]", "(9 E #TRANSLATE)"},
      {"[#TRAP OUT [IN [#THROW OUT 1]]]", "(12 OUT #TRANSLATE)"},
      {"[IN [FAIL LOST]]", "(8 LOST #TRANSLATE)"},
      {"([IN [#REBIND C 1 [#FINALLY [+ (:C)] [PRINT [FOR I 2 :C]]]]] :C)",
       "1\n((6 (1) #TRANSLATE) 0)"},
      {"[DO [DEFINE ON (LAMBDA () [#TRANSLATE L R [QUOTE [ON]]])] [1 [IN [ON]]]]", "16"},
  };
  for (const auto& [program, expected] : cases)
    CHECK(sandbox.run(program) == std::string(expected) + "\n");

  Machine& machine = sandbox.engine().machine();
  CHECK(machine.evaluate(Value::name(machine.runtime.symbols.intern("C"), Prefix::Colon)) ==
        Value::small(0));
  machine.limitSteps(100);
  CHECK_THAT(sandbox.run("[CATCH [WHILE T 1] CAUGHT]"), Contains("too many steps"));
  machine.limitSteps(0);
  CHECK(sandbox.run("[FOR I 200 .I]") == "200\n");
}

TEST_CASE("values can be shown as Lisp shows them") {
  Sandbox sandbox;
  Runtime& runtime = sandbox.engine().machine().runtime;
  Heap& heap = runtime.heap;
  const std::array values{Value::nil(),
                          objects::string(heap, "a\"b"),
                          Value::character(' '),
                          numbers::parseRatio(heap, "-6/4"),
                          numbers::parseSingle(heap, "0.001"),
                          numbers::parseSingle(heap, "1e7"),
                          numbers::parseSingle(heap, "1e-99"),
                          numbers::parseReal(heap, "-0.0"),
                          numbers::parseReal(heap, "1200")};
  CHECK(runtime.printer.briefAsLisp(objects::pairs(heap, values, words::t)) ==
        R"((NIL "a\"b" #\Space -3/2 0.001 1.0e7 0.0 -0.0d0 1200.0d0 . T))");
  CHECK_THROWS_AS(numbers::parseSingle(heap, "1e39"), RuntimeError);
}

TEST_CASE("engines share nothing") {
  Sandbox first;
  Sandbox second;
  first.run("[DEFINE LENGTH (LAMBDA (L) MINE)] [DATA (A)]");
  CHECK(second.run("[LENGTH (A)] [DUMP]") == "1\n0\n");
  CHECK(first.run("[LENGTH (A)]") == "MINE\n");
}

TEST_CASE("SCREEN reads whole expressions from typed lines") {
  Sandbox sandbox({.echo = Echo::None});
  sandbox.type("(one ; )\n two) 3\n\n");
  CHECK(sandbox.run("[ACTIVE SCREEN GET] [WHILE [NOT [EOF]] [PRINT [READ]]]") == "(ONE TWO)\n3\n");
}

TEST_CASE("the trace shows goals, theorems, forks and failures") {
  const std::string trace = Sandbox({.echo = Echo::None, .trace = true})
                                .run("[DATA (SMALL 1)]\n"
                                     "[DEFINE PICK (CONSEQ (N) (GOOD *N)\n"
                                     "  [IS .N [AMONG (2 1)]] [SEARCH (SMALL .N)])]\n"
                                     "[PROG (X) [ACHIEVE (GOOD *X)]]");
  CHECK(trace == "[ACHIEVE (GOOD *X)]\n"
                 "  theorem PICK: N is linked\n"
                 "    fork in AMONG at 3:10 gives 2\n"
                 "    [SEARCH (SMALL 2)]\n"
                 "    failure SEARCH, back to AMONG at 3:10\n"
                 "    AMONG at 3:10 gives 1\n"
                 "    [SEARCH (SMALL 1)]\n"
                 "    SEARCH at 3:25 gives (SMALL 1)\n"
                 "  theorem PICK gives (SMALL 1)\n");
}

} // namespace
} // namespace plener
