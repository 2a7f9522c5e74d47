"""Stepping forward: by form, through failures, and within matches."""

import unittest

from debug_client import DebuggerTest

CALLS = """\
[DEFINE SQUARE (LAMBDA (N)
  [× .N .N])]
[DEFINE SUM (LAMBDA (A B)
  [DO [PRINT .A]
      [+ [SQUARE .A] [SQUARE .B]]])]
[PRINT [SUM 2 [SQUARE 3]]]
[PRINT DONE]
"""

SEARCH = """\
[DEFINE PICK (LAMBDA () [AMONG (1 2 3)])]
[PROG (X Y)
  [SET X [PICK]]
  [SET Y [× .X 10]]
  [COND ([LT .X 3] [FAIL SMALL])]
  .Y]
"""


class ByForm(DebuggerTest):
    def test_in_stops_at_each_call_and_return(self):
        adapter = self.debug(CALLS, 6)
        self.assertEqual(adapter.walk("stepIn", 8), [
            "evaluating [SUM 2 [SQUARE 3]]", "evaluating [SQUARE 3]", "evaluating [× .N .N]", "SQUARE gives 9",
            "evaluating [DO [PRINT .A] [+ [SQUARE .A] [SQUARE .B]]]", "evaluating [PRINT .A]",
            "evaluating [+ [SQUARE .A] [SQUARE .B]]", "evaluating [SQUARE .A]"])
        adapter.move("stepIn")
        self.assertEqual(adapter.stop["reason"], "step")
        self.assertEqual(adapter.stack(), [("SQUARE", 2), ("SUM", 5), ("(top level)", 6)])
        self.assertEqual([adapter.locals(depth) for depth in range(3)], [{"N": "2"}, {"A": "2", "B": "9"}, {}])

    def test_over_passes_whole_forms_and_never_goes_deeper(self):
        adapter = self.debug(CALLS.replace("[SQUARE 3]", "‸[SQUARE 3]"))
        self.assertEqual(adapter.walk("next", 2), ["SUM gives 85", "evaluating [PRINT DONE]"])
        self.assertIsNone(adapter.move("next"))
        self.assertEqual((adapter.output(), adapter.exit_code()), (self.plain_run().stdout, 0))

    def test_out_gives_the_value_in_the_caller(self):
        adapter = self.debug(CALLS.replace("[PRINT .A]", "‸[PRINT .A]"))
        self.assertEqual(adapter.walk("stepOut", 2), ["SUM gives 85", "evaluating [PRINT DONE]"])

    def test_over_a_recursion_stays_in_its_own_call(self):
        adapter = self.debug("""\
[DEFINE DEPTH (LAMBDA (N) [COND ([EQ .N 0] 0) (T [DO
  [DEPTH [- .N 1]]
  .N])])]
[DEPTH 50000]
""", 2)
        adapter.break_at(self.path)
        adapter.move("next")
        self.assertEqual((adapter.stack(), adapter.locals()), ([("DEPTH", 3), ("(top level)", 4)], {"N": "50000"}))

    def test_over_goes_round_a_loop_and_follows_exits(self):
        adapter = self.debug("""\
[DEFINE LEAVE (LAMBDA () [GO OUT])]
[PROG () [FOR I 2 ‸[PRINT .I]] [LEAVE] [PRINT NEVER] OUT [CATCH [1 ()] CAUGHT]]
""")
        adapter.break_at(self.path)
        self.assertEqual(adapter.forms("next", 3), ["[PRINT .I]", "[LEAVE]", "[CATCH [1 ()] CAUGHT]"])
        self.assertEqual(adapter.forms("stepIn", 2), ["[1 ()]", "CAUGHT"])

    def test_quoted_and_loaded_code_is_stepped_where_it_is_written(self):
        library = self.save("tools.plan", "[DEFINE RUN (LAMBDA (E)\n  [EVAL .E])]\n")
        adapter = self.launch("[LOAD TOOLS]\n[RUN [QUOTE [DO\n  [PRINT 1]]]]\n", 3)
        self.assertTrue(adapter.break_at(library, 2)[0]["verified"])
        self.begin(adapter)
        self.assertEqual((adapter.top()["source"]["path"], adapter.form()), (str(library), "[EVAL .E]"))
        adapter.move("continue")
        self.assertEqual((adapter.stack(), adapter.form()), ([("RUN", 3), ("(top level)", 2)], "[PRINT 1]"))

    def test_over_goes_through_a_loaded_file(self):
        self.save("part.plan", "[PRINT A]\n[PRINT B]\n")
        adapter = self.debug("[LOAD PART]\n[PRINT C]\n")
        self.assertEqual(adapter.forms("stepIn", 1) + adapter.forms("next", 2), ["[PRINT A]", "[PRINT B]", "[PRINT C]"])

    def test_a_redefined_built_in_is_stepped_into(self):
        adapter = self.debug("[PROG () [DEFINE ABS (LAMBDA (N) (.N))] ‸[PRINT [ABS -1]]]")
        self.assertEqual(adapter.forms("stepIn", 2), ["[ABS -1]", "(.N)"])

    def test_pause_stops_an_endless_loop(self):
        adapter = self.launch("[PROG ((N 0)) [PRINT BEGUN] [WHILE T [PADD1 N]]]")
        adapter.request("configurationDone")
        adapter.event("output")
        self.assertEqual(adapter.move("pause")["reason"], "pause")
        self.assertEqual(adapter.form(), "[PADD1 N]")

    def test_pause_stops_code_that_is_written_nowhere(self):
        adapter = self.launch("[DO [PRINT BEGUN] [EVAL [FORM [WHILE T 1]]]]")
        adapter.request("configurationDone")
        adapter.event("output")
        self.assertEqual(adapter.move("pause")["reason"], "pause")
        self.assertEqual((adapter.form(), adapter.output()), ("[FORM [WHILE T 1]]", ""))


class Failures(DebuggerTest):
    def test_a_failure_lands_on_its_fork_in_a_procedure_that_had_returned(self):
        for command in ["stepIn", "next"]:
            adapter = self.debug(SEARCH.replace("[FAIL", "‸[FAIL"))
            self.assertEqual(adapter.move(command)["description"],
                             "failure of [FAIL SMALL] at 5:20 with the message SMALL: back to AMONG, which tries 2; undone: X, Y")
            self.assertEqual((adapter.stack(), adapter.form()), ([("PICK", 1), ("(top level)", 3)], "[AMONG (1 2 3)]"))
            self.assertEqual(adapter.locals(1), {"X": "no value", "Y": "no value"})
            self.assertEqual(adapter.values("Forks"), {"1. AMONG at 1:25": "2 3 (left to try)"})
            tree = adapter.request("plener/searchTree")["nodes"][1:]
            self.assertEqual([(node["label"], node["state"]) for node in tree], [("1", "failed"), ("2", "open"), ("3", "open")])
            self.assertEqual(adapter.walk(command, 1), ["PICK gives 2"])

    def test_over_passes_the_failures_within_a_form(self):
        adapter = self.debug("[PROG (X)\n[DO [SET X [AMONG (1 2)]] [UNFALSE [EQ .X 2]]]\n(.X)]", 2)
        self.assertEqual((adapter.forms("next", 1), adapter.locals()), (["(.X)"], {"X": "2"}))

    def test_a_failure_with_no_fork(self):
        adapter = self.debug("[FAIL LOST]\n[PRINT 1]")
        self.assertEqual(adapter.walk("next", 2), [
            "failure of [FAIL LOST] at 1:1 with the message LOST, and no fork is left", "evaluating [PRINT 1]"])

    def test_theorems_are_tried_in_turn(self):
        adapter = self.debug("""\
[DEFINE SAME (CONSEQ (X) (PAIR *X .X) T)]
[DEFINE ANY (CONSEQ (X Y) (PAIR *X *Y) (.X .Y))]
‸[ACHIEVE (PAIR 1 2)]
""")
        self.assertEqual(adapter.walk("stepIn", 6), [
            "trying the theorem SAME", "mismatch: back to ACHIEVE, which tries ANY",
            "trying the theorem ANY", "the theorem ANY matches",
            "evaluating (.X .Y)", "ACHIEVE gives (1 2)"])


class Matches(DebuggerTest):
    def test_each_segment_is_tried_and_undone(self):
        adapter = self.debug("[PROG (A B) ‸[IS (!*A 0 .B <>) (7 0 8 9)] (.A .B)]")
        seen = [(adapter.move("stepIn")["description"], adapter.locals()["A"]) for _ in range(10)]
        self.assertEqual(seen, [
            ("matching (!*A 0 .B <>) with (7 0 8 9)", "no value"),
            ("the segment !*A tries (): A = ()", "()"),
            ("matching 0 with 7", "()"),
            ("mismatch; undone: A", "no value"),
            ("the segment !*A tries (7): A = (7)", "(7)"),
            ("matching 0 with 0", "(7)"),
            ("matching .B with 8", "(7)"),
            ("B = 8", "(7)"),
            ("the segment <> tries (9)", "(7)"),
            ("evaluating (.A .B)", "(7)")])

    def test_a_match_that_fails_is_undone_and_out_leaves_a_match(self):
        adapter = self.debug("[PROG (A) ‸[IS (*A 2) (1 3)] [IS (*A [NUM]) (1 3)] .A]")
        self.assertEqual(adapter.walk("stepIn", 4)[1:], ["A = 1", "matching 2 with 3", "mismatch; undone: A"])
        self.assertEqual(adapter.forms("stepIn", 3), ["[IS (*A [NUM]) (1 3)]", "(*A [NUM])", "*A"])
        self.assertEqual(adapter.forms("stepOut", 1), [".A"])

    def test_a_search_moves_on_and_a_matcher_is_a_frame(self):
        adapter = self.debug("""\
[DEFINE BIG (KAPPA () [GT 5])]
[DATA (N 9) (N 1)]
[PROG (X) ‸[SEARCH (N [ET *X [BIG]])]]
""")
        self.assertEqual(adapter.walk("stepIn", 6)[-2:], ["matching [BIG] with 1", "matching [GT 5] with 1"])
        self.assertEqual(adapter.stack(), [("BIG", 1), ("(top level)", 3)])
        self.assertEqual(adapter.walk("stepIn", 3), [
            "BIG gives ()", "mismatch: back to SEARCH, which tries (N 9); undone: X",
            "matching (N [ET *X [BIG]]) with (N 9)"])


if __name__ == "__main__":
    unittest.main()
