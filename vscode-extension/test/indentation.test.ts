import assert from "node:assert/strict";
import { test } from "node:test";
import { indentation } from "../src/editing/indentation";

/** Each line must stand where Enter would have put it. */
function assertIndented(languageId: string, ...lines: string[]): void {
  lines.forEach((line, index) => {
    const above = lines.slice(0, index).map((each) => `${each}\n`);
    assert.equal(indentation(above.join(""), languageId, 8), line.search(/\S/), line);
  });
}

test("Plэнер is indented by its open brackets", () => {
  assertIndented(
    "plener",
    "[DEFINE ДОМ (LAMBDA (L) ; (",
    "  [PROG (X)",
    '    [PRINT !"])"]',
    "    [COND (.L",
    "           <REST 1",
    "             .L>)",
    "          (T A;B)]])]",
    "(A B",
    " C)",
  );
});

test("Lisp is indented by its open brackets", () => {
  assertIndented(
    "lisp",
    "(defun f (x) #| ( #| |# ( |#",
    "  (let ((a #\\()",
    "        (b '|(|))",
    "    (if (< a b)",
    "        '(one",
    "          two)",
    '        ")")))',
    "(f 1)",
  );
});

test("a new line follows the indentation chosen above it", () => {
  assert.equal(indentation("[F\n\tA B\n", "plener", 8), 8);
});

test("an unclosed bracket does not indent later forms", () => {
  assert.equal(indentation("[F (A\n[G]\n", "plener", 8), 0);
});

test("nothing is added to a string", () => {
  assert.equal(indentation('(print "one\n', "lisp", 8), undefined);
});
