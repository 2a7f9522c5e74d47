"""Each feature in Plэнер. The hovers of patterns and goals are in test_patterns.py."""

import unittest

from client import ResponseError, ServerTest

SHOP = """\
; The price with its tax.
; Rounded down.
[DEFINE GROSS (LAMBDA (NET *NOTE)
  [ENTIER [× .NET :RATE [LENGTH .NOTE]]])]
[CSET RATE 1.2]
[DEFINE DEAR (KAPPA () [GT 100])]
[DEFINE STOCKED (CONSEQ (ITEM) (SOLD *ITEM)
  [SEARCH (SHELF .ITEM)])]
[DATA (SHELF TEA)]
[PROG (ITEM (SUM 0))
  AGAIN [ACHIEVE (SOLD *ITEM) (USE STOCKED)]
  [SET SUM [GROSS 10 (!"a b")]]
  [COND ([IS [DEAR] .SUM] [GO AGAIN])]]
"""


class PlenerTest(ServerTest):
    def plan(self, text):
        return self.open("a.plan", text)


class Diagnostics(PlenerTest):
    def test_they_follow_the_typing(self):
        document = self.plan(SHOP)
        self.assertEqual(document.faults(), [])
        document.replace("[GROSS 10 ", "[GROSS ")
        [fault] = document.diagnostics()
        self.assertEqual((fault["code"], fault["severity"]), ("argument-count", 1))
        self.assertEqual(document.within(fault["relatedInformation"][0]["location"]["range"]), "GROSS")
        document.replace("[GROSS ", "[GROSS 1 ")
        self.assertEqual(document.faults(), [])

    def test_an_unused_variable_is_greyed(self):
        [fault] = self.plan("[PROG (X) 1]").diagnostics()
        self.assertEqual((fault["severity"], fault["tags"]), (2, [1]))

    def test_any_one_bracket_may_be_missing_without_silence_or_flood(self):
        document = self.plan(SHOP + "[LENGHT ()]\n")
        for at, character in enumerate(SHOP):
            if character in ")]":
                document.splice(at, at + 1, "")
                with self.subTest(line=SHOP.count("\n", 0, at) + 1):
                    self.assertEqual([code.split("-")[1] for code, _ in document.faults()], ["bracket", "procedure"])
                document.splice(at, at, character)

    def test_a_closer_of_the_wrong_kind_may_end_an_earlier_line(self):
        text = "[PRINT (A\n[ABS 1] [ABS 2)]\n[OOPS]"
        self.assertEqual([code for code, _ in self.plan(text).faults()], [code for code, _, _ in self.check("a.plan", text)])

    def test_opening_runs_nothing(self):
        document = self.plan("[OPEN OUT PUT] [ACTIVE OUT PUT] [PRINT 1] [CSET C [OPEN MORE PUT]] [WHILE T T] [IS *X :C]")
        self.assertNotIn("Matches", document.hover("*X"))
        self.assertEqual(list(self.folder.iterdir()), [])

    def test_the_deepest_nesting_is_served_and_deeper_is_reported(self):
        document = self.plan("[PROG (X) [IS " + "(" * 9990 + "*X‸" + ")" * 9990 + " 1]]")
        self.assertSays(document.hover(), "Does not match")
        self.assertEqual(len(document.selections()), 64)
        self.assertEqual(document.renamed(None, "Y"), document.text.replace("X", "Y"))
        self.assertEqual([code for code, _ in self.plan("(" * 50_000 + ")" * 50_000).faults()], ["nesting-limit"])


class QuickFixes(PlenerTest):
    def assertFixes(self, text, title, mended):
        self.assertEqual(self.plan(text).fixes().get(title), mended)
        self.assertEqual(self.plan(mended).faults(), [])

    def test_declare_the_variable(self):
        for text, mended in [
                ("[PROG () [SET ‸N 1]]", "[PROG (N) [SET N 1]]"),
                ("[PROG ((A 1)) [LOOP E .A [IS ‸*N .E]]]", "[PROG ((A 1) N) [LOOP E .A [IS *N .E]]]"),
                ("[DEFINE T1 (CONSEQ () (P *‸N) T)]", "[DEFINE T1 (CONSEQ (N) (P *N) T)]"),
                ("[FIND ALL () 1 [SET ‸N 1]]", "[FIND ALL (N) 1 [SET N 1]]"),
                ("[PROG () [DEFINE F (LAMBDA (L) [IS (*N‸) .L])]]", "[PROG () [DEFINE F (LAMBDA (L) [PROG (N) [IS (*N) .L]])]]"),
                ("[DEFINE TWINS (KAPPA () (*‸N .N))]", "[DEFINE TWINS (KAPPA () [SAME (N) (*N .N)])]"),
                ("[PROG () [IS [SAME (Y) (*Y ‸*N)] (1 2)] .N]", "[PROG (N) [IS [SAME (Y) (*Y *N)] (1 2)] .N]"),
                ("[IS *N‸ 1]", "[PROG (N) [IS *N 1]]")]:
            self.assertFixes(text, "Declare the variable N", mended)

    def test_correct_the_name(self):
        self.assertFixes("[LEN‸GHT ()]", "Change 'LENGHT' to 'LENGTH'", "[LENGTH ()]")
        self.assertEqual(list(self.plan("[PROG ((TOTAL 1)) .TOTL‸]").fixes()),
                         ["Change '.TOTL' to '.TOTAL'", "Declare the variable TOTL"])

    def test_replace_look_alikes(self):
        self.assertFixes("[‸RЕSТ 1 (A)]", "Replace the Cyrillic or Latin look-alikes: 'REST'", "[REST 1 (A)]")
        self.assertFixes("[PROG ((X 1)) ‸.Х]", "Replace the Cyrillic or Latin look-alikes: '.X'", "[PROG ((X 1)) .X]")

    def test_change_a_star_to_a_dot(self):
        self.assertFixes("[PROG ((X 1)) [+ ‸*X 1]]", "Change '*X' to '.X'", "[PROG ((X 1)) [+ .X 1]]")
        self.assertFixes("[DEFINE T1 (CONSEQ (X) (P *X) [SEARCH (Q *‸X)])]", "Change '*X' to '.X'",
                         "[DEFINE T1 (CONSEQ (X) (P *X) [SEARCH (Q .X)])]")

    def test_remove_a_variable(self):
        self.assertFixes("[PROG ((‸A 1) (B 2)) .B]", "Remove the variable A", "[PROG ((B 2)) .B]")
        self.assertFixes("[PROG ((B 2) ; two\n  ‸A) .B]", "Remove the variable A", "[PROG ((B 2) ; two\n) .B]")

    def test_brackets(self):
        self.assertFixes("‸[PRINT (A [+ 1 2] ; sum\n[PRINT 2]", "Close the form at its end",
                         "[PRINT (A [+ 1 2])] ; sum\n[PRINT 2]")
        self.assertFixes("[+ 2 1‸)", "Close with ]", "[+ 2 1]")
        self.assertFixes("[PRINT (A [+ 2 1‸)]", "Close with ])", "[PRINT (A [+ 2 1])]")
        self.assertFixes("[PRINT (A‸] B)]", "Remove the bracket", "[PRINT (A B)]")
        self.assertFixes("[PRINT 1]‸]", "Remove ']'", "[PRINT 1]")

    def test_only_what_is_asked_for(self):
        document = self.plan("[LENGHT ()] 1234‸")
        self.assertEqual(document.fixes(), {})
        extent = document.diagnostics()[0]["range"]
        self.assertEqual(document.request("codeAction", range=extent, context={"diagnostics": [], "only": ["refactor"]}), [])


class Hovers(PlenerTest):
    def test_a_built_in(self):
        document = self.plan("[REST 1 (A)] [COND (T 1)] [IS [LIST 2] [LIST ()]] [* 1 2] [#CAR ()]")
        self.assertSays(document.hover("REST"), "[REST n l]", "**SUBR**", "without its first N", "§1.4")
        self.assertSays(document.hover("COND"), "**FSUBR**", "§1.8")
        self.assertSays(document.hover("LIST 2"), "[LIST pat?]", "matcher", "§2.6")
        self.assertSays(document.hover("LIST ()"), "[LIST e]", "function", "§1.7")
        self.assertSays(document.hover("* 1"), "[× n ...]", "typed as `*`")
        self.assertSays(document.hover("#CAR"), "An extension")

    def test_the_programs_own_names(self):
        document = self.plan(SHOP)
        self.assertSays(document.hover("GROSS 10"), "[GROSS NET *NOTE]", "The price with its tax. Rounded down.", "line 3")
        self.assertSays(document.hover(":RATE"), "[CSET RATE 1.2]", "Constant")
        self.assertSays(document.hover("USE ‸STOCKED"), "CONSEQ (SOLD *ITEM)")
        self.assertSays(document.hover(".NET"), "Parameter, declared on line 3; used on line 4")
        self.assertSays(document.hover("GO ‸AGAIN"), "Label, declared on line 11")
        self.assertSays(document.hover("KAPPA"), "A matcher", "§2.7")
        self.assertIsNone(document.hover("1.2"))
        self.assertIsNone(document.hover("price"))

    def test_a_built_in_holds_until_it_is_redefined(self):
        document = self.plan("[ABS 1] [DEFINE ABS (LAMBDA (Q) .Q)] [ABS 2]")
        self.assertSays(document.hover("ABS 1"), "The magnitude")
        self.assertSays(document.hover("ABS 2"), "[ABS Q]")

    def test_program_text_stays_text(self):
        document = self.plan("; <img src=x> [run](command:x) *b* `c`\n[DEFINE !|```| (LAMBDA () 1)] [CSET C !|a`b|] [IS *X :C]")
        self.assertSays(document.hover("DEFINE ‸"), "````plener\n[```]\n````", r"\<img src=x\> \[run\](command:x) \*b\* \`c\`")
        self.assertSays(document.hover("*X"), "`` a`b ``")


class Completion(PlenerTest):
    def at_end(self, text):
        return self.plan(SHOP + text)

    def test_procedures_after_a_bracket_with_the_programs_own_first(self):
        document = self.at_end("[PRINT [le‸")
        items = document.completions()
        self.assertEqual(list(items)[0], "GROSS")
        self.assertEqual(items["LENGTH"]["detail"], "[LENGTH l]")
        self.assertEqual(document.edited([items["LENGTH"]["textEdit"]]), SHOP + "[PRINT [LENGTH")
        self.assertEqual(items["×"]["filterText"], "*")
        self.assertFalse({"DEAR", "NON", "STOCKED", "RATE"} & items.keys())

    def test_matchers_in_a_pattern(self):
        items = self.at_end("[IS (A [ET <‸>]) 1]").completions()
        self.assertLess(list(items).index("NON"), list(items).index("LENGTH"))
        self.assertIn("DEAR", items)
        self.assertEqual(items["GT"]["detail"], "[GT n]")

    def test_variables_in_scope_after_a_prefix(self):
        for prefix in [".", "*", "!.", "!*", ".x"]:
            document = self.at_end(f"[PROG (OUTER) [DEFINE F (LAMBDA (A) [PROG (B (C 1)) [LOOP D ({prefix}‸\n[PROG (LATER) 1]")
            items = document.completions()
            self.assertEqual(list(items), ["A", "B", "C", "D"])
            self.assertIn(f"({prefix.rstrip('x')}A\n", document.edited([items["A"]["textEdit"]]))

    def test_each_place_gets_its_kind_of_name(self):
        self.save("tools.lisp", "")
        for text, labels in [
                ("[PRINT :‸]", ["RATE"]),
                ("[PROG (N) TOP [SET ‸ 1]]", ["N"]),
                ("[PROG (N) TOP [GO ‸]]", ["TOP"]),
                ("[APPLY (A) ‸]", ["STOCKED"]),
                ("[ACHIEVE (A) (USE S‸)]", ["STOCKED"]),
                ("[ACHIEVE (A) (USE [NON ‸])]", [":RATE", "STOCKED"]),
                ("[ACHIEVE (A) (‸)]", ["ELSE", "FILTER", "TEST", "TRY", "USE", "USE1", "WITH"]),
                ("[DEFINE F (‸", ["ANTEC", "CONSEQ", "ERASING", "KAPPA", "LAMBDA"]),
                ("[GOAL (‸)]", ["SHELF", "SOLD", ":RATE"]),
                ("[PROG (N) [PRINT ‸", [".N", ":RATE"]),
                ("[LOAD ‸]", ["TOOLS"]),
                ("[PROG (N‸) 1]", []), ("; [‸", []), ('[PRINT !"[‸"]', []), ("[PRINT 1.‸]", [])]:
            self.assertEqual(list(self.at_end(text).completions()), labels, text)

    def test_a_trigger_opens_the_list_only_where_a_name_is_due(self):
        for text, opens in [("[‸]", True), ("[PROG (X) (.‸)]", True), ("[PROG (X) (A.‸)]", False)]:
            document = self.plan(text)
            items = document.request("completion", position=document.at(), context={"triggerKind": 2})["items"]
            self.assertEqual(bool(items), opens, text)


class Signatures(PlenerTest):
    def test_the_argument_at_the_cursor_is_marked(self):
        for text, expected in [
                ("[REST ‸]", ("[REST n l]", "n")),
                ("[REST 1‸ (A)]", ("[REST n l]", "n")),
                ("[REST [+ 1 2] ‸", ("[REST n l]", "l")),
                ("[REST 1 (A ‸", ("[REST n l]", "l")),
                ("[REST 1 (A) ‸]", ("[REST n l]", None)),
                ("[REST 1 [× 1 2 3 ‸]]", ("[× n ...]", "n")),
                ("[FIND ALL (X) .X 1 ‸]", ("[FIND mode (v ...) p e ...]", "e")),
                ("[IS [HAS A 1 ‸] 1]", ("[HAS ind pat ...]", "ind")),
                ("[ASSERT (A) (ELSE ‸)]", ("[ASSERT asrt with? rec? else?]", "else?")),
                ("[GROSS 1 ‸", ("[GROSS NET *NOTE]", "*NOTE")),
                ("[DEFINE Ж (LAMBDA (Ж ЖЖ) 1)] [Ж 1 ‸]", ("[Ж Ж ЖЖ]", "ЖЖ")),
                ("[REST 1 (A)] ‸", None), ("[UNKNOWN ‸]", None)]:
            self.assertEqual(self.plan(SHOP + text).signature(), expected, text)


class Navigation(PlenerTest):
    def test_definitions(self):
        document = self.plan(SHOP)
        for place, expected in [("GROSS 10", "3:9"), (":RATE", "5:7"), ("[‸DEAR]", "6:9"), (".NOTE", "3:29"),
                                ("SHELF .‸ITEM", "7:26"),
                                ("*ITEM) (USE", "10:8"), ("SET ‸SUM", "10:14"), ("GO ‸AGAIN", "11:3"), ("USE ‸STOCKED", "7:9"),
                                ("ACHIEVE", "7:9"), ("ACHIEVE (‸SOLD", "7:9"), ("SHELF .", "9:7")]:
            self.assertEqual(document.definitions(place), ["a.plan:" + expected], place)
        self.assertEqual(document.definitions("LENGTH"), [])

    def test_definitions_through_load(self):
        self.save("inner.plan", "\n[DEFINE DEEP (CONSEQ () (WELL) [HOOK])]")
        self.save("outer.plan", "[LOAD INNER] [LOAD MAIN] [DEFINE F (LAMBDA () 1)]")
        self.save("main.plan", "[LOAD OUTER] [DEFINE HOOK (LAMBDA () [F])] [GOAL (WELL)]")
        main = self.open("main.plan", (self.folder / "main.plan").read_text())
        self.assertEqual(main.definitions("[‸F]"), ["outer.plan:1:34"])
        self.assertEqual(main.definitions("WELL"), ["inner.plan:2:9"])
        self.assertEqual(main.definitions("OUTER"), ["outer.plan:1:1"])
        self.assertEqual(main.definitions("HOOK"), ["main.plan:1:22"])
        inner = self.open("inner.plan", (self.folder / "inner.plan").read_text())
        self.assertEqual(inner.definitions("HOOK"), ["main.plan:1:22"])

    def test_references_respect_scope(self):
        document = self.plan("[PROG ((X 1))\n[PROG (X) [SET X 2]]\n[ADD1 X] [QUOTE .X] (X !.X)]")
        self.assertEqual(document.references("X"), ["a.plan:1:9", "a.plan:3:7", "a.plan:3:26"])
        self.assertEqual(document.references("SET ‸X", declarations=False), ["a.plan:2:16"])
        marks = document.request("documentHighlight", position=document.at("X"))
        self.assertEqual([each["kind"] for each in marks], [3, 3, 2])

    def test_a_free_variable_leads_to_its_callers(self):
        document = self.plan("[DEFINE SHOW (LAMBDA () [PRINT .DEPTH])]\n[PROG ((DEPTH 1)) [SHOW]]\n[PROG ((DEPTH 2)) .DEPTH]")
        self.assertEqual(document.definitions(".DEPTH"), ["a.plan:2:9"])
        self.assertEqual(document.renamed(".DEPTH", "D"), document.text.replace("DEPTH", "D", 2))


class Renaming(PlenerTest):
    def test_every_kind_of_name(self):
        document = self.plan(SHOP)
        for name in ["GROSS", "NOTE", "RATE", "DEAR", "STOCKED", "SUM", "AGAIN"]:
            self.assertEqual(document.renamed(name, "новое"), SHOP.replace(name, "новое"))
        self.assertEqual(document.request("prepareRename", position=document.at(".NET"))["placeholder"], "NET")

    def test_names_in_data_count_only_if_data_may_be_run(self):
        text = "[DEFINE F (LAMBDA () 1)] [PRINT (F [QUOTE [f]])] [EXIT 1 F]"
        self.assertEqual(self.plan(text).renamed("NE ‸F", "G"), "[DEFINE G (LAMBDA () 1)] [PRINT (F [QUOTE [f]])] [EXIT 1 G]")
        self.assertEqual(self.plan("[DEFINE ‸F (LAMBDA (P) [.P])] [F F] [QUOTE [f 1]]").renamed(None, "G"),
                         "[DEFINE G (LAMBDA (P) [.P])] [G G] [QUOTE [G 1]]")

    def test_names_in_recommendations_and_in_code_that_is_evaluated_elsewhere(self):
        for text in ["[DEFINE ‸OLD (CONSEQ () (P) 1)] [ACHIEVE (P) (USE [NON OLD] [ONE-OF (OLD)])]",
                     "[DEFINE R (LAMBDA () [QUOTE [+ .OLD 1]])] [PROG ((‸OLD 1)) [EVAL [R]]]",
                     "[CSET ‸OLD 1] [PROG ((G (P :OLD))) [GOAL .G]]",
                     "[DEFINE R (LAMBDA () .‸OLD)] [EVAL [QUOTE [PROG ((OLD 1)) [R]]]]"]:
            self.assertEqual(self.plan(text).renamed(None, "NEW"), text.replace("‸", "").replace("OLD", "NEW"))

    def test_a_name_that_may_be_computed_from_data_is_refused(self):
        for text in ["[DEFINE ‸F (LAMBDA (X) [IS (F A) [.X]])]", "[PROG () [GO [1 (A B)]] ‸A 1 B 2]",
                     "[PROG (‸X (V X)) [SET .V 1] .X]", "[DEFINE ‸T1 (CONSEQ () (P) 1)] [APPLY (P) [1 (T1)]]",
                     "[DEFINE ‸T1 (CONSEQ () (P) 1)] [CSET R (USE T1)] [GOAL (P) (FILTER :R)]"]:
            with self.subTest(text), self.assertRaisesRegex(ResponseError, "cannot be followed"):
                self.plan(text).rename(None, "NEW")

    def test_a_half_typed_library_still_serves_its_loaders(self):
        self.save("lib.plan", "[DEFINE F (LAMBDA (X) .X)]\n[DEFINE G (LAMBDA () [F 1)]")
        main = self.open("main.plan", "[LOAD LIB] [F‸ 1] [G]")
        self.assertEqual(main.faults(), [("unloadable-file", "LIB")])
        self.assertEqual({name: len(each) for name, each in main.rename(None, "H").items()}, {"main.plan": 1, "lib.plan": 2})

    def test_a_variable_that_only_a_loader_reaches(self):
        self.save("main.plan", "[LOAD LIB] [DEFINE HOOK (LAMBDA () [SET X 1])]")
        self.save("lib.plan", "")
        library = self.open("lib.plan", "[DEFINE F (LAMBDA () [PROG (X) [HOOK] [IS .‸X 2]])]")
        self.assertCountEqual(library.rename(None, "Y"), ["lib.plan", "main.plan"])
        self.assertSays(library.hover(), "compares or binds")

    def test_across_the_files_that_load_it(self):
        self.save("lib.plan", "[DEFINE F (LAMBDA () 1)]")
        self.save("middle.plan", "[LOAD LIB]")
        self.save("far.plan", "[load middle]\r\n[f] [F]")
        self.save("stranger.plan", "[LOAD NONE] [DEFINE F (LAMBDA () 2)] [F]")
        edits = self.open("main.plan", "[LOAD LIB] [F‸]").rename(None, "G")
        self.assertEqual({name: len(each) for name, each in edits.items()}, {"main.plan": 1, "lib.plan": 1, "far.plan": 2})

    def test_in_the_neighbours_of_a_file_outside_the_workspace(self):
        self.save(".apart/main.plan", "[LOAD LIB] [F]")
        self.save(".apart/lib.plan", "")
        self.assertCountEqual(self.open(".apart/lib.plan", "[DEFINE ‸F (LAMBDA () 1)]").rename(None, "G"),
                              ["lib.plan", "main.plan"])

    def test_refusals(self):
        document = self.plan(SHOP)
        for place, name, reason in [
                ("LENGTH", "SIZE", "built in"), ("1.2", "X", "no name here"), (".SUM", "ITEM", "is taken"),
                ("GROSS", "DEAR", "is taken"),
                ("GROSS", "LENGTH", "LENGTH"), ("GROSS", "ABS", "destroys the built-in"), (".SUM", "A B", "not a name"),
                (".SUM", "", "not a name"), (".SUM", "*S", "not a name"), ("GROSS", "12", "not a name"),
                ("GROSS", "A]", "not a name")]:
            with self.subTest(name=name), self.assertRaisesRegex(ResponseError, reason):
                document.rename(place, name)

    def test_an_inner_variable_may_not_capture_an_outer(self):
        with self.assertRaisesRegex(ResponseError, "line 2 of a.plan would change its meaning"):
            self.plan("[PROG ((A 1)) [PROG ((‸B 2))\n(.A .B)]]").rename(None, "a")


class Structure(PlenerTest):
    def test_the_outline(self):
        document = self.plan(SHOP + "[CSET RATE 2]\n[DEFINE MAKER (LAMBDA () [DEFINE MADE (LAMBDA () 1)")
        symbols = document.request("documentSymbol")
        self.assertEqual([(each["name"], each["kind"], each["detail"]) for each in symbols], [
            ("GROSS", 12, "LAMBDA (NET *NOTE)"), ("RATE", 14, "1.2"), ("DEAR", 25, "KAPPA ()"),
            ("STOCKED", 6, "CONSEQ (SOLD *ITEM)"), ("MAKER", 12, "LAMBDA ()")])
        self.assertEqual(document.within(symbols[1]["range"]), "[CSET RATE 1.2]")
        self.assertEqual(document.within(symbols[4]["children"][0]["selectionRange"]), "MADE")

    def test_semantic_tokens(self):
        document = self.plan('; ё😀\n[DEFINE Ё (KAPPA (P) [ET (*P 2 !"s" :C A)])]\n[CSET C [PROG () L [GO L]]]')
        self.assertEqual(document.tokens(), [
            ("; ё😀", "comment"), ("DEFINE", "function defaultLibrary"), ("Ё", "macro declaration"), ("KAPPA", "keyword"),
            ("P", "parameter declaration"), ("ET", "macro defaultLibrary"), ("P", "parameter modification"), ("2", "number"),
            ('!"s"', "string"), ("C", "variable readonly"), ("CSET", "function defaultLibrary"),
            ("C", "variable declaration readonly"), ("PROG", "function defaultLibrary"), ("L", "label declaration"),
            ("GO", "function defaultLibrary"), ("L", "label")])
        some = document.request("semanticTokens/range", range={"start": document.at("[CSET"), "end": document.at(" C [")})
        self.assertEqual(some["data"], [2, 1, 4, 0, 8])

    def test_folds_and_selections(self):
        document = self.plan(SHOP)
        self.assertEqual(document.folds(), [(1, 2), (3, 4), (7, 8), (10, 13)])
        self.assertEqual(document.selections("1‸00"),
                         ["100", "[GT 100]", "(KAPPA () [GT 100])", "[DEFINE DEAR (KAPPA () [GT 100])]"])

    def test_top_level_forms(self):
        document = self.plan("[CSET A 1] B\n[PRINT 1]")
        self.assertEqual([(document.within(each["range"]), each.get("name")) for each in document.request("plener/forms")],
                         [("[CSET A 1]", "A"), ("B", None), ("[PRINT 1]", None)])
        self.assertIsNone(document.request("plener/translation")["text"])


class Formatting(PlenerTest):
    def edits(self, document):
        return document.request("formatting", options={"tabSize": 2, "insertSpaces": True})

    def test_it_keeps_line_ends_and_touches_only_what_changes(self):
        document = self.plan("[A]\r\n[print   ё\r\n 2]   [B] ; note\r\n[C]\r\n")
        [edit] = self.edits(document)
        self.assertEqual(document.edited([edit]), "[A]\r\n[print ё 2]\r\n[B] ; note\r\n[C]\r\n")
        self.assertEqual((edit["range"]["start"]["line"], edit["range"]["end"]["line"]), (1, 2))

    def test_it_leaves_alone_what_is_right_or_broken(self):
        self.assertEqual(self.edits(self.plan("[PRINT 1]\n")), [])
        self.assertEqual(self.edits(self.plan("[PRINT   1] [PRINT")), [])


if __name__ == "__main__":
    unittest.main()
