#include "lang/sigma/keywords.h"
#include "lang/source/stated_limits.h"
#include "tests/lang/sigma/text/parsed.h"

namespace plener::sigma {
namespace {

TEST_CASE("Σ+ items are parsed, and printed as they are usually written") {
  for (const auto& [text, shape] : Table{
           {"use stratified.", "(stratified)"},
           {"use flat.", "(flat)"},
           {"sort none := {}.", "(sort none)"},
           {"sort size := {small, -2, [\"X L\"]}.", "(sort size 'small -2(list 'X L))"},
           {"sort frost := -40..-1.", "(range frost -40 -1)"},
           {"sort list := list of of.", "(sort list of)"},
           {"rel r(A: int, B) := {(1, b), (), 3}.",
            "(rel r(var A int)(var B)(row 1 'b)(row)(row 3))"},
           {"rel r(A) := {}.", "(rel r(var A))"},
           {R"(rel r(A) from "r.csv".)", "(rel r(var A)(some(plain 'r.csv)))"},
           {R"(rel from(A) from "r" header separator ";".)",
            "(rel from(var A)(some(headed 'r(some ';))))"},
           {"pred p{q/0}() := q().", "(pred p(parameter q(some 0))(atom q))"},
           {"func f(X): nat := X.", "(func f(var X) nat X)"},
           {"proc run{a, b/2} := run{a, b}.",
            "(open run(parameter a)(parameter b(some 2))(do run(with a b)))"},
           {"proc p() := TRUE.", "(closed p(step(true)))"},
           {"proc p(?X, !Y, Z) := FALSE.", "(closed p ?X !Y Z(step(false)))"},
           {"set A, B := {(1, 2)}.", "(set A B(row 1 2))"},
           {"show Ёж, Їжак.", "(show Ёж Їжак)"},
           {"query A, B: nat | TRUE limit 7.", "(query(var A)(var B nat)(true)(some 7))"},
           {"query limit = limit limit 1.", "(query(compare = 'limit 'limit)(some 1))"},
           {"query [A | T] = L.", "(query(compare =(cons A T) L))"},
       }) {
    INFO(text);
    CHECK(Shape::of(Parsed(text).specification.items) == shape);
    CHECK(reprinted(text) == text + "\n");
  }
}

TEST_CASE("Σ+ terms are parsed") {
  for (const auto& [text, shape] : Table{
           {"1 - 2 - 3 * 4 % 5", "(-(- 1 2)(%(* 3 4) 5))"},
           {"-X / - 007 + -0", "(+(/(negative X) -7) 0)"},
           {"-(1) --2", "(-(negative 1) -2)"},
           {"[(1), [ёж]]", "(list 1(list 'ёж))"},
           {"[1, _]", "(cons 1(any)(list))"},
           {"[1 | []]", "(cons 1(list))"},
           {R"("\"\\\n\t\r // ")", " '\"\\\n\t\r // "},
           {"f{g}(A, A?B, A!B, ?A, ?A!B, !A)", "(call f(with g) A A?B A!B ?A ?A!B !A)"},
           {"if p() then 1 else 2 + 3", "(if(atom p) 1(+ 2 3))"},
       }) {
    INFO(text);
    CHECK(Shape::of(*Parsed("func f() := " + text + ".").only<Predicate>().value) == shape);
  }
}

TEST_CASE("Σ+ formulas are parsed") {
  for (const auto& [text, shape] : Table{
           {"not a() and b() or c() -> d() -> e()",
            "(implies(or(and(not(atom a))(atom b))(atom c))(implies(atom d)(atom e)))"},
           {"¬A≠1∧A≤2≥3∨∃B∈A∀C(TRUE)→FALSE",
            "(implies(or(and(not(compare != A 1))(compare <= >= A 2 3))"
            "(exist(var B A)(all(var C)(true))))(false))"},
           {"((p(X)))", "(atom p X)"},
           {"((p(X))) = Y", "(compare =(call p X) Y)"},
           {"((X) + 1 > 2)", "(compare >(+ X 1) 2)"},
           {"X!=Y", "(compare != X Y)"},
           {"exist X in L, Y: s (p(X))", "(exist(var X L)(var Y s)(atom p X))"},
           {"exist X in a (p(X))", "(exist(var X 'a)(atom p X))"},
           {"exist X in a (p(X)) (TRUE)", "(exist(var X(call a(call p X)))(true))"},
           {"exist X in a(1) + b (TRUE)", "(exist(var X(+(call a 1) 'b))(true))"},
           {"exist X in a(1), Y in b{c}(2) exist Z (TRUE)",
            "(exist(var X(call a 1))(var Y(call b(with c) 2))(exist(var Z)(true)))"},
           {"exist X in if exist Y in a (p()) then b(1) else c (TRUE)",
            "(exist(var X(if(exist(var Y 'a)(atom p))(call b 1) 'c))(true))"},
       }) {
    INFO(text);
    CHECK(Shape::of(Parsed("query " + text + ".").only<Query>().formula) == shape);
  }
}

TEST_CASE("Σ+ steps are parsed") {
  for (const auto& [text, shape] : Table{
           {"((a)); (a = b); a()", "(sequence(do a)(step(compare = 'a 'b))(step(atom a)))"},
           {"(a; empty(A, B)); c", "(sequence(sequence(do a)(empty A B))(do c))"},
           {"(a(?X) or b()) and c() [?A!B, C]",
            "(step(and(or(atom a ?X)(atom b))(atom c)) ?A!B C)"},
           {"X in L [?A!B]", "(step(compare in X L) ?A!B)"},
           {"(X in [1] [A])", "(step(compare in X(list 1)) A)"},
           {"*Z<-L.*Y ← Z. a; b", "(sequence(loop Z L(loop Y Z(do a)))(do b))"},
       }) {
    INFO(text);
    CHECK(Shape::of(Parsed("run " + text + ".").only<Run>().body) == shape);
  }
}

TEST_CASE("a Σ+ node spans its own text, without the parentheses around it") {
  const Parsed text(" run (((Я) + 1) * - 2 = [X] -> p{q}(?A!B) -> (TRUE)) [C]; (a) . ");
  const Run& run = text.only<Run>();
  const Formula& implication = run.body.steps[0].formula;
  const std::vector<Term>& terms = implication.operands[0].terms;
  const Formula& atom = implication.operands[1].operands[0];
  CHECK(text.at(run.span) == "run (((Я) + 1) * - 2 = [X] -> p{q}(?A!B) -> (TRUE)) [C]; (a) .");
  CHECK(text.at(run.body.steps[0].span) == "(((Я) + 1) * - 2 = [X] -> p{q}(?A!B) -> (TRUE)) [C]");
  CHECK(text.at(run.body.steps[1].span) == "a");
  CHECK(text.at(implication.operands[1].span) == "p{q}(?A!B) -> (TRUE)");
  CHECK(text.at(terms[0].span) == "((Я) + 1) * - 2");
  CHECK(text.at(terms[0].operands[0].span) == "(Я) + 1");
  CHECK(text.at(terms[0].operands[0].operands[0].span) == "Я");
  CHECK(text.at(terms[0].operands[1].constant.span) == "- 2");
  CHECK(!terms[1].operands[1].span.known());
  CHECK(text.at(atom.callee.arguments[0].span) == "q");
  CHECK(text.at(atom.terms[0].port.span) == "?A!B");
  CHECK(text.at(atom.terms[0].port.output.span) == "B");

  const Parsed rows("set A := { ([1, 2]) , b } . ");
  const Set& set = rows.only<Set>();
  CHECK(rows.at(set.span) == "set A := { ([1, 2]) , b } .");
  CHECK(rows.at(set.rows[0].span) == "([1, 2])");
  CHECK(rows.at(set.rows[0].values[0].span) == "[1, 2]");
}

TEST_CASE("deep Σ+ text is parsed and printed up to the limit, and refused beyond it") {
  struct Nest {
    std::string start, opener, core, closer, end;

    std::string deep(std::size_t depth) const {
      return start + repeat(opener, depth) + core + repeat(closer, depth) + end;
    }
  };
  for (const Nest& nest : std::vector<Nest>{
           {"func f() := ", "", "1", " + 1", "."},
           {"func f() := ", "1 - (", "X", ")", "."},
           {"func f() := ", "-", "X", "", "."},
           {"func f() := ", "if TRUE then 1 else ", "2", "", "."},
           {"query ", "TRUE -> ", "TRUE", "", "."},
           {"query ", "exist X in L (", "TRUE", ")", "."},
           {"set A := {", "[", "1", "]", "}."},
           {"run ", "(", "a", "; b)", "."},
       }) {
    INFO(nest.deep(2));
    const Parsed deepest(nest.deep(limits::nesting - 1));
    REQUIRE(deepest.faults().empty());
    checkRoundTrip(deepest.specification);
    const Parsed tooDeep(nest.deep(limits::nesting) + " use flat.");
    REQUIRE(tooDeep.diagnostics.size() == 1);
    CHECK_THAT(tooDeep.diagnostics[0].message, Catch::Contains("deeper"));
    CHECK(tooDeep.specification.items.size() == 1);
  }
  CHECK(reprinted("query " + repeat("(", 5000) + "X" + repeat(")", 5000) + " = 1.") ==
        "query X = 1.\n");
  for (const std::string opener : {"(", "-"}) {
    const Parsed endless("query " + repeat(opener, 20 * limits::nesting));
    REQUIRE(endless.diagnostics.size() == 1);
    CHECK_THAT(endless.diagnostics[0].message, Catch::Contains("deeper"));
  }
}

TEST_CASE("a Σ+ integer may have as many digits as the limit") {
  const std::string digits(limits::integerDigits, '7');
  CHECK(Parsed("set A := {-0" + digits + "}.").only<Set>().rows[0].values[0].text.size() ==
        digits.size() + 1);
  CHECK(Parsed("set A := {1" + digits + "}.").faults() == "1:11 syntax");
}

TEST_CASE("the table of Σ+ keywords agrees with the grammar") {
  for (const Keyword& keyword : allKeywords()) {
    const std::string word(keyword.word);
    INFO(word);
    CHECK(Parsed("sort s := {" + word + "}.").diagnostics.empty() != isReserved(word));
    const Parsed alone(word + " = =");
    CHECK((alone.words.at(0).kind == Word::Kind::Keyword) ==
          (keyword.role != Keyword::Role::Clause));
  }
}

TEST_CASE("a Σ+ word is a keyword only where it is used as one") {
  const Parsed parsed("use flat. sort of := list of list. rel from(A) from \"header\" header.\n"
                      "query limit(flat) ∧ run = set limit 3.");
  std::string keywords;
  for (const Word& word : parsed.words)
    if (word.kind == Word::Kind::Keyword)
      keywords.append(parsed.at(word.span)).append(" ");
  CHECK(keywords == "use flat sort list of rel from header query ∧ limit ");
}

} // namespace
} // namespace plener::sigma
