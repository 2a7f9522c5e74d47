"""Drives `plener dap` as an editor does."""

import json
import subprocess
import tempfile
import unittest
from pathlib import Path

from client import CURSOR, PLENER, Server, frame


class Refused(Exception):
    pass


class Adapter(Server):
    """After each move, `stop` is the body of the `stopped` event, or None if the program has ended."""

    def __init__(self, folder, **capabilities):
        super().__init__(folder, (PLENER, "dap"))
        self.stop = None
        self.capabilities = self.request("initialize", {"adapterID": "plener", **capabilities})
        self.event("initialized")

    def ask(self, command, arguments=None):
        self.last_id += 1
        message = {"seq": self.last_id, "type": "request", "command": command, "arguments": arguments}
        self.write(frame(json.dumps(message).encode()))
        return self.last_id

    def result(self, request):
        response = self.wait_for(lambda message: message.get("request_seq") == request)
        if not response["success"]:
            raise Refused(response["message"])
        return response["body"]

    def event(self, *names):
        return self.wait_for(lambda message: message.get("event") in names)

    def wait(self):
        event = self.event("stopped", "terminated")
        self.stop = event["body"] if event["event"] == "stopped" else None
        return self.stop

    def move(self, command, **arguments):
        self.request(command, {"threadId": 1, **arguments})
        return self.wait()

    def break_at(self, path, *breakpoints):
        """Each is a line, or what the protocol has for one."""
        wanted = [each if isinstance(each, dict) else {"line": each} for each in breakpoints]
        source = path if isinstance(path, dict) else {"path": str(path)}
        return self.request("setBreakpoints", {"source": source, "breakpoints": wanted})["breakpoints"]

    def break_in(self, *names):
        wanted = [each if isinstance(each, dict) else {"name": each} for each in names]
        return self.request("setFunctionBreakpoints", {"breakpoints": wanted})["breakpoints"]

    def trap(self, *filters):
        self.request("setExceptionBreakpoints", {"filters": filters})

    def output(self, category="stdout"):
        """All that has come so far."""
        return "".join(message["body"]["output"] for message in self.unread
                       if message.get("event") == "output" and message["body"]["category"] == category)

    def exit_code(self):
        return self.event("exited")["body"]["exitCode"]

    def frames(self, **arguments):
        return self.request("stackTrace", {"threadId": 1, **arguments})["stackFrames"]

    def top(self):
        return self.frames(levels=1)[0]

    def stack(self):
        return [(each["name"], each["line"]) for each in self.frames()]

    def text_at(self, place):
        """The text of a frame, or of anything else that has a source and a range."""
        source = place["source"]
        text = Path(source["path"]).read_text() if "path" in source else self.request("source", source)["content"]
        lines = text.split("\n")[place["line"] - 1:place["endLine"]]
        lines[-1] = lines[-1][:place["endColumn"] - 1]
        return "\n".join(lines)[place["column"] - 1:]

    def form(self):
        return self.text_at(self.top())

    def scopes(self, depth=0):
        frame_id = self.frames(startFrame=depth, levels=1)[0]["id"]
        return {each["name"]: each for each in self.request("scopes", {"frameId": frame_id})["scopes"]}

    def rows(self, parent, **arguments):
        if isinstance(parent, str):
            parent = self.scopes()[parent]
        return self.request("variables", {"variablesReference": parent["variablesReference"], **arguments})["variables"]

    def values(self, parent, **arguments):
        return {row["name"]: row["value"] for row in self.rows(parent, **arguments)}

    def locals(self, depth=0):
        return self.values(self.scopes(depth)["Locals"])

    def result_of(self, expression, context="repl", depth=0):
        frame_id = self.frames(startFrame=depth, levels=1)[0]["id"]
        return self.request("evaluate", {"expression": expression, "context": context, "frameId": frame_id})

    def evaluate(self, expression, context="repl", depth=0):
        return self.result_of(expression, context, depth)["result"]

    def state(self):
        """All that the user can see of this stop."""
        frames = [{key: value for key, value in each.items() if key != "id"} for each in self.frames()]
        return self.stop["description"], frames, {name: self.values(scope) for name, scope in self.scopes().items()}

    def walk(self, command, count):
        """The descriptions of that many moves."""
        return [self.move(command)["description"] for _ in range(count)]

    def forms(self, command, count):
        """The text at which each of that many moves stops."""
        return [self.move(command) and self.form() for _ in range(count)]


class DebuggerTest(unittest.TestCase):
    """Each test has an empty folder, and an adapter that must end cleanly after it."""

    maxDiff = None

    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory())).resolve()

    def connect(self, **capabilities):
        adapter = Adapter(self.folder, **capabilities)
        self.addCleanup(lambda: self.assertEqual(adapter.end(), 0))
        return adapter

    def save(self, name, text):
        path = self.folder / name
        path.write_bytes(text if isinstance(text, bytes) else text.encode())
        return path

    def launch(self, text, *breakpoints, name="main.plan", **arguments):
        """It does not begin until `begin`. A cursor in the text is one more breakpoint."""
        self.path = self.save(name, text.replace(CURSOR, ""))
        adapter = self.connect()
        adapter.request("launch", {"program": str(self.path), **arguments})
        if CURSOR in text:
            before = text[:text.index(CURSOR)].split("\n")
            breakpoints += ({"line": len(before), "column": len(before[-1]) + 1},)
        adapter.breakpoints = adapter.break_at(self.path, *breakpoints)
        return adapter

    @staticmethod
    def begin(adapter):
        adapter.request("configurationDone")
        adapter.wait()
        return adapter

    def debug(self, text, *breakpoints, **arguments):
        """Runs to the first stop: with no breakpoint, that is the entry."""
        arguments.setdefault("stopOnEntry", not breakpoints and CURSOR not in text)
        return self.begin(self.launch(text, *breakpoints, **arguments))

    def plain_run(self, *options):
        command = [PLENER, "run", *options, str(self.path)]
        return subprocess.run(command, capture_output=True, text=True, cwd=self.folder, stdin=subprocess.DEVNULL)
