// The store view: a map of the pages, and the words of one of them.

import type { Store } from "../src/debug/protocol";
import { type Alignment, button, html, onKeys } from "./dom";
import { startView, wish } from "./host";
import { StoreMap } from "./store_map";
import { nextAfter, octal, pageOf, parseAddress } from "./store_model";
import { WordList } from "./word_list";
import "./store.css";

let store: Store | undefined;
/** The address of the selected word. Its page may still be on its way. */
let selected = 0;
const visited: number[] = [];

const use = html("p", { class: "bar" });
const pageTitle = html("b", { class: "rest" });
const back = button({ title: "Back (Backspace)", disabled: "" }, goBack, "Back");
const nextChange = button({ title: "Go to the next word that the last step changed" }, goToNextChange);
const addressBox = html("input", { placeholder: "Go to address", "aria-label": "Go to an octal address", size: 11 });
const map = new StoreMap(goTo);
const words = new WordList({
  select(address) {
    select(address, "nearest");
  },
  goTo,
  goBack,
});

function pageIn(answer: Store | undefined): number | undefined {
  const first = answer?.words?.[0];
  return first && pageOf(first.address);
}

function select(address: number, alignment: Alignment): void {
  const page = pageOf(address);
  if (page !== pageOf(selected) || page !== pageIn(store)) {
    wish({ kind: "show", page });
  }
  selected = address;
  map.select(page);
  words.select(address, alignment);
}

function goTo(address: number): void {
  visited.push(selected);
  back.disabled = false;
  select(address, "center");
}

function goBack(): void {
  select(visited.pop() ?? selected, "center");
  back.disabled = visited.length === 0;
}

function goToNextChange(): void {
  goTo(nextAfter(store?.changed ?? [], selected) ?? selected);
}

function goToTyped(): void {
  const address = parseAddress(addressBox.value);
  addressBox.setCustomValidity(address === undefined ? "An address is up to five octal digits." : "");
  if (address === undefined) {
    addressBox.reportValidity();
  } else {
    goTo(address);
    words.element.focus();
  }
}

function draw(answer: Store): void {
  const page = pageIn(answer);
  const isNewPage = page !== pageIn(store);
  store = answer;
  use.textContent = `${answer.used} of ${answer.size} words in use (${((100 * answer.used) / answer.size).toFixed(1)}%)`;
  nextChange.textContent = `● ${answer.changed.length} changed`;
  nextChange.disabled = answer.changed.length === 0;
  map.draw(answer);
  map.select(pageOf(selected));
  if (page === undefined) {
    select(nextAfter(answer.changed, -1) ?? answer.runs[0]?.start ?? 0, "center");
    return;
  }
  pageTitle.textContent = `Page ${octal(page, 2)}`;
  words.draw(answer);
  words.select(selected, isNewPage ? "center" : undefined);
}

onKeys(addressBox, { Enter: goToTyped });
addressBox.addEventListener("input", () => {
  addressBox.setCustomValidity("");
});
startView(
  [use, map.pages, map.legend, html("div", { class: "bar" }, pageTitle, nextChange, back, addressBox), words.element],
  draw,
);
