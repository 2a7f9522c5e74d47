"""The life cycle, framing, synchronisation, positions and URIs: all that is the same for every language."""

import os
import unittest

from client import Document, ResponseError, Server, ServerTest, frame

PARSE_ERROR, INVALID_REQUEST, METHOD_NOT_FOUND, INVALID_PARAMS = -32700, -32600, -32601, -32602
NOT_INITIALIZED, CANCELLED = -32002, -32800
START = {"line": 0, "character": 0}


class ProtocolTest(ServerTest):
    def error_of(self, method, params=None, server=None):
        with self.assertRaises(ResponseError) as raised:
            (server or self.server).request(method, params)
        return raised.exception.code


class LifeCycle(ProtocolTest):
    def test_nothing_is_done_before_initialize(self):
        server = Server(self.folder)
        early = Document(server, "untitled:early", "plener", "[OOPS]")
        self.assertEqual(self.error_of("workspace/symbol", {"query": ""}, server), NOT_INITIALIZED)
        server.initialize(self.folder)
        self.assertEqual(self.error_of("textDocument/foldingRange", {"textDocument": {"uri": early.uri}}, server), INVALID_PARAMS)
        self.assertEqual(self.error_of("initialize", {"capabilities": {}}, server), INVALID_REQUEST)
        self.assertEqual(server.unread, [])
        server.end()

    def test_exit_status_tells_whether_shutdown_came_first(self):
        for shuts_down, status in [(True, 0), (False, 1)]:
            server = Server(self.folder)
            server.initialize(self.folder)
            if shuts_down:
                self.assertIsNone(server.request("shutdown"))
                self.assertEqual(self.error_of("workspace/symbol", {"query": ""}, server), INVALID_REQUEST)
            server.notify("exit")
            self.assertEqual(server.process.wait(60), status)
            server.end()

    def test_it_ends_with_its_input_even_within_a_message(self):
        server = Server(self.folder)
        server.write(b"Content-Length: 100\r\n\r\n{")
        self.assertEqual(server.end(), 1)

    def test_a_whole_conversation_may_be_sent_at_once(self):
        server = Server(self.folder)
        document = {"uri": "untitled:a", "languageId": "plener", "version": 1, "text": "[OOPS]"}
        server.write(b"".join(map(frame, [
            {"id": "first", "method": "initialize", "params": {"capabilities": {}}},
            {"method": "textDocument/didOpen", "params": {"textDocument": document}},
            {"id": 2, "method": "shutdown"}, {"method": "exit"}])))
        self.assertEqual(server.end(), 0)
        self.assertEqual([each.get("method") or each["id"] for each in iter(server.messages.get, None)],
                         ["first", "textDocument/publishDiagnostics", 2])

    def test_a_cancelled_request_is_answered(self):
        # The first hover runs to its limit, so the second is still waiting when it is cancelled.
        document = self.open("a.plan", "[IS (*X‸ [BE [WHILE T [↑ 3 4000000]]]) (1 2)]")
        hover = {"method": "textDocument/hover", "params": {"textDocument": {"uri": document.uri}, "position": document.at()}}
        self.server.write(b"".join(frame({"id": f"h{n}", **hover}) for n in range(2)) +
                          frame({"method": "$/cancelRequest", "params": {"id": "h1"}}) +
                          frame({"method": "$/cancelRequest", "params": {"id": "never asked"}}))
        with self.assertRaises(ResponseError) as raised:
            self.server.result("h1")
        self.assertEqual(raised.exception.code, CANCELLED)
        self.assertIn("stopped", self.server.result("h0")["contents"]["value"])


class BadMessages(ProtocolTest):
    def test_each_gets_its_error_and_the_server_goes_on(self):
        cases = [
            (frame(b"{not json"), None, PARSE_ERROR),
            (frame(b""), None, PARSE_ERROR),
            (frame(b'{"jsonrpc":"2.0","id":1,"method":"\xff"}'), None, PARSE_ERROR),
            (frame(b"[" * 1_000_000), None, PARSE_ERROR),
            (frame(b"[" * 300_000 + b"]" * 300_000), None, INVALID_REQUEST),
            (frame(b"7"), None, INVALID_REQUEST),
            (frame(b'{"id":70,"method":"shutdown"}'), 70, INVALID_REQUEST),
            (frame({"id": 71}), 71, INVALID_REQUEST),
            (frame({"id": 72, "method": 5}), 72, INVALID_REQUEST),
            (frame({"id": [], "method": "shutdown"}), None, INVALID_REQUEST),
            (frame({"id": 73, "method": "textDocument/levitate"}), 73, METHOD_NOT_FOUND),
            (frame({"id": 74, "method": "$/levitate"}), 74, METHOD_NOT_FOUND),
            (frame({"id": 75, "method": "textDocument/hover"}), 75, INVALID_PARAMS),
            (b"Content-Type: text/plain\r\n\r\n{}", None, PARSE_ERROR),
            (b"Content-Length: many\r\n\r\n{}", None, PARSE_ERROR),
            (b"Content-Length: -2\r\n\r\n" + b"x" * 200_000, None, PARSE_ERROR),
            (b"Content-Length: 99999999999\r\n\r\n{}", None, PARSE_ERROR),
            (b"Content-Length: 2\r\nContent-Type: a/b; charset=koi8-r\r\n\r\n{}", None, PARSE_ERROR),
        ]
        for data, request, code in cases:
            with self.subTest(data=data[:60]):
                self.server.write(data)
                self.assertEqual(self.server.request("workspace/symbol", {"query": ""}), [])
                self.assertEqual([(each["id"], each["error"]["code"]) for each in self.server.unread], [(request, code)])
                self.server.unread.clear()

    def test_headers_may_come_in_any_case_order_and_pieces(self):
        body = b'{"jsonrpc":"2.0","id":"x","method":"workspace/symbol","params":{"query":""}}'
        for byte in b"content-type: application/vscode-jsonrpc; charset=utf8\r\ncontent-length:%d\r\n\r\n%s" % (len(body), body):
            self.server.write(bytes([byte]))
        self.assertEqual(self.server.result("x"), [])

    def test_unknown_notifications_and_stray_responses_are_ignored(self):
        self.server.write(frame({"method": "levitate"}) + frame({"method": "$/setTrace"}) + frame({"id": 9, "result": None}))
        self.server.request("workspace/symbol", {"query": ""})
        self.assertEqual(self.server.unread, [])

    def test_bad_positions(self):
        document = self.open("a.plan", "[LENGTH ()]")
        for position in [{"line": -1, "character": 0}, {"line": 0}, {"line": 0.5, "character": 0}, None]:
            params = {"textDocument": {"uri": document.uri}, "position": position}
            self.assertEqual(self.error_of("textDocument/hover", params), INVALID_PARAMS)
        self.assertIsNone(document.request("hover", position={"line": 2 ** 40, "character": 2 ** 40}))

    def test_a_faulty_change_is_logged_and_none_of_it_is_made(self):
        document = self.open("a.plan", "[LENGTH ()]")
        self.server.notify("textDocument/didChange", {
            "textDocument": {"uri": document.uri, "version": 2},
            "contentChanges": [{"text": "[OOPS]"}, {"range": 5, "text": ""}]})
        self.assertIn("didChange",
                      self.server.wait_for(lambda each: each.get("method") == "window/logMessage")["params"]["message"])
        self.assertSays(document.hover("LENGTH"), "How many elements")


class Synchronisation(ProtocolTest):
    def change(self, document, text, *changes):
        document.version += 1
        document.text = text
        self.server.notify("textDocument/didChange", {
            "textDocument": {"uri": document.uri, "version": document.version}, "contentChanges": changes})

    def test_changes_are_made_in_order_and_one_may_be_the_whole_text(self):
        document = self.open("a.plan", "[PRINT 1]")
        self.change(document, "; new\n[B] [A]", {"text": "[A]"}, {"range": {"start": START, "end": START}, "text": "[B] "},
                    {"range": {"start": START, "end": START}, "text": "; new\n"})
        self.assertEqual(document.faults(), [("unknown-procedure", "B"), ("unknown-procedure", "A")])

    def test_columns_in_each_encoding(self):
        for offered, chosen, column in [(None, "utf-16", 12), (["utf-8", "utf-16"], "utf-8", 16),
                                        (["utf-32", "utf-16", "utf-8"], "utf-16", 12), (["utf-32"], "utf-16", 12)]:
            self.server = self.start({"general": {"positionEncodings": offered}})
            self.assertEqual(self.server.encoding, chosen)
            document = self.open("a.plan", "(ЁЖ 😀 (1) [OOPS])")
            self.assertEqual(document.diagnostics()[0]["range"]["start"], {"line": 0, "character": column})
            document.replace("OOPS", "LENGTH ЯК😀] [ОЙ")
            self.assertEqual(document.faults(), [("unknown-procedure", "ОЙ")])
            self.assertSays(document.hover("LENGTH"), "How many elements")

    def test_any_line_ends_and_a_byte_order_mark(self):
        for text in ["[A]\r\n; note\r\n  [B]\r\n", "[A]\r; note\r  [B]", "[A]\r\r\n; note\n\r  [B]\x1a",
                     "\ufeff[A] ; a\u2028b\n[B]"]:
            document = self.open("a.plan", text)
            self.assertEqual(document.faults(), [("unknown-procedure", "A"), ("unknown-procedure", "B")])
            document.replace("[B]", "[C]")
            document.replace("A", "LENGTH ()")
            self.assertEqual(document.faults(), [("unknown-procedure", "C")])

    def test_an_edit_may_join_two_line_ends_into_one(self):
        document = self.open("a.plan", "1\r2\n[A]")
        document.replace("2", "")
        document.replace("A", "B")
        self.assertEqual(document.diagnostics()[0]["range"]["start"], {"line": 1, "character": 1})
        self.assertEqual(document.faults(), [("unknown-procedure", "B")])

    def test_a_position_past_its_line_means_the_end_of_that_line(self):
        document = self.open("a.plan", "[A\r\n[B]")
        far = {"line": 0, "character": 99}
        self.change(document, "[A]\r\n[B]", {"range": {"start": far, "end": far}, "text": "]"})
        self.assertEqual(document.faults(), [("unknown-procedure", "A"), ("unknown-procedure", "B")])

    def test_half_a_surrogate_pair_does_not_lose_the_edit(self):
        document = self.open("a.plan", "1")
        self.change(document, "(? \\ud83d 😀 [A])", {"text": "(\ud83d \\ud83d 😀 [A])"})
        self.assertEqual(document.faults(), [("unknown-procedure", "A")])

    def test_closing_clears_the_diagnostics(self):
        document = self.open("a.plan", "[OOPS]")
        self.server.notify("textDocument/didClose", {"textDocument": {"uri": document.uri}})
        self.assertEqual(self.server.wait_for(document.is_told)["params"]["diagnostics"], [])

    def test_the_language_is_the_editors_choice_or_else_the_endings(self):
        self.assertEqual(Document(self.server, "untitled:Untitled-1", "plener", "[OOPS]").faults(),
                         [("unknown-procedure", "OOPS")])
        self.assertEqual(len(Document(self.server, (self.folder / "a.PLN").as_uri(), "text", "[OOPS]").faults()), 1)
        stranger = Document(self.server, (self.folder / "a.txt").as_uri(), "text", "[OOPS]")
        self.assertEqual((stranger.faults(), stranger.hover("OOPS")), ([], None))

    def test_a_text_past_the_limit_is_refused_until_it_shrinks(self):
        document = self.open("a.plan", " " * (2 ** 25 + 1))
        self.assertEqual([each["code"] for each in document.diagnostics()], ["file-too-large"])
        self.change(document, "[A]", {"text": "[A]"})
        self.assertEqual(document.faults(), [("unknown-procedure", "A")])


class Files(ProtocolTest):
    def test_uris_are_decoded_and_keep_the_clients_spelling(self):
        library = self.save("моя папка #1/мир%.plan", "[DEFINE Ф (LAMBDA () 1)]")
        main = library.with_name("main.plan")
        escaped = main.as_uri().replace("%D0", "%d0").replace("main", "%6Dain")
        plain = "file://localhost" + str(main).replace("#", "%23")
        for uri in [main.as_uri(), escaped, plain]:
            document = Document(self.server, uri, "plener", "[LOAD МИР%] [Ф]")
            self.assertEqual(document.faults(), [])
            places = document.request("references", position=document.at("Ф"), context={"includeDeclaration": True})
            self.assertCountEqual([each["uri"] for each in places], [uri, library.as_uri()])
            document.close()

    def test_a_loaded_file_is_read_as_the_editor_has_it(self):
        self.save("lib.plan", "[DEFINE F (LAMBDA () 1)]")
        main = self.open("main.plan", "[LOAD LIB] [F]")
        self.assertEqual(main.faults(), [])
        library = self.open("lib.plan", "[DEFINE F (LAMBDA (X) .X)]")
        self.assertEqual([each["code"] for each in main.next_diagnostics()], ["argument-count"])
        library.replace("DEFINE F", "DEFINE G")
        self.assertEqual([each["code"] for each in main.next_diagnostics()], ["unknown-procedure"])
        library.close()
        self.assertEqual(main.next_diagnostics(), [])

    def test_changes_on_the_disk_are_followed(self):
        main = self.open("main.plan", "[LOAD LIB] [F]")
        self.assertIn(("unloadable-file", "LIB"), main.faults())
        library = self.save("lib.plan", "[DEFINE F (LAMBDA () 1)]")
        self.server.notify("workspace/didChangeWatchedFiles", {"changes": [{"uri": library.as_uri(), "type": 1}]})
        self.assertEqual(main.next_diagnostics(), [])
        self.save("lib.plan", "\n\n[DEFINE F (LAMBDA () 1)]")
        self.assertEqual(main.definitions("F"), ["lib.plan:3:9"])

    def test_a_file_on_the_disk_may_have_any_encoding_and_line_ends(self):
        text = "; Это старая библиотека для работы со списками\n[DEFINE ДЛИНА (LAMBDA () 1)]\n"
        for data, line in [(text.encode("cp1251"), 2), (text.encode("utf-16"), 2), (text.encode("utf-8-sig"), 2),
                           (text.replace("\n", "\r").encode("koi8-r"), 2), (text.replace("\n", "\r\r\n").encode(), 3)]:
            self.save("lib.plan", data)
            self.assertEqual(self.open("main.plan", "[LOAD LIB] [ДЛИНА]").definitions("ДЛИНА"), [f"lib.plan:{line}:9"])

    def test_a_pipe_is_never_opened(self):
        os.mkfifo(self.folder / "lib.plan")
        self.assertEqual(self.open("main.plan", "[LOAD LIB]").faults(), [("unloadable-file", "LIB")])
        self.assertEqual(self.server.request("workspace/symbol", {"query": ""}), [])

    def test_workspace_symbols_follow_the_folders(self):
        self.save("deep/in/a.plan", "[DEFINE LAST-ELEMENT (LAMBDA () 1)] [DEFINE ELEMENT (LAMBDA () 1)] [CSET EMPTY-LEMMA 1]")
        self.save(".hidden/b.plan", "[DEFINE ELEM2 (LAMBDA () 1)]")
        self.open("unsaved.plan", "[DEFINE ELEMENTS (LAMBDA () 1)] [DEFINE OTHER (LAMBDA () 1)]")

        def found():
            return [each["name"] for each in self.server.request("workspace/symbol", {"query": "elem"})]

        self.assertEqual(found(), ["ELEMENTS", "ELEMENT", "LAST-ELEMENT", "EMPTY-LEMMA"])
        self.server.notify("workspace/didChangeWorkspaceFolders", {"event": {
            "added": [{"uri": (self.folder / ".hidden").as_uri(), "name": ""}],
            "removed": [{"uri": self.folder.as_uri(), "name": ""}]}})
        self.assertEqual(found(), ["ELEMENTS", "ELEM2"])


class PlainClient(ProtocolTest):
    def test_it_gets_only_what_it_can_show(self):
        self.server = self.start({})
        document = self.open("a.plan", "[DEFINE F (LAMBDA (X) [REST 1 .X])]\n[F]")
        self.assertEqual(document.diagnostics()[0]["message"], "F takes 1 argument, but is given 0\nF is defined here (line 1)")
        hover = document.request("hover", position=document.at("REST"))["contents"]
        self.assertEqual((hover["kind"], hover["value"].split("\n")[0]), ("plaintext", "[REST n l]"))
        signature = document.request("signatureHelp", position=document.at("1"))["signatures"][0]
        self.assertEqual(signature["parameters"], [{"label": "n"}, {"label": "l"}])
        self.assertIs(self.server.capabilities["renameProvider"], True)
        self.assertLessEqual(max(each["kind"] for each in self.open("b.plan", "[IS [‸] 1]").completions().values()), 18)
        self.assertEqual([each["location"]["uri"] for each in document.request("documentSymbol")], [document.uri])


if __name__ == "__main__":
    unittest.main()
