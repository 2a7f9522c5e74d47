import type { Position, Range } from "vscode-languageclient";

export function compare(a: Position, b: Position): number {
  return a.line - b.line || a.character - b.character;
}

/** A cursor at either end counts as inside. */
export function holds(range: Range, position: Position): boolean {
  return compare(range.start, position) <= 0 && compare(position, range.end) <= 0;
}

export function encloses(outer: Range, inner: Range): boolean {
  return holds(outer, inner.start) && holds(outer, inner.end);
}

/** The form that holds the cursor, or else the nearest one on its line. */
export function formAt(forms: readonly Range[], cursor: Position): Range | undefined {
  return (
    forms.findLast((form) => compare(form.start, cursor) <= 0 && cursor.line <= form.end.line) ??
    forms.find((form) => form.start.line === cursor.line)
  );
}
