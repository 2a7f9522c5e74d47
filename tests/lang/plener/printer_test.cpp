#include "lang/plener/parser.h"
#include "lang/plener/printer.h"
#include "lang/source/spelling.h"
#include "lang/source/stated_limits.h"
#include "tests/support/text.h"

#include <catch2/catch.hpp>

namespace plener {
namespace {

using testing::repeat;
using testing::Text;

std::string format(std::string_view source) {
  Text text(source);
  const Program program = parsePlener(text.file, text.diagnostics);
  REQUIRE(text.faults().empty());
  return formatProgram(program, text.file);
}

TEST_CASE("each construct gets its layout, whatever its line breaks were") {
  const std::string expected = GENERATE(R"(
[DEFINE SIGN-OF (LAMBDA (N) [COND ([LT .N 0] MINUS) (T PLUS)])]
)",
                                        R"(
[#TRAP FOUND
  [#REBIND DEPTH [+ :DEPTH 1]
    [#FINALLY [WALK-THE-WHOLE-TREE .TREE [#CLOSURE VISIT .SEEN .WANTED]]
              [#WRITE !"The walk (whichever way it went) is over.\n"]]]]
)",
                                        R"(
[DEFINE COUNT-DOWN (LAMBDA (N)
  [PROG ((SEEN ()))
         [PRINT START]
    NEXT [COND ([EQ .N 0] [RETURN .SEEN])
               ([LT .N 0] [FAIL NEGATIVE])
               (T [SET SEEN (.N !.SEEN)])]
         [SUB1 N]
         [GO NEXT]])]
)",
                                        R"(
[DEFINE UPSTREAM (CONSEQ (A B C) (FEEDS *A *C)
  [SEARCH (FLOWS .A *B)]
  [GOAL (FEEDS .B .C)])]
)",
                                        R"(
[SET RIVERS [FIND ALL (RIVER SEA) .RIVER
              [SEARCH (FLOWS *RIVER *SEA)]
              [SEARCH (SALTY .SEA)]
              [GOAL (NAVIGABLE .RIVER)]]]
)",
                                        R"(
[LOOP RIVER .RIVERS
  [MPRINT .RIVER FLOWS INTO [GET .RIVER MOUTH]]
  [ADD1 COUNT]]
)",
                                        R"(
[DATA (FLOWS OKA VOLGA) (FLOWS KAMA VOLGA) (FLOWS VOLGA CASPIAN)
      (SALTY CASPIAN) (SALTY AZOV)
      (NAVIGABLE OKA)]
)",
                                        R"(
[CSET МЕСЯЦЫ (ЯНВАРЬ ФЕВРАЛЬ МАРТ АПРЕЛЬ МАЙ ИЮНЬ ИЮЛЬ АВГУСТ СЕНТЯБРЬ ОКТЯБРЬ НОЯБРЬ ДЕКАБРЬ ЯНВАРЬ
              ФЕВРАЛЬ МАРТ АПРЕЛЬ)]
)");
  std::string oneLine = expected;
  std::replace(oneLine.begin(), oneLine.end(), '\n', ' ');
  CHECK("\n" + format(oneLine) == expected);
}

TEST_CASE("fmt keeps comments, single blank lines and spelling") {
  const auto [source, expected] = GENERATE(table<std::string, std::string>({
      {"", ""},
      {"\n\n; only  \n\n", "; only\n"},
      {"[abs\t+6. −1 *07]  b", "[abs +6. −1 *07]\nb\n"},
      {"A\n\n\n\n; b\n\nB\n; end", "A\n\n; b\n\nB\n; end\n"},
      {"[DO A ; one\nBBB ; two\n\n; three\nC]",
       "[DO A   ; one\n    BBB ; two\n\n    ; three\n    C]\n"},
      {"( ; open\n\nA\n; foot\n) ; shut", "( ; open\n A\n ; foot\n) ; shut\n"},
  }));
  CHECK(format(source) == expected);
}

TEST_CASE("a translation's comments follow the spans") {
  const Text lisp("; title\n\n; doubles\n(f (g x) ; inner\n y)\n", "main.lisp");
  const Span whole = lisp.spanOf("(f (g x) ; inner\n y)");
  const Span inner = lisp.spanOf("(g x)");
  const auto call = [](const char* name, Node argument, Span span) {
    return Node::list(Bracket::Square, {Node::identifier(name, span), std::move(argument)}, span);
  };
  Program program{{call("HELPER", Node::identifier("A", {}), {}),
                   call("F", call("G", Node::identifier("X", inner), inner), whole),
                   call("AGAIN", Node::identifier("X", inner), whole)}};
  for (const char* comment : {"; title", "; doubles", "; inner"})
    program.comments.push_back({comment, lisp.spanOf(comment)});
  CHECK(printProgram(program, lisp.sources).text ==
        "; title\n\n[HELPER A]\n\n; doubles\n[F [G X]] ; inner\n[AGAIN X]\n");
}

/// Gives each list the span of the source that its last element, a string, quotes, and drops that.
void takeSpansFromStrings(std::vector<Node>& nodes, const Text& source, Span outer) {
  for (Node& node : nodes) {
    node.span = outer;
    if (!node.items.empty() && node.items.back().kind == Node::Kind::String) {
      node.span = source.spanOf(node.items.back().text);
      node.items.pop_back();
    }
    takeSpansFromStrings(node.items, source, node.span);
  }
}

TEST_CASE("comments keep their sense when a translation moves or makes up code") {
  const auto [source, forms, expected] = GENERATE(table<std::string, std::string, std::string>({
      // A lifted lambda.
      {"z\n\n; f\n(f\n; g\n(g))", R"-([Z !"z"] [G !"(g)"] [F [REF !"(g)"] !"(f\n; g\n(g))"])-",
       "[Z]\n\n[G]\n\n; f\n[F\n  ; g\n  [REF]]\n"},
      // Expansions, whose nodes all have the span of the call.
      {"(m ; a\n x)", R"-([DO [X] !"(m ; a\n x)"])-", "; a\n[DO [X]]\n"},
      {"(d f ; a\n x)", R"-([DEFINE F (LAMBDA () [X !"x"]) !"(d f ; a\n x)"])-",
       "[DEFINE F (LAMBDA () ; a\n  [X])]\n"},
      {"(m\n; a\n x)", R"-([DO [X] !"(m\n; a\n x)"])-", "; a\n[DO [X]]\n"},
      {"(w\n; a\n t)", R"-([COND ([T !"t"]) !"(w\n; a\n t)"])-", "[COND\n  ; a\n  ([T])]\n"},
      // A macro's template, whose definition has gone.
      {"; m\n(t)\n(u)", R"-([U [T !"(t)"] !"(u)"])-", "; m\n[U [T]]\n"},
  }));
  const Text lisp(source);
  Text translation(forms);
  Diagnostics ignored;
  Program program = parsePlener(lisp.file, ignored);
  program.forms = parsePlener(translation.file, translation.diagnostics).forms;
  takeSpansFromStrings(program.forms, lisp, {});
  CHECK(printProgram(program, lisp.sources).text == expected);
}

TEST_CASE("headings part generated forms, and the file's header stays above them") {
  Text source("; title\n\n; own\nA");
  Program program = parsePlener(source.file, source.diagnostics);
  program.forms.insert(program.forms.begin(), 3, Node::identifier("G", {}));
  program.headings = {{0, "One.\nTwo."}, {2, "; Three."}, {3, "Four."}, {4, "End."}};
  CHECK(printProgram(program, source.sources).text ==
        "; title\n\n; One.\n; Two.\nG\nG\n\n; Three.\nG\n\n; Four.\n\n; own\nA\n\n; End.\n");
}

TEST_CASE("the deepest nesting gives output of linear size") {
  const std::string opening = GENERATE("[F ", "[F X ", "[PROG () L ", "[F ; c\n");
  const std::size_t depth = limits::nesting - 1;
  const std::string formatted = format(repeat(opening, depth) + repeat("]", depth));
  CHECK(formatted.size() < 250 * depth);
  CHECK((format(formatted) == formatted));
}

TEST_CASE("each printed expression is linked to its source") {
  Text text("[F ; why\n ё (" + repeat("LONG ", 30) + ")] ; end");
  const PrintedText printed = printProgram(parsePlener(text.file, text.diagnostics), text.sources);
  const auto bare = [](std::string part) {
    std::erase_if(part, [](char byte) { return byte == ' ' || byte == '\n'; });
    return foldCase(part);
  };
  CHECK(printed.links.size() == 34);
  for (const auto& [source, begin, end] : printed.links)
    CHECK(bare(printed.text.substr(begin, end - begin)) ==
          bare(text.file.text().substr(source.begin, source.end - source.begin)));
}

} // namespace
} // namespace plener
