#include "tests/lang/sigma/text/parsed.h"

namespace plener::sigma {
namespace {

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
      CHECK(print(parsed.specification).text == "use flat.\nquery p(X).\n");
    }
  }
  CHECK(Parsed("show a. show B. show c.\nshwo D.").faults() ==
        "1:6 syntax, 1:22 syntax, 2:1 syntax");

  const Parsed hopeless(repeat("show a.\n", 2000));
  CHECK(hopeless.diagnostics.size() == 501);
  CHECK_THAT(hopeless.diagnostics.back().message, Catch::Contains("too many errors"));
}

TEST_CASE("a damaged Σ+ declaration keeps its name, and its head if that is sound") {
  for (const auto& [text, kept] : Table{
           {"pred p{q/1}(X: nat) := q(X", "p: pred p{q/1}(X: nat) := FALSE.\n"},
           {"func f(X): nat := ", "f: func f(X): nat := _.\n"},
           {"rel r(A, B) := {(1, ", "r: rel r(A, B) := {}.\n"},
           {"proc go := a; ;", "go: proc go := FALSE.\n"},
           {"pred p(X, := TRUE.", "p: "},
           {"perd p(X) := q(X).", "p: "},
           {"p(X) :- q(X).", "p: "},
           {"query p(X", ""},
       }) {
    const Parsed parsed(text);
    const DamagedItem& item = parsed.specification.damaged.at(0);
    std::string found;
    for (const Name& name : item.names)
      found += name.text + ": ";
    if (item.head)
      found += print(Specification{.items = {*item.head}}).text;
    CHECK(found == kept);
  }
}

} // namespace
} // namespace plener::sigma
