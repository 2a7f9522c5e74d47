"""Σ+ under the debugger: its own literals, names, values and formulas."""

import random
import sys
import unittest
from pathlib import Path

from debug_client import DebuggerTest, Refused

sys.path.append(str(Path(__file__).resolve().parents[1] / "translators/sigma/property"))
from generator import generate  # noqa: E402
from printer import source  # noqa: E402

FAMILY = """\
rel parent(P, C) := {(ann, bob), (ann, cid), (bob, "Dee Dee")}.
rel age(Who, Years: nat) := {(ann, 60), (bob, 35), (cid, 30)}.
pred ancestor(A, B) :=
    parent(A, B)
    or exist Mid (ancestor(A, Mid)
                  and parent(Mid, B)).
func double(N: nat) := N * 2.
pred young(Who) :=
    exist Years (Years < 33
      and age(Who, Years))
    and not parent(Who, _).
"""

STATES = """\
rel edge(A, B) := {(a, b), (b, c)}.
proc hop := edge(?X, !Y); edge(?Y, !Z).
set X, L := {(a, [1, 2])}.
run hop;
    *E <- L . (!W = E + 1).
show Z, W.
"""


class SigmaTest(DebuggerTest):
    def stop_in(self, text, *breakpoints, **arguments):
        return self.debug(text, *breakpoints, name="main.sigma", **arguments)

    @staticmethod
    def at_each_stop(adapter, look):
        seen = []
        while adapter.stop:
            seen.append(look())
            adapter.move("continue")
        return seen


class Stepping(SigmaTest):
    def test_literals_in_the_order_of_running(self):
        adapter = self.stop_in(FAMILY + "query young(X) and D = double(4).\n")
        self.assertEqual(adapter.stop["description"], "running query young(X) and D = double(4).")
        self.assertEqual(adapter.walk("stepIn", 14), [
            "trying D = double(4)", "trying N: nat", "trying N * 2", "double(4, 8) holds",
            "trying young(X)", "trying age(Who, Years)", "trying Years < 33", "trying not parent(Who, _)",
            "trying parent(Who, _)", "parent(Who, _) is false: so not parent(Who, _) holds", "young(cid) holds",
            "looking for more: back to age(Who, Years) for its next row, age(bob, 35); undone: Who, Years",
            "trying Years < 33",
            "Years < 33 is false: back to age(Who, Years) for its next row, age(ann, 60); undone: Who, Years"])

    def test_a_recursion_waits_for_its_own_answers(self):
        adapter = self.stop_in(FAMILY + "query ancestor(bob, X).\n")
        self.assertEqual(adapter.walk("stepIn", 3)[-1], 'ancestor(bob, "Dee Dee") holds')
        self.assertEqual(adapter.walk("stepIn", 5)[-3:], [
            "trying ancestor(A, Mid)",
            "ancestor(A, Mid) waits for answers that are still being found: "
            "back to ancestor(bob, X), whose formula has been searched through",
            "trying parent(Mid, B)"])
        self.assertEqual((adapter.stack(), adapter.locals()),
                         ([("ancestor", 6), ("(top level)", 12)], {"A": "bob", "B": "no value", "Mid": '"Dee Dee"'}))
        self.assertEqual(adapter.move("stepIn")["description"], "parent(Mid, B) has no more rows: "
                         "back to ancestor(A, Mid) for any answer that it has not had; undone: Mid")
        adapter.move("restart")
        adapter.move("stepIn")
        self.assertEqual(adapter.move("next")["description"], 'the query has the row "Dee Dee"')

    def test_over_and_out(self):
        adapter = self.stop_in(FAMILY + "query ‸double(4) = D and\n  D > 1 and young(cid).\nquery TRUE.\n")
        self.assertEqual(adapter.forms("next", 2), ["D > 1", "young(cid)"])
        adapter.move("stepIn")
        self.assertEqual(adapter.stack(), [("young", 11), ("(top level)", 13)])
        adapter.move("stepOut")
        self.assertEqual(adapter.stack(), [("(top level)", 13)])

    def test_breakpoints_fire_in_every_reading(self):
        text = FAMILY + "query young(cid).\nquery young(X).\n"
        adapter = self.stop_in(text, 10)
        self.assertEqual(self.at_each_stop(adapter, adapter.locals),
                         [{"Who": "cid", "Years": "no value"}, {"Who": "no value", "Years": "no value"}])
        adapter = self.launch(text, name="main.sigma")
        adapter.break_in("young")
        self.begin(adapter)
        self.assertEqual(self.at_each_stop(adapter, lambda: (adapter.top()["name"], adapter.locals()["Who"])),
                         [("young", "cid"), ("young", "no value")])

    def test_the_statements_of_procedures_and_their_state(self):
        adapter = self.stop_in(STATES)
        self.assertEqual(adapter.forms("stepIn", 4),
                         ["run hop;\n    *E <- L . (!W = E + 1).", "hop", "edge(?X, !Y)", "edge(?Y, !Z)"])
        self.assertEqual((adapter.top()["name"], adapter.locals()), ("hop", {"?X, ?L": "{(a, [1, 2])}", "?Y": "{b}"}))
        self.assertEqual(adapter.evaluate("Y", "hover"), "{b}")
        self.assertRaisesRegex(Refused, "Y holds a set of values", adapter.evaluate, "Y = b")
        self.assertEqual(adapter.forms("stepIn", 3), ["*E <- L . (!W = E + 1)", "!W = E + 1", "!W = E + 1"])
        self.assertEqual((adapter.evaluate("E"), adapter.evaluate("W")), ("2", "{2}"))
        self.assertEqual(adapter.evaluate("?Z"), "{c}")

    def test_a_specification_that_is_loaded(self):
        family = self.save("family.sigma", FAMILY)
        adapter = self.launch("[LOAD FAMILY]\n[FIND ALL (X) .X [GOAL (YOUNG *X)]]\n")
        adapter.break_at(family, 11)
        self.begin(adapter)
        self.assertEqual([name for name, _ in adapter.stack()], ["young", "young?", "(top level)"])
        self.assertEqual((adapter.locals(), adapter.evaluate("age(Who) + 1")), ({"Who": "cid", "Years": "30"}, "31"))
        self.at_each_stop(adapter, adapter.state)
        self.assertEqual(adapter.output(), self.plain_run().stdout)

    def test_in_the_translation(self):
        adapter = self.stop_in(FAMILY + "query young(X).\n", 10, stepInTranslation=True)
        self.assertEqual(self.at_each_stop(adapter, adapter.form), ["[SEARCH (MAIN/AGE *WHO *YEARS1)]"])
        self.assertEqual(adapter.output(), "# X\ncid\n")


class Inspection(SigmaTest):
    def test_values_facts_and_forks(self):
        adapter = self.stop_in(FAMILY + 'query parent(Who, Kid) and L = [Kid, ["A b"]] and age(Who) + 1 > 40‸.\n')
        self.assertEqual(adapter.locals(),
                         {"Who": "ann", "Kid": "cid", "L": '[cid, ["A b"]]', "age(Who)": "60", "age(Who) + 1": "61"})
        self.assertEqual(list(adapter.values("Database").values())[-3:],
                         ['parent(bob, "Dee Dee")', "parent(ann, cid)", "parent(ann, bob)"])
        self.assertEqual(adapter.values("Forks")["2. parent(Who, Kid) at 12:7"], "parent(ann, bob) (left to try)")
        self.assertEqual(adapter.values("Constants"), {})
        nodes = adapter.request("plener/searchTree")["nodes"]
        self.assertEqual([(node["label"], node["state"]) for node in nodes if node.get("choice") == "parent(Who, Kid)"],
                         [('parent(bob, "Dee Dee")', "failed"), ("parent(ann, cid)", "tried"), ("parent(ann, bob)", "open")])

    def test_the_branches_of_a_closed_procedure(self):
        adapter = self.stop_in(FAMILY + "proc kin(?A, !B) := ‸parent(?A, !B); parent(!M, ?A); parent(?M, !B).\n"
                                        "query kin(bob, X).\n")
        self.assertEqual((adapter.top()["name"], adapter.locals()), ("kin", {"A": "bob", "B": "no value", "M": "no value"}))
        self.assertIn("parent(!M, ?A) (left to try)", adapter.values("Forks").values())

    def test_a_name_means_the_variable_of_the_nearest_quantifier(self):
        adapter = self.stop_in("query exist Y (Y = 1 and\n Y < 5) and exist Y (Y = 2 and\n Y < 6).\n", 2, 3)
        self.assertEqual(self.at_each_stop(adapter, adapter.locals), [{"Y": "1"}, {"Y": "2"}])

    def test_the_console(self):
        adapter = self.stop_in(FAMILY + "query young(X).\n", 11)
        before = adapter.state()
        for text, answer in [("Who", "cid"), ("Years * 2 + 1", "61"), ("[Who | [Years]]", "[cid, 30]"), ("oak", "oak"),
                             ("Years > 3 and Who = cid", "TRUE"), ("not (Years > 3 or Who = ann)", "FALSE"),
                             ("double(Years)", "60"), ("parent(ann)", "{bob, cid}"), ("1 / 0", "no value"),
                             ("parent(P, Who)", "P in {ann}"), ("young(X) and age(X, N)", "X, N in {(cid, 30)}"),
                             ("for_all N in interval(1, 3) (exist D (mod(D, Years) and D > N))", "TRUE")]:
            self.assertEqual(adapter.evaluate(text), answer, text)
        for text, why in [("ancestor(ann, Who)", "ancestor is recursive"), ("Years >", "syntax"), ("N > 3", "unbound"),
                          ("nobody(Who)", "undeclared"), ("TRUE). query (TRUE", "one formula")]:
            self.assertRaisesRegex(Refused, why, adapter.evaluate, text)
        self.assertEqual(adapter.state(), before)

    def test_conditions_and_log_messages(self):
        text = FAMILY + "query young(X).\n"
        adapter = self.stop_in(text, {"line": 9, "condition": "Years > 30 and Who != ann"},
                               {"line": 11, "logMessage": "{Who} will be {Years + 1}"})
        self.assertEqual(self.at_each_stop(adapter, adapter.locals), [{"Who": "bob", "Years": "35"}])
        self.assertEqual(adapter.output("console"), "cid will be 31\n")
        adapter = self.stop_in(text, {"line": 10, "condition": "Who = ann"})
        self.assertIn("Who has no value here", adapter.output("console"))


class History(SigmaTest):
    def test_forward_n_and_back_k_and_the_output_of_a_plain_run(self):
        rng = random.Random(6)
        family = FAMILY + "query ancestor(X, Y).\nquery young(X).\n"
        runs = [(family, "native"), (family, "besm6"), (STATES, "native")]
        for text, machine in runs + [(source(generate(seed)), "native") for seed in range(1, 7)]:
            with self.subTest(text=text, machine=machine):
                adapter = self.stop_in(text, machine=machine)
                states = [adapter.state()]
                for _ in range(5 if text == STATES else rng.randrange(8, 16)):
                    if adapter.move("stepIn"):
                        states.append(adapter.state())
                self.assertEqual(adapter.evaluate("1 + 1", "watch"), "2")
                for state in states[-2:-rng.randrange(3, 7):-1]:
                    adapter.move("stepBack")
                    self.assertEqual(adapter.state(), state)
                adapter.move("continue")
                self.assertEqual(adapter.output(), self.plain_run("--machine", machine).stdout)

    def test_quantifiers_that_flattening_would_have_made_procedures_of(self):
        adapter = self.stop_in("""\
sort die := 1..3.
rel e(A, B) := {(1, 2), (1, 3), (2, 4), (3, 4), (4, 5)}.
pred ends(X) := X = 5 or for_all N in interval(1, 40) (exist Y (e(X, Y) and ends(Y))).
query ends(1).
query X | e(X, _) and not exist A, B, C (e(X, A) and e(A, B) and e(B, C)).
query X | e(X, _) and for_all D: die (exist Y (e(X, Y) and Y >= D)).
""", stopOnEntry=False)
        self.assertEqual(adapter.output(), "TRUE\n# X\n2\n3\n4\n# X\n1\n2\n3\n4\n")


if __name__ == "__main__":
    unittest.main()
