import * as vscode from "vscode";
import { isSource } from "./languages";
import { Problem, report } from "./problem";

/** Menus and lenses name the document that a command is for; keys and the palette mean the active one. */
type Handler = (uri?: vscode.Uri, position?: vscode.Position) => Promise<void>;

export function registerCommand(name: string, handler: Handler): vscode.Disposable {
  return vscode.commands.registerCommand(`plener.${name}`, (uri: unknown, position: unknown) =>
    handler(
      uri instanceof vscode.Uri ? uri : undefined,
      position instanceof vscode.Position ? position : undefined,
    ).catch(report),
  );
}

export async function sourceDocument(uri?: vscode.Uri): Promise<vscode.TextDocument> {
  const document = uri ? await vscode.workspace.openTextDocument(uri) : vscode.window.activeTextEditor?.document;
  if (!document || !isSource(document)) {
    throw new Problem("Open a Plэнер, Lisp or Σ+ file first.");
  }
  return document;
}

/** Saves the document, asking for a name if it has none. Gives its path, unless the user cancels. */
export async function savedPath(document: vscode.TextDocument): Promise<string | undefined> {
  const uri = document.isUntitled || document.isDirty ? await vscode.workspace.save(document.uri) : document.uri;
  return uri?.fsPath;
}
