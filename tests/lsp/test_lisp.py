"""Each feature of the language server, for the three dialects of Lisp."""

import contextlib
import re
import subprocess
import unittest
from pathlib import Path

from client import PLENER, Document, ResponseError, ServerTest

ROOT = Path(__file__).resolve().parents[2]

DECK = """\
DEFINE ((
(LAST (LAMBDA (L) (COND ((NULL (CDR L)) (CAR L)) (T (LAST (CDR L))))))
(COUNTUP (LAMBDA (L) (PROG (N)
  (SETQ N 0)
A (COND ((NULL L) (RETURN N)))
  (SETQ N (ADD1 N)) (SETQ L (CDR L))
  (GO A))))
(BOTH (LAMBDA (X) (CONS (LAST X) (COUNTUP X))))
))
BOTH ((A B C))
"""

BASE = """\
; Whether ITEM is among ITEMS.
(sexpr member (lambda (item items)
  (cond ((eq items nil) nil)
        ((eq (car items) item) t)
        (t (member item (cdr items))))))
(member 'a '(b a))
"""


class LispTest(ServerTest):
    def lisp(self, text):
        return self.open("a.lisp", text)

    def assertGroups(self, text):
        """Each name that ends in the same ⁰ to ⁹ is one symbol, and no other name is that symbol."""
        marks = "⁰¹²³⁴⁵⁶⁷⁸⁹"
        plain = re.sub(f"[{marks}]", "", text)
        document = self.lisp(plain)
        groups = {}
        for count, name in enumerate(re.finditer(f"([^\\s()'`,@#]+)([{marks}])", text)):
            groups.setdefault((name[1].upper(), name[2]), []).append(document.position(name.start() - count))
        for (name, _), places in groups.items():
            for place in places:
                found = document.request("references", position=place, context={"includeDeclaration": True})
                self.assertEqual([each["range"]["start"] for each in found], places, f"{name} at {place}")
        return document


class Diagnostics(LispTest):
    def test_they_are_those_of_check(self):
        text = "(defun f (x)\n  (g x y)\n(defun h () (f) (car 1 2))\n(print \"a)\n(nothing)\n"
        found = [(each["code"], each["range"]["start"]["line"] + 1, each["range"]["start"]["character"] + 1)
                 for each in self.lisp(text).diagnostics()]
        self.assertEqual(found, [("unclosed-bracket", 1, 1), ("argument-count", 3, 17), ("malformed-token", 4, 8),
                                 ("unknown-procedure", 5, 1)])
        self.assertEqual(found, self.check("b.lisp", text))

    def test_one_fault_neither_silences_nor_floods(self):
        rest = "\n(defun user (p) (f p \"text\") (m (a b) c) (point-x p) *v* (typo))\n(print (make-point :x 1))\n"
        sound = {"f": "(defun f (a b) a)", "m": "(defmacro m (a b) nil)", "s": "(defstruct point x)", "v": "(defvar *v* 1)"}
        for key, damaged, code in [
                ("f", "(defun f (a b\n  (list a b))", "unclosed-bracket"), ("f", "(defun f", "unclosed-bracket"),
                ("f", "(defun f (a b) (print a))\n  (print b))", "unmatched-bracket"),
                ("f", "defun f (a b) a)", "unmatched-bracket"), ("f", "(defun f (a b) \"Doc\n  a)", "malformed-token"),
                ("f", "(defun f (a b) |a)", "malformed-token"), ("f", "(defun f (a b) #| a)", "malformed-token"),
                ("f", "(defun f (a b) (a . ) ')", "misplaced-dot"), ("f", "(defun f (a &rest) a)", "refused"),
                ("m", "(defmacro m (a b) `(list ,", "unclosed-bracket"), ("m", "(defmacro m)", "refused"),
                ("s", "(defstruct point (x 0 :", "unclosed-bracket"), ("v", "(defvar *v* (list", "unclosed-bracket")]:
            with self.subTest(damaged):
                faults = self.lisp("\n".join({**sound, key: damaged}.values()) + rest).faults()
                self.assertEqual([each[0] for each in faults], [code, "unknown-procedure"])
                self.assertEqual(faults[1][1], "(typo)")

    def test_a_form_may_go_on_at_the_margin(self):
        document = self.lisp("(defun f (x)\n\"Doc\n(not code\"\n(print\n(car x)))\n'\n(g)\n#+nil\n(h)\n")
        self.assertEqual(document.faults(), [])

    def test_recovery_in_the_other_dialects(self):
        document = self.lisp(BASE.replace("(item items)", "(item items") + "(membr 1 2)\n")
        self.assertEqual(document.faults(), [("unclosed-bracket", "("), ("unknown-procedure", "(membr 1 2)")])
        for damaged, code in [("(NULL (CDR L)", "unclosed-bracket"), ("(NULL (CDR L)))", "unmatched-bracket")]:
            document = self.lisp(DECK.replace("(NULL (CDR L))", damaged).replace("(COUNTUP X)", "(CONTUP X)"))
            self.assertEqual([each for each in document.faults() if each[0] != code], [("refused", "(CONTUP X)")])
            self.assertEqual(len(document.faults()), 2)

    def test_a_half_typed_form_keeps_the_dialect(self):
        common = "(defun f (x) (list x))\n(defun g () (f \"a\"))\n(print (g))\n"
        for typed, text, faults in [("de", common, [("undeclared-variable", "de")]), ("(lambda (x) x)", common, []),
                                    ("(sexpr)", common, [("unknown-procedure", "(sexpr)")]),
                                    ("x", "(defun f (x) x)\n(print (f 1))", [("undeclared-variable", "x")]),
                                    ("x", "(defvar *v* 1)", [("undeclared-variable", "x")]), ("CONS", "(DEFUN X)", []),
                                    ("DEF", DECK, [("malformed-doublet", "DEF")]), ("(", DECK, [("unclosed-bracket", "(")]),
                                    ("(defun", BASE, [("unclosed-bracket", "(")])]:
            with self.subTest(typed):
                self.assertEqual(self.lisp(f"{typed}\n{text}").faults(), faults)

    def test_fixes(self):
        close = "Close the form where it seems to end"
        for text, title, mended in [
                ("(defun f (count) (1+ ‸cuont))", "Change 'cuont' to 'count'", "(defun f (count) (1+ count))"),
                ("(PRINT (‸LENGHT '(A)))", "Change 'LENGHT' to 'LENGTH'", "(PRINT (LENGTH '(A)))"),
                ("(‸dolsit 1)", "Change 'dolsit' to 'dolist'", "(dolist 1)"),
                ("(print (‸саr '(a)))", "Replace the Cyrillic or Latin look-alikes: 'car'", "(print (car '(a)))"),
                ("(print 1)\n; Doc.\n(defun f () ‸*n*)", "Declare *n* with defvar",
                 "(print 1)\n(defvar *n*)\n\n; Doc.\n(defun f () *n*)"),
                (BASE.replace("(cdr items)", "(cdr ‸itmes)"), "Change 'itmes' to 'items'", BASE),
                ("‸(print (car '(a ; b\n(print 2)", close, "(print (car '(a))) ; b\n(print 2)"),
                ("‸(defun f (a)\n  (print (car a)\n  (print a))", close, "(defun f (a)\n  (print (car a))\n  (print a))"),
                (DECK.replace("((A B C))", "‸((A B C"), close, DECK),
                (DECK.replace("(LAST X)", "(‸LASST X)"), "Change 'LASST' to 'LAST'", DECK)]:
            with self.subTest(text):
                self.assertEqual(self.lisp(text).fixes().get(title), mended)

    def test_a_name_from_a_macro_gets_no_fix(self):
        document = self.lisp("(defmacro m () '(lenght nil))\n(print (‸m))")
        self.assertEqual(document.faults(), [("unknown-procedure", "(m)")])
        self.assertEqual(document.fixes(), {})


class Macros(LispTest):
    def test_no_effect_is_run(self):
        document = self.lisp('(defmacro m () (print "out") (warn "w") (read-line))\n(m)\n#.(print 1)\n'
                             '(defmacro o () (funcall (intern "OPEN") "made" :direction :output))\n(o)\n(print 2)\n')
        self.assertSays(document.hover("(print 2)"), "CL:PRINT")
        self.assertEqual(list(self.folder.iterdir()), [])

    def test_an_endless_macro_is_reported_once(self):
        for body in ["(loop)", "(loop (* (expt 7 500000) (expt 3 900000)))"]:
            with self.subTest(body):
                document = self.lisp(f"(defmacro m () {body})\n" + "(m)\n" * 1000 + "(car)\n")
                self.assertEqual(document.faults(), [("macro", "(m)"), ("argument-count", "(car)")])

    def test_a_macro_that_meets_a_limit_is_not_tried_again(self):
        for body, code in [("'(m)", "refused"), ("'(list (id (m)))", "refused"), ("(make-list 100000000)", "macro")]:
            with self.subTest(body):
                text = f"(defmacro id (x) x)\n(defmacro m () {body})\n" + "(m)\n" * 100 + "(defmacro m () 1)\n(car (m) 2)\n"
                # On a slow machine the server's time would run out first, and the command has far more.
                self.assertEqual([each[0] for each in self.check("a.lisp", text)], [code, "argument-count"])
        text = "(defmacro m (x) (if x '(m t) 7))\n(defun never () (m t))\n(princ (m nil))"
        self.assertEqual(subprocess.check_output([PLENER, "run", self.save("run.lisp", text)]).strip(), b"7")

    def test_an_edit_breaks_off_a_macro(self):
        document = Document(self.server, (self.folder / "a.lisp").as_uri(), "lisp", "(defmacro m () (loop))\n(m)\n")
        document.replace("(loop)", "'(car)")
        self.assertEqual(document.faults(), [("argument-count", "(m)")])


class Hover(LispTest):
    TEXT = """\
;; How many there are.
(defvar *count* 0)
(defstruct point x (y 0))
(defun scale (items &optional (factor 2))
  "Multiplies *each* item."
  (let ((sum 0))
    (dolist (n items sum)
      (incf sum (* n factor *count*)))))
(defmacro twice (form) `(progn ,form ,form))
(defun show (p) (twice (print (point-y p))) (member p nil))
(defun broken (x) (car x) (if
"""

    def test_a_form_shows_its_translation(self):
        document = self.lisp(self.TEXT)
        self.assertSays(document.hover("‸(incf"), "```plener\n[SET SUM [+ .SUM [× .N .FACTOR :$*COUNT*]]]\n```")
        self.assertSays(document.hover("(defun ‸show"), "[DEFINE SHOW (LAMBDA (P)")
        self.assertEqual(document.hover("(‸twice (print").count("[CL:PRINT"), 2)
        self.assertSays(document.hover("(‸car x)"), "[#CAR .X]")
        self.assertEqual(re.findall(r"\[DEFINE (\S+)", document.hover("point ‸x")), ["POINT-X"])
        self.assertSays(document.hover("defstruct"), "[DEFINE MAKE-POINT")
        self.assertIsNone(document.hover("How many"))

    def test_each_part_of_a_conditional(self):
        document = self.lisp("(defun f (a b) (if (cdr a) (list a) b))")
        for place, plener in [("(cdr", "[#CDR .A]"), ("(list", "(.A)"), ("a) ‸b", ".B")]:
            self.assertSays(document.hover(place), f"```plener\n{plener}\n```")

    def test_a_name_says_what_it_is(self):
        document = self.lisp(self.TEXT)
        for place, *parts in [
                ("scale", "(scale items &optional (factor 2))", "**Function**", "line 4", r"Multiplies \*each\* item"),
                ("factor ‸*count*", "(defvar *count* 0)", "Special variable", "How many there are"),
                ("incf ‸sum", "(sum 0)", "Lexical variable", "`let`", "line 6"),
                ("n ‸factor", "(factor 2)", "Parameter", "`defun scale`"),
                ("(‸twice (print", "(twice form)", "Macro", "line 9"),
                ("point-y", "(point-y object)", "`defstruct point`"),
                ("member", "(member item list &key", "A function of Common Lisp", "The tail that starts"),
                ("dolist", "(dolist (var list &optional result) &body statements)", "for each element")]:
            with self.subTest(place):
                self.assertSays(document.hover(place), *parts)

    def test_each_standard_function_has_a_meaning(self):
        names = list(self.lisp("(mapcar #'‸").completions())
        self.assertGreater(len(names), 400)
        document = self.lisp("".join(f"#'{name}\n" for name in names) + "(defun f ())")
        for line, name in enumerate(names):
            hover = document.request("hover", position={"line": line, "character": 2})["contents"]["value"]
            self.assertRegex(hover, r"A function of Common Lisp\\?\. \S", name)

    def test_the_other_dialects(self):
        self.assertSays(self.lisp(BASE).hover("(‸member item"), "(member item items)", "Whether ITEM is among",
                        "[MEMBER .ITEM [REST 1 .ITEMS]]")
        document = self.lisp(DECK)
        self.assertSays(document.hover("ADD1"), "(ADD1 number)", "One more", "[ADD1 N]")
        self.assertSays(document.hover("BOTH (("), "(BOTH X)", "[BOTH (A B C)]")

    def test_a_long_or_deep_form_is_cut_short(self):
        for text in ["(print (list" + " (car x)" * 3000 + "))", "(print " + "(car " * 9000 + "1" + ")" * 9001]:
            hover = self.lisp(text).hover("print")
            self.assertSays(hover, "CL:PRINT", "…")
            self.assertLess(len(hover), 3000)


class Names(LispTest):
    def test_functions_and_variables_are_apart(self):
        self.assertGroups("""\
(defvar f¹ 1)
(defun f² (list³) (return-from f² (list⁴ list³ f¹ #'f² 'f (funcall 'f² 1) (mapcar 'f² nil) (sort nil #'< :key 'f²))))
(defun (setf f²) (new⁵ x) (list⁴ new⁵ (symbol-value 'f¹)))
(let ((f¹ 2)) (setf (f² 1) f¹) (incf (f² 2)) #'(setf f²))
""")

    def test_lexical_scope(self):
        self.assertGroups("""\
(defun f (x¹ &optional (y¹ x¹ given¹) &key ((:key z¹) y¹))
  (declare (ignorable z¹ given¹))
  (let ((x² x¹) (y² x¹)) (let* ((x³ x²) (y³ x³)) (list y³)) y²)
  (flet ((g¹ (x⁴) x⁴)) (flet ((g² () (g¹ 1))) (labels ((g³ () (return-from g³ #'g³))) (g³)) (g²)))
  (do ((i¹ 0 (1+ i¹))) ((> i¹ 2) i¹) (dolist (i² (list i¹) i²) (dotimes (i³ i²) (print i³))))
  (loop named outer¹ for (a¹ . b¹) in x¹ with c¹ = 1 sum a¹ into s¹ do (return-from outer¹ (list b¹ c¹ s¹)))
  (destructuring-bind (a² (b² &rest c²)) x¹ (multiple-value-bind (a³ b³) (floor a² b²) (list a³ b³ c²)))
  (mapcar (lambda (x⁵) (case x⁵ (x 'x) (t x⁵))) x¹)
  (tagbody top¹ (block top² (tagbody top³ (go top³)) (return-from top²)) (go top¹)))
""")

    def test_macros_and_their_templates(self):
        self.assertGroups("""\
(defvar *depth*¹ 0)
(defun helper¹ (x) x)
(defmacro with¹ ((name¹ value¹) &body body¹)
  `(let ((,name¹ (helper¹ ,value¹)) (helper *depth*¹)) ,@body¹ (mapc #'helper¹ 'helper)))
(defmacro defthing¹ (name²) `(defun ,name² () 1))
(defthing¹ thing¹)
(defun f (v¹) (with¹ (w¹ v¹) (print 'w) (with¹ (u¹ w¹) u¹ (thing¹)) w¹))
(macrolet ((with² (x²) x²)) (with² (helper¹ 1)))
""")

    def test_a_form_with_a_fault_keeps_its_names(self):
        self.assertGroups("(defun g¹ (x¹) (if (g¹ x¹)) #+nil (g¹ x¹)\n(defun h¹)\n(h¹ (g¹ 1))\n")

    def test_structures(self):
        document = self.assertGroups("(defstruct point¹ x)\n(defstruct (spot (:include point¹) (:constructor new¹)))\n"
                                     "(print (typep (new¹) 'point¹))\n(setf (point-x (make-point)) 1)\n")
        self.assertEqual(document.definitions("point-x"), ["a.lisp:1:18"])
        self.assertEqual(document.definitions("make-point"), ["a.lisp:1:12"])
        for place in ["point-x", "point ‸x", "point"]:
            with self.assertRaises(ResponseError):
                document.rename(place, "other")

    def test_dynamic_scope(self):
        self.assertGroups("(sexpr f¹ (lambda (x¹ y¹) (g¹ x¹)))\n(sexpr g¹ (lambda (x²) (cons x² y¹)))\n(f¹ 'x 'f)\n")
        self.assertGroups("CSET (K¹ 1)\nDEFINE ((\n(F¹ (LAMBDA (X¹ FN¹) (PROG (X²) A¹ (SETQ X² (FN¹ K¹)) (GO A¹))))\n"
                          "(G¹ (LABEL R¹ (LAMBDA (X³) (MAPLIST (R¹ X³) (QUOTE G¹)))))\n"
                          "(H (LAMBDA () (F¹ (QUOTE X) (FUNCTION G¹))))))\nF¹ (X K)\n")
        self.assertGroups("CSET (K¹ 1)\n(LAMBDA (K¹ M¹) ((LABEL W (LAMBDA () ((LAMBDA (M¹) (W)) (CONS K¹ M¹)))))) (1 2)\n")

    def test_rename(self):
        document = self.lisp("(defun old (x y) (return-from old (cl-user::old x y)))\n(defmacro m () `(old 1 2))\n(m)")
        self.assertEqual(document.renamed("old", "новое"), document.text.replace("old", "новое"))
        for place, name in [("x y", "y"), ("old", "car"), ("old", "m"), ("x y", "1"), ("return-from", "a")]:
            with self.subTest(name), self.assertRaises(ResponseError):
                document.rename(place, name)
        with self.assertRaises(ResponseError):
            self.lisp("(defmacro aif (a b) `(let ((it ,a)) ,b))\n(aif 1 (print ‸it))").rename(None, "that")

    def test_rename_reaches_keywords_and_quoted_names(self):
        for text in ["(defun f (n &key ‸old) (+ n old))\n(f 1 :old 2)", "(defun f (&key ‸old &allow-other-keys) old)\n(f :old 1)",
                     "(defmacro m (&key (‸old 1)) old)\n(m :old 2)", "(flet ((f (&key ‸old) old)) (f :old 2))",
                     "(defun ‸old (f) (funcall f 1))\n(list (old '1+) (old 'old))", "(setq ‸old 1)\n(boundp 'old)",
                     "(setq ‸old 1)\n(set 'old (symbol-value 'old))", "(defun ‸old ())\n(fboundp 'old)",
                     "(LAMBDA (‸OLD) (SET (QUOTE OLD) 1)) (2)"]:
            with self.subTest(text):
                self.assertEqual(self.lisp(text).renamed(None, "new"), re.sub("(?i)old", "new", text.replace("‸", "")))

    def test_rename_leaves_what_is_only_data(self):
        for text in ["(defun f (n &key ‸old) n)\n(list (f :old) :old)", "(defun ‸old ())\n(mapcar #'print '(old))",
                     "(defvar ‸old)\n(funcall (car '(list old)))", "(LAMBDA (‸OLD) (QUOTE OLD)) (OLD)"]:
            with self.subTest(text):
                self.assertEqual(self.lisp(text).renamed(None, "new"), re.sub("(?i)‸old", "new", text))

    def test_rename_is_refused_where_data_may_be_the_name(self):
        keyed = "(defun f (&key ‸a &allow-other-keys) a)\n"
        for text in [
                keyed + "(apply #'f '(:a 2))", keyed + "(let ((k :a)) (f k 2))", keyed + "(eval '(f :a 2))",
                keyed + "(defmacro m (&rest r) `(f ,@r))\n(m :a 1)", "(defun f (&rest r &key ‸a) (list r a))\n(f :a 1)",
                "(destructuring-bind (&key ‸a) '(:a 1) a)", "(defmacro m ((&key ‸a)) a)\n(m (:a 1))",
                "(funcall (lambda (&key ‸a) a) :a 1)", "(defmacro ‸m (y) y)\n(macroexpand-1 '(m 1))",
                "(defun ‸f ())\n(eval '(f))", "(setq ‸u 1)\n(eval '(+ u 1))", "(setq ‸u 1)\n(eval `(+ u ,1))",
                "(setq ‸u 1)\n(mapcar #'boundp '(u))", "(setq ‸u 1)\n(progv '(u) '(2) u)",
                "(defvar ‸u 1)\n(set (car '(u)) 2)", "(defun ‸f ())\n(dolist (g '(f)) (funcall g))",
                "(defun ‸f ())\n(mapcar #'funcall '(f))", "(defun ‸f ())\n(fboundp (car '(f)))",
                "(setq ‸u 1)\n(defmacro m () (list 'setq 'u 2))\n(m)", "(LAMBDA (‸X Y) (SET Y 1)) (2 X)",
                "(defun ‸f ())\n(assoc 'f `((f ,1)))",
                "DEFINE (((‸G (LAMBDA () 1))))\n(LAMBDA (FN) (FN)) (G)", "(LAMBDA (‸X Y) (EVAL Y NIL)) (2 (CAR X))"]:
            with self.subTest(text), self.assertRaisesRegex(ResponseError, "cannot be renamed"):
                self.lisp(text).rename(None, "other")

    def test_a_plener_file_finds_a_lisp_definition(self):
        self.save("lib.lisp", "(defun helper () 1)\n(defun double (x)\n  (* 2 x))\n")
        self.assertEqual(self.open("a.plan", "[LOAD LIB]\n[‸DOUBLE 2]\n").definitions(), ["lib.lisp:2:8"])

    def test_a_loader_knows_the_sound_functions_of_a_faulty_file(self):
        for text in ["(defun bad (x\n(defun good (x) x)\n", "(defun bad () \"a)\n(defun good (x) x)\n",
                     "(sexpr bad (lambda (x\n(sexpr good (lambda (x) x))\n", "(sexpr)) (sexpr . )\n(sexpr good (lambda (x) x))\n",
                     "(sexpr good (lambda (x) x))\n  (car 1)))\n",
                     "DEFINE ((\n(BAD (LAMBDA (X) (CAR X))\n(GOOD (LAMBDA (X) X))\n))\n"]:
            with self.subTest(text):
                self.save("lib.lisp", text)
                self.assertEqual(len(self.open("a.plan", "[LOAD LIB]\n[‸GOOD 2]\n").definitions()), 1)

    def test_a_renamed_program_prints_the_same(self):
        def output(text):
            return subprocess.run([PLENER, "run", self.save("run.lisp", text)], stdout=subprocess.PIPE, check=True).stdout

        document = self.lisp((ROOT / "tests/translators/lisp/programs/scope.lisp").read_text(encoding="utf-8"))
        expected = output(document.text)
        binders = re.finditer(r"\((?:defun |(?:let\*?|flet|labels) \(\()([a-z])", document.text)
        names = [each.start(1) for each in binders][::3]
        renamed = 0
        for index in names:
            with contextlib.suppress(ResponseError):
                edits = document.request("rename", position=document.position(index), newName="fresh")["changes"]
                self.assertEqual(output(document.edited(edits[document.uri])), expected, document.position(index))
                renamed += 1
        self.assertGreater(renamed, len(names) * 0.8)


class Typing(LispTest):
    START = "(defvar *total* 0)\n(defun area (width &optional height &key unit) \"In square units.\" width)\n"

    def test_variables_in_scope_come_first(self):
        for rest in ["(print ‸", "(print ‸)))", "(if ‸)))", "(print (+ 1 ‸\n(defun later (z) z)"]:
            with self.subTest(rest):
                labels = list(self.lisp(self.START + "(defun f (a) (let ((gone 1)) gone) (let ((b 1)) " + rest).completions())
                self.assertEqual(labels[:3], ["a", "b", "*total*"])
                self.assertIn("*print-base*", labels)
                self.assertFalse({"gone", "z", "car", "area"} & set(labels))
        self.assertNotIn("b", self.lisp("(defun f (a) (let ((b 1) (c ‸)) c))").completions())
        self.assertIn("b", self.lisp("(defun f (a) (let* ((b 1) (c ‸)) c))").completions())
        self.assertIn("item", self.lisp("(defun f (a) (loop for item in a collect ‸").completions())

    def test_operators_at_the_head(self):
        items = self.lisp(self.START + "(defun f (a) (flet ((inner () 1)) (‸").completions()
        self.assertEqual(list(items)[:3], ["inner", "area", "f"])
        self.assertEqual(items["area"]["detail"], "(area width &optional height &key unit)")
        self.assertLessEqual({"dolist", "mapcar"}, set(items))
        self.assertFalse({"a", "*total*", "defclass"} & set(items))
        self.assertNotIn("dolist", self.lisp(self.START + "(mapcar #'‸").completions())
        self.assertIn("a", self.lisp("(defun f (a) (cond (‸").completions())

    def test_the_case_that_is_typed(self):
        self.assertIn("AREA", self.lisp(self.START + "(AR‸").completions())
        self.assertIn("площадь", self.lisp("(DEFUN ПЛОЩАДЬ () 1)\n(пл‸").completions())
        self.assertLessEqual({"LAST", "MAPLIST"}, set(self.lisp(DECK + "‸").completions()))
        self.assertEqual(list(self.lisp(DECK.replace("(ADD1 N)", "(ADD1 ‸)")).completions())[:2], ["L", "N"])
        self.assertEqual(list(self.lisp(BASE + "(‸").completions())[:2], ["member", "atom"])

    def test_keywords_labels_and_silence(self):
        self.assertIn(":unit", self.lisp(self.START + "(area 1 2 :‸").completions())
        self.assertNotIn(":unit", self.lisp(self.START + "(area ‸").completions())
        self.assertIn("collect", self.lisp("(print (loop for x in nil ‸").completions())
        self.assertEqual(list(self.lisp("(tagbody again (go ‸))").completions()), ["again"])
        for text in ["(print \"a‸\")", "(print \"a‸", "(print 1) ; a‸"]:
            self.assertEqual(self.lisp(text).completions(), {})

    def test_signatures(self):
        area = "(area width &optional height &key unit)"
        for text, expected in [
                ("(area ‸", (area, "width")), ("(area 1‸)", (area, "width")), ("(area (car x) ‸)", (area, "height")),
                ("(area 1 2 :unit ‸", (area, "unit")), ("(area 1 2 :other ‸", (area, None)),
                ("(area 1 (car ‸", ("(car list)", "list")), ("(area 1 '(car ‸", (area, "height")),
                ("(when 1 2 3 ‸", ("(when test &body forms)", "forms")),
                ("(let ((area ‸", ("(let bindings &body forms)", "bindings")),
                ("(flet ((area (r) r)) (area ‸", ("(area r)", "r")),
                ("(defstruct p x y)\n(make-p :y ‸", ("(make-p &key x y)", "y")), ("(area 1) ‸", None)]:
            with self.subTest(text):
                self.assertEqual(self.lisp(self.START + text).signature(), expected)
        self.assertEqual(self.lisp(DECK + "CONS (A ‸").signature(), ("(CONS first rest)", "rest"))
        self.assertEqual(self.lisp(BASE + "(member 1 ‸").signature(), ("(member item items)", "items"))


class Structure(LispTest):
    def outline(self, text):
        def describe(symbols):
            return [(each["name"], *describe(each.get("children", []))) for each in symbols]
        return describe(self.lisp(text).request("documentSymbol"))

    def test_outline(self):
        self.assertEqual(self.outline("(defvar *v*)\n(defstruct (p (:copier nil)) \"Doc.\" x (y 0))\n(defun open (\n"
                                      "(let () (defun (setf f) (v) (labels ((g ())) `(defun no ()))))\n"),
                         [("*v*",), ("p", ("x",), ("y",)), ("open",), ("(setf f)", ("g",))])
        self.assertEqual(self.outline(DECK), [("LAST",), ("COUNTUP",), ("BOTH",)])
        self.assertEqual(self.outline(BASE), [("member",)])

    def test_tokens(self):
        tokens = self.lisp("(defun f (x &key y) ; c\n  (when x (list :k \"s\" 1.5 'q)))").tokens()
        self.assertEqual([(text, kind.split()[0]) for text, kind in tokens], [
            ("defun", "macro"), ("f", "function"), ("x", "parameter"), ("&key", "keyword"), ("y", "parameter"),
            ("; c", "comment"), ("when", "macro"), ("x", "parameter"), ("list", "function"), (":k", "keyword"),
            ('"s"', "string"), ("1.5", "number")])

    def test_folds_and_selections(self):
        document = self.lisp(BASE)
        self.assertEqual(document.folds(), [(2, 5), (3, 5)])
        self.assertEqual(document.selections("cdr ‸items")[:3], ["items", "(cdr items)", "(member item (cdr items))"])
        self.assertEqual(self.lisp(DECK).selections("B C")[-1], "BOTH ((A B C))")


if __name__ == "__main__":
    unittest.main()
