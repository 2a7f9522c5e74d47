"""The byte code in the debugger, and the store of the BESM-6."""

import base64
import unittest

from debug_client import DebuggerTest, Refused

PROGRAM = """\
[DEFINE GROW (LAMBDA (N R L)
  [DO [SET N [+ .N .N]]
      [SET L (.N !.L)]
      .L])]
[GROW 19 1.0 (A B)]
"""


class ByteCode(DebuggerTest):
    def listing(self, adapter, count, offset=0):
        return adapter.request("disassemble", {"memoryReference": adapter.top()["instructionPointerReference"],
                                               "instructionOffset": offset, "instructionCount": count})["instructions"]

    def test_the_listing_has_each_instruction_and_its_place(self):
        adapter = self.debug(PROGRAM, 3)
        listing = self.listing(adapter, 100, -50)
        addresses = [int(each["address"], 16) for each in listing]
        self.assertEqual(addresses, list(range(addresses[0], addresses[0] + 100)))
        self.assertEqual(listing[50]["address"], adapter.top()["instructionPointerReference"])
        code = [each for each in listing if each.get("presentationHint") != "invalid"]
        self.assertEqual((code[0]["symbol"], code[-1]["instruction"].split()[0]), ("GROW", "Return"))
        add, = [each for each in code if each["instruction"].startswith("Add")]
        self.assertRegex(add["instruction"], r"Add t\d+, \.N, \.N")
        self.assertEqual(adapter.text_at({**add, "source": add["location"]}), "[+ .N .N]")

    def test_a_jump_names_its_target(self):
        listing = self.listing(self.debug("[PROG ((X 1)) ‸[COND ([NUM .X] [PRINT 1]) (T [PRINT 2])]]"), 12)
        jump, = [each["instruction"] for each in listing if each["instruction"].startswith("JumpIfType")]
        target, = [each for each in listing if f"→ {each['address']}," in jump]
        self.assertEqual((jump.split(", ")[1], target["column"]), ("INTEGER|SINGLE|REAL|RATIO", 45))

    def test_stepping_by_instruction_forward_and_back(self):
        for machine in ["native", "besm6"]:
            adapter = self.debug(PROGRAM, 3, machine=machine)
            listing = self.listing(adapter, 4)
            states = [adapter.state()]
            for each in listing[1:]:
                adapter.move("stepIn", granularity="instruction")
                self.assertEqual(adapter.top()["instructionPointerReference"], each["address"])
                states.append(adapter.state())
            self.assertEqual([state[2]["Locals"]["L"] for state in states], ["(A B)", "(A B)", "(A B)", "(38 A B)"])
            adapter.move("reverseContinue")
            adapter.break_at(self.path, 4)
            adapter.move("continue")  # So that there are no steps to take back.
            for state in states[-2::-1]:
                adapter.move("stepBack", granularity="instruction")
                self.assertEqual(adapter.state(), state)

    def test_over_an_instruction_passes_its_call(self):
        adapter = self.debug(PROGRAM, 5)
        while not self.listing(adapter, 1)[0]["instruction"].startswith("Call"):
            adapter.move("next", granularity="instruction")
        self.assertEqual(adapter.move("next", granularity="instruction")["description"], "GROW gives (38 A B)")
        adapter.move("stepBack", granularity="instruction")
        adapter.move("stepIn", granularity="instruction")
        self.assertEqual(adapter.top()["name"], "GROW")


class Store(DebuggerTest):
    def read(self, adapter, reference, count=6, **arguments):
        memory = adapter.request("readMemory", {"memoryReference": reference, "count": count, **arguments})
        return base64.b64decode(memory["data"]), memory["unreadableBytes"]

    def test_variables_are_words_in_the_store(self):
        adapter = self.debug(PROGRAM, 3, machine="besm6")
        rows = {row["name"]: row for row in adapter.rows("Machine")}
        self.assertEqual(rows["N"]["value"], "6400000000000046")
        for name in "NRL":
            word, _ = self.read(adapter, rows[name]["memoryReference"])
            self.assertEqual(f"{int.from_bytes(word, 'big'):016o}", rows[name]["value"])
        self.assertEqual(adapter.rows("Locals")[0]["memoryReference"], rows["N"]["memoryReference"])
        self.assertEqual(adapter.values(rows["N"])["meaning"].split(": ")[-1], "integer 38")
        for value in adapter.values(rows["registers"]).values():
            self.assertRegex(value, "^[0-7]{5}$")
        self.assertEqual(self.read(adapter, "0"), (bytes(6), 0))
        self.assertEqual(self.read(adapter, "0", 10, offset=32768 * 6 - 4)[1], 6)

    def test_what_is_shown_is_what_is_counted(self):
        adapter = self.debug(PROGRAM, 3, machine="besm6")
        store = adapter.request("plener/store")
        for area in store["areas"]:
            self.assertEqual(sum(run["length"] for run in store["runs"] if run["area"] == area["name"]), area["words"])
        self.assertEqual(sum(area["words"] for area in store["areas"]), store["used"])
        self.assertEqual(adapter.values("Machine")["store"], f"{store['used']} of 32768 words")

    def test_the_last_step_is_marked_and_a_watch_leaves_no_mark(self):
        adapter = self.debug(PROGRAM, 3, machine="besm6")
        whole = self.read(adapter, "0", 32768 * 6)
        adapter.evaluate("(NEW ATOMS !.L !.L)", "hover")
        self.assertEqual(self.read(adapter, "0", 32768 * 6), whole)
        adapter.move("next")
        address = int(adapter.rows("Locals")[2]["memoryReference"], 16) // 6
        store = adapter.request("plener/store", {"page": address // 1024})
        word = store["words"][address % 1024]
        self.assertEqual((word["address"], word["area"]), (address, "frames"))
        self.assertLess({address, word["target"]}, set(store["changed"]))
        self.assertLess(len(store["changed"]), 10)

    def test_conditions_and_logs_take_no_room_from_the_program(self):
        adapter = self.debug("""\
[PROG ((N 0) L (KEPT ()))
  [FOR I 2 [CATCH [DO [PSET L ()] [WHILE T [PSET L ((.N 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19) !.L)]
    [PADD1 N]]]
    [PSET L ()]]]
  (.N .KEPT)]
""", {"line": 3, "condition": "[EQ (.N .N) (2000 2000)]", "logMessage": "{[+ .N 1]}"}, 5, machine="besm6")
        self.assertEqual((adapter.top()["line"], adapter.output("console")), (5, "2001\n"))
        adapter.move("continue")
        self.assertEqual(adapter.output(), self.plain_run("--machine", "besm6").stdout)

    def test_a_procedure_has_each_of_its_spellings(self):
        adapter = self.launch("[DEFINE MAPKA (LAMBDA () 1)] [MAPKA]", machine="besm6")
        adapter.break_in("марка")
        self.assertEqual(self.begin(adapter).top()["name"], "MAPKA")

    def test_the_native_machine_has_no_store(self):
        adapter = self.debug(PROGRAM, 3)
        self.assertNotIn("Machine", adapter.scopes())
        self.assertRaisesRegex(Refused, "besm6", self.read, adapter, "0")

    def test_a_full_store_stops_the_program_where_it_can_be_seen(self):
        adapter = self.debug("[PROG ((L ())) [WHILE T [PSET L (1 !.L)]]]", machine="besm6", stopOnEntry=False)
        self.assertIn("32768", adapter.stop["description"])
        self.assertGreater(adapter.request("plener/store")["used"], 28000)
        self.assertEqual(adapter.move("stepBack")["reason"], "step")


if __name__ == "__main__":
    unittest.main()
