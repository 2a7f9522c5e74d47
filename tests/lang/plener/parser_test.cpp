#include "lang/plener/parser.h"
#include "lang/plener/printer.h"
#include "lang/source/stated_limits.h"
#include "tests/support/text.h"

#include <catch2/catch.hpp>

namespace plener {
namespace {

using testing::repeat;
using testing::Text;

struct Parsed : Text {
  using Text::Text;

  std::string forms() const {
    std::string text;
    for (const Node& form : program.forms)
      text += (text.empty() ? "" : " ") + printFlat(form);
    return text;
  }

  Program program = parsePlener(file, diagnostics);
};

TEST_CASE("each kind of token is read") {
  using enum Node::Kind;
  const auto [source, kind, prefix, text] =
      GENERATE(table<std::string, Node::Kind, Prefix, std::string>({
          {"жук-2", Identifier, Prefix::None, "ЖУК-2"},
          {"a;b", Identifier, Prefix::None, "A;B"},
          {"−", Identifier, Prefix::None, "-"},
          {"!", Identifier, Prefix::None, "!"},
          {"−12", Integer, Prefix::None, "-12"},
          {"+7.", Real, Prefix::None, "7."},
          {"*0777777777777", Scale, Prefix::None, "0777777777777"},
          {"**", Reference, Prefix::Star, "*"},
          {"!:я", Reference, Prefix::SegmentColon, "Я"},
          {R"(!"a (b]; \"\\\n\t\u{44f}−")", String, Prefix::None, "a (b]; \"\\\n\tя−"},
          {R"(!"")", String, Prefix::None, ""},
          {R"(!'\'')", Character, Prefix::None, "'"},
          {"!'ж'", Character, Prefix::None, "ж"},
          {R"(!|1+ "a\||)", Identifier, Prefix::None, "1+ \"a|"},
          {"!.!|a b|", Reference, Prefix::SegmentDot, "a b"},
      }));
  const Parsed parsed(source);
  const Node& node = parsed.program.forms.at(0);
  CHECK(node.kind == kind);
  CHECK(node.prefix == prefix);
  CHECK(node.text == text);
  CHECK(node.span == parsed.spanOf(source));
}

TEST_CASE("lists, spaces and comments") {
  const Parsed parsed("[Ю(a\u00A0b\f<>)\t.c];one (\nD ; два");
  CHECK(parsed.forms() == "[Ю (A B <>) .C] D");
  CHECK(parsed.program.forms[0].items[1].span == parsed.spanOf("(a\u00A0b\f<>)"));
  REQUIRE(parsed.program.comments.size() == 2);
  CHECK(parsed.program.comments[0].text == ";one (");
  CHECK(parsed.program.comments[1].span == parsed.spanOf("; два"));
}

TEST_CASE("a bad token is explained") {
  const auto [token, cause] = GENERATE(table<std::string, std::string>({
      {"7UP", "cannot start with a digit"},
      {"-.25", "digit before its point"},
      {"2e-3", "no exponents"},
      {"2,5", "not commas"},
      {"1.2.3", "more than one point"},
      {"3;note", "space before its ';'"},
      {"*79", "octal"},
      {"*1000000000000", "36 bits"},
      {"!*", "followed by an identifier"},
      {"!X", "segment reference"},
      {"-X", "cannot start with '-'"},
      {"A\u00ADB", "U+00AD"},
      {repeat("9", 309) + ".", "overflows"},
      {repeat("9", limits::integerDigits + 1), "5000000 digits"},
  }));
  const Parsed parsed("(Я " + token + ") B");
  REQUIRE(parsed.diagnostics.size() == 1);
  CHECK(parsed.diagnostics[0].span == parsed.spanOf(token));
  CHECK_THAT(parsed.diagnostics[0].message, Catch::Contains(cause));
  CHECK(parsed.diagnostics[0].message.size() < 200);
  CHECK(parsed.forms() == "B");
}

TEST_CASE("a bad quoted literal is one error, at the part that is wrong") {
  const auto [token, part, cause] = GENERATE(table<std::string, std::string, std::string>({
      {R"(!"a b)", R"(!"a)", "never closed"},
      {R"(!|a\|)", R"(!|a\|)", "no closing |"},
      {R"(!'\)", R"(!'\)", "never closed"},
      {R"(!"a \q")", R"(\q)", "unknown escape"},
      {R"(!"\'")", R"(\')", "unknown escape"},
      {R"(!"\u41")", R"(\u)", "in braces"},
      {R"(!"\u{}")", R"(\u)", "in braces"},
      {R"(!"\u{D800}")", R"(\u{D800})", "no Unicode character"},
      {R"(!"\u{100000041}")", R"(\u{100000041})", "no Unicode character"},
      {"!''", "!''", "holds 0"},
      {"!'a b'", "!'a b'", "holds 3"},
      {"!|a b|c", "c", "goes on after"},
      {"!'a';c", ";c", "space before its ';'"},
  }));
  const Parsed parsed("(Я " + token + ")\nB");
  CAPTURE(token);
  REQUIRE(parsed.diagnostics.size() == 1);
  CHECK(parsed.diagnostics[0].span == parsed.spanOf(part));
  CHECK_THAT(parsed.diagnostics[0].message, Catch::Contains(cause));
  CHECK(parsed.forms() == "B");
}

TEST_CASE("quoted literals are printed so that all of them shows") {
  CHECK(Parsed("!|AB| !|aB| .!|| !\"\t\u00A0\u00AD'\" !'\"'").forms() ==
        R"(AB !|aB| .!|| !"\t\u{A0}\u{AD}'" !'"')");
}

TEST_CASE("each slip of a bracket is one error, and the other forms survive") {
  const auto [source, faults, forms] = GENERATE(table<std::string, std::string, std::string>({
      {"A\n[F (B\n  (C)\n[G]", "2:1 unclosed-bracket", "A [G]"},
      {"  [F\n  [G]", "1:3 unclosed-bracket", "[G]"},
      {"[F (A]] [G]", "1:6 mismatched-bracket", "[G]"},
      {"[F (A] [G]", "1:6 mismatched-bracket", "[G]"},
      {"[F A) B] [G]", "1:5 mismatched-bracket", "[G]"},
      {"[F]]) [G]", "1:4 unmatched-bracket", "[F] [G]"},
      {"[F\n[G (A]]\n[H]", "1:1 unclosed-bracket, 2:6 mismatched-bracket", "[H]"},
      {"[F\n(G))\n[H]", "1:1 unclosed-bracket, 2:4 unmatched-bracket", "(G) [H]"},
      {"[F 1A\n[G 2B]", "1:1 unclosed-bracket, 1:4 malformed-token, 2:4 malformed-token", ""},
      {"[F (\n(A)\n(B))]", "", "[F ((A) (B))]"},
  }));
  CAPTURE(source);
  const Parsed parsed(source);
  CHECK(parsed.faults() == faults);
  CHECK(parsed.forms() == forms);
}

TEST_CASE("a wrong closer has a note at its opener") {
  const Parsed parsed("[F <A)]");
  CHECK(parsed.diagnostics.at(0).message == "expected '>' but found ')'");
  CHECK(parsed.diagnostics[0].notes.at(0).span == parsed.spanOf("<"));
}

TEST_CASE("nesting and the count of errors are limited") {
  const auto nested = [](std::size_t depth) { return repeat("(", depth) + repeat(")", depth); };
  CHECK(Parsed(nested(limits::nesting)).forms() == nested(limits::nesting));
  CHECK(Parsed(nested(limits::nesting + 9)).faults() == "1:10001 nesting-limit");
  const Parsed flood(repeat("[F\n", 20'000));
  CHECK(flood.diagnostics.size() == 1001);
  CHECK(flood.diagnostics.back().code == "too-many-errors");
}

TEST_CASE("typed lines and generated names are judged by the same lexer") {
  CHECK(bracketBalance("[F (A;( <B> ; )]") == 3);
  CHECK(bracketBalance("[F !\"(; \" !')' (!|]|") == 2);
  CHECK(bracketBalance("[F !\"a b]") == 0);
  CHECK(bracketBalance(")]") == -2);
  for (const char* name : {"A1+", "*", "ЁЖ", "A;"})
    CHECK(isIdentifierSpelling(name));
  for (const char* name : {"", "a", "1+", "*X", "A B", " A", "A>", ";A", "A−B"})
    CHECK_FALSE(isIdentifierSpelling(name));
}

TEST_CASE("a damaged form may be kept, as it was likely meant") {
  const auto [source, guess] = GENERATE(table<std::string, std::string>({
      {"[F (A [G 1", "[F (A [G 1])]"},
      {"[F (A [G 1] B]", "[F (A [G 1] B)]"},
      {"[F (A]) B]", "[F (A) B]"},
      {"[F 1x !.]", "[F 1x !.]"},
  }));
  Text text("FIRST\n" + source + "\n[LAST]");
  const Program program = parsePlener(text.file, text.diagnostics, DamagedForms::Kept);
  REQUIRE(program.forms.size() == 3);
  CHECK(printFlat(program.forms[1]) == guess);
  CHECK(program.forms[1].span == text.spanOf(source));
  CHECK(program.damaged == std::vector<std::size_t>{1});
}

} // namespace
} // namespace plener
