"""Going back in time. SEED and ROUNDS try other random programs."""

import os
import random
import unittest

from debug_client import DebuggerTest, Refused

SEED = int(os.environ.get("SEED", 1))
ROUNDS = int(os.environ.get("ROUNDS", 6))

COUNT = """\
[PROG ((SUM 0))
  [FOR I 6
    [PRINT .I]
    [SET SUM [+ .SUM .I]]]
  .SUM]
"""

PRELUDE = """\
[DATA (EDGE 1 2) (EDGE 2 3) (EDGE 1 3)]
[DEFINE STEP (CONSEQ (A B) (PATH *A *B) [SEARCH (EDGE .A .B)])]
[DEFINE STEPS (CONSEQ (A B C) (PATH *A *B) [SEARCH (EDGE .A *C)] [GOAL (PATH .C .B)])]
[DEFINE PICK (LAMBDA (N) [ALT .N [+ .N 1]])]
"""


def random_program(rng):
    def number(depth):
        if depth == 0:
            return rng.choice([".X", ".Y", "1", "2", "3"])
        return rng.choice(["[+ {} {}]", "[MOD {} 3]", "[PICK {}]", "[AMONG ({} {})]", "[ENTIER [× 4 [RANDOM]]]",
                           "[EVAL [QUOTE [+ {} 1]]]", "[CATCH [DIV 6 {}] 0]"]).format(number(depth - 1), number(depth - 1))

    def statement(depth):
        simple = ["[SET X {n}]", "[PSET Y {n}]", "[PRINT (.X {n})]", "[UNFALSE [NEQ {n} 2]]", "[ASSERT (SEEN {n})]",
                  "[ERASE (EDGE 1 3)]", "[IS (!*L {n} <>) (1 2 3 4)]", "[GOAL (PATH 1 *X)]", "[CSET K {n}]",
                  "[PUT BOX SIZE {n}]", "[SET L [FIND ALL (Z) .Z [GOAL (PATH *Z 3)]]]"]
        nested = ["[GATE {s} [FAIL]]", "[FOR I 2 {s}]", "[IF ({s} {s}) (T {s})]", "[PERM {s}]", "[ALT {s} {s}]"]
        form = rng.choice(simple + nested * depth)
        while "{s}" in form:
            form = form.replace("{s}", statement(depth - 1), 1)
        return form.replace("{n}", number(rng.randrange(3)))

    return PRELUDE + "".join(
        "[PROG ((X 1) (Y 2) L)\n" + "".join(f"  {statement(2)}\n" for _ in range(4)) + "  (.X .Y)]\n" for _ in range(2)) + "END\n"


class StepBack(DebuggerTest):
    def test_forward_n_and_back_k_is_step_n_minus_k(self):
        rng = random.Random(SEED)
        for number in range(ROUNDS):
            text = random_program(rng)
            machine = "besm6" if number % 3 == 2 else "native"
            with self.subTest(text=text, machine=machine):
                adapter = self.debug(text, 5, machine=machine)
                self.wander(adapter, rng)
                adapter.trap()
                while adapter.stop:
                    adapter.move("continue")
                plain = self.plain_run("--machine", machine)
                self.assertEqual((adapter.output(), adapter.output("stderr"), adapter.exit_code()),
                                 (plain.stdout, plain.stderr, plain.returncode))

    def wander(self, adapter, rng):
        states = [adapter.state()]
        for _ in range(3):
            for _ in range(rng.randrange(1, 20)):
                if adapter.form() == "END" or adapter.stop["reason"] == "exception":  # The end must not come.
                    break
                adapter.move(rng.choice(["stepIn"] * 5 + ["next"]))
                states.append(adapter.state())
            adapter.evaluate("(1 [+ 1 1])", "watch")
            for _ in range(rng.randrange(min(len(states), 6))):
                states.pop()
                adapter.move("stepBack")
                self.assertEqual(adapter.state(), states[-1])

    def test_back_from_a_breakpoint_retraces_every_step(self):
        text = random_program(random.Random(SEED))
        adapter = self.debug(text, 5)
        states = [adapter.state()]
        while adapter.top()["line"] != 11:
            adapter.move("stepIn")
            states.append(adapter.state())
        adapter.move("reverseContinue")
        adapter.break_at(self.path, 11)
        adapter.move("continue")
        for state in states[:-16:-1]:
            self.assertEqual(adapter.state(), state)
            adapter.move("stepBack")

    def test_there_is_nothing_before_the_entry(self):
        adapter = self.debug(COUNT)
        self.assertEqual((adapter.move("stepBack")["reason"], adapter.top()["line"]), ("entry", 1))

    def test_a_million_steps_in(self):
        adapter = self.debug("[PROG ((N 0))\n  [WHILE [LT .N 500000] [PADD1 N]]\n  .N]", 3)
        self.assertEqual(adapter.forms("stepBack", 2), ["[LT .N 500000]", "[PADD1 N]"])
        self.assertEqual(adapter.locals(), {"N": "499999"})


class Reverse(DebuggerTest):
    def test_it_goes_from_breakpoint_to_breakpoint_and_then_to_the_entry(self):
        adapter = self.debug(COUNT, 5)
        adapter.break_at(self.path, {"line": 4, "condition": "[EQ [MOD .I 3] 0]"})
        for wanted in [{"SUM": "15", "I": "6"}, {"SUM": "3", "I": "3"}]:
            self.assertEqual((adapter.move("reverseContinue")["reason"], adapter.locals()), ("breakpoint", wanted))
        self.assertEqual((adapter.move("reverseContinue")["reason"], adapter.top()["line"]), ("entry", 1))
        adapter.break_at(self.path)
        adapter.move("continue")
        self.assertEqual(adapter.output(), self.plain_run().stdout)

    def test_a_long_search_can_be_called_off(self):
        adapter = self.debug("[FOR I 100000\n  [+ .I 1]]\n[PRINT END]\n", 3)
        adapter.break_at(self.path, {"line": 2, "condition": "[FOR J 100000 ()]"})
        adapter.request("reverseContinue")
        self.assertEqual((adapter.move("pause")["reason"], adapter.top()["line"]), ("pause", 3))

    def test_hits_are_taken_back_and_logs_are_not_repeated(self):
        adapter = self.debug(COUNT, {"line": 3, "logMessage": "{I}"}, {"line": 4, "hitCondition": "% 2"})
        commands = ["continue", "reverseContinue", "continue", "continue"]
        seen = [adapter.move(command) and adapter.locals()["I"] for command in commands]
        self.assertEqual((seen, adapter.output("console")), (["4", "2", "4", "6"], "1\n2\n3\n4\n5\n6\n"))

    def test_the_world_is_met_only_once(self):
        self.save("IN", "FIRST SECOND")
        self.save("LOG", "OLD\n")
        self.save("typed.txt", "ONE\nTWO\n")
        self.save("part.plan", "[PRINT LOADED]")
        adapter = self.debug("""\
[PROG (A B C)
  [LOAD PART] [OPEN IN GET] [ACTIVE IN GET] [SET A [READ]] [ACTIVE SCREEN GET] [SET B [READ]] [SET C [#CLOCK]]
  [OPEN LOG ADD] [ACTIVE LOG PUT] [PRINT .A] [CLOSE LOG PUT]
  [OPEN OUT PUT] [ACTIVE OUT PUT] [PRINT .B]
  ‸[PRINT [READ]]
  [ACTIVE IN GET] [PRINT [READ]] [ACTIVE PAPER PUT]]
""", cwd=str(self.folder), stdin="typed.txt")
        before = adapter.locals()
        for name in ["IN", "typed.txt", "part.plan"]:
            self.save(name, "CHANGED")
        self.assertEqual(adapter.move("reverseContinue")["reason"], "entry")
        adapter.move("continue")
        self.assertEqual(adapter.locals(), before)
        adapter.move("continue")
        self.assertEqual([(self.folder / name).read_text() for name in ["LOG", "OUT"]], ["OLD\nFIRST\n", "ONE\nTWO\nSECOND\n"])
        self.assertEqual(adapter.output(), "LOADED\nT\n")

    def test_a_file_that_could_not_be_written_fails_again(self):
        (self.folder / "OUT").mkdir()
        adapter = self.debug("[PROG (R) [SET R [CATCH [OPEN OUT PUT] REFUSED]] [+ 1 1] ‸.R]", cwd=str(self.folder))
        (self.folder / "OUT").rmdir()
        adapter.move("stepBack")
        self.assertEqual((adapter.locals(), (self.folder / "OUT").exists()), ({"R": "REFUSED"}, False))

    def test_what_the_console_did_is_part_of_the_history(self):
        adapter = self.debug(COUNT, {"line": 4, "hitCondition": "2"}, 5)
        adapter.evaluate("[DO [PRINT HELLO] [SET SUM 100]]")
        adapter.move("stepBack")
        self.assertEqual(adapter.locals()["SUM"], "1")
        self.assertRaisesRegex(Refused, "already been further", adapter.evaluate, "[SET SUM 0]")
        self.assertEqual(adapter.evaluate("[+ .SUM 1]"), "2")
        adapter.move("continue")
        self.assertEqual(adapter.locals()["SUM"], "100")
        adapter.move("continue")
        self.assertEqual((adapter.locals()["SUM"], adapter.output().count("HELLO")), ("120", 1))


if __name__ == "__main__":
    unittest.main()
