import type { Store } from "../src/debug/protocol";
import { button, html, onKeys, refill, selectIn, svg } from "./dom";
import { octal, pageCount, pageOf, pagePaths, pageSide, pageWords } from "./store_model";

const pagesInRow = 16;
const colourCount = 12;

/** The class that gives an area its colour. */
export function colourOf({ areas }: Store, area: string | undefined): string {
  const index = areas.findIndex(({ name }) => name === area);
  return index < 0 ? "free" : `area${index % colourCount}`;
}

/** The whole store at a glance: its pages, and how much each area takes. */
export class StoreMap {
  readonly pages = html("div", { id: "pages", role: "listbox", "aria-label": "Pages", tabindex: 0 });
  readonly legend = html("div", { id: "legend", role: "group", "aria-label": "Areas" });
  private page = 0;

  constructor(private readonly goTo: (address: number) => void) {
    const move = (pages: number) => () => {
      goTo(((this.page + pages + pageCount) % pageCount) * pageWords);
    };
    onKeys(this.pages, {
      ArrowLeft: move(-1),
      ArrowRight: move(1),
      ArrowUp: move(-pagesInRow),
      ArrowDown: move(pagesInRow),
    });
  }

  draw(store: Store): void {
    this.pages.replaceChildren(...pagePaths(store.runs).map((paths, page) => this.drawPage(store, page, paths)));
    refill(
      this.legend,
      store.areas.map(({ name, words }) => this.drawArea(store, name, words)),
    );
  }

  select(page: number): void {
    this.page = page;
    selectIn(this.pages, this.pages.children[page]);
  }

  private drawPage(store: Store, page: number, paths: ReadonlyMap<string, string>): HTMLElement {
    const start = page * pageWords;
    const changed = store.changed.filter((address) => pageOf(address) === page).map((address) => address - start);
    const dots = changed.map((offset) => `M${(offset % pageSide) + 0.5} ${Math.floor(offset / pageSide) + 0.5}h0`);
    const contents = [...paths.keys()].join(", ") || "free";
    const title = `Page ${octal(page, 2)}, from ${octal(start)}: ${contents}; ${changed.length} changed`;
    const element = html(
      "div",
      { id: `page${page}`, class: changed.length > 0 ? "changed" : "", role: "option", title, "aria-label": title },
      svg(
        "svg",
        { viewBox: `0 0 ${pageSide} ${pageSide}` },
        ...[...paths].map(([area, d]) => svg("path", { class: colourOf(store, area), d })),
        svg("path", { class: "dots", d: dots.join("") }),
      ),
      octal(page, 2),
    );
    element.addEventListener("click", () => {
      this.goTo(start + (changed[0] ?? 0));
    });
    return element;
  }

  private drawArea(store: Store, name: string, words: number): HTMLElement {
    const first = store.runs.find(({ area }) => area === name)?.start;
    const element = button(
      { title: `${name}: ${words} words. Go to the first.` },
      () => {
        this.goTo(first ?? 0);
      },
      html("span", { class: `swatch ${colourOf(store, name)}` }),
      html("span", { class: "name" }, name),
      String(words),
    );
    element.disabled = first === undefined;
    return element;
  }
}
