// What programs print is tested by programs.sh and differential/. These tests are of the shape of
// translations, of errors, and of the library's wholeness.

#include "lang/plener/printer.h"
#include "tests/support/sandbox.h"
#include "tests/support/text.h"
#include "translators/lisp/common/check.h"
#include "translators/lisp/common/link.h"
#include "translators/lisp/common/resolve.h"
#include "translators/lisp/common/symbols.h"

#include <catch2/catch.hpp>

namespace plener {
namespace {

using Table = std::vector<std::pair<std::string, std::string>>;
using Catch::Contains;
using Catch::StartsWith;

struct Common : testing::Text {
  explicit Common(const std::string& source, bool strict = false)
      : Text(source, "main.lisp"), options{.dialect = "common", .strict = strict},
        program(languageNamed("lisp")->toPlener(std::array{&file}, options, diagnostics)) {}

  /// The body of the function F.
  std::string body() const {
    for (const Node& form : program.forms)
      if (form.items.size() == 3 && form.items[0].isIdentifier("DEFINE") &&
          form.items[1].isIdentifier("F"))
        return printFlat(form.items[2].items[2]);
    return "";
  }
  std::string text() const { return printProgram(program, sources).text; }

  FrontEndOptions options;
  Program program;
};

/// "LINE:COLUMN message" for each, one to a line.
std::string listed(const Diagnostics& diagnostics, const SourceFile& file) {
  std::string all;
  for (const Diagnostic& each : diagnostics) {
    const auto [line, column] = file.locate(each.span.begin);
    all += std::to_string(line) + ":" + std::to_string(column) + " " + each.message + "\n";
  }
  return all;
}

std::string run(const std::string& source) {
  return testing::Sandbox({}, testing::Sandbox::Collection::Usual).run(source, "main.lisp");
}

TEST_CASE("Common Lisp: Plэнер's own forms are used wherever they mean the same") {
  const Table table{
      {"(if (zerop x) 1 (* x (f (1- x) y)))",
       "[COND ([EQ [SIGN .X] 0] 1) (T [× .X [F [- .X 1] .Y]])]"},
      {"(and x (cons (car x) (f (cdr x) y)))", "[AND .X ([1 .X] <F [REST 1 .X] .Y>)]"},
      {"(cond ((null x) y) ((eq (car x) 'a) (f (cdr x) y)))",
       "[COND ([NOT .X] .Y) ([EQ [1 .X] A] [F [REST 1 .X] .Y])]"},
      {"(let ((sum 0)) (dolist (n x sum) (incf sum n)))",
       "[PROG ((SUM 0)) [LOOP N .X [SET SUM [+ .SUM .N]]] .SUM]"},
      {"(dotimes (i x) (incf y)) y", "[DO [FOR I [LISP:INTEGER .X] [ADD1 Y]] .Y]"},
      {"(dolist (n x) (when (> n y) (return n)))",
       "[PROG () [LOOP N .X [COND ([GT .N .Y] [RETURN .N])]] ()]"},
      {"`(,x a ,@(list y))", "(.X A .Y)"},
      {"(if (< x 0) y (f (- x 1) (+ y 1)))",
       "[PROG () %AGAIN [COND ([LT .X 0] .Y) (T [SET X [- .X 1]] [SET Y [+ .Y 1]] [GO %AGAIN])]]"},
      // Nothing is known of a parameter, since any Plэнер program may call the function.
      {"(list (cons x y) (car x) (eq x y) (= x y))",
       "([#CONS .X .Y] [#CAR .X] [#EQL .X .Y] [#= .X .Y])"},
  };
  for (const auto& [body, expected] : table)
    CHECK(Common("(defun f (x y) " + body + ")").body() == expected);
}

TEST_CASE("Common Lisp: a feature costs only the programs that use it") {
  const std::string function = "(defun f (x) (list (floor x 2) '(a)))";
  CHECK(Common(function).body() == "([DIV .X 2] (A))");
  CHECK(Common(function + "(rplaca (f 1) 2)").body() ==
        "[#LIST [DIV .X 2] [#ONCE [LISP:PAIRS (A)]]]");
  CHECK(Common("(defun f (x) (floor x))").body() == "[ENTIER .X]");
  CHECK(Common("(defun f (x) (floor x)) (nth-value 1 (f 1))").body() == "[CL:FLOOR .X]");
  CHECK(Common("(defun f (x y) (lambda () (setq x y)))").body() ==
        "[PROG () [SET X [#LIST .X]] [#CLOSURE F::LAMBDA:1 .X .Y]]");
  const Common withMacro("(defmacro m (x) (list 'list x)) (defun f (x) (m x))");
  CHECK(withMacro.body() == "(.X)");
  CHECK_THAT(withMacro.text(), !Contains("MACRO:M"));
  CHECK(Common("(write-line \"hello\")").program.forms.size() < 15);
}

TEST_CASE("Common Lisp: EQUAL is the book's EQ wherever no double can be") {
  const std::string function = "(defun f (x y) (list (equal x y) (equal x \"a\"))) (f 1 2.5)";
  CHECK(Common(function).body() == "([EQ .X .Y] [EQ .X !\"a\"])");
  for (const char* source : {"'(1d0)", "pi", "(coerce 1 'double-float)", "(read)",
                             "(make-array 1 :element-type 'long-float)"})
    CHECK(Common(function + source).body() == "([CL:EQUAL .X .Y] [EQ .X !\"a\"])");
}

TEST_CASE("Common Lisp: a list changes though the program names nothing that stores into one") {
  const std::string before = "(defvar *l* (list 'a 1))";
  for (const char* change : {"(funcall (intern \"NCONC\") *l* '(b))",
                             "(apply (read-from-string \"nconc\") (list *l* '(b)))"})
    CHECK(run(before + change + "(princ *l*)") == "(A 1 B)");
  CHECK(run(before + "(setf (symbol-plist 's) *l* (get 's 'a) 2) (princ *l*)") == "(A 2)");
}

TEST_CASE("Common Lisp: comments and documentation are kept") {
  const std::string text = Common(";;; Above.\n(defun f (x)\n  \"Documents.\"\n  ;; Within.\n"
                                  "  (funcall x (lambda () x))) ; Beside.\n")
                               .text();
  for (const char* comment : {";;; Above.", "; Documents.", ";; Within.", "; Beside."})
    CHECK_THAT(text, Contains(comment));
}

TEST_CASE("Common Lisp: an error is at its own form, in Lisp's terms") {
  const Table table{
      {"(defmacro m (x) `(progn ,x))\n(m\n (length 'a))",
       "3:2: error: LENGTH needs a sequence, but is given A"},
      {"(defmacro m (x) `(car ,x))\n(print (m 1))", "2:8: error: M needs a list, but is given 1"},
      {"(defvar *n* 0) (defmacro m (x) (incf *n*) x)\n(list 1.5 (m\n (+ 1 nil)))",
       "3:2: error: + needs a number, but is given NIL"},
      {"(defmacro m (x) x)\n(list (m))", "2:7: error: expanding M: "},
      {"(defmacro m () '(m))\n(m)", "2:1: error: the macro M expands without end"},
      {"(defun f (a &optional b) (list a b))\n(f)",
       "2:1: error: F takes 1 or 2 arguments, but is given 0"},
      {"(let ((y 1)) (flet ((f (a) (list a y)))\n(f)))",
       "2:1: error: F takes 1 argument, but is given 0"},
      {"(defstruct p x)\n(p-x 1)", "2:1: error: P-X needs"},
      {"(find 1 nil :tets 'eq)", "1:1: error: FIND does not take the keyword :TETS"},
      {"(dotimes (i 2.5) (list i))", "1:1: error: DOTIMES needs an integer, but is given 2.5"},
      {"(print *none*)", "1:8: error: the variable *NONE* is unbound"},
      {"(setf (is 1) 2)", "1:1: error: the function (SETF IS) is not defined"},
      {"(eval '(car 1))", "1:1: error: CAR needs a list, but is given 1"},
      {"(ignore-errors (open \"file\"))", "1:16: error: OPEN is not supported"},
      {"(ignore-errors (eval '(open \"file\")))", "1:16: error: OPEN is not supported"},
      {"(handler-case 1 (type-error () 2))",
       "1:17: error: a HANDLER-CASE clause for TYPE-ERROR is not"},
      {"(defmacro m (x &environment e) (macroexpand x e))\n(macrolet ((z () 1)) (m (z)))",
       "2:22: error: expanding M: MACROEXPAND of the local name Z"},
      {"(print '(#c(1 2)))", "1:10: error: complex numbers"},
      {"(nth-value 1 (intern \"A\"))", "1:14: error: the second value of INTERN"},
      {"(defun f () (intern \"A\"))\n(multiple-value-list (f))",
       "2:1: error: the second value of INTERN"},
      {"(format t \"~2,,2F\" 0.09)", "1:1: error: FORMAT does not support a scale factor"},
      {"(print '(#1=a #1#))", "1:10: error: the syntax #1= is not supported"},
      {"(print 'other:name)", "1:9: error: OTHER:NAME is in another package"},
      {"(setq *read-default-float-format* 'double-float)",
       "1:7: error: the variable *READ-DEFAULT"},
      {"(defconstant +a+ 1)\n(let ((+a+ 2)))", "2:8: error: +A+ is a constant"},
      {"(print 1) (list ,a)", "1:17: error: this comma is not inside a backquote"},
  };
  for (const auto& [source, expected] : table)
    CHECK_THAT(run(source), StartsWith("main.lisp:" + expected));
}

TEST_CASE("Common Lisp: a chain of calls has the program's functions and not the library's") {
  const std::string report =
      run("(defun is (x) (car x))\n(sort (list 1 2) #'< :key (lambda (x) (is x)))");
  CHECK_THAT(
      report,
      Contains("main.lisp:2:39: note: in IS, called here\nmain.lisp:2:1: note: in a LAMBDA"));
  CHECK_THAT(report, !Contains("LISP:") && !Contains("CL:"));
}

TEST_CASE("Common Lisp: check lists what would stop the run, and runs nothing") {
  const Table table{
      {"(defun f (x) (g x)) (defun g (&rest x) (setq y x) y) (defmacro m () (print 1)) (m)", ""},
      {"(defun f (x) (defclass x))\n(f 1 2) (lenght z)\n(nth 1) (return)",
       "1:14 DEFCLASS is not supported\n2:1 F takes 1 argument, but is given 2\n"
       "2:9 the function LENGHT is not defined\n"
       "2:17 the variable Z is not bound here, and is given no global value\n"
       "3:1 NTH takes 2 arguments, but is given 1\n3:9 there is no block NIL around this RETURN\n"},
      {"(defun f () (m)) (defmacro m () (error \"no\")) (m)",
       "1:13 the macro M is used before it is defined\n1:47 expanding M: no\n"},
      {"(defmacro m () (loop)) (m)", "1:24 expanding M: the code has run for too many steps\n"},
      {"(f :b 1)\n(defun f (&key a) a)\n(f :b 1) (f :a) (f :b 1 :allow-other-keys t) (mapcar 'none "
       "nil)",
       "1:1 the function F is used before it is defined\n3:1 F does not take the keyword :B\n"
       "3:10 F needs a value after each keyword\n3:54 the function NONE is not defined\n"},
      {"(eval '(defun later () 1)) (later)", ""},
      {"(defun f (x) (format t \"~v,2F~:P ~a~^~a ~:[~;~{~a~}~]\" 5 x x) (format t x))", ""},
      {"(format t \"~(~q~)\")\n(format nil \"~{~a\" nil)\n(error \"~vd ~a\" 2 1)",
       "1:1 FORMAT has no directive ~Q\n"
       "2:1 FORMAT finds a bracket that is not closed in the control string \"~{~a\"\n"
       "3:1 FORMAT has too few arguments for the control string \"~vd ~a\"\n"},
  };
  for (const auto& [source, expected] : table) {
    const Common common(source);
    CHECK(listed(languageNamed("lisp")->check(std::array{&common.file}, common.options, {}),
                 common.file) == expected);
  }
}

TEST_CASE("Common Lisp: a strict translation is the book's Plэнер, or is refused") {
  const Common plain("(defun join (a b) (if a (cons (car a) (join (cdr a) b)) b))"
                     "(defparameter *l* (join '(1+ nil) (loop for i below 2 collect (= i 1))))"
                     "(format t \"~a IS ~a~%\" (second *l*) (reverse *l*))",
                     true);
  REQUIRE(plain.diagnostics.empty());
  CHECK(findExtensions(plain.program).empty());
  CHECK(testing::Sandbox({.echo = Echo::None}).run(plain.text()) == "NIL IS (T NIL NIL 1+)\n");

  const Table refused{
      {"(list \"text\")", "1:7 this needs strings"},
      {"(list (/ 1 2))", "1:7 / needs the extension #/ for a ratio"},
      {"(list (cons 1 2))", "1:7 CONS needs the extension #CONS for a dotted pair"},
      {"(append '(1) 2)", "1:1 APPEND needs the extension #APPEND"},
      {"(list (lambda ()))", "1:7 LAMBDA needs the extension #CLOSURE"},
      {"(list (terpri))", "1:7 TERPRI needs characters"},
      {"(print 1) (format t \"~a~%\" 2)",
       "1:11 FORMAT needs the extension #WRITE for output by both"},
  };
  for (const auto& [source, expected] : refused) {
    const Common common(source, true);
    CHECK_THAT(listed(common.diagnostics, common.file), StartsWith(expected));
  }
}

TEST_CASE("Common Lisp: Plэнер calls a library with its own lists, and matches the results") {
  const std::string library =
      "(defun swap (l) (rotatef (first l) (second l)) l)"
      "(defun halves (n) (floor n 2))"
      "(defun tally (l) (mapcar (lambda (x) (cons x (count x l))) (remove-duplicates l)))";
  testing::Sandbox sandbox;
  sandbox.folder().write("source.lisp", library);
  sandbox.folder().write("translated.plan", Common(library).text());
  for (const std::string name : {"SOURCE", "TRANSLATED"})
    CHECK(sandbox.run("[LOAD " + name +
                      "] [PROG ((L (A B C)) X) [IS (B !*X) [SWAP .L]] (.X .L)]"
                      "[HALVES 7] [REST 1 [-1 [TALLY (A B A)]]]") ==
          name + "\n((A C) (A B C))\n3\n2\n");
}

TEST_CASE("Common Lisp: one loaded file leaves another as it was") {
  testing::Sandbox sandbox;
  sandbox.folder().write(
      "first.lisp",
      "(defvar *base* 2) (defun digits* (n) (let ((*print-base* *base*)) (princ-to-string n)))");
  sandbox.folder().write("second.lisp",
                         "(defvar *base* 3) (defun plain (n) (princ-to-string n)) (plain 1)");
  CHECK(sandbox.run("[DO [LOAD FIRST] [LOAD SECOND] ([DIGITS* 5] [PLAIN 5])]") ==
        "(!\"101\" !\"5\")\n");
}

TEST_CASE("Common Lisp: the library is whole") {
  using namespace lisp;
  LibraryExpander library;
  std::deque<Unit> units;
  LiftedNames lifted("TEST");
  for (const LibraryEntry& entry : libraryEntries()) {
    resolve(units.emplace_back(Unit{library.expander.expandEntry(entry)}), lifted);
    const bool isKnown =
        entry.spelling.starts_with(libraryPrefix) || isStandardSymbol(entry.spelling);
    CHECK((isKnown ? "" : entry.spelling).empty());
  }
  std::string faults;
  for (const Diagnostic& each : findFaults(units, library.environment, false).faults)
    faults += each.message + "\n";
  CHECK(faults == ""); // NOLINT(readability-container-size-empty): to show them
}

} // namespace
} // namespace plener
