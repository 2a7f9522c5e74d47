"""Each kind of breakpoint."""

import unittest

from debug_client import DebuggerTest, Refused

LOOP = """\
[DEFINE ODD (LAMBDA (N)
  ; whether it is odd
  [EQ [MOD .N 2] 1])]
[FOR I 10
  [COND ([ODD .I] [PRINT .I]) (T
     EVEN)]]
"""


class Breakpoints(DebuggerTest):
    def visits(self, adapter, name="I"):
        """The variable's value at each stop from here to the end."""
        seen = []
        while adapter.stop:
            seen.append(int(adapter.evaluate(name, "hover")))
            adapter.move("continue")
        return seen

    def test_a_line_means_its_first_form_or_the_next(self):
        adapter = self.launch(LOOP, 1, 2, 5, 6, 7)
        self.assertEqual([(each["verified"], each.get("line"), each.get("column")) for each in adapter.breakpoints],
                         [(True, 3, 3), (True, 3, 3), (True, 5, 3), (True, 6, 6), (False, None, None)])
        self.begin(adapter)
        self.assertEqual(adapter.stop["reason"], "breakpoint")
        self.assertEqual(adapter.stop["hitBreakpointIds"], [adapter.breakpoints[2]["id"]])
        adapter.break_at(self.path, 6)
        adapter.move("continue")
        self.assertEqual(self.visits(adapter), [2, 4, 6, 8, 10])

    def test_a_definition_on_one_line_stops_in_its_body(self):
        adapter = self.debug("[DEFINE F (LAMBDA (N) [+ .N 1])]\n[F 1]\n[F 2]\n", 1)
        self.assertEqual(self.visits(adapter, "N"), [1, 2])

    def test_columns_count_utf16(self):
        adapter = self.launch("[PRINT (𝒳 Я [+ 1 2] [+ 3 4])]", {"line": 1, "column": 22})
        places = adapter.request("breakpointLocations", {"source": {"path": str(self.path)}, "line": 1})["breakpoints"]
        self.assertEqual([each["column"] for each in places], [1, 14, 22])
        self.assertEqual(self.begin(adapter).stop["description"], "evaluating [+ 3 4]")

    def test_a_condition_may_call_the_program(self):
        adapter = self.debug(LOOP, {"line": 5, "condition": "[AND [GT .I 4] [ODD .I]]"})
        self.assertEqual(self.visits(adapter), [5, 7, 9])

    def test_a_faulty_condition_stops_and_says_why(self):
        for condition, cause in [("[GT .J 4]", "variable J"), ("[GT .I", "["), ("[PRINT .I]", "PRINT would change the run")]:
            adapter = self.debug(LOOP, {"line": 5, "condition": condition})
            self.assertEqual((adapter.locals(), adapter.output()), ({"I": "1"}, "ODD\n"))
            self.assertIn(cause, adapter.output("console").split("evaluated:")[1])

    def test_hit_counts(self):
        adapter = self.debug(LOOP)
        for rule, wanted in [("3", [3]), (">= 9", [9, 10]), (">9", [10]), ("< 3", [1, 2]), ("% 4", [4, 8])]:
            adapter.break_at(self.path, {"line": 5, "hitCondition": rule})
            adapter.move("continue")
            self.assertEqual(self.visits(adapter), wanted, rule)
            adapter.move("restart")
        adapter.break_at(self.path, {"line": 5, "hitCondition": "2", "condition": "[GT .I 5]"})
        adapter.move("continue")
        self.assertEqual(self.visits(adapter), [7])
        refused = adapter.break_at(self.path, {"line": 5, "hitCondition": "often"})[0]
        self.assertEqual((refused["verified"], "hit count" in refused["message"]), (False, True))

    def test_a_log_message_does_not_stop(self):
        adapter = self.debug(LOOP, {"line": 6, "logMessage": r"\{I} is {I}, half {[DIV .I 2]} {.J}", "condition": "[LT .I 5]"})
        self.assertIsNone(adapter.stop)
        fault = "<no running procedure declares a variable J>"
        self.assertEqual(adapter.output("console"), f"{{I}} is 2, half 1 {fault}\n{{I}} is 4, half 2 {fault}\n")
        self.assertEqual(adapter.output(), self.plain_run().stdout)

    def test_procedures_theorems_and_built_ins_by_name(self):
        adapter = self.launch(LOOP + "[DEFINE ПУТЬ (CONSEQ (X) (WAY *X) T)]\n[GOAL (WAY 4)]\n[LENGTH ()]\n")
        adapter.break_in({"name": "odd", "condition": "[EQ .N 7]"}, "путь", "LENGTH")
        self.begin(adapter)
        self.assertEqual(adapter.stop["reason"], "function breakpoint")
        self.assertEqual((adapter.stack()[0], adapter.locals()), (("ODD", 3), {"N": "7"}))
        adapter.move("continue")
        self.assertEqual((adapter.stack()[0], adapter.locals()), (("ПУТЬ", 7), {"X": "4"}))
        self.assertEqual(adapter.forms("continue", 2), ["[LENGTH ()]", None])

    def test_a_breakpoint_within_a_form_ends_a_step_over_it(self):
        adapter = self.debug(LOOP, 4, 3)
        self.assertEqual((adapter.move("next")["reason"], adapter.top()["name"]), ("breakpoint", "ODD"))

    def test_one_may_be_set_while_the_program_runs(self):
        adapter = self.launch("[PRINT BEGUN]\n[WHILE T\n  [+ 1 2]]\n")
        adapter.request("configurationDone")
        adapter.event("output")
        adapter.break_at(self.path, 3)
        self.assertEqual(adapter.wait()["reason"], "breakpoint")


class Traps(DebuggerTest):
    PROGRAM = """\
[DEFINE HALF (LAMBDA (N) [DIV .N 2])]
[CATCH [HALF A] 0]
[ASSERT (ON A B)]
[GATE [ERASE (ON A B)] [FAIL WHY]]
[HALF B]
[PRINT NEVER]
"""

    def test_an_error_that_is_not_caught_stops_where_it_is(self):
        adapter = self.debug(self.PROGRAM, stopOnEntry=False)
        self.assertEqual((adapter.stop["reason"], adapter.stack()), ("exception", [("HALF", 1), ("(top level)", 5)]))
        self.assertEqual((adapter.locals(), adapter.evaluate("(.N .N)")), ({"N": "B"}, "(B B)"))
        info = adapter.request("exceptionInfo", {"threadId": 1})
        self.assertEqual((info["exceptionId"], info["description"]), ("error", "DIV needs a number, but is given B"))
        self.assertEqual(adapter.forms("stepBack", 1), ["[DIV .N 2]"])
        self.assertEqual(adapter.move("continue")["reason"], "exception")
        self.assertIsNone(adapter.move("continue"))
        plain = self.plain_run()
        self.assertEqual((adapter.output(), adapter.output("stderr"), adapter.exit_code()), (plain.stdout, plain.stderr, 1))

    def test_failures_and_changes_of_the_database(self):
        adapter = self.launch(self.PROGRAM)
        self.assertEqual([each["filter"] for each in adapter.capabilities["exceptionBreakpointFilters"]],
                         ["error", "failure", "assert", "erase"])
        adapter.trap("failure", "assert", "erase")
        self.assertEqual(self.begin(adapter).stop["text"], "asserted (ON A B)")
        self.assertEqual(adapter.walk("continue", 2), ["erased (ON A B)", "failure of [FAIL WHY] at 4:24 with the message WHY"])
        self.assertEqual(adapter.values("Database"), {})
        self.assertIn("back to GATE; undone: ERASE (ON A B)", adapter.move("next")["description"])
        self.assertRaises(Refused, adapter.request, "exceptionInfo")
        self.assertIsNone(adapter.move("continue"))

    def test_no_debug_never_stops(self):
        adapter = self.debug(self.PROGRAM, 3, noDebug=True, stopOnEntry=True)
        self.assertEqual((adapter.stop, adapter.exit_code()), (None, 1))


if __name__ == "__main__":
    unittest.main()
