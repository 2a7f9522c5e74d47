#include "lang/lisp/atoms.h"
#include "lang/lisp/base/checker.h"
#include "lang/lisp/deck.h"
#include "lang/lisp/dialect.h"
#include "lang/lisp/reader.h"
#include "lang/source/stated_limits.h"

#include <catch2/catch.hpp>

namespace plener::lisp {
namespace {

bool isDeckFunction(std::string_view name) {
  return name == "CONS" || name == "LIST";
}

using Table = std::vector<std::pair<std::string, std::string>>;

/// Lists in brackets, and every atom but a symbol with a letter for its kind.
std::string describe(const std::vector<Datum>& data) {
  constexpr std::array<std::string_view, 10> marks{
      "", "e:", "f:", "r:", "s:", "c:", "i:", "", "dotted", ""};
  std::string text;
  for (const Datum& datum : data) {
    text.append(text.empty() ? "" : " ").append(marks.at(static_cast<std::size_t>(datum.kind)));
    text += datum.text;
    if (datum.isList() || !datum.items.empty())
      text += "[" + describe(datum.items) + "]";
  }
  return text;
}

/// Each diagnostic as "column code".
std::string describe(const Diagnostics& diagnostics) {
  std::string text;
  for (const Diagnostic& each : diagnostics)
    text += (text.empty() ? "" : ", ") + std::to_string(each.span.begin + 1) + " " + each.code;
  return text;
}

Text readSound(const std::string& source) {
  Diagnostics diagnostics;
  Text text = read(SourceFile(1, "test.lisp", source), diagnostics);
  CHECK(describe(diagnostics).empty());
  return text;
}

std::string readerFaults(const std::string& source) {
  Diagnostics diagnostics;
  read(SourceFile(1, "test.lisp", source), diagnostics);
  return describe(diagnostics);
}

Diagnostics checkBase(const std::string& source) {
  return base::check(base::parseForms(readSound(source)));
}

TEST_CASE("Lisp: the reader") {
  for (const auto& [source, expected] : Table{
           {"(ёж Fox ()) nil", "[ЁЖ FOX []] NIL"},
           {"+007 -0 12. −3", "i:7 i:0 i:12 i:-3"},
           {"1.5 .5 1e3 2.d0 3/4", "f:1.5 f:.5 f:1e3 f:2.d0 r:3/4"},
           {"1+ - +. 1/ 1.2.3 e5 a.b .x a#b [a] a−b", "1+ - +. 1/ 1.2.3 E5 A.B .X A#B [A] A-B"},
           {"''a'b", "[QUOTE [QUOTE A]] [QUOTE B]"},
           {"(a . b) (a . (b . (c))) (a . nil)", "dotted[A B] [A B C] [A]"},
           {"(a . (b . c)) (a . 'b)", "dotted[A B C] [A QUOTE B]"},
           {R"x("a \" ; (" #\( |a b|)x", R"x(s:"a \" ; (" c:#\( e:|a b|)x"},
           {"#'f `(,a ,@b) #(1)", "#'[F] `[[,[A] ,@[B]]] #[[i:1]]"},
           {"a;b\nc #| d #| e |# ) |# f", "A C F"},
       }) {
    CAPTURE(source);
    CHECK(describe(readSound(source).forms) == expected);
  }
}

TEST_CASE("Lisp: the reader keeps comments") {
  const std::vector<Comment> comments = readSound("a ; one\n#| two\n three |#").comments;
  REQUIRE(comments.size() == 3);
  CHECK(comments[0].text == "; one");
  CHECK(comments[2].text == "; three");
}

TEST_CASE("Lisp: reader faults") {
  const auto nested = [](std::size_t depth) {
    return std::string(depth, '(') + std::string(depth, ')');
  };
  const std::string pastLimit = std::to_string(limits::nesting + 1) + " nesting-limit";
  for (const auto& [source, expected] : Table{
           {"a (b (c)", "3 unclosed-bracket"},
           {"(a)) (. b)", "4 unmatched-bracket, 7 misplaced-dot"},
           {"(a . (b . c) d)", "4 misplaced-dot"},
           {"(a .) .", "4 misplaced-dot, 7 misplaced-dot"},
           {"(a ') '", "4 missing-operand, 7 missing-operand"},
           {"(a \"b)", "4 malformed-token"},
           {"(a b|c)", "5 malformed-token"},
           {"(a #| b)", "4 malformed-token"},
           {"(a \x01)", "4 malformed-token"},
           {nested(limits::nesting), ""},
           {nested(limits::nesting + 1), pastLimit},
           {std::string(limits::nesting + 1, '\'') + "a", pastLimit},
           {std::string(limits::integerDigits + 1, '7'), "1 number-limit"},
       }) {
    CAPTURE(source.substr(0, 40));
    CHECK(readerFaults(source) == expected);
  }
}

TEST_CASE("Lisp: a form with a fault is guessed at, and the next is read as it stands") {
  for (const auto& [source, expected] : Table{
           {"(a (b c\n(d)", "[A [B C]] [D] / 1 unclosed-bracket"},
           {"(a\n(b))\n(c", "[A [B]] [C] / 9 unclosed-bracket"},
           {"(a\n  (b (c)\n  (d))\n(e)", "[A [B [C]] [D]] [E] / 1 unclosed-bracket"},
           {"(a b) (c))\n(d)", "[A B [C]] [D] / 10 unmatched-bracket"},
           {"a (b))\n(c)", "[A [B]] [C] / 6 unmatched-bracket"},
           {"(a . b c ')\n(d)", "[A B C] [D] / 4 misplaced-dot"},
           {"(a \"b)\n(c \"d\")", R"([A s:"b)] [C s:"d"] / 4 malformed-token)"},
           {"(a \"b) (c \"d\")\n(e)", R"([A s:"b) (c "d")] [E] / 4 malformed-token)"},
           {"(a #| b\n(c)", "[A] [C] / 4 malformed-token"},
       }) {
    CAPTURE(source);
    Diagnostics diagnostics;
    const Text text = read(SourceFile(1, "test.lisp", source), diagnostics);
    CHECK(describe(text.forms) + " / " + describe(diagnostics) == expected);
    CHECK(text.damage.covers(text.forms[0].span) != text.damage.covers(text.forms[1].span));
  }
}

TEST_CASE("Lisp: floats print as single floats do") {
  for (const auto& [token, expected] : Table{{"2.50", "2.5"},
                                             {"-.5", "-0.5"},
                                             {"1e3", "1000.0"},
                                             {"0.0", "0.0"},
                                             {"3.14159265358979", "3.1415927"},
                                             {"1e7", "none"},
                                             {"0.0001", "none"},
                                             {"1d0", "none"}})
    CHECK(plainDecimal(token).value_or("none") == expected);
}

TEST_CASE("Lisp: dialect detection") {
  for (const auto& [source, expected] : Table{
           {"", "base"},
           {"t (car '(list 1))", "base"},
           {"(cond ((atom 1) ((lambda (print) print) 2)))", "base"},
           {"(print 1) (sexpr f (lambda () 1))", "base"},
           {"(car (list 1))", "common"},
           {"(cond (t (plus 1 2)))", "common"},
           {"(defun f () 1)", "common"},
           {"cdr ((a b))", "1.5"},
           {"(lambda (x) x) (a)", "1.5"},
           {"* a job card", "1.5"},
           {"de (defun f () 1) (defun g () 2)", "common"},
           {"(sexpr) (defun f () 1) (defun g () 2)", "common"},
           {"def define (())", "1.5"},
           {"list (defun f)", "1.5"},
       }) {
    CAPTURE(source);
    CHECK(detectDialect(readSound(source), isDeckFunction) == dialectNamed(expected));
  }
}

TEST_CASE("Lisp: a deck's doublets, or its faults") {
  for (const auto& [source, expected] : Table{
           {"f, (a,b ,, ёж 'c) ; (, \"", "F [A B ЁЖ [QUOTE C]]"},
           {"f ((a.b) (a.(b.nil)) (1.a) (a.1))",
            "F [dotted[A B] [A B] dotted[i:1 A] dotted[A i:1]]"},
           {"f (1.5 +6.0E-2 (1.5.2.5) 17q -3Q2)",
            "F [f:1.5 f:6.0E-2 dotted[f:1.5 f:2.5] i:15 i:-192]"},
           {R"(f (a|b #c "d 1/2 1d0 8q $$/a, (/))", R"(F [A|B #C "D 1/2 1D0 8Q a, (])"},
           {"* job (1\n set \"x\n\nf (stop) stop)) )\n fin end (", "F [STOP]"},
           {"f () stop g ()", "11 text-after-stop"},
           {"f ((a) stop))) )))", "3 unclosed-bracket"},
           {"f () g h", "6 malformed-doublet"},
           {"f (a . b)", "1 malformed-doublet"},
           {"f (a.b.c) g (60.)", "7 misplaced-dot, 16 misplaced-dot"},
           {"f (a)) g ((b) stop", "6 unmatched-bracket, 10 unclosed-bracket"},
           {"f (1.0e99)", "4 number-limit"},
       }) {
    CAPTURE(source);
    Diagnostics faults;
    const Text text = readDoublets(SourceFile(1, "deck", source), faults);
    CHECK((faults.empty() ? describe(text.forms) : describe(faults)) == expected);
  }
}

TEST_CASE("Lisp: a deck is known even where Common Lisp's reader fails") {
  for (const char* source : {"cons, (a, b,)", "car ((a|b))", "define (((f",
                             "(label f g) (a . b . c)", "; a comment\n test \"one"}) {
    CAPTURE(source);
    Diagnostics faults;
    CHECK(detectDialect(read(SourceFile(1, "deck", source), faults), isDeckFunction) ==
          Dialect::Lisp15);
  }
}

TEST_CASE("Lisp: the checks of §2.8") {
  const std::string one = "(sexpr f (lambda (x) x)) ";
  for (const auto& [source, expected] : Table{
           {one + "(f '(g y))", ""},
           {one + "(f) (g 1)", "26 argument-count, 30 unknown-procedure"},
           {"(f 1) " + one, "1 unknown-procedure"},
           {"((lambda () (f 1))) " + one, "13 unknown-procedure"},
           {"(sexpr g (lambda () (f 1))) " + one, ""},
           {one + "(sexpr f (lambda () (f))) (f 1)", "52 argument-count"},
           {one + "(sexpr g (lambda () (f))) (sexpr f (lambda () 1))", ""},
           {"((lambda (x) ((lambda (y) x) x)) 1)", "27 undeclared-variable"},
           {"(car x y)", "1 argument-count, 6 undeclared-variable, 8 undeclared-variable"},
           {"(cond) (cond (t) t)", "1 malformed-form, 14 malformed-form, 18 malformed-form"},
           {"(sexpr f (lambda (t x x) x)) (f)", "19 malformed-form, 23 malformed-form"},
           {"(sexpr car (lambda () y))", "8 redefined-builtin, 23 undeclared-variable"},
           {"(lambda (x) x) (1 2)", "1 malformed-form, 17 malformed-form"},
           {"'((a . b) \"c\" 1/2)", "3 unsupported, 11 unsupported, 15 unsupported"},
       }) {
    CAPTURE(source);
    CHECK(describe(checkBase(source)) == expected);
  }
}

TEST_CASE("Lisp: the check mends a misspelt name") {
  const Diagnostics found = checkBase("(sexpr twice (lambda (item) (twise itme)))");
  REQUIRE(found.size() == 2);
  CHECK(found[0].fix.value().replacement == "TWICE");
  CHECK(found[1].fix.value().replacement == "ITEM");
}

} // namespace
} // namespace plener::lisp
