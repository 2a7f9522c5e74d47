// The search tree view: the alternatives so far, tried, failed and open.

import type { SearchTree } from "../src/debug/protocol";
import { type Alignment, button, html, onKeys, reveal, selectIn, svg } from "./dom";
import { startView, wish } from "./host";
import { describe, drawBox, drawEdges, measurer, signs } from "./tree_drawing";
import { below, beside, type Layout, layOut, type Placed } from "./tree_layout";
import "./search_tree.css";

const zoomFactor = 1.25;
const [leastScale, greatestScale] = [0.02, 2];

let search: SearchTree = { omitted: 0, nodes: [] };
let layout: Layout = layOut(search, () => 0);
let boxes = new Map<Placed, SVGElement>();
let selected = layout.root;
let scale = 1;

const picture = svg("svg", { role: "none" });
const pane = html("div", { id: "tree", role: "tree", "aria-label": "Alternatives", tabindex: 0 }, picture);
const legend = html("span", { id: "legend", class: "rest" });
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
  scale = Math.max(leastScale, Math.min(greatestScale, wanted));
  picture.setAttribute("viewBox", `0 0 ${layout.width} ${layout.height}`);
  picture.setAttribute("width", String(Math.floor(layout.width * scale)));
  picture.setAttribute("height", String(Math.floor(layout.height * scale)));
  select(selected, "center");
}

function zoomIn(): void {
  zoomTo(scale * zoomFactor);
}

function zoomOut(): void {
  zoomTo(scale / zoomFactor);
}

function fit(): void {
  zoomTo(Math.min(1, pane.clientWidth / layout.width, pane.clientHeight / layout.height));
}

function returnToCurrent(): void {
  zoomTo(1);
  selectCurrent();
}

function draw(answer: SearchTree): void {
  search = answer;
  layout = layOut(search, measurer(search.omitted));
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
  legend.replaceChildren(
    ...Object.entries(signs).map(([state, sign]) => {
      const count = search.nodes.filter((node) => node.choice !== "" && node.state === state).length;
      return html("span", { class: state }, `${sign} ${count} ${state}`);
    }),
  );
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
const controls = [
  button({ title: "Zoom out (-)", "aria-label": "Zoom out" }, zoomOut, "−"),
  button({ title: "Zoom in (+)", "aria-label": "Zoom in" }, zoomIn, "+"),
  button({ title: "Show the whole tree" }, fit, "Fit"),
  button({ title: "Go to where the run is, at full size (Home)" }, returnToCurrent, "Current"),
];
startView([html("div", { class: "bar" }, legend, ...controls), pane, detail], draw);
