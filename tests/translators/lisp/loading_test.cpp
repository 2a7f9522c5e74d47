// Lisp files that one Plэнер program loads separately: as sources, and as translations.

#include "lang/plener/printer.h"
#include "tests/support/sandbox.h"
#include "tests/support/text.h"

#include <catch2/catch.hpp>

namespace plener {
namespace {

using Catch::Contains;
using Catch::EndsWith;
using Catch::StartsWith;

enum class As : std::uint8_t { Source, Translation };

std::string translation(const std::string& source, const std::string& name) {
  testing::Text text(source, name);
  const Program program =
      languageNamed("lisp")->toPlener(std::array{&text.file}, {}, text.diagnostics);
  REQUIRE(text.diagnostics.empty());
  return printProgram(program, text.sources).text;
}

/// The first line that comes of loading A and B and then evaluating `form`, with no folder in it.
std::string loaded(const std::string& a, As asA, const std::string& b, As asB,
                   const std::string& form = "[TRY]") {
  testing::Sandbox sandbox({}, testing::Sandbox::Collection::Usual);
  const auto write = [&](const std::string& stem, const std::string& source, As as) {
    const std::string name = stem + ".lisp";
    sandbox.folder().write(as == As::Source ? name : stem + ".plan",
                           as == As::Source ? source : translation(source, name));
  };
  write("a", a, asA);
  write("b", b, asB);
  std::string result = sandbox.run("[DO [LOAD A] [LOAD B] " + form + "]");
  const std::string folder = sandbox.folder().path() + "/";
  for (auto at = result.find(folder); at != std::string::npos; at = result.find(folder))
    result.erase(at, folder.size());
  return result.substr(0, result.find('\n'));
}

struct Case {
  std::string a;
  std::string b;
  std::string expected;
};

TEST_CASE("Lisp files that are loaded separately work together") {
  const As asA = GENERATE(As::Source, As::Translation);
  const As asB = GENERATE(As::Source, As::Translation);
  const std::vector<Case> cases{
      {"(defun ends (l) (values (first l) (car (last l))))",
       "(defun try () (multiple-value-list (ends '(p q r))))", "(P R)"},
      {"(defun one (n) (values (round n 2)))", "(defun try () (multiple-value-list (one 7)))",
       "(4)"},
      {"(defun quit-with (x) (throw 'out x))",
       "(defun try () (multiple-value-list (catch 'out (quit-with '(p q)))))", "((P Q))"},
      {"(defun guarded (f) (list (catch 'out (funcall f))))",
       "(defun try () (multiple-value-bind (x) (guarded (lambda () (throw 'out (values 1 2)))) x))",
       "(1)"},
      {"(defvar *depth* 1) (defun depth () *depth*)",
       "(defvar *depth*) (defun try () (list (let ((*depth* 2)) (depth)) (incf *depth* 5)))",
       "(2 6)"},
      {"(defstruct cell load)",
       "(defun try () (let ((c (make-cell :load 1))) (incf (cell-load c))"
       "  (list (cell-load c) (typep c 'cell))))",
       "(2 T)"},
      {"(defun clear (l) (setf (car l) 0))",
       "(defun try () (let ((l (list 1 2))) (clear l) (rplacd l nil)))", "(0)"},
      {"(defun same (x y) (member x (list y) :test #'equal))",
       "(defun try () (same '(0d0) '(-0d0)))", "()"},
      {"(defun up (l) (sort l #'<))", "(defun try () (cons 1 nil))", "(1)"},
      {"(defun twice (n) (* 2 n))", "(defvar n 1) (defun try () (twice 4))", "8"},
  };
  for (const auto& [a, b, expected] : cases) {
    CAPTURE(a, asA, asB);
    CHECK(loaded(a, asA, b, asB) == expected);
  }
}

TEST_CASE("Lisp files that cannot work together are refused") {
  const As asA = GENERATE(As::Source, As::Translation);
  const As asB = GENERATE(As::Source, As::Translation);
  const std::vector<Case> cases{
      {"(defvar depth 1) (defun depth () depth)", "(defun try ()\n(let ((depth 2)) (depth)))",
       "2:8: error: DEPTH is special in a.lisp, but not here"},
      {"(defvar *depth*)", "(defun try (f\n*depth*) (funcall f))",
       "2:1: error: *DEPTH* is special in a.lisp, but not here"},
      {"(defvar *depth* 1)", "(defun try ()\n(eval '(let ((*depth* 2)) (symbol-value '*depth*))))",
       "2:15: error: *DEPTH* is special in a.lisp, but not here"},
      {"(defmacro never (form) nil)", "(defun try ()\n(ignore-errors (never (print 1))))",
       "2:16: error: NEVER is a macro in a.lisp, but not here"},
      {"(defun top (v) (aref v 0)) (defsetf top (v) (x) `(setf (aref ,v 0) ,x))",
       "(defun try ()\n(setf (top (vector 1)) 2))",
       "2:1: error: TOP has a DEFSETF in a.lisp, but not here"},
      {"(defmacro top (v) `(aref ,v 0))", "(defun try ()\n(setf (top (vector 1)) 2))",
       "2:1: error: TOP is a macro in a.lisp, but not here"},
      {"(push :loud *features*) (defun f () 1)", "(defun try ()\n#+loud (f) (f))",
       "2:3: error: LOUD is a feature in a.lisp, but not here"},
      {"(defun clear (l) (setf (car l) 0))", "(defun try () (let ((l (list 1)))\n(clear l) l))",
       "2:1: error: CLEAR is shared with a.lisp, and only one of the two stores into conses"},
      {"(defvar *l* (list 1)) (defun peek () *l*)", "(defun try () (rplaca\n*l* 0))",
       "2:1: error: *L* is shared with a.lisp, and only one of the two stores into conses"},
  };
  for (const auto& [a, b, expected] : cases) {
    CAPTURE(a, asA, asB);
    const std::string whole = expected + ": translate the files together";
    if (asB == As::Source)
      CHECK(loaded(a, asA, b, asB) == "b.lisp:" + whole);
    else
      CHECK_THAT(loaded(a, asA, b, asB),
                 StartsWith("b.plan:") && EndsWith(whole.substr(whole.find(" error"))));
  }
}

TEST_CASE("a Lisp source that is loaded takes less for granted than its translation") {
  const std::string halves = "(defun halves (n) (floor n 2))";
  const std::string both = "(defun try () (multiple-value-list (halves 7)))";
  CHECK(loaded(halves, As::Source, both, As::Source) == "(3 1)");
  CHECK_THAT(loaded(halves, As::Translation, both, As::Source),
             StartsWith("b.lisp:1:36: error: the translation of a.lisp drops values"));
  CHECK_THAT(loaded(both, As::Source, halves, As::Translation),
             Contains("error: a.lisp may want values"));

  CHECK(loaded("(defun tail () nil) (defun try () (cons 1 (tail)))", As::Source,
               "(defun tail () 2)", As::Source) == "(1 . 2)");
  CHECK(loaded("(defun same (x y) (equal x y))", As::Source, "(defun try () (same 0d0 -0d0))",
               As::Source) == "()");
  CHECK_THAT(
      loaded("(defstruct part name)", As::Source, "(defstruct (gear (:include part)))", As::Source),
      StartsWith("b.lisp:1:28: error: there is no structure PART to include"));
}

TEST_CASE("Lisp files in different packages may share no name") {
  const As as = GENERATE(As::Source, As::Translation);
  const std::string a = "(defpackage :shapes (:use :cl)) (in-package :shapes) (defun area () 1)";
  CHECK(loaded(a, as, "(defun try () 2)", As::Source, "([AREA] [TRY])") == "(1 2)");
  CHECK_THAT(loaded(a, as, "(defun area () 2)", As::Source),
             StartsWith("b.lisp:1:1: error: AREA is a name in the package SHAPES too"));
}

TEST_CASE("the translation of a whole Lisp program is loaded only alone") {
  const std::string whole = "(defun size (x) (length (princ-to-string x))) (size 1)";
  const std::string other = "(defun try () (let ((*print-base* 2)) (princ-to-string 5)))";
  CHECK_THAT(loaded(whole, As::Translation, other, As::Source),
             Contains("error: !\"a.lisp\" is a whole program"));
  CHECK_THAT(loaded(other, As::Source, whole, As::Translation),
             Contains("error: a whole program cannot be loaded beside !\"a.lisp\""));
  CHECK(loaded(other, As::Source, whole, As::Source) == "!\"101\"");
}

TEST_CASE("a Lisp file may be loaded again") {
  const As as = GENERATE(As::Source, As::Translation);
  CHECK(loaded("(defun up (l) (sort l #'<)) (defvar l '(2 1))", as, "(defun try () 1)", as,
               "[LOAD A] [UP (3 2)]") == "(2 3)");
}

TEST_CASE("a plain Lisp translation claims nothing") {
  CHECK(translation("(defun alike (x y) (equal x y))", "a.lisp") ==
        "[ECHO ()]\n\n[DEFINE ALIKE (LAMBDA (X Y) [EQ .X .Y])]\n");
  CHECK_THAT(
      loaded("(defun fresh () (list 1))", As::Translation, "(defun try () (rplaca (fresh) 0))",
             As::Source),
      StartsWith("b.lisp:1:23: error: FRESH gives L-lists, but this file stores into conses"));
}

} // namespace
} // namespace plener
