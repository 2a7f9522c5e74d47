import assert from "node:assert/strict";
import { test } from "node:test";
import { keystrokes } from "../src/repl/keystrokes";

test("tabs become spaces, and any line end a plain one", () => {
  assert.equal(keystrokes("[F\tA\r\n\tB\rЯ\f]\n", "plener"), "[F  A\n  B\nЯ ]");
});

test("a comment loses its control characters", () => {
  assert.equal(keystrokes('A ; !"\t\x03\x1b[A\x7f"', "plener"), 'A ; !"    [A "');
  assert.equal(keystrokes('#| "\x04 |# a', "lisp"), '#| "  |# a');
});

test("a string may span lines", () => {
  assert.equal(keystrokes('"a\nb"', "lisp"), '"a\nb"');
});

test("what cannot be typed without a change of meaning is refused", () => {
  for (const code of ['!"a\tb"', "!'\t'", ".!|a\tb|", "A\x03", "A;\x04"]) {
    assert.throws(() => keystrokes(code, "plener"), /control character/);
  }
  for (const code of ['"a;\n\tb"', "#\\\t", "a|\t|"]) {
    assert.throws(() => keystrokes(code, "lisp"), /control character/);
  }
  assert.throws(() => keystrokes("Я".repeat(2048), "plener"), /4095 bytes/);
});
