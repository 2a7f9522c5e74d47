import type { Position, Range } from "vscode-languageclient";
import type { Link } from "../protocol";
import { compare, encloses, holds } from "../ranges";

export type Side = keyof Link;

export interface Match {
  /** The smallest linked range that holds the cursor. */
  readonly here: Range;
  /** Its outermost counterparts on the other side, in order. */
  readonly there: Range[];
}

/** Of ranges that hold one place, the smallest is the last to start, and then the first to end. */
function isSmaller(a: Range, b: Range): boolean {
  return (compare(b.start, a.start) || compare(a.end, b.end)) < 0;
}

function outermost(ranges: Range[]): Range[] {
  const kept: Range[] = [];
  for (const range of ranges.sort((a, b) => compare(a.start, b.start) || compare(b.end, a.end))) {
    const last = kept.at(-1);
    if (!last || !encloses(last, range)) {
      kept.push(range);
    }
  }
  return kept;
}

export function matchAt(links: readonly Link[], side: Side, cursor: Position): Match | undefined {
  const holding = links.filter((link) => holds(link[side], cursor));
  if (holding.length === 0) {
    return undefined;
  }
  const here = holding.map((link) => link[side]).reduce((least, range) => (isSmaller(range, least) ? range : least));
  const smallest = holding.filter((link) => !isSmaller(here, link[side]));
  return { here, there: outermost(smallest.map((link) => (side === "source" ? link.target : link.source))) };
}
