import * as path from "node:path";
import * as vscode from "vscode";

export const translationScheme = "plener-translation";
export const finalStage = "plener";

/** Which translation a document shows. It is kept in the URI, which is all that a tab or a menu tells. */
export interface Address {
  readonly source: vscode.Uri;
  readonly stage: string;
}

const stageNames: Partial<Record<string, string>> = {
  tproc: "T-procedures",
  flat: "flat T-procedures",
  plener: "Plэнер",
};

export function stageName(stage: string): string {
  return stageNames[stage] ?? stage;
}

export function uriOf({ source, stage }: Address): vscode.Uri {
  return vscode.Uri.from({
    scheme: translationScheme,
    path: `/${path.posix.basename(source.path)} as ${stageName(stage)}`,
    query: new URLSearchParams({ source: source.toString(), stage }).toString(),
  });
}

export function addressOf(uri: vscode.Uri): Address {
  const query = new URLSearchParams(uri.query);
  return { source: vscode.Uri.parse(query.get("source") ?? ""), stage: query.get("stage") ?? finalStage };
}
