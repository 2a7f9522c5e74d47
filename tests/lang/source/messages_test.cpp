#include "lang/source/render.h"
#include "lang/source/spelling.h"
#include "tests/support/text.h"

#include <catch2/catch.hpp>

namespace plener {
namespace {

using Catch::Contains;
using testing::repeat;
using testing::Text;

std::string renderAt(std::string_view source, std::string_view part) {
  const Text text(source, "f");
  return renderText({.code = "c", .span = text.spanOf(part), .message = "m"}, text.sources, false);
}

TEST_CASE("names fold to composed capitals") {
  CHECK(foldCase("rest-1") == "REST-1");
  CHECK(foldCase("ёлка×x") == "ЁЛКА×X");
  CHECK(foldCase("чаи\u0306") == "ЧАЙ");
  const std::string accents = repeat("\u0301\u0323", 50'000);
  CHECK(foldCase("ж" + accents).size() == accents.size() + 2);
}

TEST_CASE("a near name is suggested") {
  const std::vector<std::string_view> known = {"PRINT", "MPRINT", "CAT", "ТОРТ", "ПАРОМ", "X"};
  const auto [unknown, message] = GENERATE(table<std::string, std::string>({
      {"PRITN", "did you mean PRINT?"},
      {"ПАРМО", "did you mean ПАРОМ?"},
      {"РRIТN", "did you mean PRINT?"},
      {"САT", "did you mean CAT? It looks the same, but this name has Cyrillic С, А in place of "
              "Latin"},
      {"TОРT", "did you mean ТОРТ? It looks the same, but this name has Latin T in place of "
               "Cyrillic"},
      {"Y", ""},
      {"PRINT-ALL", ""},
  }));
  CHECK(suggest(unknown, known).value_or(Suggestion{}).message == message);
}

TEST_CASE("the caret stands under the span") {
  CHECK(renderAt("(ЖУК .ОСА)", ".ОСА") == "f:1:6: error: m\n"
                                          "  1 | (ЖУК .ОСА)\n"
                                          "    |      ^~~~\n");
  CHECK(renderAt("\nA\t漢 (B\nC)", "(B\nC)") == "f:2:5: error: m\n"
                                                "  2 | A   漢 (B\n"
                                                "    |        ^~\n");
  CHECK(renderAt("\x1B[2J\u200B X", "X") == "f:1:7: error: m\n"
                                            "  1 | <U+001B>[2J<U+200B> X\n"
                                            "    |                     ^\n");
  CHECK(renderAt(repeat("я", 500) + "X" + repeat("ю", 500), "X") ==
        "f:1:501: error: m\n  1 | ..." + repeat("я", 60) + "X" + repeat("ю", 59) + "...\n    | " +
            repeat(" ", 63) + "^\n");
}

TEST_CASE("notes, warnings and faults without a place") {
  const Text text("A B", "f");
  const Diagnostic diagnostic{.severity = Severity::Warning,
                              .code = "c",
                              .span = {},
                              .message = "two\nlines\a",
                              .notes = {{"here", text.spanOf("B")}, {"anywhere"}}};
  CHECK(renderText(diagnostic, text.sources, false) ==
        "plener: warning: two\\nlines<U+0007>\nf:1:3: note: here\n  note: anywhere\n");
  CHECK_THAT(renderText(diagnostic, text.sources, true), Contains("\x1B[1;35mwarning: \x1B[0m"));
}

TEST_CASE("diagnostics as JSON") {
  const Text text("Я B", "f");
  const Span span = text.spanOf("B");
  const std::string place = R"("file":"f","line":1,"column":3,"end":{"line":1,"column":4})";
  CHECK(renderJson({}, text.sources) == "[]\n");
  CHECK(renderJson({{Severity::Error, "c", span, "\"m\"", {{"n", span}}, Fix{span, "C"}}},
                   text.sources) ==
        "[\n  {" + place + R"(,"severity":"error","code":"c","message":"\"m\"","notes":[{)" +
            place + R"(,"message":"n"}],"fix":{)" + place + R"(,"replacement":"C"}})" + "\n]\n");
}

TEST_CASE("an explicit place is shown instead of the span") {
  const Text text("A B", "f");
  Diagnostic diagnostic{.code = "c", .span = text.spanOf("B"), .message = "m"};
  diagnostic.place = {"d", 12, 2, "ab,cd", 3, 9};
  CHECK(renderText(diagnostic, text.sources, false) == "d:12:2: error: m\n"
                                                       "  12 | ab,cd\n"
                                                       "     |    ^~\n");
  CHECK_THAT(renderJson({diagnostic}, text.sources),
             Contains(R"({"file":"d","line":12,"column":2,"end":{"line":12,"column":3},)"));
}

} // namespace
} // namespace plener
