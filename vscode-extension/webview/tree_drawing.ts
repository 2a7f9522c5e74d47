import type { Alternative } from "../src/debug/protocol";
import { oneLine } from "../src/plain_text";
import { html, svg } from "./dom";
import { boxHeight, type Placed, rowHeight } from "./tree_layout";

export const signs = { tried: "✓", failed: "✗", open: "?" } as const;

const longestLabel = 24;
const padding = 6;

/** The small line of a box, and the main one. `omitted` is for the root. */
function linesOf(alternative: Alternative | undefined, omitted: number): [string, string] {
  if (!alternative) {
    return omitted > 0 ? ["not shown", `${omitted} older`] : ["", "start"];
  }
  const { choice, state, label } = alternative;
  return [oneLine(choice, longestLabel), `${signs[state]} ${oneLine(label, longestLabel)}`];
}

export function describe(alternative: Alternative | undefined, omitted: number): string {
  if (!alternative) {
    return omitted > 0 ? `${omitted} older alternatives are not shown` : "The start of the search";
  }
  const { choice, label, state, current, hidden, source, line, column } = alternative;
  return [
    choice === "" ? label : `${choice}: ${label}`,
    current ? `${state}, and the run is here` : state,
    ...(hidden ? [`${hidden} failed below it are not shown`] : []),
    ...(source ? [`${source.name ?? "line"}:${line}:${column}`] : []),
  ].join(" · ");
}

/** Measures boxes in the fonts that search_tree.css gives them. */
export function measurer(omitted: number): (alternative?: Alternative) => number {
  const context = html("canvas").getContext("2d");
  const family = getComputedStyle(document.body).getPropertyValue("--vscode-editor-font-family");
  if (context) {
    context.font = `12px ${family}`;
  }
  const widthOf = (text: string) => context?.measureText(text).width ?? 8 * text.length;
  return (alternative) => {
    const [small, main] = linesOf(alternative, omitted);
    return Math.ceil(Math.max((widthOf(small) * 9) / 12, widthOf(main))) + 2 * padding;
  };
}

/** The edges of one state are one path, so that those of the live path can be drawn over the rest. */
export function drawEdges(root: Placed): SVGElement[] {
  const bend = (rowHeight - boxHeight) / 2;
  const links = root.links();
  return (["failed", "open", "tried"] as const).map((state) => {
    const edges = links
      .filter(({ target }) => target.data.alternative?.state === state)
      .map(({ source, target }) => `M${source.x} ${source.y + boxHeight}v${bend}H${target.x}V${target.y}`);
    return svg("path", { class: `edge ${state}`, d: edges.join("") });
  });
}

export function drawBox({ x, y, depth, data: { alternative, width } }: Placed, omitted: number): SVGElement {
  const [small, main] = linesOf(alternative, omitted);
  const box = svg(
    "g",
    {
      id: `node${alternative?.id ?? ""}`,
      class: `node ${alternative?.state ?? "start"}`,
      transform: `translate(${x} ${y})`,
      role: "treeitem",
      "aria-level": depth + 1,
      "aria-current": alternative?.current ?? false,
    },
    svg("title", {}, describe(alternative, omitted)),
    svg("rect", { x: -width / 2, width, height: boxHeight, rx: 4 }),
    svg("text", { class: "choice", y: 11 }, small),
    svg("text", { class: "label", y: small === "" ? 20 : 26 }, main),
  );
  if (alternative?.hidden) {
    box.append(svg("text", { class: "hidden", x: 3, y: boxHeight + 10 }, `+${alternative.hidden}`));
  }
  return box;
}
