"""The debugger in the three dialects of Lisp."""

import random
import unittest

from debug_client import CURSOR, DebuggerTest, Refused

TOUR = """\
(defvar *depth* 0)
(defstruct point x (y 2))
(defun count-down (n acc)
  (if (= n 0)
      acc
      (count-down (- n 1) (cons n acc))))
(defun counter (n)
  (lambda (k)
    (incf n k)))
(defun main (xs)
  (let ((total 0))
    (dolist (x xs)
      (setq total (+ total x) *depth* x))
    (loop for i from 1 to 2
          when (evenp i)
            collect (* i i))
    (flet ((scale (z) (* z total)))
      (format t "~a ~a~%" (mapcar #'scale xs) (mapcar (counter 1) xs)))
    (count-down 2 nil)))
(format t "~a ~a~%" (main '(1 2)) (make-point :x 1 :y 3))
(print (car *depth*))
"""

VALUES = f"""\
(defvar *depth* 0)
(defstruct point x y)
(defmacro twice (form) `(* 2 ,form))
(defun fact (n) (if (< n 2) 1 (* n (fact (- n 1)))))
(defun inner (n <a> &optional (b (+ n 1)) &rest more &key key)
  (let* ((*depth* 2)
         (count 0)
         (bump (lambda () (incf count)))
         (table (make-hash-table :test 'equalp))
         (things (list (make-point :x 1 :y "a") (vector 'u 2.5) (make-array '(2 2) :initial-element 0))))
    (setf (gethash "k" table) '(1 . 2))
    (funcall bump)
    (let ((count 'hidden))
      (print count))
    {CURSOR}(list n count <a> b more key things)))
(defun outer (xs)
  (let ((*depth* 1))
    (subseq (inner 7 xs) 0 2)))
(print (outer '(a b)))
"""

BASE = """\
(SEXPR APPEND (LAMBDA (X Y)
  (COND ((EQ X NIL) Y)
        (T (CONS (CAR X) (APPEND (CDR X) Y))))))
(SEXPR SPIN (LAMBDA (X Y)
  (COND ((EQ X NIL) Y)
        (T (SPIN (APPEND (CDR X) NIL) (CONS (CAR X) Y))))))
(SPIN (QUOTE (A B)) NIL)
"""

DECK = """\
DEFINE ((
(INNER (LAMBDA (Y)
  (CONS X Y)))
(OUTER (LAMBDA (X)
  (INNER (CDR X))))
))
OUTER ((A B))
"""

LATE = """\
(defvar *n* 0)
(defmacro stamp () (incf *n*))
(defun late (x)
  (print (stamp))
  (print x))
(late 5)
"""


class LispTest(DebuggerTest):
    def launch(self, text, *breakpoints, name="main.lisp", **arguments):
        return super().launch(text, *breakpoints, name=name, **arguments)

    @staticmethod
    def stops(adapter, look):
        """What `look` sees at this stop and at each later one."""
        seen = []
        while adapter.stop:
            seen.append(look())
            adapter.move("continue")
        return seen


class Stepping(LispTest):
    def test_each_top_level_form_is_one_step(self):
        adapter = self.debug(TOUR)
        lines = [adapter.top()["line"]] + [adapter.move("next") and adapter.top()["line"] for _ in range(6)]
        self.assertEqual(lines, [1, 2, 3, 7, 10, 20, 21])

    def test_standard_macros_are_stepped_by_their_subforms(self):
        adapter = self.debug(TOUR, 12)
        adapter.break_at(self.path)
        turn = ["(setq total (+ total x) *depth* x)", "(+ total x)"]
        self.assertEqual(adapter.forms("stepIn", 4), turn * 2)
        adapter.move("stepIn")
        self.assertEqual(adapter.forms("stepIn", 3), ["(evenp i)", "(evenp i)", "(* i i)"])
        self.assertEqual(adapter.locals(), {"XS": "(1 2)", "TOTAL": "3", "I": "2"})
        adapter.move("stepIn")
        self.assertEqual(adapter.forms("next", 1), ["(count-down 2 nil)"])

    def test_line_breakpoints_fire_once_each_time(self):
        adapter = self.launch(TOUR, 3, 9, 13, 18, 20)
        adapter.trap()
        self.begin(adapter)
        self.assertEqual(self.stops(adapter, lambda: adapter.top()["line"]), [20, 13, 13, 18, 9, 9, 4, 4, 4])

    def test_function_breakpoints_see_tail_calls_and_local_functions(self):
        adapter = self.launch(TOUR, 9)
        adapter.break_in("count-down", "scale")
        adapter.trap()
        self.begin(adapter)
        seen = self.stops(adapter, lambda: ([name for name, _ in adapter.stack()[:-2]], adapter.locals()))
        self.assertEqual(seen, [
            (["SCALE"], {"TOTAL": "3", "Z": "1"}), (["SCALE"], {"TOTAL": "3", "Z": "2"}),
            (["(lambda)"], {"N": "1", "K": "1"}), (["(lambda)"], {"N": "2", "K": "2"}),
            (["COUNT-DOWN"], {"N": "2", "ACC": "NIL"}), (["COUNT-DOWN"], {"N": "1", "ACC": "(2)"}),
            (["COUNT-DOWN"], {"N": "0", "ACC": "(1 2)"})])

    def test_back_gives_the_earlier_state_and_output_is_that_of_a_plain_run(self):
        chance = random.Random(6)
        for machine in ("native", "besm6"):
            adapter = self.debug(TOUR, machine=machine)
            adapter.trap()
            states = [adapter.state()] + [adapter.move("stepIn") and adapter.state() for _ in range(40)]
            self.assertEqual(adapter.evaluate("(reverse '(1 2))"), "(2 1)")
            for _ in range(3):
                for _ in range(chance.randint(1, 6)):
                    adapter.move("stepBack")
                    states.pop()
                self.assertEqual(adapter.state(), states[-1])
            self.assertIsNone(adapter.move("continue"))
            plain = self.plain_run("--machine", machine)
            self.assertEqual((adapter.output(), adapter.output("stderr")), (plain.stdout, plain.stderr))

    def test_a_form_that_is_translated_during_the_run(self):
        adapter = self.debug(LATE, 5, stopOnEntry=True)
        self.assertEqual(adapter.form(), "(defvar *n* 0)")
        adapter.move("continue")
        self.assertEqual(adapter.stack(), [("LATE", 5), ("(top level)", 6)])
        self.assertEqual(adapter.evaluate("(+ x *n*)"), "6")

    def test_a_variable_is_not_shown_before_its_scope(self):
        adapter = self.debug("(let ((a (+ 1 2)) (b 1))\n  (do ((i 0 (1+ i)) (j a)) ((= i b))))")
        seen = [(adapter.move("stepIn") and adapter.form(), adapter.locals()) for _ in range(4)]
        self.assertEqual(seen[0], ("(+ 1 2)", {}))
        self.assertEqual(seen[3], ("(1+ i)", {"A": "3", "B": "1", "I": "0", "J": "3"}))

    def test_a_loaded_file(self):
        library = self.save("square.lisp", "(defun square (n)\n  (* n n))\n")
        adapter = self.launch("[LOAD SQUARE]\n[SQUARE 3]\n", name="main.plan")
        adapter.break_at(library, 2)
        self.begin(adapter)
        self.assertEqual(adapter.stack(), [("SQUARE", 2), ("(top level)", 2)])
        self.assertEqual(adapter.evaluate("(list n nil)"), "(3 NIL)")

    def test_stepping_in_the_translation(self):
        adapter = self.debug(TOUR, 9, stepInTranslation=True)
        self.assertEqual(adapter.form(), "[#SETCAR .N [+ [1 .N] .K]]")
        adapter.break_at(self.path)
        adapter.trap()
        self.assertIsNone(adapter.move("continue"))
        self.assertEqual(adapter.output(), self.plain_run().stdout)


class Inspecting(LispTest):
    def test_variables_and_values(self):
        adapter = self.debug(VALUES, 14)
        self.assertEqual(adapter.evaluate("count", "hover"), "HIDDEN")
        self.assertEqual(adapter.locals()["COUNT (outer)"], "1")
        adapter.move("continue")
        self.assertEqual(adapter.locals(), {
            "N": "7", "<A>": "(A B)", "B": "8", "MORE": "NIL", "KEY": "NIL", "*DEPTH*": "2", "COUNT": "1",
            "BUMP": "#<FUNCTION (lambda)>", "TABLE": "#<HASH-TABLE :COUNT 1>",
            "THINGS": '(#S(POINT :X 1 :Y "a") #(U 2.5) #2A((0 0) (0 0)))'})
        self.assertEqual(adapter.locals(1), {"XS": "(A B)", "*DEPTH*": "1"})
        self.assertEqual(adapter.values("Constants"), {"*DEPTH*": "2"})
        self.assertEqual(adapter.values(adapter.result_of("table")), {'"k"': "(1 . 2)"})
        things = adapter.rows(adapter.result_of("things"))
        self.assertEqual({each["name"]: adapter.values(each) for each in things}, {
            "[0]": {"X": "1", "Y": '"a"'}, "[1]": {"[0]": "U", "[1]": "2.5"},
            "[2]": {"[0 0]": "0", "[0 1]": "0", "[1 0]": "0", "[1 1]": "0"}})

    def test_the_console(self):
        adapter = self.debug(VALUES)
        for expression, value in {
            "(length <a>)": "2", "(> n 5)": "T", "(fact 3)": "6", "(twice count)": "2", "(point-y (car things))": '"a"',
            "(sort (list 1 n 3) #'>)": "(7 3 1)", '(format nil "~r ~x" n 255)': '"seven FF"',
            "(string= (car <a>) 'a)": "T", "(remove-if (lambda (x) (< x n)) '(1 9))": "(9)", "(let ((n (+ n *depth*))) n)": "9",
        }.items():
            self.assertEqual(adapter.evaluate(expression, "watch"), value)
        self.assertEqual(adapter.evaluate("(cdr xs)", depth=1), "(B)")
        for expression, message in {
            "(nosuch 1)": "NOSUCH is not defined", "(car xs)": "no variable XS", "1 2": "one expression",
            "(length n)": "^LENGTH needs a sequence", "(+ n nil)": "needs a number, but is given NIL",
            "(setf (point-x (car things)) 1)": "would change the run", "(setf (car things) 1)": "cannot change",
            "(let (1) 2)": "not the name of a variable",
        }.items():
            with self.assertRaisesRegex(Refused, message):
                adapter.evaluate(expression, "watch")
        adapter.evaluate("(setq n 1 count (length (reverse <a>)))")
        adapter.move("next")
        adapter.move("stepBack")
        self.assertIsNone(adapter.move("continue"))
        self.assertEqual(adapter.output().split(), ["HIDDEN", "(1", "2)"])

    def test_conditions_and_log_messages(self):
        adapter = self.debug(TOUR, {"line": 4, "condition": "(equal acc '(2))"}, {"line": 9, "logMessage": "{n} {(list k)}"})
        self.assertEqual(adapter.locals()["N"], "1")
        self.assertEqual(adapter.output("console"), "1 (1)\n2 (2)\n")


class OtherDialects(LispTest):
    def test_base(self):
        adapter = self.launch(BASE)
        adapter.break_in("spin")
        self.begin(adapter)
        self.assertEqual(adapter.evaluate("(APPEND X (CONS (CAR X) Y))"), "(A B A)")
        self.assertEqual(self.stops(adapter, lambda: (adapter.top()["line"], adapter.locals())), [
            (5, {"X": "(A B)", "Y": "NIL"}), (5, {"X": "(B)", "Y": "(A)"}), (5, {"X": "NIL", "Y": "(B A)"})])
        self.assertEqual(adapter.output(), self.plain_run().stdout)

    def test_lisp_1_5(self):
        # SET makes the variables live in an a-list.
        for deck in (DECK, DECK.replace("(CDR X)", "(SET (QUOTE X) (CDR X))")):
            adapter = self.debug(deck, 3)
            self.assertEqual(adapter.stack(), [("INNER", 3), ("OUTER", 5), ("(top level)", 7)])
            self.assertEqual(adapter.locals()["Y"], "(B)")
            self.assertEqual(adapter.locals(1), {"X": "(B)" if "SET" in deck else "(A B)"})
            self.assertEqual(adapter.evaluate("(PLUS (LENGTH Y) 1)"), "2")
            self.assertEqual(adapter.evaluate("(REVERSE X)", depth=1), "(B)" if "SET" in deck else "(B A)")
            self.assertIsNone(adapter.move("continue"))
            self.assertEqual(adapter.output(), self.plain_run().stdout)


class Corners(DebuggerTest):
    def test_a_statement_after_made_up_bindings_is_one_step(self):
        adapter = self.debug("""\
(defun f (s &optional (n 1))
  (format t "~a ~a~%" s n)
  (multiple-value-bind (q r) (floor 7 2)
    (setq s q n r)))
(f 1)
""", {"line": 2, "logMessage": "two"}, {"line": 4, "logMessage": "four"}, name="main.lisp")
        self.assertEqual(adapter.output("console"), "two\nfour\n")

    def test_a_loaded_definition_stops_only_when_it_is_called(self):
        library = self.save("lib.lisp", "(defun sq (x)\n  (* x x))\n(defun cube (y) (* y (sq y)))\n")
        adapter = self.launch("[LOAD LIB]\n[CUBE 2]\n")
        adapter.break_at(library, 1)
        self.assertEqual(self.begin(adapter).stack(), [("SQ", 2), ("CUBE", 3), ("(top level)", 2)])
        self.assertIsNone(adapter.move("continue"))

    def test_what_cannot_be_answered_truly_is_refused(self):
        adapter = self.debug(f"""\
(defun h (x) (- x))
(defun f (k) (flet ((h (x) (* x k))) {CURSOR}(print (mapcar #'h '(1)))))
(f 3)
""", name="main.lisp")
        self.assertRaisesRegex(Refused, "local function H", adapter.evaluate, "(h 2)")
        self.assertEqual(adapter.evaluate("(h 2)", depth=1), "-2")
        self.assertRaisesRegex(Refused, "copies", adapter.evaluate, "(setq k 100)")
        self.assertRaisesRegex(Refused, "^this would change", adapter.evaluate, "(print 1)", "watch")

    def test_a_condition_in_lisp_is_not_read_as_plener(self):
        adapter = self.launch("(dotimes (n 3)\n  (print n))", {"line": 2, "condition": "(= n 2)"},
                              name="main.lisp", stepInTranslation=True)
        self.assertEqual((adapter.breakpoints[0]["verified"], self.begin(adapter).stop), (False, None))


if __name__ == "__main__":
    unittest.main()
