#include "lang/plener/parser.h"
#include "lang/plener/printer.h"
#include "lang/source/stated_limits.h"
#include "tests/support/text.h"
#include "translators/language.h"
#include "translators/lisp/names.h"

#include <catch2/catch.hpp>
#include <rapidcheck.h>

namespace plener {
namespace {

using Table = std::vector<std::pair<std::string, std::string>>;

struct Translation : testing::Text {
  explicit Translation(const std::string& source, const FrontEndOptions& options = {})
      : Text(source, "test.lisp"),
        program(languageNamed("lisp")->toPlener(std::array{&file}, options, diagnostics)) {}

  /// The last form, without the helpers that are defined with it.
  std::string lastForm() const {
    REQUIRE(diagnostics.empty());
    const Node& form = program.forms.back();
    const std::string text = printFlat(form);
    return text.starts_with("[DO [DEFINE LISP:") ? printFlat(form.items.back()) : text;
  }

  Program program;
};

/// Checks each body as that of a function F of X and Y.
void checkBodies(const Table& table, const FrontEndOptions& options = {}) {
  for (const auto& [body, expected] : table) {
    CAPTURE(body);
    CHECK(Translation("(sexpr f (lambda (x y) " + body + "))", options).lastForm() ==
          "[DEFINE F (LAMBDA (X Y) " + expected + ")]");
  }
}

TEST_CASE("languages are found by name and by ending") {
  CHECK(allLanguages().front().name == "plener");
  CHECK(languageOfPath("a/b.PLN") == languageNamed("plener"));
  CHECK(languageOfPath("b.lsp") == languageNamed("lisp"));
  CHECK(languageOfPath("lisp") == nullptr);
  CHECK(languageNamed("snobol") == nullptr);
}

TEST_CASE("Lisp: the book's rules stand where no trap can spring") {
  checkBodies({
      {"(eq (car x) (cdr y))", "[EQ [1 .X] [REST 1 .Y]]"},
      {"(cons x (cons y '(1 b)))", "(.X .Y 1 B)"},
      {"(cond ((atom x) y) (t (cons y x)))", "[COND ([OR [ATOM .X] [EMPTY .X]] .Y) (T (.Y !.X))]"},
      {"(cond ((eq nil x) y) ((atom x) t))", "[COND ([EQ () .X] .Y) ([ATOM .X] T)]"},
      {"(cond (x (cons 1 (f (cdr x) y))))", "[COND (.X (1 <F [REST 1 .X] .Y>))]"},
      {"((lambda (x) (cons y x)) (cdr x))",
       "[DO [DEFINE F:1 (LAMBDA (X) (.Y !.X))] [F:1 [REST 1 .X]]]"},
  });
}

TEST_CASE("Lisp: traps are guarded") {
  checkBodies({
      {"(atom (car x))", "[IS [AUT [ATOM] ()] [1 .X]]"},
      {"'(nil (a nil))", "(() (A ()))"},
      {"(cons x y)", "(.X <REST 0 .Y>)"},
      {"(cons x (g))", "(.X <REST 0 [G]>)"},
      {"(cond (x (cons 1 (f (cdr x) y))) (t y))",
       "[COND (.X (1 <REST 0 [F [REST 1 .X] .Y]>)) (T .Y)]"},
      {"(cond (x ((lambda (x) (atom x)) y)))",
       "[COND (.X [DO [DEFINE F:1 (LAMBDA (X) [OR [ATOM .X] [EMPTY .X]])] [F:1 .Y]])]"},
      {"(cond (x (sexpr g (lambda () (atom x)))))",
       "[COND (.X [DEFINE G (LAMBDA () [OR [ATOM .X] [EMPTY .X]])])]"},
      {"(star (+ *v* :k lisp.a))", "[LISP.STAR [LISP.+ .LISP.*V* .LISP.%COK .LISP.LISP.A]]"},
      {"'(+ 1- *07 a>b)", "(+ [LTA (1 -)] [LTA (* 0 7)] [LTA (A [CHAR 62] B)])"},
      {"(cond (x 1) (y) (t (car)))",
       "[COND (.X 1) ([LISP:ERROR MALFORMED-FORM]) (T [LISP:ERROR ARGUMENT-COUNT])]"},
  });
}

TEST_CASE("Lisp: literal translation walks into the traps") {
  checkBodies({{"(cons (atom nil) 2)", "([ATOM ()] 2)"},
               {"(rest '(nil *x* (a . b)))", "[REST (NIL *X* (A . B))]"},
               {"(f y x)", "[F .Y .X]"}},
              {.literal = true});
}

TEST_CASE("Lisp: a self tail call is a jump unless the data bounds it") {
  checkBodies({
      {"(f (cdr x) (cons 1 nil))", "[F [REST 1 .X] (1)]"},
      {"(cond (x (f (car x) y)) (t (f x (cdr y))))",
       "[COND (.X [F [1 .X] .Y]) (T [F .X [REST 1 .Y]])]"},
      {"(g (f y x))", "[G [F .Y .X]]"},
      {"(f x)", "[F .X]"},
      {"(f x (g y))", "[PROG (NEXT:Y) START [RETURN [DO [SET NEXT:Y [G .Y]] [GO AGAIN]]] "
                      "AGAIN [SET Y .NEXT:Y] [GO START]]"},
  });

  const auto jumps = [](const std::string& before, const std::string& body) {
    const Translation translation(before + "(sexpr f (lambda (x y) " + body + "))");
    return translation.lastForm().find("[GO AGAIN]") != std::string::npos;
  };
  CHECK(jumps("", "(cond (x (f (cdr x) (g y))) (t (f (g x) (cdr y))))"));
  CHECK(jumps("", "((lambda (x) (f (cdr x) y)) (g x))"));
  CHECK(jumps("", "((lambda (z) (f z y)) (g x))"));
  CHECK_FALSE(jumps("(sexpr g (lambda (x) z))", "((lambda (z) (f z y)) (g x))"));
  CHECK_FALSE(jumps("(sexpr g (lambda (x) (sexpr f (lambda (x y) 1))))", "(f (g x) y)"));
}

TEST_CASE("Lisp: a top-level value is made to print as Lisp's") {
  for (const auto& [source, expected] : Table{
           {"()", "NIL"},
           {"'(a 1)", "(A 1)"},
           {"'(a ())", "[LISP:SHOW (A ())]"},
           {"(eq 1 2)", "[LISP:SHOW [EQ 1 2]]"},
           {"'(0.250)", "[LISP:DECIMAL (0.25)]"},
           {"(sexpr is (lambda () 1))", "[DO [DEFINE LISP.IS (LAMBDA () 1)] IS]"},
       })
    CHECK(Translation(source).lastForm() == expected);
}

TEST_CASE("Lisp: a helper is defined once, and adds no form") {
  const Program program = Translation("1 (cdr '(a)) (cdr '(b))").program;
  REQUIRE(program.forms.size() == 3);
  CHECK(printFlat(program.forms[0]) == "1");
  CHECK(printFlat(program.forms[1]).starts_with("[DO [DEFINE LISP:SHOW "));
  CHECK_FALSE(program.forms[1].items[1].span.known());
  CHECK(printFlat(program.forms[2]) == "[LISP:SHOW [REST 1 (B)]]");
}

TEST_CASE("Lisp: run-time errors are worded in Lisp's terms") {
  const Program program = Translation("(sexpr 1+ (lambda (x) (car x)))").program;
  REQUIRE(program.errorWordings.size() == 1);
  CHECK(program.errorWordings[0].span == Span{1, 22, 29});
  CHECK(program.errorWordings[0].message == "CAR needs a non-empty list, but is given {}");
  CHECK(program.sourceNames == Table{{"LISP.1+", "1+"}});
}

TEST_CASE("Lisp: what cannot be translated is refused") {
  std::string deep = "1";
  for (std::size_t depth = 0; depth < limits::nesting / 2; ++depth)
    deep.insert(0, "((lambda (x) x) ").append(")");
  const Diagnostics diagnostics = Translation(deep).diagnostics;
  REQUIRE(diagnostics.size() == 1);
  CHECK_THAT(diagnostics[0].message, Catch::Contains("deeper than the limit"));
  CHECK(Translation("(list 1)", {.dialect = "base"}).lastForm() == "[LISP:SHOW [LISP.LIST 1]]");
}

TEST_CASE("Lisp: names stay distinct, and are identifiers") {
  const auto piece = rc::gen::element<std::string>("LISP", ".", ":", "%", "LT", "<", "]", "*", "1");
  const auto symbol =
      rc::gen::map(rc::gen::resize(4, rc::gen::container<std::vector<std::string>>(piece)),
                   [](const std::vector<std::string>& pieces) {
                     std::string name;
                     for (const std::string& each : pieces)
                       name += each;
                     return name.empty() ? "REST" : name;
                   });
  CHECK(rc::check([&] {
    const std::string original = *symbol;
    const std::string name = lisp::functionName(original);
    RC_ASSERT(isIdentifierSpelling(name));
    RC_ASSERT(name.find(':') == std::string::npos);
    RC_ASSERT(name == original || lisp::functionName(name) != name);
    const std::string other = *symbol;
    RC_ASSERT((other == original) == (lisp::functionName(other) == name));
  }));
}

TEST_CASE("Lisp: the printed translation reads back as the same program, with its comments") {
  const Translation translation("; first\n(sexpr <> (lambda (*a*) ; second\n"
                                "  (cond ((atom *a*) '(1.5 . nil)) (t (<> (cons '[x] (cdr)))))))\n"
                                "(<> nil) ; third");
  const SourceFile printed(2, "test.plan",
                           printProgram(translation.program, translation.sources).text);
  Diagnostics diagnostics;
  const Program reread = parsePlener(printed, diagnostics);
  CHECK(diagnostics.empty());
  CHECK(reread.comments.size() == 4); // The fourth says why (CDR) is refused.
  REQUIRE(reread.forms.size() == 2);
  for (std::size_t i = 0; i < reread.forms.size(); ++i)
    CHECK(printFlat(reread.forms[i]) == printFlat(translation.program.forms[i]));
}

} // namespace
} // namespace plener
