#include "engine/machine/machine.h"
#include "tests/support/choose.h"
#include "tests/support/sandbox.h"

#include <catch2/catch.hpp>
#include <rapidcheck/catch.h>
#include <set>

namespace plener {
namespace {

using Catch::Contains;
using Catch::EndsWith;
using Catch::StartsWith;
using testing::below;
using testing::Sandbox;

EngineOptions quiet(std::size_t mebibytes = 256) {
  return {.echo = Echo::None, .memoryLimit = mebibytes << 20};
}

/// F gives 1, and whatever `form` gives.
std::string recursionThrough(const std::string& form) {
  return Sandbox(quiet()).run("[DEFINE VIA (CONSEQ () (VIA) [F])]\n"
                              "[DEFINE F (LAMBDA () [ALT 1\n" +
                              form + "])]\n[#TABLED F] [PRINT [#ALL () [F]]]");
}

TEST_CASE("a call cannot wait where forks are counted") {
  const std::vector<std::array<std::string, 3>> cases{
      {"[FIND ALL () 1 [F]]", "3:16", "FIND"},
      {"[IF ([F] 2)]", "3:6", "a condition of IF"},
      {"[STRG [F]]", "3:7", "STRG"},
      {"[PERM [F]]", "3:7", "PERM"},
      {"[TPROG () [F]]", "3:11", "TPROG"},
      {"[GOAL (VIA) (USE1)]", "1:30", "USE1"},
      {"[ACHIEVE (VIA) (TRY)]", "1:30", "TRY"},
      {"[IS ([F]) (1)]", "3:6", "a match"},
      {"[#FINALLY [F] 2]", "3:11", "#FINALLY"},
      {"[#FINALLY 2 [F]]", "3:13", "#FINALLY"},
      {"[#REBIND C 2 [F]]", "3:14", "#REBIND"},
      {"[FP N [F] 2]", "3:7", "a fork that FP has named"},
  };
  for (const auto& [form, place, bar] : cases)
    CHECK_THAT(recursionThrough(form),
               StartsWith("main.plan:" + place) &&
                   Contains("error: the recursion of the tabled F goes through " + bar + ", "));
  CHECK(recursionThrough("[IF (T [MOD [+ [F] 1] 2])]") == "(1 0)\n");
  CHECK(recursionThrough("[DO [GOAL (VIA) (USE VIA)] 2]") == "(1 2)\n");
}

TEST_CASE("a resumed call cannot cut the forks that it has lost") {
  CHECK_THAT(recursionThrough("[DO [F] [STRGEX 2 DO]]"),
             StartsWith("main.plan:3:9: error: STRGEX cannot leave DO, since a tabled recursion"));
  CHECK_THAT(
      recursionThrough("[DO [DEFINE VIA (CONSEQ () (VIA) [F] [PUTREC (USE1)])] [GOAL (VIA)]]"),
      StartsWith("main.plan:3:38: error: PUTREC cannot change a call of theorems"));
}

TEST_CASE("what cannot be tabled is refused") {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"", "there is no procedure named P"},
      {"[DEFINE P (KAPPA () 1)]", "not a function or a theorem that the program has defined"},
      {"[DEFINE P (LAMBDA (A *B) 1)]", "it takes an argument unevaluated"},
      {"[DEFINE Q (LAMBDA () 1)] [#DEFINE P [#CLOSURE Q]]", "it stands for a closure"},
      {"[DEFINE P (ANTEC () (P) 1)]", "only those of the type CONSEQ"},
      {"[DEFINE P (CONSEQ (X) (P .X (.Y)) 1)]", "does not declare its pattern's variable Y"},
  };
  for (const auto& [definition, reason] : cases)
    CHECK_THAT(Sandbox(quiet()).run("\n" + definition + "\n[#TABLED P]"),
               StartsWith("main.plan:3:1: error: ") && Contains(reason));
}

TEST_CASE("faults in tabled procedures are located") {
  Sandbox sandbox(quiet());
  CHECK_THAT(sandbox.run("[DEFINE P (CONSEQ (X) (P *X) 1)] [#TABLED P] [PROG (X) [GOAL (P *X)]]"),
             StartsWith("main.plan:1:26: error: a tabled theorem has ended with no value for its "
                        "variable X"));
  CHECK_THAT(sandbox.run("[DEFINE F (LAMBDA (L) .N)] [#TABLED F] [PROG ((N 1)) [F 1]]"),
             StartsWith("main.plan:1:23: error: no running procedure declares a variable N") &&
                 Contains("F is tabled, so it sees no variable of its callers"));
  CHECK_THAT(sandbox.run("(1 [F [#CONS 1 2]])"),
             StartsWith("main.plan:1:4: error: F needs a list that is neither dotted nor a ring"));
  CHECK_THAT(sandbox.run("[DEFINE A (LAMBDA () [ALT [B] 0])] [DEFINE B (LAMBDA () [/ 1 [A]])]\n"
                         "[#TABLED A] [#TABLED B] [A]"),
             StartsWith("main.plan:1:57: error: division by zero") &&
                 Contains("in B, resumed with a new answer\n") &&
                 EndsWith("main.plan:2:25: note: in A, called here\n"));
  CHECK_THAT(sandbox.run("[DEFINE G (LAMBDA () [PROG () [#FINALLY [AWAY] [RETURN 1]]])]"
                         "[DEFINE AWAY (LAMBDA () [STRGEX 2 GATE])] [#TABLED G] [GATE [G]]"),
             Contains("a cleanup has gone back into the tabled G"));
}

TEST_CASE("a run that is broken off leaves no partial table") {
  Sandbox sandbox(quiet(8), Sandbox::Collection::Usual);
  sandbox.engine().machine().host.translate = [&](Machine&, std::span<const Value>) {
    sandbox.engine().interrupt();
    return Value::nil();
  };
  sandbox.run("[DEFINE N (LAMBDA () [ALT 0 [PROG (K) [SET K [N]] [UNFALSE [EVAL :GOES-ON]] "
              "[+ .K 1]]])] [#TABLED N]");
  const std::vector<std::pair<std::string, std::string>> cases{
      {"[OR [LT .K 2] [#TRANSLATE A B C]]", ""},
      {"[OR [LT .K 2] [/ 1 0]]", "division by zero"},
      {"[OR [LT .K 2] [#HALT !\"halted\"]]", "halted"},
      {"T", "out of memory"}};
  for (const auto& [test, report] : cases) {
    CHECK_THAT(sandbox.run("[#FORGET] [CSET GOES-ON [QUOTE " + test + "]] [N] [PRINT AFTER]"),
               Contains(report) && !Contains("AFTER\n"));
    CHECK(sandbox.run("[CSET GOES-ON [QUOTE [LT .K 4]]] [PRINT [#ALL () [N]]]") == "(0 1 2 3 4)\n");
  }
}

TEST_CASE("stale tables give their memory back") {
  Sandbox sandbox(quiet(4), Sandbox::Collection::Usual);
  CHECK(sandbox.run("[DEFINE F (LAMBDA (N) [DO [SEARCH (NOW .N)] (.N)])] [#TABLED F]"
                    "[PRINT [FOR I 100000 [TEMP [DO [ASSERT (NOW .I)] [F .I]]]]]") == "(100000)\n");
}

TEST_CASE("tabling copes with deep recursions, large components and long lists") {
  Sandbox sandbox(quiet(), Sandbox::Collection::Usual);
  CHECK(sandbox.run("[DEFINE RING (LAMBDA (N) [ALT [RING [MOD [+ .N 1] 100000]] [MOD .N 2]])]"
                    "[#TABLED RING] [PRINT [#SORT [#ALL () [RING 0]]]]") == "(0 1)\n");
  CHECK(sandbox.engine().statistics().tables == 100'000);
  CHECK(sandbox.engine().statistics().answers == 200'000);
  CHECK(sandbox.run(
            "[CSET TEXT !\"so that lists may hold what can change\"]"
            "[DEFINE UP (LAMBDA (N) [COND ([EQ .N 0] ()) (T (X <UP [- .N 1]>))])] [#TABLED UP]"
            "[DEFINE BACK (LAMBDA (L) [COND (.L (<BACK [REST 1 .L]> [1 .L]))])] [#TABLED BACK]"
            "[PRINT [LENGTH [BACK [BACK [UP 100000]]]]]") == "100000\n");
}

constexpr std::size_t nodes = 5;
using Relation = std::set<std::pair<std::size_t, std::size_t>>;

/// Rules that define binary relations by joining others. Relation 0 is the edges of a graph.
class Rules {
public:
  Rules() : bodies_(2 + below(3)) {
    for (std::size_t count = below(9); count > 0; --count)
      edges_.emplace(below(nodes), below(nodes));
    for (std::size_t head = 1; head < bodies_.size(); ++head) {
      bodies_[head].resize(1 + below(3));
      for (Body& body : bodies_[head])
        for (std::size_t count = 1 + below(3); count > 0; --count)
          body.push_back({below(2) * below(bodies_.size()), static_cast<Asking>(below(4))});
    }
  }

  std::size_t count() const { return bodies_.size(); }

  /// Fn gives the successors of a node, and the theorem Tn tells the same as (Tn x y).
  std::string program() const {
    std::ostringstream text;
    for (const auto& [from, to] : edges_)
      text << "[DATA (T0 " << from << " " << to << ")]\n";
    text << "[DEFINE F0 (LAMBDA (X) [3 [SEARCH (T0 .X [])]])]\n";
    for (std::size_t head = 1; head < count(); ++head) {
      std::string successor = "[ALT";
      for (const Body& body : bodies_[head]) {
        successor += " [PROG (Z) [SET Z .X]";
        for (const Step& step : body)
          successor += codeOf(step);
        successor += " .Z]";
      }
      text << "[DEFINE F" << head << " (LAMBDA (X) " << successor << "])] [#TABLED F" << head
           << "]\n[DEFINE T" << head << " (CONSEQ (X Y) (T" << head << " *X *Y) [IS .Y "
           << successor << "]])] [#TABLED T" << head << "]\n";
    }
    return text.str();
  }

  std::vector<Relation> leastFixedPoint() const {
    std::vector<Relation> relations(count());
    relations[0] = edges_;
    for (std::vector<Relation> before; before != relations;) {
      before = relations;
      for (std::size_t head = 1; head < count(); ++head) {
        for (const Body& body : bodies_[head]) {
          Relation joined = before[body[0].relation];
          for (const Step& step : std::span(body).subspan(1))
            joined = join(joined, before[step.relation]);
          relations[head].merge(joined);
        }
      }
    }
    return relations;
  }

private:
  enum class Asking { Function, Theorem, AllOfFunction, AllOfTheorem };
  struct Step {
    std::size_t relation;
    Asking asking;
  };
  using Body = std::vector<Step>;

  static std::string codeOf(Step step) {
    const std::string number = std::to_string(step.relation);
    const std::string successor =
        step.asking == Asking::Function || step.asking == Asking::AllOfFunction
            ? "[F" + number + " .Z]"
            : "[PROG (W) [GOAL (T" + number + " .Z *W)] .W]";
    return step.asking < Asking::AllOfFunction ? " [SET Z " + successor + "]"
                                               : " [SET Z [AMONG [#ALL () " + successor + "]]]";
  }

  static Relation join(const Relation& left, const Relation& right) {
    Relation joined;
    for (const auto& [from, middle] : left)
      for (std::size_t to = 0; to < nodes; ++to)
        if (right.contains({middle, to}))
          joined.emplace(from, to);
    return joined;
  }

  Relation edges_;
  std::vector<std::vector<Body>> bodies_;
};

TEST_CASE("tabled rules") {
  rc::prop("give each pair of their least fixed point once", [] {
    const Rules rules;
    const std::vector<Relation> relations = rules.leastFixedPoint();
    std::ostringstream program;
    std::ostringstream expected;
    program << rules.program();
    for (int query = 0; query < 4; ++query) {
      const std::size_t relation = 1 + below(rules.count() - 1);
      const std::size_t from = below(nodes);
      const bool asGoal = below(2) == 0;
      program << "[PROG (L) [SET L [FIND ALL (Y) .Y " << (asGoal ? "[GOAL (T" : "[SET Y [F")
              << relation << " " << from << (asGoal ? " *Y)]" : "]]")
              << "]] [MPRINT <#SORT .L> / [LENGTH .L]]]\n";
      std::size_t found = 0;
      for (const auto& [first, second] : relations[relation]) {
        if (first == from) {
          expected << second << " ";
          ++found;
        }
      }
      expected << "/ " << found << "\n";
    }
    RC_LOG() << program.str();
    const auto collection =
        below(8) == 0 ? Sandbox::Collection::Constant : Sandbox::Collection::Usual;
    RC_ASSERT(Sandbox(quiet(), collection).run(program.str()) == expected.str());
  });
}

} // namespace
} // namespace plener
