import type { Store } from "../src/debug/protocol";
import { type Alignment, html, onKeys, reveal, selectIn } from "./dom";
import { colourOf } from "./store_map";
import { octal, type Row, rowsOf } from "./store_model";

const rowsInLeap = 16;

export interface Navigation {
  /** Moves to a word on the same page, which is not worth a place in the history. */
  select(address: number): void;
  goTo(address: number): void;
  goBack(): void;
}

/** The words of one page, decoded. */
export class WordList {
  readonly element = html("div", { id: "words", role: "listbox", "aria-label": "Words", tabindex: 0 });
  private rows: readonly Row[] = [];
  private selected = 0;

  constructor(private readonly navigation: Navigation) {
    const move = (rows: number) => () => {
      const row = this.rows[Math.max(0, Math.min(this.rows.length - 1, this.selected + rows))];
      if (row) {
        navigation.select(row.word.address);
      }
    };
    onKeys(this.element, {
      ArrowUp: move(-1),
      ArrowDown: move(1),
      PageUp: move(-rowsInLeap),
      PageDown: move(rowsInLeap),
      Home: move(-Infinity),
      End: move(Infinity),
      Enter: () => {
        this.follow(this.rows[this.selected]);
      },
      Backspace: () => {
        navigation.goBack();
      },
    });
  }

  draw(store: Store): void {
    const changed = new Set(store.changed);
    this.rows = rowsOf(store.words ?? [], changed);
    this.element.replaceChildren(...this.rows.map((row) => this.drawRow(store, row, changed.has(row.word.address))));
  }

  /** Without `alignment`, nothing scrolls. */
  select(address: number, alignment?: Alignment): void {
    this.selected = this.rows.findIndex(({ word, last }) => word.address <= address && address <= last);
    const element = this.element.children[this.selected];
    selectIn(this.element, element);
    if (alignment) {
      reveal(this.element, element, alignment);
    }
  }

  private follow(row: Row | undefined): void {
    if (row?.word.target !== undefined) {
      this.navigation.goTo(row.word.target);
    }
  }

  private drawRow(store: Store, row: Row, isChanged: boolean): HTMLElement {
    const { address, area, meaning, target, octal: digits } = row.word;
    const isMany = row.last > address;
    const link = target === undefined ? "" : html("a", { title: "Follow the pointer (Enter)" }, `→${octal(target)}`);
    const element = html(
      "div",
      { id: `word${address}`, class: isChanged ? "changed" : "", role: "option" },
      html("span", isChanged ? { role: "img", "aria-label": "changed" } : {}, isChanged ? "●" : ""),
      html("span", { class: "address" }, octal(address)),
      html("span", { class: `swatch ${colourOf(store, area)}`, role: "img", title: area ?? "free" }),
      html("span", { class: "octal" }, isMany ? `to ${octal(row.last)}` : digits.replace(/.{4}(?=.)/g, "$& ")),
      html("span", { class: "meaning" }, isMany ? `${row.last - address + 1} free words` : meaning),
      link,
    );
    element.addEventListener("click", (event) => {
      this.navigation.select(address);
      if (event.target === link) {
        this.follow(row);
      }
    });
    return element;
  }
}
