import * as vscode from "vscode";
import { lens, topOfFile } from "../lenses";
import { plainLabel } from "../plain_text";
import { stageName, translationScheme } from "./address";
import type { TranslationDocuments } from "./documents";
import type { LiveTranslation } from "./live";

function headerOf({ uri, address, good, error }: LiveTranslation): vscode.CodeLens[] {
  if (error !== undefined) {
    const title = `$(warning) ${good ? "Stale" : "No translation"}: ${plainLabel(error)}`;
    return [new vscode.CodeLens(topOfFile, { title, tooltip: error, command: "workbench.actions.view.problems" })];
  }
  const stage = lens(topOfFile, `Stage: ${stageName(address.stage)} $(chevron-down)`, "chooseStage", uri);
  return [...(good && good.stages.length > 1 ? [stage] : []), lens(topOfFile, "Save as...", "saveTranslation", uri)];
}

/** The line above a translation: its stage and a way to save it, or why it is out of date. */
export function registerHeader(documents: TranslationDocuments): vscode.Disposable {
  return vscode.languages.registerCodeLensProvider(
    { scheme: translationScheme },
    {
      onDidChangeCodeLenses: (listener) =>
        documents.onDidChange(() => {
          listener();
        }),
      provideCodeLenses(document) {
        const translation = documents.shownIn(document);
        return translation && headerOf(translation);
      },
    },
  );
}
