"""The language server's features in Σ+."""

import itertools
import os
import re
import unittest

from client import ResponseError, ServerTest, Text, describe

ROADS = """\
sort town := {omsk, tara, ishim}.
// Which towns have a road between them.
rel road(From: town, To: town, Km: nat) := {(omsk, tara, 300), (tara, ishim, 250)}.

/* There is a way. */
pred way(A, B) := road(A, B, _) or exist M (way(A, M) and road(M, B, _)).
func half(N: nat): nat := N / 2.
pred both{p/1, q/1}(X) := p(X) and q(X).
pred far(T) := exist Km (road(_, T, Km) and Km > 280).
pred idle(X, Y) := Y = X + 1.

query way(omsk, To).
query From | way(From, ishim) and length([From, "tara"]) < half(8).
query both{town, far}(T).
"""

STEPS = """\
proc scale := empty(T); !T = ?N * F; empty(N); TRUE[?T!N].
proc again{p} := p; p.
proc sum(?L, !S) := !S = 0; *E <- L . (empty(T); !T = ?S + E; empty(S); TRUE[?T!S]); *E <- L . E > 0.
set N, Factors := {(1, [2, 3])}.
run *F <- Factors . again{scale}.
show N, TruthValue.
query sum([1, 2], S).
"""


class SigmaTest(ServerTest):
    def sigma(self, text):
        return self.open("main.sigma", text)


class Diagnostics(SigmaTest):
    def test_sound_files_have_none(self):
        self.assertEqual(self.sigma(ROADS).faults(), [])
        self.assertEqual(self.sigma(STEPS).faults(), [])

    def test_an_unclosed_bracket_neither_silences_nor_floods(self):
        text = ROADS.replace("road(M, B, _)).", "road(M, B, _).") + "query fra(omsk).\nquery idle(X, Y).\n"
        document = self.sigma(text)
        self.assertEqual(document.faults(), [("syntax", "."), ("undeclared", "fra"), ("unbound", "query idle(X, Y).")])
        starts = [(each["code"], each["range"]["start"]) for each in document.diagnostics()]
        self.assertEqual([(code, at["line"] + 1, at["character"] + 1) for code, at in starts], self.check("main.sigma", text))

    def test_an_unclosed_comment_ends_before_the_next_item(self):
        document = self.sigma("query p(1).\n/* note\n  more\npred p(X) := TRUE.\nquery fra(1).\nquery p(2).\n")
        self.assertEqual(document.faults(), [("syntax", "/* note\n  more"), ("undeclared", "fra")])
        self.assertEqual(document.definitions("p(1)"), ["main.sigma:4:6"])
        document.replace("query p(2).", "query p(2). */")
        self.assertEqual(document.faults(), [("undeclared", "p")])

    def test_comments_among_items_are_read_as_in_a_whole_parse(self):
        lines = ["/* a\n", "  /* b\n", "query q(1). */\n", "  query r(1).\n", "query s(1).\n"]
        for order in itertools.permutations(lines, 3):
            text = "".join(order)
            starts = [(each["code"], each["range"]["start"]) for each in self.sigma(text).diagnostics()]
            self.assertEqual([(code, at["line"] + 1, at["character"] + 1) for code, at in starts],
                             self.check("main.sigma", text), text)

    def test_a_head_that_lost_its_bracket_does_not_flood(self):
        document = self.sigma(ROADS.replace("pred way(A", "pred wayA") + "query fra(omsk).")
        self.assertEqual(document.faults(), [("syntax", ","), ("undeclared", "fra")])

    def test_the_deepest_nesting_is_answered(self):
        document = self.sigma("pred p(X) := " + "not\n" * 9990 + "X = 1.\nquery " + "(" * 50000 + "\np(‸")
        self.assertEqual([code for code, _ in document.faults()], ["syntax"])
        self.assertSays(document.hover("X = 1"), "An argument of `p`")
        self.assertEqual(document.signature(), ("p(X)", "X"))
        self.assertEqual(document.selections("X = 1")[0], "X")


class DataFiles(SigmaTest):
    RELATION = 'rel age(Who: symbol, Years: nat) from "ages.csv".\nquery age(X, Y).\n'

    def test_a_bad_row_is_shown_at_the_name_of_the_file(self):
        self.save("ages.csv", "eva,9\nmax,old\n")
        document = self.sigma(self.RELATION)
        document.splice(0, 0, "// Moved down.\n")
        self.assertEqual(document.faults(), [("data", '"ages.csv"')])
        places = [each["location"] for each in document.diagnostics()[0]["relatedInformation"]]
        self.assertIn("ages.csv:2", [place.rsplit(":", 1)[0] for place in describe(places)])

    def test_a_verdict_follows_the_relation_and_its_sorts(self):
        self.save("ages.csv", "eva,9\nmax,12\n")
        document = self.sigma("sort child := 1..10.\n" + self.RELATION)
        self.assertEqual(document.faults(), [])
        document.replace("Years: nat", "Years: child")
        self.assertEqual(document.faults(), [("data", '"ages.csv"')])
        document.replace("1..10", "1..12")
        self.assertEqual(document.faults(), [])

    def test_a_file_is_read_again_only_when_it_changes(self):
        path = self.save("ages.csv", "eva,9\n")
        document = self.sigma(self.RELATION)
        # A change that leaves the size and the time as they were shows whether the file is read.
        modified = path.stat().st_mtime_ns
        self.save("ages.csv", "eva,x\n")
        os.utime(path, ns=(modified, modified))
        document.splice(0, 0, "\n")
        self.assertEqual(document.faults(), [])
        self.save("ages.csv", "eva,nine\n")
        document.splice(0, 0, "\n")
        self.assertEqual(document.faults(), [("data", '"ages.csv"')])

    def test_a_missing_file_is_noticed_when_it_comes(self):
        document = self.sigma(self.RELATION)
        self.assertSays(document.diagnostics()[0]["message"], "there is no such file")
        self.assertEqual(document.definitions("ages.csv"), [])
        self.save("ages.csv", "eva,9\n")
        document.splice(0, 0, "\n")
        self.assertEqual(document.faults(), [])
        self.assertEqual(document.definitions("ages.csv"), ["ages.csv:1:1"])

    def test_a_pipe_is_refused(self):
        os.mkfifo(self.folder / "ages.csv")
        self.assertSays(self.sigma(self.RELATION).diagnostics()[0]["message"], "a device or a pipe")

    def test_only_small_data_is_translated_live(self):
        self.save("ages.csv", "eva,9\n")
        self.assertSays(self.sigma(self.RELATION).request("plener/translation", stage="tproc")["text"], "(eva, 9)")
        self.save("ages.csv", "eva,9\n" * 50000)
        self.assertSays(self.sigma(self.RELATION).request("plener/translation")["error"], "256 KiB", "plener translate")


class Fixes(SigmaTest):
    def assertOffers(self, text, *results):
        """The fixes at ‸ give these texts, and no others."""
        self.assertCountEqual(self.sigma(text).fixes().values(), results)

    def test_a_misspelt_name_is_corrected(self):
        self.assertIn(ROADS, self.sigma(ROADS.replace("(way(A, M)", "(‸wya(A, M)")).fixes().values())
        self.assertIn(ROADS, self.sigma(ROADS.replace("pred idle", "‸perd idle")).fixes().values())

    def test_look_alikes_are_replaced(self):
        for right, wrong in [("query way", "query ‸wаy"), ("M, B, _", "M, ‸В, _")]:
            fixes = self.sigma(ROADS.replace(right, wrong)).fixes()
            self.assertEqual([text for title, text in fixes.items() if "look-alikes" in title], [ROADS])

    def test_a_look_alike_is_found_in_a_name_of_one_small_letter(self):
        document = self.sigma("rel p(X) := {1}. query ‸р(X).")
        self.assertSays(str(document.diagnostics()), "Cyrillic р in place of Latin")
        self.assertEqual(document.fixes()["Replace the Cyrillic or Latin look-alikes: 'p'"], "rel p(X) := {1}. query p(X).")

    def test_a_full_stop_is_offered_where_it_belongs_and_where_it_is_missed(self):
        for text in ["query 1 = 1‸\n\nquery 2 = 2.", "query 1 = 1\n\n‸query 2 = 2."]:
            self.assertOffers(text, "query 1 = 1.\n\nquery 2 = 2.")

    def test_a_new_declaration_leaves_no_error(self):
        for text, count in [("query ‸likes(X, Y).", 2), ("query not ‸likes(1, 2).", 2), ("query not ‸rains().", 1),
                            ("use flat. query ‸likes(X, Y).", 1), ("query not 1 = ‸twice(2).", 1), ("run ‸likes(!X, 1).", 2),
                            ('rel r(N, C: ‸colour) := {(1, red), (2, "red"), (3, -1)}. query r(N, blue).', 1)]:
            results = self.sigma(text).fixes().values()
            self.assertEqual([self.sigma(each).faults() for each in results], [[]] * count, text)

    def test_a_variable_is_declared(self):
        self.assertOffers("pred p(First: nat) := (First = ‸Other) or FALSE.",
                          "pred p(First: nat) := exist Other ((First = Other) or FALSE).",
                          "pred p(First: nat, Other) := (First = Other) or FALSE.")
        self.assertOffers("func f() := ‸Other.", "func f(Other) := Other.")
        self.assertOffers("query N: nat | N = ‸Other limit 3.",
                          "query N: nat | exist Other (N = Other) limit 3.", "query N: nat, Other | N = Other limit 3.")

    def test_a_port_is_declared(self):
        self.assertOffers("‸proc p(!Y) := !Y = Z + Z.",
                          "proc p(!Y) := !Y = ?Z + ?Z.", "proc p(!Y) := !Y = !Z + !Z.", "proc p(!Y, Z) := !Y = Z + Z.")
        self.assertOffers("pred p(X) := ‸?X = 1.", "pred p(X) := X = 1.")

    def test_a_name_is_declared_above_the_comment_of_its_user(self):
        self.assertOffers("// Why.\npred p(X: ‸colour) := TRUE.", "sort colour := {}.\n// Why.\npred p(X: colour) := TRUE.")
        self.assertOffers("query ‸likes(X, 1).",
                          "rel likes(X, X_1) := {}.\nquery likes(X, 1).",
                          "pred likes(X, X_1) := X in [] and X_1 in [].\nquery likes(X, 1).")
        self.assertOffers("query Y = ‸twice(2).", "func twice(X) := 0.\nquery Y = twice(2).")
        self.assertOffers("run ‸start.", "proc start := TRUE.\nrun start.")

    def test_a_sort_gets_the_value_that_it_lacks(self):
        self.assertOffers("sort c := {red}. rel r(N, C: c) := {(1, ‸yellow)}.",
                          "sort c := {red, yellow}. rel r(N, C: c) := {(1, yellow)}.")

    def test_negation_is_allowed(self):
        self.assertOffers("pred p() := TRUE. query not ‸p().", "use stratified.\npred p() := TRUE. query not p().")


class Hovers(SigmaTest):
    def test_a_predicate_shows_its_readings(self):
        document = self.sigma(ROADS)
        self.assertSays(document.hover("way(A, B)"), "pred way(A, B)", "There is a way.", "need not give any argument",
                        "`io`: given `A`, it finds `B` (lines 6 and 12)", "`oi`: given `B`, it finds `A` (lines 6 and 13)")
        self.assertSays(document.hover("way(omsk"), "**Here** it is read as `io`: given `A`, it finds `B`")

    def test_an_atom_has_a_reading_for_each_of_its_caller(self):
        self.assertSays(self.sigma(ROADS).hover("road(M, B"), "rel road(From: town, To: town, Km: nat)", "Which towns",
                        "A relation of 2 rows", "- `ioo`: given `From`, it finds `To` and `Km` (when `way` is read as `io`)",
                        "- `oio`: given `To`, it finds `From` and `Km` (when `way` is read as `oi`)")

    def test_readings_of_a_caller_that_agree_are_listed_together(self):
        document = self.sigma("pred p(A, B) := A in [1] and B ‸in [2].\nquery p(1, 2). query p(A, 2). query p(1, B).")
        self.assertSays(document.hover(), "`ii`: it only tests (when `p` is read as `ii` or `oi`)")

    def test_an_unused_predicate_says_what_it_needs(self):
        document = self.sigma(ROADS)
        self.assertSays(document.hover("idle"), "No statement or procedure", "A call must give `X`, or else `Y`.")
        self.assertSays(document.hover("+ 1"), "C = A + B", "`iii`: it only tests. This assumes that `idle` is given all")

    def test_functions_schemes_and_sorts(self):
        document = self.sigma(ROADS)
        self.assertSays(document.hover("half(8"), "func half(N: nat): nat", "A function", "finds the value")
        self.assertSays(document.hover("both{town"), "pred both{p/1, q/1}(X)", "A scheme", "`both{town, far}` `o`: it finds `X`")
        self.assertSays(document.hover("and ‸q(X)"), "q/1", "a predicate of 1 argument", "`far i`")
        self.assertSays(document.hover("From: ‸town"), "sort town := {omsk, tara, ishim}", "A finite sort of 3 values")
        self.assertSays(document.hover("nat"), "The integers from 0 up.")
        self.assertSays(document.hover("way(‸omsk"), "A symbol of the sort `town`")

    def test_built_ins_and_keywords(self):
        document = self.sigma(ROADS)
        self.assertSays(document.hover("length"), "length(L: list, N: int)", "N is the number of elements of L",
                        "**Readings**\n\n- `io`: given `L`, it finds `N`")
        self.assertSays(document.hover("/ 2"), "rounded down", "**Here** it is read as `iio`")
        self.assertSays(document.hover("exist"), "some values of the variables")
        self.assertSays(document.hover("func"), "one more place")
        self.assertSays(self.sigma("query X ‸∈ [1].").hover(), "member(X, L: list)", "**Here** it is read as `oi`")

    def test_a_variable_shows_its_sort_and_where_it_is_bound(self):
        document = self.sigma(ROADS)
        self.assertSays(document.hover("N / 2"), "N: nat", "An argument of `half`, declared on line 7", "an **input** in")
        self.assertSays(document.hover("road(‸M"), "Bound by `exist` on line 6", "but `road` expects the sort `town`.",
                        "from `way(A, M)` on line 6 and `road(M, B, _)` on line 6")
        self.assertSays(document.hover("way(‸A, B"), "**input** in the reading `io`", "**output** in the reading `oi`")
        self.assertSays(document.hover("omsk, ‸To)"), "A column of the query", "from `way(omsk, To)`")

    def test_ports(self):
        document = self.sigma(STEPS)
        self.assertSays(document.hover("sum(["), "proc sum(?L, !S)", "- input: `L`\n- output: `S`", "**Here** it is read as `io`")
        self.assertSays(document.hover("scale"), "An open T-procedure",
                        "- input: `N` and `T`\n- output: `T` and `N`\n- unfixed: `F`")
        self.assertSays(document.hover("run"), "- input: `Factors`, `N` and `T`")
        self.assertSays(document.hover("= ?‸S"), "An output parameter of `sum`", "**Here** it is an input port")
        self.assertSays(document.hover("‸!T = ?N"), "**Here** it is an output port")
        self.assertSays(document.hover("+ ‸E"), "Each element of the list `L`", "**Here** it is unfixed")

    def test_it_works_in_a_damaged_item(self):
        document = self.sigma(ROADS + "pred near(A: town) := exist Km: nat (road(A, _, Km) and near(")
        self.assertSays(document.hover("_, ‸Km) and near"), "Km: nat", "Bound by `exist`")
        self.assertSays(document.hover("road(‸A, _"), "A: town", "An argument of `near`")
        self.assertSays(document.hover("and ‸near("), "pred near(A: town)", "it has an error")

    def test_a_comment_stays_text(self):
        self.assertSays(self.sigma("// ![x](y) <b>\nrel ‸r(A) := {}.").hover(), r"!\[x\](y) \<b\>")


class Names(SigmaTest):
    def test_definitions(self):
        document = self.sigma(ROADS)
        for place, expected in [("way(omsk", "6:6"), ("road(‸M", "6:42"), ("and ‸q(X)", "8:16"), ("{‸town, far", "1:6"),
                                ("way(‸From", "13:7"), ('"‸tara"', "1:21")]:
            self.assertEqual(document.definitions(place), ["main.sigma:" + expected], place)
        self.assertEqual(document.definitions("length"), [])

    def test_variables_are_renamed_by_scope(self):
        document = self.sigma("pred p(X) := exist X in X (X > 0) and X != [].\npred q(X) := p(X).")
        self.assertEqual(document.renamed("p(‸X)", "L"), "pred p(L) := exist X in L (X > 0) and L != [].\npred q(X) := p(X).")

    def test_an_open_procedure_shares_the_variables_of_its_caller(self):
        document = self.sigma(STEPS)
        self.assertEqual(document.renamed("show ‸N", "Product"), re.sub(r"\bN\b", "Product", STEPS))
        self.assertEqual(document.renamed("*‸F", "Factor"), re.sub(r"\bF\b", "Factor", STEPS))
        self.assertEqual({place.split(":")[1] for place in document.references("empty(‸T)")}, {"1"})
        self.assertEqual(len(document.references("*‸E")), 2)

    def test_a_symbol_is_renamed_with_or_without_quotes(self):
        self.assertEqual(self.sigma(ROADS).renamed("tara", "tyumen"), ROADS.replace("tara", "tyumen"))

    def test_a_symbol_is_not_renamed_in_a_file_that_reads_data(self):
        self.save("d.csv", "a\n")
        for relation in ['rel p(X) from "d.csv".', 'rel p(X from "d.csv".']:
            with self.assertRaisesRegex(ResponseError, "a cannot be renamed safely: line 2"):
                self.sigma("query p(‸a).\n" + relation).rename(None, "b")
        document = self.sigma('rel ‸p(X) from "d.csv". query p(a).')
        self.assertEqual(document.renamed(None, "q"), 'rel q(X) from "d.csv". query q(a).')

    def test_a_symbol_and_a_predicate_of_one_spelling_differ(self):
        self.assertEqual(self.sigma("rel ‸a(X) := {a}. query a(a).").renamed(None, "b"), "rel b(X) := {a}. query b(a).")

    def test_a_renaming_that_changes_the_meaning_is_refused(self):
        document = self.sigma(ROADS)
        for place, name in [("road(‸M", "A"), ("way", "road"), ("way", "Way"), ("way", "not"), ("length", "size")]:
            with self.assertRaises(ResponseError, msg=name):
                document.rename(place, name)

    def test_references_reach_into_a_damaged_item(self):
        document = self.sigma("pred p(X) := TRUE.\nquery p(1) and (p(2) or .\npred p2(X := p(X).")
        self.assertEqual(document.references("p(X)"), ["main.sigma:1:6", "main.sigma:2:7", "main.sigma:2:17", "main.sigma:3:14"])


class Typing(SigmaTest):
    def test_variables_in_scope_come_first(self):
        labels = list(self.sigma(ROADS + "pred p(A) := exist Gone (TRUE) and exist B: nat (road(A, B, 1) and ‸").completions())
        self.assertEqual(labels[:2], ["A", "B"])
        self.assertNotIn("Gone", labels)
        order = [labels.index(each) for each in ["B", "way", "length", "exist", "omsk"]]
        self.assertEqual(order, sorted(order))

    def test_only_what_fits_is_offered(self):
        sorts = ["town", "any", "int", "list", "nat", "symbol"]
        for text, expected in [("pred p(X: ‸", sorts), ("sort s := list of t‸", sorts), ("use ‸", ["flat", "stratified"]),
                               ("rel r(A) ‸", ["from"]), ('rel r(A) from "a" ‸', ["header", "separator"]),
                               ("rel r(N, T: town) := {(1, ‸", ["ishim", "omsk", "tara"]),
                               ("pred p(‸", []), ("query exist ‸", []), ("// wa‸", []), ('query X = "wa‸', []),
                               ("proc p(?In, !Out) := !Out = ?‸", ["In", "Out", "TruthValue"]),
                               ("set A, B := {}. show ‸", ["A", "B", "TruthValue"])]:
            self.assertEqual(list(self.sigma(ROADS + text).completions()), expected, text)

    def test_an_item_begins_with_a_keyword(self):
        self.assertEqual(list(self.sigma("qu‸\n" + ROADS).completions()),
                         ["func", "pred", "proc", "query", "rel", "run", "set", "show", "sort", "use"])

    def test_a_completion_has_its_head_and_comment(self):
        item = self.sigma(ROADS + "query ro‸\nshow A.").completions()["road"]
        self.assertEqual(item["detail"], "rel road(From: town, To: town, Km: nat)")
        self.assertSays(item["documentation"]["value"], "Which towns")

    def test_signatures(self):
        road = "road(From: town, To: town, Km: nat)"
        for text, expected in [("query road(omsk, ‸", (road, "To: town")), ("query road([1, 2‸], ", (road, "From: town")),
                               ("query road(A, B, half(‸", ("half(N: nat): nat", "N: nat")),
                               ("query road(A, half(1), ‸\nshow A.", (road, "Km: nat")),
                               ("query both{town, ‸", ("both{p/1, q/1}(X)", "q/1")),
                               ("query both{town, far}(‸", ("both{p/1, q/1}(X)", "X")),
                               ("query nth(L, ‸", ("nth(L: list, I: int, X)", "I: int")),
                               ("pred new(A, B) := new(B, ‸", ("new(A, B)", "B")),
                               ("pred s{r/2}() := r(1, ‸", ("r(X1, X2)", "X2")),
                               ("rel r(A, B) := {(1, 2), (3, ‸", ("r(A, B)", "B")),
                               ("query way(A, B) and ‸", None)]:
            self.assertEqual(self.sigma(ROADS + text).signature(), expected, text)


class Structure(SigmaTest):
    def test_outline(self):
        symbols = self.sigma(ROADS + "proc broken(?X) := (").request("documentSymbol")
        self.assertEqual([each["name"] for each in symbols],
                         ["town", "road", "way", "half", "both", "far", "idle", "query", "query", "query", "broken"])
        self.assertEqual([each["name"] for each in symbols[1]["children"]], ["From", "To", "Km"])
        self.assertEqual([symbols[3]["detail"], symbols[7]["detail"]], ["(N: nat): nat", "way(omsk, To)"])

    def test_workspace_symbols(self):
        self.save("lib/roads.sigma", ROADS)
        self.assertIn("half", [each["name"] for each in self.server.request("workspace/symbol", {"query": "hal"})])

    def test_tokens(self):
        self.assertEqual(self.sigma('rel set(N: nat) := {1, run}. // Note\nquery set("A b") limit 2.').tokens(), [
            ("rel", "keyword"), ("set", "method declaration"), ("N", "property declaration"), ("nat", "type defaultLibrary"),
            ("1", "number"), ("run", "variable readonly"), ("// Note", "comment"),
            ("query", "keyword"), ("set", "method"), ('"A b"', "string"), ("limit", "keyword"), ("2", "number")])

    def test_folds_and_selections(self):
        document = self.sigma("// One.\n// Two.\npred p(X) :=\n  exist Y (\n    X = abs(‸Y + 1)\n    and Y = 2).")
        self.assertEqual(document.folds(), [(1, 2), (3, 6), (4, 6), (5, 6)])
        self.assertEqual(document.selections()[:5], ["Y", "Y + 1", "(Y + 1)", "abs(Y + 1)", "X = abs(Y + 1)"])


class Translation(SigmaTest):
    def linked(self, stage):
        """Pairs of a piece of the source and a piece of the stage."""
        document = self.sigma(ROADS)
        view = document.request("plener/translation", stage=stage)
        target = Text(view["text"], document.encoding)
        return [(document.within(link["source"]), target.within(link["target"])) for link in view["links"]]

    def test_each_stage_links_an_atom_to_what_it_becomes(self):
        self.assertIn(("way(A, M)", "way_io(?A, M)"), self.linked("tproc"))
        self.assertIn(("way(A, M)", "way_io(?A, !M2)"), self.linked("flat"))
        self.assertIn(("way(A, M)", "[SET M2 [MAIN/WAY_IO .A]]"), self.linked("plener"))

    def test_a_query_is_linked_by_its_atom_and_not_by_each_word(self):
        self.assertEqual([target for source, target in self.linked("plener") if source == "way(omsk, To)"],
                         ["[SET TO [MAIN/WAY_IO OMSK]]"])

    def test_a_row_is_linked_to_its_fact(self):
        self.assertIn(("(omsk, tara, 300)", "(omsk, tara, 300)"), self.linked("flat"))
        self.assertIn(("(omsk, tara, 300)", "(MAIN/ROAD OMSK TARA 300)"), self.linked("plener"))

    def test_an_error_is_given_in_place_of_the_text(self):
        view = self.sigma(ROADS + "query wya(X).").request("plener/translation", stage="flat")
        self.assertEqual((view["text"], view["error"]), (None, "line 15: undeclared: `wya` is not declared"))


if __name__ == "__main__":
    unittest.main()
