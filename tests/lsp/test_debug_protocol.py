"""The debug adapter's life cycle, and what it does with bad input."""

import unittest

from client import frame
from debug_client import DebuggerTest, Refused

PROGRAM = "[PRINT 1]\n[PRINT [+ 1 1]]\n"


class LifeCycle(DebuggerTest):
    def test_breakpoints_may_come_before_the_launch(self):
        path = self.save("main.plan", PROGRAM)
        adapter = self.connect()
        self.assertTrue(adapter.break_at(path, 2)[0]["verified"])
        adapter.request("configurationDone")
        adapter.request("launch", {"program": "main.plan"})
        self.assertEqual((adapter.wait()["reason"], adapter.top()["source"]["path"]), ("breakpoint", str(path)))
        self.assertEqual([each["id"] for each in adapter.request("threads")["threads"]], [adapter.stop["threadId"]])

    def test_restart_reads_the_file_again(self):
        adapter = self.debug(PROGRAM, 2)
        self.save("main.plan", "[PRINT NEW]\n\n[RANDOM]\n")
        adapter.move("restart")
        self.assertEqual((adapter.form(), adapter.output()), ("[RANDOM]", "1\n1\nNEW\nNEW\n"))
        self.assertEqual(adapter.event("breakpoint")["body"]["breakpoint"]["line"], 3)
        self.save("main.plan", "[PRINT")
        self.assertRaisesRegex(Refused, "main.plan:1:1: error", adapter.request, "restart")
        self.assertEqual(adapter.top()["line"], 3)
        self.save("main.plan", "[RANDOM]\n")
        adapter.unread.clear()
        adapter.move("restart", arguments={"program": str(self.path), "seed": 7, "echo": "all"})
        self.assertEqual(adapter.output(), self.plain_run("--seed", "7", "--echo", "all").stdout)

    def test_a_running_program_can_be_ended_and_keeps_what_it_wrote(self):
        for command in ["terminate", "disconnect"]:
            adapter = self.launch("[OPEN OUT PUT] [ACTIVE OUT PUT] [PRINT KEPT] [WHILE T [CATCH 1 2]]", cwd=str(self.folder))
            adapter.request("configurationDone")
            adapter.event("output")
            self.assertRaisesRegex(Refused, "not stopped", adapter.frames)
            adapter.request(command)
            self.assertEqual((self.folder / "OUT").read_text(), "KEPT\n")

    def test_counting_from_zero_and_uris(self):
        path = self.save("имя 1.plan", "[PRINT (ДА [+ 1 1])]\r\n[PRINT НЕТ]\r\n".encode("cp1251"))
        adapter = self.connect(linesStartAt1=False, columnsStartAt1=False, pathFormat="uri")
        adapter.request("launch", {"program": path.as_uri(), "encoding": "cp1251"})
        adapter.break_at(path.as_uri(), {"line": 0, "column": 11})
        top = self.begin(adapter).top()
        self.assertEqual((top["line"], top["column"], top["source"]["path"]), (0, 11, path.as_uri()))

    def test_a_link_to_the_program_is_the_same_file(self):
        adapter = self.launch(PROGRAM)
        (self.folder / "link.plan").symlink_to(self.path)
        adapter.break_at(self.folder / "link.plan", 2)
        self.assertEqual(self.begin(adapter).top()["line"], 2)

    def test_an_empty_program_just_ends(self):
        adapter = self.debug("; nothing\n")
        self.assertEqual((adapter.stop, adapter.exit_code()), (None, 0))
        self.assertRaisesRegex(Refused, "has ended", adapter.request, "next")


class BadInput(DebuggerTest):
    def test_launch_says_what_is_wrong(self):
        self.save("main.plan", PROGRAM)
        self.save("broken.plan", "[PRINT 1)\n")
        adapter = self.connect()
        for arguments, cause in [
                ({"program": None}, "'program' must name a file"), ({"program": 1}, "must be a string"),
                ({"program": "none.plan"}, "no such file"), ({"program": "main.txt"}, "does not tell its language"),
                ({"program": "broken.plan"}, r"broken.plan:1:\d+: error"), ({"machine": "pdp"}, "native, besm6"),
                ({"cwd": "nowhere"}, "is no folder"), ({"stdin": "none.txt"}, "none.txt"),
                ({"stopOnEntry": "yes"}, "true or false"), ({"language": "cobol"}, "no language"),
                ({"dialect": "old"}, "no dialect"), ({"encoding": "morse"}, "no encoding"), ({"seed": -1}, "'seed'")]:
            self.assertRaisesRegex(Refused, cause, adapter.request, "launch", {"program": "main.plan", **arguments})
        self.assertIn("[PRINT 1)", adapter.output("stderr"))
        adapter.request("launch", {"program": "main.plan"})
        self.assertRaisesRegex(Refused, "already", adapter.request, "launch", {"program": "main.plan"})

    def test_no_request_harms_a_stop(self):
        adapter = self.debug(PROGRAM)
        old = adapter.scopes()["Locals"]
        adapter.move("next")
        before = adapter.state()
        self.assertRaisesRegex(Refused, "not one of this stop", adapter.rows, old)
        self.assertRaisesRegex(Refused, "no request", adapter.request, "attach")
        for junk in [b"{", b"[]", b'{"seq": "x"}', b"[" * 100000 + b"]" * 100000]:
            adapter.write(frame(junk))
            self.assertRaises(Refused, adapter.result, 0)
        names = ["frameId", "variablesReference", "expression", "source", "breakpoints", "line", "memoryReference", "count",
                 "instructionCount", "startFrame", "filters", "sourceReference", "locationReference", "page"]
        for command in ["scopes", "variables", "evaluate", "setBreakpoints", "setFunctionBreakpoints", "breakpointLocations",
                        "readMemory", "disassemble", "stackTrace", "source", "locations", "plener/store"]:
            for junk in [None, -1, 2 ** 63, 1e300, "", [[]], {"path": 1}]:
                request = adapter.ask(command, dict.fromkeys(names, junk))
                self.assertIn("success", adapter.wait_for(lambda message, seq=request: message.get("request_seq") == seq))
        self.assertEqual(adapter.state(), before)

    def test_nothing_moves_before_the_launch(self):
        adapter = self.connect()
        for command in ["continue", "stepBack", "pause", "restart", "stackTrace", "plener/searchTree"]:
            self.assertRaisesRegex(Refused, "no program", adapter.request, command)


if __name__ == "__main__":
    unittest.main()
