import { hierarchy, type HierarchyPointNode, tree } from "d3-hierarchy";
import type { Alternative, SearchTree } from "../src/debug/protocol";

export const boxHeight = 32;
export const rowHeight = 58;
const gap = 8;
const margin = 16;

export interface Box {
  /** A root that only joins the tops, or stands for the nodes that are left out, has none. */
  readonly alternative?: Alternative;
  readonly width: number;
  readonly children: Box[];
}

/** `x` is the middle of the box, and `y` its top. */
export type Placed = HierarchyPointNode<Box>;

export interface Layout {
  readonly root: Placed;
  readonly width: number;
  readonly height: number;
}

/** The same search, with all that is below a failed alternative only counted in it. */
export function folded({ nodes, omitted }: SearchTree): SearchTree {
  const kept: Alternative[] = [];
  const counters = new Map<number | undefined, { hidden: number }>();
  for (const node of nodes) {
    const counter = counters.get(node.parent);
    const copy = { hidden: 0, ...node };
    if (counter) {
      counter.hidden += 1 + copy.hidden;
    } else {
      kept.push(copy);
    }
    if (counter ?? node.state === "failed") {
      counters.set(node.id, counter ?? copy);
    }
  }
  return { nodes: kept, omitted };
}

/** Lays the tree out downwards, with each fork's alternatives from left to right. */
export function layOut({ nodes, omitted }: SearchTree, widthOf: (alternative?: Alternative) => number): Layout {
  const start: Box = { width: widthOf(), children: [] };
  const boxes = new Map<number | undefined, Box>();
  for (const alternative of nodes) {
    const box = { alternative, width: widthOf(alternative), children: [] };
    (boxes.get(alternative.parent) ?? start).children.push(box);
    boxes.set(alternative.id, box);
  }
  const top = omitted === 0 && start.children.length === 1 ? start.children[0] : undefined;
  const root = tree<Box>()
    .nodeSize([1, rowHeight])
    .separation((a, b) => (a.data.width + b.data.width) / 2 + (a.parent === b.parent ? gap : 2 * gap))(
    hierarchy(top ?? start),
  );

  const all = root.descendants();
  const left = Math.min(...all.map(({ x, data }) => x - data.width / 2)) - margin;
  const right = Math.max(...all.map(({ x, data }) => x + data.width / 2)) + margin;
  for (const placed of all) {
    placed.x -= left;
    placed.y += margin;
  }
  return { root, width: right - left, height: (root.height + 1) * rowHeight + margin };
}

/** The box on the same level that is `step` to the right. */
export function beside(root: Placed, from: Placed, step: number): Placed | undefined {
  const level = root.descendants().filter(({ depth }) => depth === from.depth);
  return level[level.indexOf(from) + step];
}

/** The child on the way to where the run is, or else the first. */
export function below({ children }: Placed): Placed | undefined {
  return children?.findLast(({ data }) => data.alternative?.state === "tried") ?? children?.[0];
}
