"""The hovers of patterns and goals."""

import random
import re
import subprocess
import unittest

from client import PLENER, ServerTest


class HoverTest(ServerTest):
    def hover(self, text):
        return self.open("a.plan", text).hover()


class Bindings(HoverTest):
    def test_a_segment_and_its_value(self):
        self.assertSays(self.hover("[IS (!*LE‸FT + !*RIGHT) (A B + C)]"),
                        "!*LEFT = (A B)", "**binds** `LEFT` to **a segment**", "shortest run", "`RIGHT` = `(C)`")
        self.assertSays(self.hover("[IS (!*LEFT + ‸!*RIGHT) (A B + C)]"), "!*RIGHT = (C)", "all that the other parts leave")

    def test_the_whole_pattern_from_a_bracket_an_atom_or_the_call(self):
        text = "[DEFINE F (LAMBDA (KEY L)\n[PROG (V REST)\n[IS (AT .KEY *V !*REST .V [GT .KEY]) .L]\n(.V\n.V)])]"
        document = self.open("a.plan", text)
        for place in ["(AT", "AT", "IS"]:
            self.assertSays(document.hover(place),
                            "- `KEY`: only compares one element, then reads; declared on line 1; used nowhere else\n"
                            "- `V`: binds one element, then only compares one element; "
                            "declared on line 2; also used on lines 4 and 5\n"
                            "- `REST`: binds a segment; declared on line 2; used nowhere else")
        self.assertEqual(document.within(document.request("hover", position=document.at("AT"))["range"]),
                         "(AT .KEY *V !*REST .V [GT .KEY])")

    def test_what_a_dot_does_depends_on_what_came_before(self):
        for text, verb in [
                ("[PROG (X) [IS .‸X [READ]]]", "binds"),
                ("[PROG (X) [IS .‸X [READ]] [SET X 1]]", "binds"),
                ("[PROG ((X 1)) [IS .‸X [READ]]]", "only compares"),
                ("[PROG (X) [SET X [READ]] [IS .‸X 1]]", "only compares"),
                ("[LOOP X (1) [IS .‸X 1]]", "only compares"),
                ("[PROG (X) [IS (.X .‸X) [READ]]]", "only compares"),
                ("[PROG (X) [IS ([AUT *X 1] .‸X) [READ]]]", "compares or binds"),
                ("[PROG (X) [IS [STAR .‸X] [READ]]]", "compares or binds"),
                ("[PROG (X) [COND ([READ] [SET X 1])] [IS .‸X 1]]", "compares or binds"),
                ("[PROG (X) [WHILE T [IS .‸X [READ]]]]", "compares or binds"),
                ("[PROG (X) [IS .‸X [SET X 1]]]", "compares or binds"),
                ("[DEFINE T1 (CONSEQ (X) (P *X) [SEARCH (Q .‸X)])]", "compares or binds"),
                ("[PROG (X) [COND ([AND T [IS (*X <>) [READ]]] [IS .‸X 1])]]", "only compares"),
                ("[PROG (X) [SEARCH (A [ET *X])] [SEARCH (B .‸X)]]", "only compares"),
                ("[PROG (X) [IS *X [READ]] [IS .‸X 1]]", "compares or binds"),
                ("[PROG (X) [GO L] [SEARCH (A *X)] L [SEARCH (B .‸X)]]", "compares or binds"),
                ("[PROG ((X 1)) [GOAL (A *X)] [SEARCH (B .‸X)]]", "compares or binds"),
                ("[PROG (X) [IS (*X [UNASSIGN X] .‸X) [READ]]]", "compares or binds"),
                ("[DEFINE OF (KAPPA (*P) [PAT .P])] [PROG (X) [IS [OF *‸X] A]]", "passes on"),
                ("[PROG ((X 1)) [IS [GT .‸X] 2]]", "reads")]:
            self.assertSays(self.hover(text), f"The match **{verb}** `X`")

    def test_what_the_enclosing_matchers_demand(self):
        for pattern, demand in [
                ("[ET [NUM] [GT 3] *‸X]", "In `ET`: it must also match `[NUM]` (a number) and `[GT 3]` (a number above N)."),
                ("(<ET *‸X [LIST 2]>)", "a run of elements is tested as one list, and it must also match `[LIST 2]`"),
                ("[AUT A (*‸X)]", "the other choices are `A`"),
                ("[NON [STAR *‸X]]", "the last binding stays.\n- In `NON`: this must not match"),
                ("[LISTP *‸X]", "the length of a list in `[ ]`"),
                ("[HAS AGE *‸X]", "In `HAS`: it matches an identifier each of whose properties")]:
            self.assertSays(self.hover(f"[PROG (X) [IS {pattern} [READ]]]"), demand)

    def test_every_place_that_a_pattern_stands_in(self):
        for text in ["[SEARCH (A *‸X)]", "[DEFINE M (KAPPA () (*‸X))]", "[DEFINE T1 (ANTEC (X) (A *‸X) T)]",
                     "[SEARCH (A) (TEST COST *‸X)]", "[ACHIEVE (A) (USE [ET *‸X])]", "[IS [BE [IS *‸X [READ]]] 1]", "[IS (A *X‸"]:
            self.assertSays(self.hover(text), "**binds** `X` to **one element**")


class Outcomes(HoverTest):
    def test_known_without_running_the_program(self):
        for text, outcome in [
                ("[IS (*‸X B) (A C)]", "**Does not match** `(A C)`"),
                ("[IS (*‸X <>) [REST 1 (A B C)]]", "*X = B"),
                ("[IS [LINEAR + *‸X] [QUOTE [+ .Y]]]", "*X = .Y"),
                ("[CSET L (1 2)] [CSET L (!:L 3)] [IS (<> *‸X) :L] [CSET L ()]", "*X = 3"),
                ("[DEFINE ODD (KAPPA () [AUT 1 3])] [DEFINE F (LAMBDA () [IS (<> [ET [ODD] *‸X] <>) (2 3 1)])]", "*X = 3"),
                ("[PROG (X (K B) L) [SET L (A 1 B 2)] [IS (<> .K .‸X <>) .L]]", ".X = 2"),
                ("[IS [SAME (Y) (*Y .Y *‸X)] (1 1 2)]", "*X = 2"),
                ("[DEFINE F (LAMBDA (U) [IS (A .U *‸X) (B 1 2)])]", "**Does not match**"),
                ("[IS ([GT A] *‸X) (1 2)]", "**Ends in an error:** GT needs a number")]:
            self.assertSays(self.hover(text), outcome)

    def test_not_shown_if_it_depends_on_the_run(self):
        for text in [
                "[DEFINE F (LAMBDA (L) [IS *‸X .L])]",
                "[DEFINE F (LAMBDA (U) [IS (.U *‸X) (1 2)])]",
                "[IS *‸X [RANDOM]]", "[IS *‸X [READ]]", "[IS *‸X [GET A B]]", "[IS [ET *‸X [HAS A ()]] B]",
                "[IS *‸X [SEARCH1 (A)]]",
                "[IS *‸X [CATCH [READ] 1]]", "[IS *‸X [EVAL [FORM [[LTA (R E A D)]]]]]", "[IS *‸X [EXIT 1 PROG]]",
                "[CSET C 1] [DEFINE BUMP (LAMBDA () [CSET C 2])] [IS *‸X :C]",
                "[CSET C 1] [PROG ((N CSET)) [.N C 2]] [IS *‸X :C]",
                "[CSET C 1] [DEFINE F (LAMBDA () [IS *‸X :C])] [CSET C 2]",
                "[DEFINE F (LAMBDA () [IS *‸X [ABS 1]])] [COND ([READ] [DEFINE ABS (LAMBDA (N) 0)])]",
                "[DEFINE G (LAMBDA () 1)] [LOAD ELSEWHERE] [IS *‸X [G]]",
                "[DEFINE BUMP (LAMBDA () [ADD1 N])] [PROG ((N 1)) [BUMP] [IS *‸X .N]]",
                "[PROG ((N 1)) [AMONG (1 2)] [IS *‸X .N] [PSET N 2] [FAIL]]",
                "[PROG ((N 1)) TOP [IS *‸X .N] [ADD1 N] [GO TOP]]",
                "[DEFINE OLD (KAPPA () .X)] [PROG (X) [SET X [READ]] [IS ([OLD] *‸X) (1 2)]]"]:
            self.assertNotRegex(self.hover(text), "Matches|Does not match|error| = ", text)

    def test_no_file_is_touched_and_nothing_is_printed(self):
        self.save("secret", "PASSWORD")
        for form in ["[OPEN OUT PUT]", "[PRINT 1]", "[DO [OPEN SECRET GET] [ACTIVE SECRET GET] [READ]]", "[LOAD SECRET]",
                     "[#WRITE A]"]:
            self.assertNotIn("Matches", self.hover(f"[DEFINE F (LAMBDA () {form})] [IS *‸X [F]]"))
        self.assertEqual([path.name for path in self.folder.iterdir()], ["secret"])

    def test_an_endless_match_is_stopped(self):
        for text in ["[DEFINE M (KAPPA () [M])] [IS [ET *‸X [M]] 1]",
                     "[IS (" + "<> " * 12 + "*‸X Z <>) (" + "A " * 90 + ")]",
                     "[IS *‸X [PROG ((L (A))) [WHILE T [SET L (!.L !.L)]]]]",
                     "[IS *‸X [WHILE T [↑ 3 4000000]]]"]:
            self.assertSays(self.hover(text), "stopped")

    def test_what_is_shown_is_what_a_run_gives(self):
        generator = random.Random(5)

        def pattern(depth):
            kind = generator.choice(["atom", "atom", "variable", "variable", "list", "matcher"][:6 if depth else 4])
            if kind == "list":
                return "(" + " ".join(element(depth - 1) for _ in range(generator.randint(1, 3))) + ")"
            if kind == "matcher":
                return f"[{generator.choice(['AUT', 'ET'])} {pattern(depth - 1)} {pattern(depth - 1)}]"
            return generator.choice(["A", "[]", "[PEEK]"]) if kind == "atom" else generator.choice(".*") + generator.choice("XY")

        def element(depth):
            return generator.choice(["<>", "!*X", "!.Y", pattern(depth), pattern(depth)])

        def statement():
            return generator.choice(["[SET X A]", "[SET Y (A)]", "[IS .X B]", "[IS *Y ()]", "[UNASSIGN X]", "[POKE]", "[ABS 1]",
                                     "[COND ([RANDOM] [SET X B])]", "[DO [SET Y B]]"])

        shown = 0
        for _ in range(120):
            subject = generator.choice(["(A A)", "(A B)", "((A) A B)", "(B)"])
            match = f"[PRINT (RESULT [IS ‸({element(2)} {element(1)}) {subject}])]"
            report = "[PRINT (X [COND ([HASVAL X] .X)])]"
            body = generator.choice(["{} {}", "[DO {} {}]", "[FOR I 2 {} {}]"]).format(match, report)
            text = ("[DEFINE POKE (LAMBDA () [SET X (B)])] [DEFINE PEEK (KAPPA () .Y)]\n"
                    f"[PROG ({generator.choice(['X Y', '(X A) Y', 'X (Y (B))'])}) "
                    f"{' '.join(statement() for _ in range(generator.randint(0, 2)))} {body} {statement()}]")
            document = self.open("a.plan", text)
            hover = document.hover()
            if "**Matches**" not in hover and "**Does not match**" not in hover:
                continue
            shown += 1
            lines = subprocess.run([PLENER, "run", "--echo", "none", "-"], input=document.text, text=True, check=True,
                                   stdout=subprocess.PIPE).stdout.splitlines()
            self.assertEqual(set(lines[::2]), {"(RESULT T)" if "**Matches**" in hover else "(RESULT ())"}, text)
            for value in re.findall("`X` = `(.*?)`", hover):
                self.assertEqual(set(lines[1::2]), {f"(X {value})"}, text)
        self.assertGreater(shown, 40)


class Goals(HoverTest):
    RULES = """\
[DEFINE BY-ROAD (CONSEQ (A B) (ROUTE *A *B) T)]
[DEFINE HOME (CONSEQ (A) (ROUTE *A (CITY OMSK)) T)]
[DEFINE STAY (CONSEQ (A) (ROUTE *A .A) T)]
[DEFINE LOG (ANTEC (A B) (ROUTE *A *B) T)]
[DEFINE FARE (CONSEQ (A B) (FARE *A *B) T)]
[DATA (ROUTE TVER ORSK) (ROUTE KIROV ORSK)]
"""

    def theorems(self, goal):
        return re.findall(r"^- \*\*(.*?)\*\*", self.hover(self.RULES + goal), re.MULTILINE)

    def test_the_theorems_that_can_answer(self):
        self.assertEqual(self.theorems("[ACHIEVE (‸ROUTE TVER *TO)]"), ["BY-ROAD", "HOME", "STAY"])
        self.assertEqual(self.theorems("[ACH‸IEVE (ROUTE TVER ORSK)]"), ["BY-ROAD"])
        self.assertEqual(self.theorems("[GOAL (ROUTE TVER *‸TO) (USE HOME FARE)]"), ["HOME"])
        self.assertEqual(self.theorems("[APPLY ‸(ROUTE 1 2) LOG]"), ["LOG"])
        self.assertEqual(self.theorems("[ASSERT (‸ROUTE 1 2) (TRY)]"), ["LOG"])
        self.assertEqual(self.theorems("[GOAL (‸ROUTE TVER *TO) (USE [NON HOME])]"), ["BY-ROAD", "STAY"])
        self.assertEqual(self.theorems("[DEFINE PAIR (CONSEQ () (P A B) T)] [GOAL (‸P *U .U)]"), [])
        self.assertEqual(self.theorems("[DEFINE FARE (CONSEQ () (TOLL) T)] [GOAL (‸FARE 1 2)]"), [])
        self.assertSays(self.hover(self.RULES + "[CHANGE (‸ROUTE 1 2)]"), "No theorem")

    def test_how_the_variables_line_up(self):
        self.assertSays(self.hover(self.RULES + "[ACHIEVE (‸ROUTE TVER *TO)]"),
                        "**BY-ROAD** `(ROUTE *A *B)`, line 1: `A` ← `TVER`, `B` ↔ `*TO`",
                        "line 2: `A` ← `TVER`, `(CITY OMSK)` → `*TO`")

    def test_the_assertions_that_a_search_may_find(self):
        hover = self.hover(self.RULES + "[SEARCH (‸ROUTE TVER *TO)]")
        self.assertSays(hover, "`(ROUTE TVER ORSK)`, line 6")
        self.assertNotIn("KIROV", hover)


if __name__ == "__main__":
    unittest.main()
