"""Drives `plener lsp` as an editor does. The command is named by the variable PLENER."""

import json
import os
import queue
import re
import subprocess
import tempfile
import threading
import unittest
from pathlib import Path
from urllib.parse import unquote

PLENER = os.path.abspath(os.environ.get("PLENER", "build/plener"))
LANGUAGES = {".plan": "plener", ".lisp": "lisp", ".sigma": "sigma"}
CURSOR = "‸"

# Only a server that hangs takes this long, even under sanitizers on a busy machine.
PATIENCE = 120

MARKUP = ["markdown", "plaintext"]
KINDS = {"valueSet": list(range(1, 27))}
RICH_CLIENT = {"textDocument": {
    "hover": {"contentFormat": MARKUP},
    "completion": {"completionItem": {"documentationFormat": MARKUP}, "completionItemKind": KINDS},
    "signatureHelp": {"signatureInformation": {"documentationFormat": MARKUP,
                                               "parameterInformation": {"labelOffsetSupport": True}}},
    "documentSymbol": {"hierarchicalDocumentSymbolSupport": True, "symbolKind": KINDS},
    "rename": {"prepareSupport": True},
    "publishDiagnostics": {"relatedInformation": True, "tagSupport": {"valueSet": [1]}}}}


class ResponseError(Exception):
    def __init__(self, error):
        super().__init__(error["message"])
        self.code = error["code"]


def frame(body):
    body = body if isinstance(body, bytes) else json.dumps({"jsonrpc": "2.0", **body}).encode()
    return b"Content-Length: %d\r\n\r\n%s" % (len(body), body)


class Server:
    """The process. Notifications that come while something else is awaited are kept in `unread`."""

    def __init__(self, folder, command=(PLENER, "lsp")):
        self.process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, cwd=folder)
        self.messages = queue.Queue()
        self.unread = []
        self.last_id = 0
        self.encoding = "utf-16"
        self.capabilities = {}
        threading.Thread(target=self.read, daemon=True).start()

    def read(self):
        with self.process.stdout as output:
            while header := output.readline():
                size = int(re.fullmatch(rb"Content-Length: (\d+)\r\n", header)[1])
                assert output.readline() == b"\r\n"
                self.messages.put(json.loads(output.read(size)))
        self.messages.put(None)

    def write(self, data):
        self.process.stdin.write(data)
        self.process.stdin.flush()

    def wait_for(self, wanted):
        for message in self.unread:
            if wanted(message):
                self.unread.remove(message)
                return message
        while (message := self.messages.get(timeout=PATIENCE)) is not None:
            if wanted(message):
                return message
            self.unread.append(message)
        raise AssertionError(f"the server ended with the status {self.process.wait()}")

    def notify(self, method, params=None):
        self.write(frame({"method": method, "params": params}))

    def ask(self, method, params=None):
        """Gives the id, for `result`."""
        self.last_id += 1
        self.write(frame({"id": self.last_id, "method": method, "params": params}))
        return self.last_id

    def result(self, request):
        response = self.wait_for(lambda message: "method" not in message and message["id"] == request)
        if "error" in response:
            raise ResponseError(response["error"])
        return response["result"]

    def request(self, method, params=None):
        return self.result(self.ask(method, params))

    def initialize(self, folder, capabilities=RICH_CLIENT):
        self.capabilities = self.request("initialize", {
            "processId": None, "rootUri": Path(folder).as_uri(), "capabilities": capabilities})["capabilities"]
        self.encoding = self.capabilities.get("positionEncoding", "utf-16")
        self.notify("initialized", {})

    def end(self):
        """Closes its input, and gives its exit status."""
        self.process.stdin.close()
        try:
            return self.process.wait(PATIENCE)
        finally:
            self.process.kill()


class Text:
    """Converts between indices of a string and the protocol's positions."""

    def __init__(self, text, encoding):
        self.text = text
        self.encoding = encoding

    def width(self, text):
        return len(text.encode()) if self.encoding == "utf-8" else len(text.encode("utf-16-le")) // 2

    def line_starts(self):
        return [0] + [end.end() for end in re.finditer("\r\n|\r|\n", self.text)]

    def position(self, index):
        starts = [start for start in self.line_starts() if start <= index]
        return {"line": len(starts) - 1, "character": self.width(self.text[starts[-1]:index])}

    def index(self, position):
        start = index = self.line_starts()[position["line"]]
        while self.width(self.text[start:index]) < position["character"]:
            assert self.text[index] not in "\r\n", f"{position} is past the end of its line"
            index += 1
        return index

    def within(self, extent):
        return self.text[self.index(extent["start"]):self.index(extent["end"])]

    def edited(self, edits):
        text = self.text
        for edit in sorted(edits, key=lambda edit: self.index(edit["range"]["start"]), reverse=True):
            text = text[:self.index(edit["range"]["start"])] + edit["newText"] + text[self.index(edit["range"]["end"]):]
        return text


class Document(Text):
    """An open file. A place in it is given as some of its text with ‸ at the cursor, or else at its start."""

    def __init__(self, server, uri, language, text):
        super().__init__(text.replace(CURSOR, ""), server.encoding)
        self.server = server
        self.uri = uri
        self.cursor = text.find(CURSOR)
        self.version = 1
        self.published = None
        server.notify("textDocument/didOpen", {
            "textDocument": {"uri": uri, "languageId": language, "version": 1, "text": self.text}})

    def at(self, place=None):
        """With no place, that of the ‸ in the text that was opened."""
        if place is None:
            return self.position(self.cursor)
        return self.position(self.text.index(place.replace(CURSOR, "")) + max(place.find(CURSOR), 0))

    def splice(self, start, end, text):
        change = {"range": {"start": self.position(start), "end": self.position(end)}, "text": text}
        self.text = self.text[:start] + text + self.text[end:]
        self.version += 1
        self.server.notify("textDocument/didChange", {
            "textDocument": {"uri": self.uri, "version": self.version}, "contentChanges": [change]})

    def replace(self, old, new):
        self.splice(self.text.index(old), self.text.index(old) + len(old), new)

    def close(self):
        self.server.notify("textDocument/didClose", {"textDocument": {"uri": self.uri}})
        self.server.wait_for(lambda message: self.is_told(message) and "version" not in message["params"])
        self.server.unread = [message for message in self.server.unread if not self.is_told(message)]

    def is_told(self, message):
        return message.get("method") == "textDocument/publishDiagnostics" and message["params"]["uri"] == self.uri

    def next_diagnostics(self):
        """Waits for the next that are published for the present text."""
        self.published = self.server.wait_for(
            lambda message: self.is_told(message) and message["params"].get("version") == self.version)["params"]
        return self.published["diagnostics"]

    def diagnostics(self):
        if self.published is None or self.published["version"] != self.version:
            self.next_diagnostics()
        return self.published["diagnostics"]

    def faults(self):
        """The code of each diagnostic, and the text that it marks."""
        return [(each["code"], self.within(each["range"])) for each in self.diagnostics()]

    def request(self, method, **params):
        method = method if method.startswith("plener/") else "textDocument/" + method
        return self.server.request(method, {"textDocument": {"uri": self.uri}, **params})

    def hover(self, place=None):
        found = self.request("hover", position=self.at(place))
        return found and found["contents"]["value"]

    def completions(self, place=None):
        """By label, in the order that an editor would list them."""
        items = self.request("completion", position=self.at(place))["items"]
        return {item["label"]: item for item in sorted(items, key=lambda item: item["sortText"])}

    def signature(self, place=None):
        """Its label, and the parameter that is marked."""
        found = self.request("signatureHelp", position=self.at(place))
        if found is None:
            return None
        signature = found["signatures"][0]
        label = Text(signature["label"], self.encoding)
        for start, end in [each["label"] for each in signature["parameters"][found["activeParameter"]:][:1]]:
            return label.text, label.within({"start": {"line": 0, "character": start}, "end": {"line": 0, "character": end}})
        return label.text, None

    def definitions(self, place=None):
        return describe(self.request("definition", position=self.at(place)))

    def references(self, place=None, declarations=True):
        return describe(self.request("references", position=self.at(place), context={"includeDeclaration": declarations}))

    def rename(self, place, name):
        """The edits, by the name of each file."""
        changes = self.request("rename", position=self.at(place), newName=name)["changes"]
        return {file_name(uri): edits for uri, edits in changes.items()}

    def renamed(self, place, name):
        return self.edited(self.rename(place, name)[file_name(self.uri)])

    def fixes(self, place=None):
        """By title, the text that each would leave."""
        cursor = self.at(place)
        actions = self.request("codeAction", range={"start": cursor, "end": cursor}, context={"diagnostics": []})
        return {action["title"]: self.edited(action["edit"]["changes"][self.uri]) for action in actions}

    def tokens(self):
        """The text of each, then its type and modifiers."""
        legend = self.server.capabilities["semanticTokensProvider"]["legend"]
        data = self.request("semanticTokens/full")["data"]
        tokens = []
        line = column = 0
        for down, across, length, kind, modifiers in zip(*[iter(data)] * 5):
            line, column = line + down, across + (0 if down else column)
            text = self.within({"start": {"line": line, "character": column},
                                "end": {"line": line, "character": column + length}})
            names = [name for bit, name in enumerate(legend["tokenModifiers"]) if modifiers >> bit & 1]
            tokens.append((text, " ".join([legend["tokenTypes"][kind], *names])))
        return tokens

    def folds(self):
        return [(fold["startLine"] + 1, fold["endLine"] + 1) for fold in self.request("foldingRange")]

    def selections(self, place=None):
        """Their texts, from the innermost."""
        texts = []
        selection = self.request("selectionRange", positions=[self.at(place)])[0]
        while selection:
            texts.append(self.within(selection["range"]))
            selection = selection.get("parent")
        return texts


def file_name(uri):
    return unquote(uri.rsplit("/", 1)[-1])


def describe(locations):
    """Each as FILE:LINE:COLUMN, counted from 1."""
    return [f"{file_name(each['uri'])}:{each['range']['start']['line'] + 1}:{each['range']['start']['character'] + 1}"
            for each in locations]


class ServerTest(unittest.TestCase):
    """Each test has an empty folder, and a server that must shut down cleanly after it."""

    maxDiff = None

    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory())).resolve()
        self.server = self.start()

    def start(self, capabilities=RICH_CLIENT):
        server = Server(self.folder)
        self.addCleanup(lambda: self.assertEqual(server.end(), 0))
        self.addCleanup(server.request, "shutdown")
        server.initialize(self.folder, capabilities)
        return server

    def save(self, name, text):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(text if isinstance(text, bytes) else text.encode())
        return path

    def open(self, name, text):
        """The file need not be on the disk. To open a name again replaces its text."""
        path = self.folder / name
        document = Document(self.server, path.as_uri(), LANGUAGES[path.suffix], text)
        document.diagnostics()
        return document

    def assertSays(self, text, *parts):
        for part in parts:
            self.assertIn(part, text or "")

    def check(self, name, text):
        """What `plener check` finds: the code, line and column of each fault."""
        output = subprocess.run([PLENER, "check", "--format", "json", self.save(name, text)], cwd=self.folder,
                                stdout=subprocess.PIPE, timeout=PATIENCE).stdout
        return [(each["code"], each["line"], each["column"]) for each in json.loads(output)]
