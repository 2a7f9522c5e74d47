import assert from "node:assert/strict";
import { test } from "node:test";
import { formAt } from "../src/ranges";
import { matchAt } from "../src/translation/links";

const at = (line: number, character: number) => ({ line, character });
const span = (from: number, to: number) => ({ start: at(0, from), end: at(0, to) });

test("the form at the cursor is the one that holds it, or the nearest on its line", () => {
  const [first, second, tall] = [span(2, 5), span(6, 9), { start: at(2, 0), end: at(4, 3) }];
  const forms = [first, second, tall];
  assert.equal(formAt(forms, at(0, 0)), first);
  assert.equal(formAt(forms, at(0, 5)), first);
  assert.equal(formAt(forms, at(0, 20)), second);
  assert.equal(formAt(forms, at(1, 0)), undefined);
  assert.equal(formAt(forms, at(3, 50)), tall);
});

const links = [
  { source: span(0, 20), target: span(0, 100) },
  { source: span(5, 10), target: span(60, 70) },
  { source: span(5, 10), target: span(30, 35) },
  { source: span(5, 10), target: span(30, 50) },
  { source: span(5, 15), target: span(20, 80) },
];

test("the smallest source range leads to its outermost targets, in order", () => {
  assert.deepEqual(matchAt(links, "source", at(0, 7)), { here: span(5, 10), there: [span(30, 50), span(60, 70)] });
  assert.deepEqual(matchAt(links, "source", at(0, 17))?.there, [span(0, 100)]);
  assert.equal(matchAt(links, "source", at(1, 0)), undefined);
});

test("links are followed backwards too", () => {
  assert.deepEqual(matchAt(links, "target", at(0, 55)), { here: span(20, 80), there: [span(5, 15)] });
});
