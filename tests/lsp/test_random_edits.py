"""After any edits, the diagnostics are those of opening the result afresh, and those of `plener check`.

`SEED=7 ROUNDS=500` in the environment tries other edits than the usual ones.
"""

import os
import random
import re
import unittest
from pathlib import Path

from client import ResponseError, ServerTest

ROOT = Path(__file__).resolve().parents[2]
SEED = int(os.environ.get("SEED", 1))
ROUNDS = int(os.environ.get("ROUNDS", 12))
EDITS_A_ROUND = 6

ANYWHERE = ["\n", "\n", "\r\n", "\r", " ", "ё", "😀", "(", ")", "\n(", "7"]
# For each ending: the texts to start from, and what to type into them.
MATERIAL = {
    ".lisp": (["examples/formulas.lisp", "examples/hanoi.lisp", "tests/translators/lisp/decks/funargs.lisp",
               "tests/translators/lisp/programs/macros.lisp"],
              ['"', "|", "#|", "|#", "'", "`", ",", ",@", "#'", "#+nil", "#\\", " . ", ";", "))", "&key ", "\nDEFINE ((\n",
               "\n(defun f (x)\n", "\n(defmacro m (x)\n", "(let ((", "(loop for "]),
    ".plan": (["examples/blocks.plan", "examples/logic.plan", "examples/money.plan"],
              ["[", "]", "<", ">", "\n[", "]\n", " ; ", '!"', ".", "*X", "!.", ".X", "[READ]", "\n[DEFINE F (LAMBDA (X)\n",
               "[PROG ("]),
    ".sigma": (["examples/bom.sigma", "examples/trains.sigma", "tests/translators/sigma/programs/procedures.sigma"],
               ["{", "}", ".", ".\n", "\nrun ", "\npred ", "\nquery", "/*", "*/", "//", '"', "?", "X", ":=", " exist Z in l (",
                " <- L .\n"]),
}
QUESTIONS = ["hover", "completion", "signatureHelp", "definition", "documentHighlight"]


class RandomEdits(ServerTest):
    def edit(self, document, generator, fragments):
        start = generator.randrange(len(document.text) + 1)
        if generator.random() < 0.3:
            start = document.text.rfind("\n", 0, start) + 1
        end = min(len(document.text), start + generator.choice([0, 0, 0, 1, 1, 5, 200]))
        # No position lies between the two halves of a CRLF.
        start, end = (at - (document.text[at - 1:at + 1] == "\r\n") for at in (start, end))
        document.splice(start, end, generator.choice(fragments + ANYWHERE + [""] * 8))
        return start

    def ask_everything(self, document, index):
        """Every feature must cope with the text, and name only places that are in it."""
        position = document.position(index - (document.text[index - 1:index + 1] == "\r\n"))
        for method in QUESTIONS:
            document.request(method, position=position)
        document.request("codeAction", range={"start": document.position(0), "end": position}, context={"diagnostics": []})
        document.request("selectionRange", positions=[position])
        document.request("semanticTokens/full")
        document.request("foldingRange")
        for symbol in document.request("documentSymbol"):
            self.assertIn(document.within(symbol["selectionRange"]), document.within(symbol["range"]))
        try:
            document.request("rename", position=position, newName="fresh")
        except ResponseError as error:
            self.assertEqual(error.code, -32803, error)

    def assert_like_check(self, document, name):
        # The command takes CR CR LF for one line end, and an editor for two.
        text = re.sub("\r\n?", "\n", document.text)
        places = [each["range"]["start"] for each in document.diagnostics()]
        starts = document.line_starts()
        self.assertEqual([(each["code"], place["line"] + 1, document.index(place) - starts[place["line"]] + 1)
                          for each, place in zip(document.diagnostics(), places)], self.check(name, text), text)

    def try_language(self, ending):
        paths, fragments = MATERIAL[ending]
        generator = random.Random(SEED)
        name = "edited" + ending
        for data in (ROOT / "examples").glob("*.csv"):
            self.save(data.name, data.read_bytes())
        for _ in range(ROUNDS):
            document = self.open(name, (ROOT / generator.choice(paths)).read_text(encoding="utf-8"))
            for _ in range(generator.randint(1, EDITS_A_ROUND)):
                index = self.edit(document, generator, fragments)
                if generator.random() < 0.7:
                    document.diagnostics()
            self.ask_everything(document, index)
            edited = document.diagnostics()
            document.close()
            afresh = self.open(name, document.text)
            self.assertEqual(edited, afresh.diagnostics(), document.text)
            self.assert_like_check(afresh, name)
            afresh.close()

    def test_each_language(self):
        for ending in MATERIAL:
            with self.subTest(ending=ending):
                self.try_language(ending)


if __name__ == "__main__":
    unittest.main()
