// The arithmetic of the store view.

import type { Run, Word } from "../src/debug/protocol";

export const pageCount = 32;
export const pageWords = 1024;
/** A page is drawn as a square with this many words to a side. */
export const pageSide = 32;

export function pageOf(address: number): number {
  return Math.floor(address / pageWords);
}

export function octal(number: number, digits = 5): string {
  return number.toString(8).padStart(digits, "0");
}

export function parseAddress(text: string): number | undefined {
  return /^[0-7]{1,5}$/.test(text.trim()) ? parseInt(text, 8) : undefined;
}

/** For each page, the SVG path that covers each area's words in it. */
export function pagePaths(runs: readonly Run[]): Map<string, string>[] {
  const pages = Array.from({ length: pageCount }, () => new Map<string, string>());
  for (const { start, length, area } of runs) {
    for (let address = start; address < start + length;) {
      const x = address % pageSide;
      const y = Math.floor((address % pageWords) / pageSide);
      const width = Math.min(pageSide - x, start + length - address);
      const paths = pages[pageOf(address)];
      paths?.set(area, `${paths.get(area) ?? ""}M${x} ${y}h${width}v1h-${width}z`);
      address += width;
    }
  }
  return pages;
}

/** One word, or free words from that one to the address `last`. */
export interface Row {
  readonly word: Word;
  last: number;
}

/** Free words share a row, but for those that have changed. */
export function rowsOf(words: readonly Word[], changed: ReadonlySet<number>): Row[] {
  const isBlank = ({ area, address }: Word) => area === undefined && !changed.has(address);
  const rows: Row[] = [];
  for (const word of words) {
    const previous = rows.at(-1);
    if (previous && isBlank(previous.word) && isBlank(word)) {
      previous.last = word.address;
    } else {
      rows.push({ word, last: word.address });
    }
  }
  return rows;
}

/** The first of the addresses after `from`, going round at the end of the store. */
export function nextAfter(addresses: readonly number[], from: number): number | undefined {
  const sorted = addresses.toSorted((a, b) => a - b);
  return sorted.find((address) => address > from) ?? sorted[0];
}
