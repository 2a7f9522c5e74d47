import * as vscode from "vscode";
import { toRange } from "./convert";
import { sourceSelector } from "./languages";
import type { Server } from "./server";

const setting = "plener.codeLens";

export function lens(range: vscode.Range, title: string, name: string, ...args: unknown[]): vscode.CodeLens {
  return new vscode.CodeLens(range, { title, command: `plener.${name}`, arguments: args });
}

export const topOfFile = new vscode.Range(0, 0, 0, 0);

async function lensesOf(
  server: Server,
  document: vscode.TextDocument,
  token: vscode.CancellationToken,
): Promise<vscode.CodeLens[]> {
  const { uri, languageId } = document;
  if (!vscode.workspace.getConfiguration(undefined, document).get<boolean>(setting, true)) {
    return [];
  }
  // Without a server there are no lenses, and why there is none has been said.
  const forms = await server.forms(document, token).catch(() => []);
  if (forms.length === 0) {
    return [];
  }
  const forFile = [
    lens(topOfFile, "$(play) Run", "run", uri),
    lens(topOfFile, "Debug", "debug", uri),
    lens(topOfFile, "Load in REPL", "loadInRepl", uri),
  ];
  if (languageId !== "plener") {
    forFile.push(lens(topOfFile, "Show translation", "showTranslation", uri));
  }
  // A lens takes a line, which is too much for a form that has only one.
  const tall = forms.map(({ range }) => toRange(range)).filter((range) => !range.isSingleLine);
  const sendable = languageId === "sigma" ? [] : tall;
  return [...forFile, ...sendable.map((range) => lens(range, "Send to REPL", "sendToRepl", uri, range.start))];
}

export function registerLenses(server: Server): vscode.Disposable {
  const changed = new vscode.EventEmitter<void>();
  return vscode.Disposable.from(
    changed,
    server.onDidChange(() => {
      changed.fire();
    }),
    vscode.workspace.onDidChangeConfiguration((change) => {
      if (change.affectsConfiguration(setting)) {
        changed.fire();
      }
    }),
    vscode.languages.registerCodeLensProvider(sourceSelector, {
      onDidChangeCodeLenses: changed.event,
      provideCodeLenses: (document, token) => lensesOf(server, document, token),
    }),
  );
}
