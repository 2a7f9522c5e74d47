#include "lang/sigma/check/checker.h"
#include "lang/sigma/check/dependencies.h"
#include "lang/sigma/check/fresh_names.h"
#include "lang/sigma/check/ports.h"
#include "lang/sigma/text/parser.h"
#include "lang/sigma/text/printer.h"
#include "tests/support/text.h"

#include <catch2/catch.hpp>
#include <fstream>

namespace plener::sigma {
namespace {

using Words = std::vector<std::string>;

/// A text, parsed and checked.
struct Checked : testing::Text {
  explicit Checked(std::string_view text)
      : Text(text, "main.sigma"), result(check(parse(file, diagnostics), diagnostics)) {}

  /// The text with `@key ` before the place of each error.
  std::string marked() const {
    std::string text = file.text();
    for (const Diagnostic& each : diagnostics)
      text.insert(each.span.begin + text.size() - file.text().size(), '@' + each.code + ' ');
    return text;
  }

  const Specification& valid() const {
    REQUIRE(faults().empty());
    return result;
  }

  /// Each declaration as "name title".
  Words declared() const {
    Words all;
    for (const Item& item : result.items)
      if (const Name* name = nameOf(item))
        all.push_back(name->text + ' ' + std::string(Meaning::of(item).title()));
    return all;
  }

  const Step& lastRun() const { return std::get<Run>(valid().items.back()).body; }

  Specification result;
};

std::string withoutMarks(std::string text) {
  for (std::size_t at = text.find('@'); at != std::string::npos; at = text.find('@', at))
    text.erase(at, text.find(' ', at) + 1 - at);
  return text;
}

Words paragraphsOf(const std::string& path) {
  Words paragraphs(1);
  std::ifstream file(path);
  for (std::string line; std::getline(file, line);)
    if (line.empty())
      paragraphs.emplace_back();
    else
      paragraphs.back() += line + '\n';
  return paragraphs;
}

/// Regardless of layout.
void checkInstance(std::string_view source, std::string_view expected) {
  const auto withoutSpace = [](std::string text) {
    std::erase_if(text, [](char each) { return each == ' ' || each == '\n'; });
    return text;
  };
  CHECK(withoutSpace(print(Checked(source).valid()).text) == withoutSpace(std::string(expected)));
}

/// "?A ?B !C Z".
std::string spell(const PortSets& sets) {
  std::string text;
  const auto add = [&](std::string_view prefix, const std::vector<Name>& names) {
    for (const Name& name : names)
      text.append(text.empty() ? "" : " ").append(prefix).append(name.text);
  };
  add("?", sets.inputs);
  add("!", sets.outputs);
  add("", sets.unfixed);
  return text;
}

/// `count` lines of the pattern, with `#` for the line's number and `$` for the next one's.
std::string chain(std::string_view pattern, std::size_t count) {
  std::string text;
  for (std::size_t line = 0; line < count; ++line, text += '\n')
    for (const char each : pattern)
      if (each == '#' || each == '$')
        text += std::to_string(each == '#' ? line : line + 1);
      else
        text += each;
  return text;
}

TEST_CASE("Σ+ errors are reported where the cases mark them", "[sigma][check]") {
  const Words cases = paragraphsOf(PLENER_ROOT "/tests/lang/sigma/check/cases.txt");
  REQUIRE(cases.size() > 1);
  for (const std::string& expected : cases) {
    const Checked checked(withoutMarks(expected));
    CHECK(checked.marked() == expected);
    // What is left after the errors has none.
    CHECK(Checked(print(checked.result).text).faults().empty());
  }
}

TEST_CASE("A misspelt Σ+ name gets a fix of the right kind", "[sigma][check]") {
  const auto [source, wrong, right] = GENERATE(table<std::string, std::string, std::string>({
      {"query N = lenght([]).", "lenght", "length"},
      {"pred p{edge/1}(X) := egde(X).", "egde", "edge"},
      {"pred p(Total) := Totla = 1.", "Totla", "Total"},
      {"rel shada(A) := {}. sort shade := {}. query X: shadi | TRUE.", "shadi", "shade"},
      {"rel stepa(A) := {}. proc steps := TRUE. run stepz.", "stepz", "steps"},
      {"sort tree := {birch}. rel r(T: tree) := {brich}.", "brich", "birch"},
  }));
  const Checked checked(source);
  REQUIRE(checked.diagnostics.size() == 1);
  const Fix fix = checked.diagnostics[0].fix.value_or(Fix{});
  CHECK(fix.span == checked.spanOf(wrong));
  CHECK(fix.replacement == right);
}

TEST_CASE("Σ+ messages name the culprit as the user wrote it", "[sigma][check]") {
  const auto [source, part] = GENERATE(table<std::string, std::string>({
      {"run !A = Step.", "unbound: the unfixed variable `Step` gets no value"},
      {"query X = abs(1, 2).", "`abs` is a predicate of 2 arguments, so as a function it takes 1"},
      {"proc once{f} := f. proc go := once{go}.", "`once{go}` calls itself through `go`"},
      {"rel tail(A: nat) := {}. pred p{r/1}() := r(x). query p{tail}().",
       "argument 1 of `tail` must be of the sort `nat`, and `x` is not"},
  }));
  const Checked checked(source);
  REQUIRE(checked.diagnostics.size() == 1);
  CHECK_THAT(checked.diagnostics[0].message, Catch::Contains(part));
}

TEST_CASE("A fault in a copy says which copy", "[sigma][check]") {
  const Checked checked("proc each{f} := *Z <- L . f. proc idle := TRUE. run each{idle}.");
  REQUIRE(checked.faults() == "1:17 port");
  CHECK(checked.diagnostics[0].notes.at(0).message == "this is in `each{idle}`");
}

TEST_CASE("A name whose declaration has a syntax error is not undeclared", "[sigma][check]") {
  const Checked checked("pred p(X) := X = = 1.\nquery p(1).\npred q() := Y = 1.");
  CHECK(checked.faults() == "1:18 syntax, 3:13 undeclared");
}

TEST_CASE("A syntax error neither silences nor floods the rest", "[sigma][check]") {
  const auto [source, faults] = GENERATE(table<std::string, std::string>({
      {"pred near(X) := (X = 1.\nquery near(1) and naer(2).", "1:23 syntax, 2:19 undeclared"},
      {"sort s := {a.\nrel r(A: s) := {b}.\nquery s(1, 2).", "1:13 syntax"},
      {"pred head(X := TRUE.\nquery head(oak).", "1:13 syntax"},
      {"use stratifed.\npred p() := TRUE. query not p().", "1:5 syntax"},
      {"query p(1) and p(?X).\n/* pred p(X) := TRUE.", "2:1 syntax, 1:18 port"},
      {"query p(1) and q(1).\n/* pred p(X) := TRUE.", "2:1 syntax, 1:16 undeclared"},
      {"  /* a\n    set b\n  query q(1). /* c\n  query r(1).",
       "1:3 syntax, 3:15 syntax, 3:9 undeclared, 4:9 undeclared"},
      {"pred eIn, Out) := In = Out.\nquery e(1, 1) and f(1).", "1:9 syntax, 2:19 undeclared"},
      {"rel e(A) := {}. pred eIn) := TRUE.\nquery e(1, 1).", "1:25 syntax, 2:7 arity"},
      {"pred allp/1}() := p(1).\nquery all{nat}().", "1:10 syntax"},
  }));
  CHECK(Checked(source).faults() == faults);
}

TEST_CASE("What is left after an error is all that does not rely on it", "[sigma][check]") {
  const Checked checked("sort s := {a. sort ss := list of s. func f(): ss := []. pred g() := f(_)."
                        "pred bad() := Y = 1. pred p{q/0}() := q(). pred h() := p{bad}()."
                        "pred good() := TRUE. pred k() := p{good}()."
                        "rel twice(A) := {}. rel twice(A) := {}. pred m() := twice(1).");
  CHECK(checked.declared() == Words{"p_good p{good}", "good good", "k k"});
}

TEST_CASE("Copies take the place of a definition with parameters", "[sigma][instantiate]") {
  const std::string source = "pred swap{p/1, q/1}(X) := p(X) or swap{q, p}(X)."
                             "pred unused{p/1}(X) := swap{p, p}(X)."
                             "query swap{nat, int}(1) and swap{nat, int}(2).";
  checkInstance(source, "pred swap_nat_int(X) := nat(X) or swap_int_nat(X)."
                        "pred swap_int_nat(X) := int(X) or swap_nat_int(X)."
                        "query swap_nat_int(1) and swap_nat_int(2).");
  CHECK(Checked(source).declared() ==
        Words{"swap_nat_int swap{nat, int}", "swap_int_nat swap{int, nat}"});
}

TEST_CASE("The name of a copy is neither taken nor reserved", "[sigma][instantiate]") {
  CHECK(Checked("proc for{f} := f. proc all := TRUE. proc b := TRUE. proc for_b := for{b}."
                "run for{all}.")
            .declared() ==
        Words{"for_b_1 for{b}", "for_all_1 for{all}", "all all", "b b", "for_b for_b"});
}

TEST_CASE("Arguments are not captured by parameters", "[sigma][instantiate]") {
  checkInstance("rel p(A) := {1}. rel q(A) := {2}."
                "pred both{p/1, q/1}(X) := p(X) and q(X). query both{q, p}(X).",
                "rel p(A) := {1}. rel q(A) := {2}."
                "pred both_q_p(X) := q(X) and p(X). query both_q_p(X).");
}

TEST_CASE("What hides a built-in is renamed, and symbols are not", "[sigma][instantiate]") {
  const std::string source = "sort s := {s}. sort ss := list of s. rel abs_1(A: s) := {s}."
                             "func abs(X): s := abs(abs). pred head{tail/2}(X) := tail(X, X)."
                             "query head{abs}(X) and head{tail}(X) and s(X).";
  checkInstance(source, "sort s_1 := {s}. sort ss := list of s_1. rel abs_1(A: s_1) := {s}."
                        "func abs_2(X): s_1 := abs_2(abs)."
                        "pred head_abs(X) := abs_2(X, X). pred head_tail(X) := tail(X, X)."
                        "query head_abs(X) and head_tail(X) and s_1(X).");
  CHECK(Checked(source).declared() == Words{"s_1 s_1", "ss ss", "abs_1 abs_1", "abs_2 abs",
                                            "head_abs head{abs}", "head_tail head{tail}"});
}

TEST_CASE("Instantiation gives titles, and keeps comments and spans", "[sigma][instantiate]") {
  const Checked checked("rel r(A) := {}. /* why */ pred p{q/1}() := q(1). proc c() := p{r}().");
  const Specification& result = checked.valid();
  CHECK(std::get<Relation>(result.items.at(0)).title == "r");
  CHECK(std::get<Procedure>(result.items.at(2)).title == "c");
  CHECK(std::get<Predicate>(result.items.at(1)).body.span == checked.spanOf("q(1)"));
  CHECK(result.comments.at(0).text == "/* why */");
}

TEST_CASE("Too many copies are an error", "[sigma][instantiate]") {
  // A swap and a rotation reach all 12! orders. The comment makes each copy cost more.
  const Checked checked(
      chain("rel r#(A) := {}.", 12) +
      "pred p{a/1, b/1, c/1, d/1, e/1, f/1, g/1, h/1, i/1, j/1, k/1, l/1}() := /*" +
      std::string(5000, ' ') +
      "*/ p{b, a, c, d, e, f, g, h, i, j, k, l}() or p{b, c, d, e, f, g, h, i, j, k, l, a}().\n"
      "query p{r0, r1, r2, r3, r4, r5, r6, r7, r8, r9, r10, r11}().");
  CHECK_THAT(checked.faults(), Catch::Matches("13:[0-9]+ limit"));
  CHECK(checked.result.items.empty());
}

TEST_CASE("Fresh names count up past those that are taken", "[sigma][instantiate]") {
  FreshNames names;
  CHECK(names.take("step_2"));
  CHECK_FALSE(names.take("step_2"));
  CHECK(Words{names.fresh("step"), names.fresh("step"), names.fresh("step"), names.fresh("if")} ==
        Words{"step", "step_1", "step_3", "if_1"});
}

TEST_CASE("The ports of a T-formula are its free variables", "[sigma][ports]") {
  const auto portsIn = [](const std::string& formula) {
    const Checked checked("proc p := " + formula + '.');
    const Declarations declarations(checked.valid());
    return spell(PortTable(declarations).of(std::get<Procedure>(checked.valid().items[0]).body));
  };
  CHECK(portsIn("!Y = ?B + Z?A * ?B [?C!D, W]") == "?B ?A ?C !Y !D Z W");
  CHECK(portsIn("exist X in X, Y (X = Y + Z)") == "!TruthValue X Z");
  CHECK(portsIn("0 = if ?C = 1 then ?A else ?B") == "?C ?A ?B !TruthValue");
  CHECK(portsIn("TRUE") == "!TruthValue");
}

TEST_CASE("The ports of a step follow RS1 to RS5", "[sigma][ports]") {
  const auto [source, expected] = GENERATE(table<std::string, std::string>({
      {"run empty(B, A, B).", "!B !A"},
      {"run ?A = 1.", "?A !TruthValue"},
      {"run !C = ?B; TRUE[?A!E, ?D!F, ?B!C].", "?B ?A ?D !C !E !F"},
      {"run *Z <- L . !B = ?A + Z + ?L.", "?L ?A !B"},
      {"proc p := !B = Z. proc once{f} := f. run *Z <- L . once{p}; ?B = 1.",
       "?L ?B !B !TruthValue"},
  }));
  const Checked checked(source);
  const Declarations declarations(checked.valid());
  CHECK(spell(PortTable(declarations).of(checked.lastRun())) == expected);
}

TEST_CASE("A tower of open procedures is not unfolded", "[sigma][ports]") {
  const Checked checked(chain("proc p#{f} := p${f}; p${f}.", 100) +
                        "proc p100{f} := f. proc leaf := !B = ?A. run p0{leaf}.");
  const Declarations declarations(checked.valid());
  CHECK(spell(PortTable(declarations).of(checked.lastRun())) == "?A !B");
}

TEST_CASE("Dependencies number callees first", "[sigma][dependencies]") {
  const Checked checked("pred top() := odd(leaf()) and nat(1) and odd(3) and self()."
                        "pred odd(N) := even(N). proc even(?N) := step. proc step := odd(?N)."
                        "func leaf() := 1. pred self() := self(). rel r(A) := {}.");
  const Dependencies graph(checked.valid());
  CHECK(graph.calleesOf("top") == std::vector<std::string_view>{"odd", "leaf", "self"});
  CHECK(graph.componentOf("top") == 3);
  CHECK(graph.componentOf("odd") == graph.componentOf("step"));
  CHECK(graph.componentOf("odd") != graph.componentOf("self"));
  CHECK((graph.isRecursive("even") && graph.isRecursive("self")));
  CHECK_FALSE((graph.isRecursive("top") || graph.isRecursive("leaf") || graph.has("r")));
}

TEST_CASE("A long chain of definitions needs no stack", "[sigma][check]") {
  // Each link has all the variables of the rest, which must not take quadratic room.
  const Checked checked(chain("proc p#{f} := empty(X#); p${f}.", 30'000) +
                        "proc p30000{f} := f. proc leaf := TRUE. run p0{leaf}.");
  const Declarations declarations(checked.valid());
  const std::vector<Name> outputs = PortTable(declarations).of(checked.lastRun()).outputs;
  REQUIRE(outputs.size() == 30'001);
  CHECK(outputs[29'999].text == "X29999");
  CHECK(Dependencies(checked.valid()).componentOf("p0_leaf") == 30'001);
}

} // namespace
} // namespace plener::sigma
