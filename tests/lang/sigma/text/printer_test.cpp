#include "tests/lang/sigma/text/parsed.h"

namespace plener::sigma {
namespace {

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
  CHECK(print(parsed.specification).text ==
        "/* one */\nshow A.\n\n/** two **/\nshow B.\n\n// three /*\nshow C.\n\n// four\n");

  std::vector<Item>& items = parsed.specification.items;
  items = {Use{}, items[1], items[1], items[0]};
  CHECK(print(parsed.specification).text == "use stratified.\n\n/* one */\n/** two **/\nshow B.\n\n"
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

TEST_CASE("each link of printed Σ+ covers what its source says, across broken lines") {
  const Parsed parsed("// Above.\nshow A. pred p(X) := " +
                      repeat("exist Y (соседи(X, [Y + 1]) or not q(Y)) and ", 9) + "TRUE.");
  const PrintedText printed = print(parsed.specification);
  const auto squeezed = [](std::string text) {
    std::erase_if(text, [](char each) { return each == ' ' || each == '\n'; });
    return text;
  };
  REQUIRE(printed.links.size() == 4 + 9 * 11);
  for (const PrintedText::Link& link : printed.links) {
    const std::string text = printed.text.substr(link.begin, link.end - link.begin);
    CHECK(squeezed(text) == squeezed(parsed.at(link.source)));
    CHECK((text.front() != ' ' && text.back() != ' ' && text.back() != '\n'));
  }
}

} // namespace
} // namespace plener::sigma
