import * as vscode from "vscode";

export const languageIds = ["plener", "lisp", "sigma"];

/** The documents that the server reads. Translations have a scheme of their own, and are not among them. */
export const sourceSelector = languageIds.flatMap((language) =>
  ["file", "untitled"].map((scheme) => ({ language, scheme })),
);

export function isSource(document: vscode.TextDocument): boolean {
  return vscode.languages.match(sourceSelector, document) > 0;
}
