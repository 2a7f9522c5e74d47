#include "lang/sigma/text/parser.h"
#include "lang/sigma/text/printer.h"
#include "lang/source/stated_limits.h"
#include "lang/source/unicode.h"
#include "tests/support/text.h"

#include <catch2/catch.hpp>
#include <random>
#include <sstream>

namespace plener::sigma {
namespace {

using testing::repeat;
using Table = std::vector<std::pair<std::string, std::string>>;

struct Parsed : testing::Text {
  explicit Parsed(std::string_view text)
      : Text(text, "main.sigma"), specification(parse(file, diagnostics)) {}

  std::string at(Span span) const { return file.text().substr(span.begin, span.end - span.begin); }

  template <typename Kind>
  const Kind& only() const {
    REQUIRE(faults().empty());
    REQUIRE(specification.items.size() == 1);
    return std::get<Kind>(specification.items.front());
  }

  Specification specification;
};

/// Spells out all of a tree but its spans, owing nothing to the printer.
class Shape {
public:
  template <typename Node>
  static std::string of(const Node& node) {
    Shape shape;
    shape.add(node);
    return shape.text_;
  }

private:
  template <typename... Parts>
  void node(std::string_view label, const Parts&... parts) {
    text_.append("(").append(label);
    (add(parts), ...);
    text_ += ')';
  }

  template <typename Node>
  void add(const std::vector<Node>& nodes) {
    for (const Node& each : nodes)
      add(each);
  }

  template <typename Node>
  void add(const std::optional<Node>& optional) {
    if (optional)
      node("some", *optional);
  }

  void add(const std::string& word) { text_.append(word.empty() ? "" : " ").append(word); }
  void add(std::size_t number) { add(std::to_string(number)); }
  void add(BuiltinId id) { add(std::string(builtin(id).sign)); }
  void add(const Name& name) { add(name.text); }
  void add(const Row& row) { node("row", row.values); }
  void add(const Parameter& parameter) { node("parameter", parameter.name, parameter.arity); }
  void add(const Variable& variable) { node("var", variable.name, variable.sort, variable.list); }

  void add(const Reference& reference) {
    add(reference.name);
    if (!reference.arguments.empty())
      node("with", reference.arguments);
  }

  void add(const Port& port) {
    add(port.bare.text + (port.input ? "?" : "") + port.input.text + (port.output ? "!" : "") +
        port.output.text);
  }

  void add(const Constant& constant) {
    if (constant.is(Constant::Kind::List))
      node("list", constant.items);
    else
      add((constant.is(Constant::Kind::Symbol) ? "'" : "") + constant.text);
  }

  void add(const Term& term) {
    switch (term.kind) {
    case Term::Kind::Constant: return add(term.constant);
    case Term::Kind::Port: return add(term.port);
    case Term::Kind::Any: return node("any");
    case Term::Kind::Negative: return node("negative", term.operands);
    case Term::Kind::Operation: return node(builtin(term.operation).sign, term.operands);
    case Term::Kind::List: return node("cons", term.operands);
    case Term::Kind::If: return node("if", term.condition, term.operands);
    case Term::Kind::Call: return node("call", term.callee, term.operands);
    }
  }

  void add(const Formula& formula) {
    constexpr std::array labels{"true", "false", "atom",    "compare", "not",
                                "and",  "or",    "implies", "exist",   "all"};
    node(labels.at(static_cast<std::size_t>(formula.kind)), formula.callee, formula.comparisons,
         formula.terms, formula.variables, formula.operands);
  }

  void add(const Step& step) {
    switch (step.kind) {
    case Step::Kind::Empty: return node("empty", step.variables);
    case Step::Kind::Formula: return node("step", step.formula, step.dummies);
    case Step::Kind::Sequence: return node("sequence", step.steps);
    case Step::Kind::Loop: return node("loop", step.variables, step.steps);
    case Step::Kind::Call: return node("do", step.callee);
    }
  }

  void add(const Use& use) { node(use.feature == Use::Feature::Flat ? "flat" : "stratified"); }
  void add(const Sort& sort) {
    node(sort.kind == Sort::Kind::Range ? "range" : "sort", sort.name, sort.values, sort.element);
  }
  void add(const Relation::Source& source) {
    node(source.hasHeader ? "headed" : "plain", source.path, source.separator);
  }
  void add(const Relation& rel) { node("rel", rel.name, rel.columns, rel.rows, rel.source); }
  void add(const Predicate& pred) {
    if (pred.value)
      node("func", pred.name, pred.parameters, pred.variables, pred.valueSort, *pred.value);
    else
      node("pred", pred.name, pred.parameters, pred.variables, pred.body);
  }
  void add(const Procedure& proc) {
    node(proc.isClosed ? "closed" : "open", proc.name, proc.parameters, proc.ports, proc.body);
  }
  void add(const Set& set) { node("set", set.variables, set.rows); }
  void add(const Run& run) { node("run", run.body); }
  void add(const Show& show) { node("show", show.variables); }
  void add(const Query& query) { node("query", query.columns, query.formula, query.limit); }
  void add(const Item& item) {
    std::visit([this](const auto& each) { add(each); }, item);
  }

  std::string text_;
};

std::string reprinted(std::string_view text) {
  const Parsed parsed(text);
  REQUIRE(parsed.faults().empty());
  return print(parsed.specification);
}

/// Prints the tree, and checks that the text is tidy and means the same.
void checkRoundTrip(const Specification& specification) {
  const std::string text = print(specification);
  INFO(text.substr(0, 2000));
  const Parsed again(text);
  REQUIRE(again.faults().empty());
  REQUIRE(Shape::of(again.specification.items) == Shape::of(specification.items));
  std::istringstream lines(text);
  bool isTidy = true;
  for (std::string line; std::getline(lines, line);)
    isTidy = isTidy && displayWidth(line) <= 100 && !line.ends_with(' ');
  REQUIRE(isTidy);
}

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

TEST_CASE("a Σ+ syntax error is at the first token that cannot go on, and helps") {
  // A `$` marks the place.
  for (auto [text, words] : Table{
           {"query p(X)$", "expected a full stop, but found the end of the file"},
           {"query $.", "expected a formula"},
           {"query X + 1 $.", "expected a comparison or `in`"},
           {"query (X + 1) $and TRUE.", "expected a comparison or `in`"},
           {"query (X = 1) $+ 2 = 3.", "expected a connective"},
           {"query X = (Y $= 1).", "expected `)` to end the term"},
           {"query X = ($not p()).", "expected a term"},
           {"query (p()$; q()).", "the end of the formula"},
           {"query ($empty(X)).", "expected a formula"},
           {"query p{q}$.", "expected `(`"},
           {"query X in L $in M.", "expected a full stop"},
           {"query X = [1 | 2$, 3].", "expected `]`"},
           {"query p(X $Y).", "expected `,` or `)`"},
           {"query exist X in f(A)$.", "the quantifier's formula in parentheses"},
           {"query exist X in f (X > 1) $+ 2.", "expected a full stop"},
           {"query TRUE limit $00.", "expected a positive integer"},
           {"run (a; b) $and c().", "expected `;` or the end"},
           {"run a $[X].", "expected `(` or a comparison after `a`"},
           {"run a; $.", "expected a formula or another step"},
           {"run *Z <- L $a.", "`.` before the loop's step"},
           {"pred p{q$}() := TRUE.", "expected `/`"},
           {"proc p(?X$!Y) := a.", "expected `,` or `)`"},
           {"sort s := $a.", "expected `{`, a range or `list of`"},
           {"set A := {1, $}.", "expected a constant"},
           {"set A := {1, $B}.", "in double quotes"},
           {"set A := {$else}.", "as a symbol it is written \"else\""},
           {"query X = $in.", "as a symbol it is written \"in\""},
           {"pred $or() := TRUE.", "it is a reserved word"},
           {"pred p($x) := TRUE.", "a variable begins with a capital"},
           {"pred $P(X) := TRUE.", "a name begins with a small letter"},
           {"query P$(X).", "the name of a predicate begins with a small letter"},
           {"query p(_$X).", "a word begins with a letter"},
           {"query !$p(X).", "negation is written `not`"},
           {"query p()$, q().", "joined by `and`"},
           {"query X = 1 + $if p() then 1 else 2.", "needs parentheses"},
           {"query X = 1.$5.", "no fractions"},
           {"$qeury TRUE.", "did you mean query?"},
           {"$likes(a, b).", "facts are the rows of a `rel`"},
           {"$# remark", "a comment begins with `//`"},
           {"query X = $\"a.", "this string is not closed"},
           {R"(query X = $"\\\я".)", "unknown escape `\\я`"},
           {"query $/* TRUE. *", "this comment is not closed"},
           {"query X = $«a».", "straight double quotes"},
           {"query X$\u200B = 1.", "invisible character U+200B"},
           {"query X = na$ïve.", "the letter `ï`"},
           {"query X = е$\u0308.", "the accent U+0308"},
       }) {
    INFO(text);
    const std::size_t place = text.find('$');
    const Parsed parsed(text.erase(place, 1));
    REQUIRE(parsed.diagnostics.size() == 1);
    CHECK(parsed.diagnostics[0].code == "syntax");
    CHECK(parsed.diagnostics[0].span.begin == place);
    CHECK_THAT(parsed.diagnostics[0].message, Catch::Contains(words));
  }
}

TEST_CASE("the usual slips in Σ+ come with a fix") {
  for (auto [text, mended] : Table{
           {"show A\nshow B.", "show A.\nshow B."},
           {"query X<-1.", "query X< -1."},
           {"pred p() :- TRUE.", "pred p() := TRUE."},
           {"set A = {}.", "set A := {}."},
           {"query X == 1.", "query X = 1."},
           {"query X =< −1.", "query X <= −1."},
           {"query X = −1.", "query X = -1."},
           {"query X=a&&TRUE.", "query X=a and TRUE."},
           {"query forall X: s (TRUE).", "query for_all X: s (TRUE)."},
           {"query p() AND q().", "query p() and q()."},
       }) {
    INFO(text);
    const Parsed parsed(text);
    REQUIRE(parsed.diagnostics.size() == 1);
    const std::optional<Fix>& fix = parsed.diagnostics[0].fix;
    REQUIRE(fix);
    CHECK(text.replace(fix->span.begin, fix->span.end - fix->span.begin, fix->replacement) ==
          mended);
  }
}

TEST_CASE("an unclosed bracket in Σ+ is pointed out") {
  const Parsed parsed("query p([f(1), X).");
  REQUIRE(parsed.faults() == "1:17 syntax");
  REQUIRE(parsed.diagnostics[0].notes.size() == 1);
  CHECK(parsed.diagnostics[0].notes[0].span == parsed.spanOf("["));
}

TEST_CASE("a faulty Σ+ item is dropped, with one error") {
  for (const std::string faulty :
       {"show A", "query (p(X)", "query X = \"a.", "pred p(X) := X =", "query X + 1 and TRUE.",
        "run *z <- l .\n    a; b.", "set A := {1 2, set, run}.", "rel r(A) := {1,",
        "query exist X in", "???", "query ) ) . . .", "pred p{q/99999999999}() := TRUE."}) {
    for (const std::string margin : {"", "  "}) {
      INFO(faulty);
      std::string text = margin + "use flat.\n";
      text.append(margin).append(faulty).append("\n").append(margin).append("query p(X).");
      const Parsed parsed(text);
      CHECK(parsed.diagnostics.size() == 1);
      CHECK(print(parsed.specification) == "use flat.\nquery p(X).\n");
    }
  }
  CHECK(Parsed("show a. show B. show c.\nshwo D.").faults() ==
        "1:6 syntax, 1:22 syntax, 2:1 syntax");

  const Parsed hopeless(repeat("show a.\n", 2000));
  CHECK(hopeless.diagnostics.size() == 501);
  CHECK_THAT(hopeless.diagnostics.back().message, Catch::Contains("too many errors"));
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

TEST_CASE("Σ+ is printed with just the parentheses that it needs") {
  for (const auto& [text, printed] : Table{
           {"((a()) ∧ (¬(b()))) ∨ (X ≠ (1))", "a() and not b() or X != 1"},
           {"(a() -> b()) -> (c() -> d())", "(a() -> b()) -> c() -> d()"},
           {"(a() and b()) and not (c() or d())", "(a() and b()) and not (c() or d())"},
           {"(A - B) - (C - (D * E)) < (-1)", "A - B - (C - D * E) < -1"},
           {"-(1) = -(A * B) * (-C)", "-(1) = -(A * B) * -C"},
           {"X = (if a() then 1 else 2) + 3", "X = (if a() then 1 else 2) + 3"},
           {"[A | []] = [1 | []]", "[A] = [1 | []]"},
           {"exist X (for_all Y in X (TRUE))", "exist X for_all Y in X (TRUE)"},
       })
    CHECK(print(Parsed("query " + text + ".").only<Query>().formula) == printed);
}

TEST_CASE("long Σ+ items are broken into lines") {
  const std::string text = R"(use flat.

pred reachable(Origin, Goal, Fare) :=
    flight(Origin, Goal, Fare)
    or exist Stop, First, Rest (
        flight(Origin, Stop, First)
        and reachable(Stop, Goal, Rest)
        and Fare = First + Rest
        and Fare < 100000)
    or ferry(Origin, Goal, Fare)
      and not closed_for_the_winter(Origin)
      and not closed_for_the_winter(Goal).

func grade(Points) :=
    if Points >= 90 then excellent
    else if Points >= 70 then good
    else if Points >= 50 then fair
    else poor.

proc total(?L, !Sum) :=
    (empty(Sum);
     !Sum = 0);
    *Z <- L . (
        !Next = ?Sum + Z [?A!B];
        swap).

rel город(Имя, Год) := {
    (москва, 1147), (новгород, 859), (ярославль, 1010), (владимир, 990), (казань, 1005), (уфа, 1),
    (тверь, 1135)}.

show A.
show B.
)";
  CHECK(reprinted(text) == text);
}

TEST_CASE("a Σ+ comment goes above the first item that ends after it begins") {
  Parsed parsed("/* one */ show A. show B /** two **/. // three /*\nshow C. // four");
  CHECK(parsed.at(parsed.specification.comments[1].span) == "/** two **/");
  CHECK(print(parsed.specification) ==
        "/* one */\nshow A.\n\n/** two **/\nshow B.\n\n// three /*\nshow C.\n\n// four\n");

  std::vector<Item>& items = parsed.specification.items;
  items = {Use{}, items[1], items[1], items[0]};
  CHECK(print(parsed.specification) == "use stratified.\n\n/* one */\n/** two **/\nshow B.\n\n"
                                       "show B.\nshow A.\n\n// three /*\n// four\n");
  CHECK(reprinted("").empty());
}

TEST_CASE("a Σ+ symbol is printed bare if it is a name") {
  for (const char* name : {"a", "query", "aB_9", "ёЖ", "ґанок", "әке", "ӂ", "ӏ", "ѣ"})
    CHECK(print(Constant::symbol(name)) == name);
  for (const char* other : {"", "A", "Ёж", "Ґ", "Ӂ", "Ӏ", "Ѣ", "_a", "9", "a b", "é", "in", "TRUE"})
    CHECK(print(Constant::symbol(other)) == std::string("\"").append(other).append("\""));
  CHECK(print(Constant{.items = {Constant::symbol("\"\\\n\t\r"), Constant::integer("-1"), {}}}) ==
        R"(["\"\\\n\t\r", -1, []])");
}

/// Makes random trees, as a pass might: with no regard for how they will be written.
class Author {
public:
  explicit Author(unsigned seed) : random_(seed) {}

  std::size_t below(std::size_t bound) { return random_() % bound; }

  std::string oneOf(std::initializer_list<const char*> choices) {
    return choices.begin()[below(choices.size())];
  }

  Item item() {
    switch (below(5)) {
    case 0: return Query{.columns = some(0, [&] { return variable(0); }), .formula = formula(4)};
    case 1: return Predicate{.name = name(), .value = term(4)};
    case 2: return Procedure{.name = name(), .isClosed = below(2) == 0, .body = step(4)};
    case 3: return Run{.body = step(3)};
    default:
      return Set{.variables = {var()},
                 .rows = some(0, [&] { return Row{some(0, [&] { return constant(3); })}; })};
    }
  }

private:
  template <typename Make>
  auto some(std::size_t least, Make make) -> std::vector<decltype(make())> {
    std::vector<decltype(make())> all(least + below(3));
    std::ranges::generate(all, make);
    return all;
  }

  Name name() { return {oneOf({"a", "query", "limit", "of", "очень_длинное_имя_предиката"})}; }
  Name var() { return {oneOf({"X", "Y1", "Ж", "A_rather_long_variable"})}; }
  Reference reference() {
    return {name(), below(4) == 0 ? some(1, [&] { return name(); }) : std::vector<Name>()};
  }

  Port port() {
    const std::size_t names = 1 + below(6);
    return {(names & 1) != 0 ? var() : Name(), (names & 2) != 0 ? var() : Name(),
            (names & 4) != 0 ? var() : Name()};
  }

  Constant constant(int depth) {
    switch (below(depth > 0 ? 3 : 2)) {
    case 0: return Constant::integer(oneOf({"0", "-1", "12345678901234567890123"}));
    case 1: return Constant::symbol(oneOf({"a", "run", "if", "TRUE", "", " \"/*\n", "漢字漢字"}));
    default: return {.items = some(0, [&] { return constant(depth - 1); })};
    }
  }

  Variable variable(int depth) {
    if (depth > 0 && below(2) == 0)
      return {.name = var(), .list = {term(depth - 1)}};
    return {var(), below(2) == 0 ? name() : Name()};
  }

  Term term(int depth) {
    const auto inner = [&] { return term(depth - 1); };
    Term made{.kind = static_cast<Term::Kind>(below(depth > 0 ? 8 : 3))};
    switch (made.kind) {
    case Term::Kind::Constant: made.constant = constant(depth); break;
    case Term::Kind::Port: made.port = port(); break;
    case Term::Kind::Any: break;
    case Term::Kind::Negative: made.operands = {inner()}; break;
    case Term::Kind::Operation:
      made.operation = builtinFrom(BuiltinId::Add, 5);
      made.operands = {inner(), inner()};
      break;
    case Term::Kind::List:
      made.operands = some(1, inner);
      made.operands.push_back(below(2) == 0 ? inner() : Term{.kind = Term::Kind::Constant});
      break;
    case Term::Kind::If:
      made.condition = {formula(depth - 1)};
      made.operands = {inner(), inner()};
      break;
    case Term::Kind::Call: made.callee = reference(); made.operands = some(0, inner);
    }
    return made;
  }

  Formula formula(int depth) {
    const auto inner = [&] { return formula(depth - 1); };
    Formula made{.kind = static_cast<Formula::Kind>(below(depth > 0 ? 10 : 4))};
    switch (made.kind) {
    case Formula::Kind::True:
    case Formula::Kind::False: break;
    case Formula::Kind::Atom:
      made.callee = reference();
      made.terms = some(0, [&] { return term(depth - 1); });
      break;
    case Formula::Kind::Comparison:
      made.comparisons = below(3) == 0 ? std::vector{BuiltinId::In}
                                       : some(1, [&] { return builtinFrom(BuiltinId::Equal, 6); });
      while (made.terms.size() <= made.comparisons.size())
        made.terms.push_back(term(depth - 1));
      break;
    case Formula::Kind::Not: made.operands = {inner()}; break;
    case Formula::Kind::And:
    case Formula::Kind::Or: made.operands = some(2, inner); break;
    case Formula::Kind::Implies: made.operands = {inner(), inner()}; break;
    case Formula::Kind::Exist:
    case Formula::Kind::ForAll:
      made.variables = some(1, [&] { return variable(depth); });
      made.operands = {inner()};
    }
    return made;
  }

  Step step(int depth) {
    const auto inner = [&] { return step(depth - 1); };
    Step made{.kind = static_cast<Step::Kind>(below(depth > 0 ? 5 : 2))};
    switch (made.kind) {
    case Step::Kind::Empty: made.variables = some(1, [&] { return var(); }); break;
    case Step::Kind::Formula:
      made.formula = formula(depth);
      made.dummies = some(0, [&] { return port(); });
      break;
    case Step::Kind::Sequence: made.steps = some(2, inner); break;
    case Step::Kind::Loop:
      made.variables = {var(), var()};
      made.steps = {inner()};
      break;
    case Step::Kind::Call: made.callee = reference();
    }
    return made;
  }

  BuiltinId builtinFrom(BuiltinId first, std::size_t count) {
    return static_cast<BuiltinId>(static_cast<std::size_t>(first) + below(count));
  }

  std::mt19937 random_;
};

TEST_CASE("any Σ+ tree is printed as text that parses to it") {
  for (unsigned seed = 0; seed < 500; ++seed) {
    Author author(seed);
    checkRoundTrip({.items = {author.item(), author.item()}});
  }
}

TEST_CASE("damaged Σ+ text gives sound items, and errors in source order") {
  for (unsigned seed = 0; seed < 500; ++seed) {
    Author author(seed);
    std::string text = print(Specification{.items = {author.item(), author.item()}});
    const std::size_t length = countCharacters(text);
    const std::size_t place = advance(text, 0, author.below(length));
    text.replace(place, advance(text, place, author.below(6)) - place,
                 author.oneOf({"", "(", ")", "[", "}", ".", ";", ",", "\"", "\\", "/*", "∃", " if ",
                               "\nrun ", " in a (", "<-", "é", "\a"}));
    INFO(text);
    const Parsed parsed(text);
    REQUIRE(std::ranges::is_sorted(parsed.diagnostics, {},
                                   [](const Diagnostic& each) { return each.span.begin; }));
    // The lines above the damage can be continued, so only the end of the file may be blamed there.
    if (!parsed.diagnostics.empty() &&
        parsed.diagnostics[0].span.begin != parsed.diagnostics[0].span.end)
      REQUIRE(parsed.file.locate(parsed.diagnostics[0].span.begin).line >=
              parsed.file.locate(place).line);
    const Parsed again(print(parsed.specification));
    REQUIRE(again.faults().empty());
    REQUIRE(Shape::of(again.specification.items) == Shape::of(parsed.specification.items));
  }
}

} // namespace
} // namespace plener::sigma
