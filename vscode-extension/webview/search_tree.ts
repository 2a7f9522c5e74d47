// The search tree view: the alternatives so far, tried, failed and open.

import type { SearchTree } from "../src/debug/protocol";
import { type Alignment, button, html, onKeys, reveal, selectIn, svg } from "./dom";
import { startView, wish } from "./host";
import { describe, drawBox, drawEdges, measurer, signs } from "./tree_drawing";
import { below, beside, folded, type Layout, layOut, type Placed } from "./tree_layout";
import "./search_tree.css";

const zoomFactor = 1.25;
const greatestScale = 2;
/** Below this the labels are left out, and the tree is squeezed only the way that it does not fit. */
const leastLegibleScale = 0.5;

let search: SearchTree = { omitted: 0, nodes: [] };
let layout: Layout = layOut(search, () => 0);
let boxes = new Map<Placed, SVGElement>();
let selected = layout.root;
let scale = 1;

const picture = svg("svg", { role: "none", preserveAspectRatio: "none" });
const pane = html("div", { id: "tree", role: "tree", "aria-label": "Alternatives", tabindex: 0 }, picture);
const legend = html(
  "span",
  { id: "legend", class: "rest" },
  ...Object.entries(signs).map(([state, sign]) => html("span", { class: state }, `${sign} ${state}`)),
);
const folding = html("input", { type: "checkbox" });
const detail = html("p", { id: "detail" });

function select(placed: Placed | null | undefined, alignment: Alignment = "nearest"): void {
  selected = placed ?? selected;
  const box = boxes.get(selected);
  selectIn(pane, box);
  reveal(pane, box, alignment);
  detail.textContent =
    search.nodes.length === 0 ? "The run has made no choice yet." : describe(selected.data.alternative, search.omitted);
}

function selectCurrent(): void {
  select(layout.root.find(({ data }) => data.alternative?.current === true) ?? layout.root, "center");
}

function goToSource(): void {
  if (selected.data.alternative) {
    wish({ kind: "goToSource", id: selected.data.alternative.id });
  }
}

function zoomTo(wanted: number): void {
  const { width, height } = layout;
  const { clientWidth, clientHeight } = pane;
  scale = Math.max(Math.min(1, clientWidth / width, clientHeight / height), Math.min(greatestScale, wanted));
  const isOverview = scale < leastLegibleScale;
  const scaled = (size: number, room: number) => Math.max(size * scale, isOverview ? Math.min(size, room) : 0);
  picture.classList.toggle("overview", isOverview);
  picture.setAttribute("viewBox", `0 0 ${width} ${height}`);
  picture.setAttribute("width", String(Math.floor(scaled(width, clientWidth))));
  picture.setAttribute("height", String(Math.floor(scaled(height, clientHeight))));
  select(selected, "center");
}

function zoomIn(): void {
  zoomTo(scale * zoomFactor);
}

function zoomOut(): void {
  zoomTo(scale / zoomFactor);
}

function fit(): void {
  zoomTo(0);
}

function returnToCurrent(): void {
  zoomTo(1);
  selectCurrent();
}

function draw(answer: SearchTree): void {
  search = answer;
  layout = layOut(folding.checked ? folded(search) : search, measurer(search.omitted));
  boxes = new Map();
  layout.root.eachBefore((placed) => {
    const box = drawBox(placed, search.omitted);
    box.addEventListener("click", () => {
      select(placed);
      goToSource();
    });
    boxes.set(placed, box);
  });
  picture.replaceChildren(...drawEdges(layout.root), ...boxes.values());
  zoomTo(scale);
  selectCurrent();
}

const moveTo = (neighbour: () => Placed | null | undefined) => () => {
  select(neighbour());
};
onKeys(pane, {
  ArrowUp: moveTo(() => selected.parent),
  ArrowDown: moveTo(() => below(selected)),
  ArrowLeft: moveTo(() => beside(layout.root, selected, -1)),
  ArrowRight: moveTo(() => beside(layout.root, selected, 1)),
  Home: returnToCurrent,
  Enter: goToSource,
  "+": zoomIn,
  "=": zoomIn,
  "-": zoomOut,
});
folding.addEventListener("change", () => {
  draw(search);
});
const controls = [
  html("label", { title: "Only count what is below a failed alternative" }, folding, "Fold"),
  button({ title: "Zoom out (-)", "aria-label": "Zoom out" }, zoomOut, "−"),
  button({ title: "Zoom in (+)", "aria-label": "Zoom in" }, zoomIn, "+"),
  button({ title: "Show the whole tree" }, fit, "Fit"),
  button({ title: "Go to where the run is, at full size (Home)" }, returnToCurrent, "Current"),
];
startView([html("div", { class: "bar" }, legend, ...controls), pane, detail], draw);
