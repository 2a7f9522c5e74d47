// The parts of the views that need no browser.

import assert from "node:assert/strict";
import { test } from "node:test";
import type { Alternative } from "../src/debug/protocol";
import { nextAfter, octal, pagePaths, parseAddress, rowsOf } from "../webview/store_model";
import { below, beside, folded, layOut, type Placed } from "../webview/tree_layout";

test("addresses are five octal digits", () => {
  assert.deepEqual([octal(9), octal(32767)], ["00011", "77777"]);
  assert.deepEqual([" 11 ", "77777", "18", "100000", ""].map(parseAddress), [
    9,
    32767,
    undefined,
    undefined,
    undefined,
  ]);
});

test("a run is cut at the ends of rows and pages", () => {
  const pages = pagePaths([{ start: 990, length: 37, area: "lists" }]);
  assert.deepEqual(
    pages.slice(0, 3).map((paths) => paths.get("lists")),
    ["M30 30h2v1h-2zM0 31h32v1h-32z", "M0 0h3v1h-3z", undefined],
  );
});

test("free words share a row, unless the step has changed them", () => {
  const words = [0, 1, 2, 3, 4, 5, 6].map((address) => ({
    address,
    octal: "",
    meaning: "",
    ...(address === 2 && { area: "a" }),
  }));
  const rows = rowsOf(words, new Set([4])).map(({ word, last }) => `${word.address}-${last}`);
  assert.deepEqual(rows, ["0-1", "2-2", "3-3", "4-4", "5-6"]);
});

test("the changes are visited in a ring", () => {
  assert.deepEqual(
    [-1, 9, 100].map((from) => nextAfter([100, 9], from)),
    [9, 100, 9],
  );
  assert.equal(nextAfter([], 0), undefined);
});

function node(id: number, parent: number, state: Alternative["state"] = "failed"): Alternative {
  return { id, parent, state, label: "", choice: "", line: 1, column: 1 };
}

const idOf = (placed?: Placed) => placed?.data.alternative?.id;

test("boxes of any width neither overlap nor leave the picture", () => {
  let seed = 1;
  const random = (bound: number) => (seed = (seed * 48271) % 2147483647) % bound;
  const nodes = Array.from({ length: 2000 }, (_, id) => node(id, id - 1 - random(6)));
  const { root, width, height } = layOut({ omitted: 0, nodes }, () => 20 + random(150));
  assert.ok(root.height > 300);
  assert.equal(root.descendants().length, 2001);
  const edges = new Map<number, number>();
  for (const { x, y, depth, data } of root.descendants()) {
    assert.ok(x - data.width / 2 > (edges.get(depth) ?? 0) && x + data.width / 2 < width && y < height);
    edges.set(depth, x + data.width / 2);
  }
});

test("a lone top is the root, unless older nodes are left out", () => {
  const rootOf = (omitted: number) => idOf(layOut({ omitted, nodes: [node(1, 0), node(2, 1)] }, () => 10).root);
  assert.deepEqual([rootOf(0), rootOf(5)], [1, undefined]);
});

test("folding counts all that is below a failure, with what the adapter left out", () => {
  const nodes = [node(1, 0, "tried"), node(2, 1), node(3, 2), { ...node(4, 3), hidden: 10 }, node(5, 1, "open")];
  const kept = folded({ omitted: 0, nodes }).nodes.map(({ id, hidden = 0 }) => `${id}+${hidden}`);
  assert.deepEqual(kept, ["1+0", "2+12", "5+0"]);
});

test("the keys move along a level, and down the path of the run", () => {
  const nodes = [node(1, 0), node(2, 1), node(3, 0, "tried"), node(4, 3), node(5, 0, "open")];
  const { root } = layOut({ omitted: 0, nodes }, () => 10);
  const first = root.find((placed) => idOf(placed) === 2) ?? root;
  assert.deepEqual([below(root), below(first), beside(root, first, 1), beside(root, first, -1)].map(idOf), [
    3,
    undefined,
    4,
    undefined,
  ]);
});
