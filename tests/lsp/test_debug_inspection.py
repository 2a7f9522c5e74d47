"""What a stop shows, and expressions that are evaluated there."""

import unittest

from debug_client import DebuggerTest, Refused


class Scopes(DebuggerTest):
    def test_locals_constants_and_the_database(self):
        adapter = self.debug("""\
[CSET LIMIT (1 (2 3))]
[DB (ON A B) (COLOUR RED) (ON B C) ()]
[DEFINE F (LAMBDA (X) [PROG ((X 2) Y) ‸(.X .OUTER)])]
[PROG ((OUTER 7) (UNUSED 8)) [F 1]]
""")
        self.assertEqual(list(adapter.scopes()), ["Locals", "Constants", "Forks", "Undo", "Database"])
        self.assertEqual(adapter.locals(), {"X": "2", "Y": "no value", "OUTER": "7"})
        limit, = adapter.rows("Constants")
        self.assertEqual((limit["name"], limit["value"]), ("LIMIT", "(1 (2 3))"))
        self.assertEqual(adapter.values(adapter.rows(limit)[1]), {"[1]": "2", "[2]": "3"})
        self.assertEqual(adapter.values("Database"), {"2": "(ON B C)", "1": "(ON A B), COLOUR: RED"})

    def test_links_and_constraints(self):
        adapter = self.debug("""\
[DEFINE SHAPE (CONSEQ (HEAD TAIL SAME) (SHAPE (*HEAD 1 *TAIL) *SAME) ‸[IS (.HEAD .TAIL) (A B)] T)]
[PROG (WHOLE OTHER) [ACHIEVE (SHAPE *WHOLE *OTHER)]]
""")
        self.assertEqual(adapter.locals()["SAME"], "no value; linked with OTHER in (top level)")
        self.assertEqual(adapter.locals(1)["WHOLE"], "no value; must become (‹HEAD in SHAPE› 1 ‹TAIL in SHAPE›)")
        adapter.move("next")
        self.assertEqual(adapter.locals(1)["WHOLE"], "(A 1 B)")

    def test_forks_say_what_is_left(self):
        adapter = self.debug("""\
[DATA (N 1) (N 2) (M 5) (N 3)]
[DEFINE FIRST (CONSEQ () (WAY) T)]
[DEFINE SECOND (CONSEQ () (WAY) T)]
[PROG (X)
  [AMONG (A (B C) D)]
  [FP HERE 1 [+ 1 1] 3]
  [SEARCH (N *X)]
  [ACHIEVE (WAY)]
  [GATE [IF (‸[PRINT 1] 2) (T 3)]]]
""")
        self.assertEqual(adapter.values("Forks"), {
            "6. IF at 9:9": "(T 3) (left to try)",
            "5. GATE at 9:3": "only its end is left",
            "4. ACHIEVE at 8:3": "SECOND (left to try)",
            "3. SEARCH at 7:3": "(N 2) (N 1) (left to try)",
            "2. FP at 6:3": "named HERE; [+ 1 1] 3 (left to try)",
            "1. AMONG at 5:3": "(B C) D (left to try)"})
        among = adapter.rows("Forks")[-1]
        self.assertEqual(adapter.values(among), {"[1]": "(B C)", "[2]": "D"})
        place = adapter.request("locations", {"locationReference": among["valueLocationReference"]})
        self.assertEqual(adapter.text_at(place), "[AMONG (A (B C) D)]")

    def test_undo_lists_what_a_failure_would_put_back(self):
        adapter = self.debug("""\
[DATA (OLD)]
[PROG ((X 1) (KEPT 1)) [ALT 1 2]
  [SET X 2] [PSET KEPT 2] [CSET C 3] [PUT BOX SIZE 4] [ASSERT (NEW)] [ERASE (OLD)] ‸T]
""")
        self.assertEqual(adapter.values("Undo"), {
            "5. ERASE (OLD)": "will be put back", "4. ASSERT (NEW)": "will be erased", "3. SIZE of BOX": "back to ()",
            "2. C": "back to no value", "1. X": "back to 1"})

    def test_long_lists_are_paged(self):
        adapter = self.debug("[PROG ((L ())) [FOR I 12000 [PSET L (.I !.L)]] [FOR I 250 [ASSERT (N .I)]] ‸.L]")
        row, = adapter.rows("Locals")
        self.assertEqual(row["indexedVariables"], 12000)
        self.assertLess(len(row["value"]), 300)
        self.assertEqual(adapter.values(row, filter="indexed", start=11998, count=100), {"[11999]": "2", "[12000]": "1"})
        self.assertEqual(adapter.rows(row, filter="named") + adapter.rows(row, start=12000), [])
        *_, more = adapter.rows(row)
        self.assertEqual((more["value"], adapter.values(more, count=1)), ("2000 more", {"[10001]": "2000"}))
        self.assertEqual(adapter.scopes()["Database"]["indexedVariables"], 250)
        self.assertEqual(adapter.values("Database", start=249, count=5), {"1": "(N 1)"})

    def test_objects_and_rings_can_be_opened(self):
        adapter = self.debug("""\
[PROG (RING DOTTED TABLE)
  [SET RING [#LIST 1 2]] [#SETCDR [#CDR .RING] .RING] [SET DOTTED [#CONS 1 2]]
  [SET TABLE [#TABLE EQ]] [#STORE .TABLE (K) 5] ‸()]
""")
        ring, dotted, table = adapter.rows("Locals")
        self.assertEqual(list(adapter.values(ring).values())[:2], ["1", "2"])
        self.assertEqual((adapter.values(dotted), adapter.values(table)), ({"[1]": "1", ".": "2"}, {"(K)": "5"}))

    def test_a_deep_stack_comes_in_pages(self):
        adapter = self.debug("[DEFINE F (LAMBDA (N) [COND ([EQ .N 0] ‸END) (T [F [- .N 1]])])]\n[F 30000]")
        page = adapter.request("stackTrace", {"threadId": 1, "startFrame": 29999, "levels": 20})
        self.assertEqual(page["totalFrames"], 30002)
        self.assertEqual([each["name"] for each in page["stackFrames"]], ["F", "F", "(top level)"])
        self.assertEqual(adapter.evaluate("[+ .N 1]", depth=29999), "30000")


class Expressions(DebuggerTest):
    PROGRAM = """\
[CSET C 5]
[DEFINE SHOW (LAMBDA () (.X .Y))]
[DEFINE INNER (LAMBDA (X) ‸[PRINT (.X [RANDOM])])]
[PROG ((X 1) (Y 2) Z) [INNER 10] (.X .Y [MESS] [ERRINF] [SEARCH1 (FACT [])])]
"""

    def test_the_console_evaluates_in_the_chosen_frame(self):
        adapter = self.debug(self.PROGRAM)
        self.assertEqual([adapter.evaluate("[SHOW]", depth=depth) for depth in (0, 1)], ["(10 2)", "(1 2)"])
        self.assertEqual((adapter.evaluate("x"), adapter.evaluate(".z")), ("X", "no value"))
        self.assertEqual(adapter.values(adapter.result_of("(:C (.Y))")), {"[1]": "5", "[2]": "(2)"})
        for text, cause in [("[SHOW", "closed"), ("[1 .X]", "needs a list"),
                            ("[FAIL NO]", "^the form has failed"), ("1 2", "one expression")]:
            self.assertRaisesRegex(Refused, cause, adapter.evaluate, text)

    def test_the_console_may_change_the_run(self):
        adapter = self.debug(self.PROGRAM)
        self.assertEqual(adapter.evaluate("[SET X 99]", depth=1), "99")
        self.assertRaisesRegex(Refused, "division", adapter.evaluate, "[DO [SET Z 7] [DIV 1 0]]")
        self.assertEqual(adapter.evaluate(".Z"), "7")
        adapter.evaluate("[DO [ASSERT (FACT 1)] [PRINT HELLO]]")
        self.assertEqual((adapter.locals(1)["X"], adapter.locals()["X"]), ("99", "10"))
        adapter.move("continue")
        self.assertIn("HELLO\n", adapter.output())
        self.assertTrue(adapter.output().endswith("(99 2 () (13 0 DIV) (FACT 1))\n"), adapter.output())

    def test_a_hover_shows_live_bindings(self):
        adapter = self.debug(self.PROGRAM)
        self.assertEqual([adapter.evaluate(token, "hover") for token in [".X", "*x", "!.Y", "Z", ":C", "[+ .X .Y]"]],
                         ["10", "10", "2", "no value", "5", "12"])
        for token in ["PRINT", ":X", ".NONE", "5"]:
            self.assertRaises(Refused, adapter.evaluate, token, "hover")

    def test_a_hover_or_a_watch_never_changes_the_run(self):
        adapter = self.debug(self.PROGRAM)
        before = adapter.state()
        for context in ["hover", "watch"]:
            for text in ["[SET X 0]", "[IS (*Y *Z) (3 4)]", "[CSET C 0]", "[GATE [FAIL LOST]]", "[CATCH [1 ()] 0]",
                         "[PROG (N) [PSET N [#CONS 1 2]] [#SETCAR .N 3]]"]:
                adapter.evaluate(text, context)
            for text in ["[PRINT 1]", "[PSET X 0]", "[PERM [SET X 0]]", "[RANDOM]", "[ASSERT (FACT 2)]", "[READ]", "[PCSET C 1]",
                         "[DEFINE SHOW (LAMBDA () 1)]", "[CATCH [INNER 1] 0]", "[OPEN OUT PUT]", "[DIGITS 2]",
                         "[PLIST BOX (SIZE 1)]", "[CSET SHOW 1]", "[#REBIND SHOW 1 2]"]:
                self.assertRaisesRegex(Refused, "would change the run", adapter.evaluate, text, context)
        self.assertEqual(adapter.state(), before)
        adapter.move("continue")
        self.assertEqual(adapter.output(), self.plain_run().stdout)

    def test_a_watch_cannot_store_into_the_programs_objects(self):
        adapter = self.debug("[PROG (P) [SET P [#CONS 1 2]] ‸.P]")
        self.assertRaisesRegex(Refused, "#SETCAR would change", adapter.evaluate, "[#SETCAR .P 0]", "watch")
        self.assertEqual(adapter.locals(), {"P": "(1 . 2)"})


class SearchTree(DebuggerTest):
    def outline(self, adapter):
        nodes = adapter.request("plener/searchTree")["nodes"]

        def lines(parent, depth):
            for node in nodes:
                if node.get("parent") == parent:
                    yield "  " * depth + f"{node['choice']} {node['label']} {node['state']}" + " here" * ("current" in node)
                    yield from lines(node["id"], depth + 1)
        return list(lines(nodes[0]["id"], 0))

    def test_alternatives_tried_failed_and_open(self):
        adapter = self.debug("""\
[AMONG (EARLIER)]
[DEFINE ONE (CONSEQ () (WAY) [FAIL])]
[DEFINE TWO (CONSEQ () (WAY) T)]
[PROG (X Y)
  [SET X [AMONG (1 2 3)]]
  [SET Y [ALT 10 20]]
  [UNFALSE [EQ [+ .X .Y] 12]]
  [ACHIEVE (WAY)]
  ‸.X]
""")
        before = adapter.state()
        self.assertEqual(self.outline(adapter), [
            "AMONG 1 failed", "  ALT 10 failed", "  ALT 20 failed",
            "AMONG 2 tried", "  ALT 10 tried", "    ACHIEVE ONE failed", "    ACHIEVE TWO tried here", "  ALT 20 open",
            "AMONG 3 open"])
        self.assertEqual([adapter.text_at(node) for node in adapter.request("plener/searchTree")["nodes"][1:3]],
                         ["[AMONG (1 2 3)]", "10"])
        self.assertEqual((adapter.state(), adapter.output()), (before, "EARLIER\nONE\nTWO\n"))

    def test_a_large_search_is_cut_down_but_counted(self):
        wide = "[PROG ((L ()) X) [FOR I 150 [PSET L (.I !.L)]] [SET X [+ [AMONG .L] [AMONG .L]]] [UNFALSE [EQ .X 2]] ‸.X]"
        deep = "[PROG () [FOR I 20000 [ALT 1 2]] ‸()]"
        for text, total in [(wide, 150 + 150 * 150), (deep, 20000)]:
            tree = self.debug(text).request("plener/searchTree")
            nodes = tree["nodes"][1:]
            self.assertLess(len(nodes), 3000)
            self.assertTrue(all(node["parent"] < node["id"] for node in nodes))
            taken = sum(node["state"] != "open" for node in nodes)
            self.assertEqual(taken + tree["omitted"] + sum(node.get("hidden", 0) for node in tree["nodes"]), total)


if __name__ == "__main__":
    unittest.main()
