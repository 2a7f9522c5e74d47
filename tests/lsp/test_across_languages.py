"""A Plэнер program that loads Lisp and Σ+."""

import unittest

from client import ResponseError, ServerTest, Text

SHAPES = "(defun area (side) (* side side))\n(defun volume (side) (* side (area side)))\n"
KIN = "rel parent(Elder: symbol, Child: symbol) := {(ann, bob)}.\npred elder(X) := exist Y (parent(X, Y)).\n"
MAIN = """\
[LOAD SHAPES] [LOAD KIN]
[DEFINE REPORT (LAMBDA (WHO) [GOAL (PARENT .WHO BOB)])]
[ASSERT (KIN/PARENT BOB [AREA 2])]
[REPORT WHO]
"""


class AcrossLanguages(ServerTest):
    def setUp(self):
        super().setUp()
        self.texts = {"shapes.lisp": SHAPES, "kin.sigma": KIN, "main.plan": MAIN}
        for name, text in self.texts.items():
            self.save(name, text)

    def renamed(self, name, place, new):
        edits = self.open(name, self.texts[name]).rename(place, new)
        return {name: Text(self.texts[name], "utf-16").edited(each) for name, each in edits.items()}

    def test_calls_and_goals_lead_to_their_sources(self):
        main = self.open("main.plan", MAIN)
        self.assertEqual(main.faults(), [])
        self.assertEqual(main.definitions("AREA"), ["shapes.lisp:1:8"])
        self.assertEqual(main.definitions("PARENT"), ["kin.sigma:1:5"])
        self.assertEqual(main.signature("[AREA ‸"), ("[AREA SIDE]", "SIDE"))
        self.assertSays(main.hover("PARENT"), "`WHO`: only compares", "line 1 of kin.sigma", "`ELDER` ← `.WHO`")
        self.assertEqual(list(main.completions("[‸AREA"))[:4], ["AREA", "REPORT", "VOLUME", "+"])

    def test_a_function_is_renamed_from_either_side(self):
        expected = {"shapes.lisp": SHAPES.replace("area", "square"), "main.plan": MAIN.replace("AREA", "square")}
        self.assertEqual(self.renamed("shapes.lisp", "area", "square"), expected)
        self.assertEqual(self.renamed("main.plan", "AREA", "square"), expected)

    def test_a_relation_is_renamed_from_either_side(self):
        expected = {"kin.sigma": KIN.replace("parent", "mother"), "main.plan": MAIN.replace("PARENT", "mother")}
        self.assertEqual(self.renamed("kin.sigma", "parent", "mother"), expected)
        self.assertEqual(self.renamed("main.plan", "PARENT", "mother"), expected)

    def test_errors_that_hide_a_name_from_its_loaders_stop_a_renaming(self):
        with self.assertRaisesRegex(ResponseError, "errors of kin.sigma"):
            self.open("kin.sigma", KIN + "query (").rename("parent", "mother")

    def test_an_edit_of_the_library_shows_in_the_program(self):
        main = self.open("main.plan", MAIN)
        self.open("shapes.lisp", SHAPES).replace("(side) (* side side)", "(side other) (* side other)")
        self.assertIn("argument-count", [each["code"] for each in main.next_diagnostics()])


if __name__ == "__main__":
    unittest.main()
