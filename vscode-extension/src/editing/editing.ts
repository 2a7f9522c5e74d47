// Help with typing. It needs no server, so it works in an untrusted workspace too.

import * as vscode from "vscode";
import { registerCommand } from "../commands";
import { indentation } from "./indentation";
import { signs } from "./signs";

function indentNewLine(
  document: vscode.TextDocument,
  { line }: vscode.Position,
  _typed: string,
  { tabSize }: vscode.FormattingOptions,
): vscode.TextEdit[] {
  const column = indentation(document.getText(new vscode.Range(0, 0, line, 0)), document.languageId, tabSize);
  const indent = new vscode.Range(line, 0, line, document.lineAt(line).firstNonWhitespaceCharacterIndex);
  return column === undefined ? [] : [vscode.TextEdit.replace(indent, " ".repeat(column))];
}

async function insertSign(): Promise<void> {
  const editor = vscode.window.activeTextEditor;
  if (!editor) {
    return;
  }
  const choices = editor.document.languageId === "sigma" ? signs.sigma : signs.plener;
  const chosen = await vscode.window.showQuickPick(
    choices.map(({ sign, ascii, meaning }) => ({ label: sign, description: `${meaning}, also written ${ascii}` })),
    { placeHolder: "The sign to insert", matchOnDescription: true },
  );
  if (chosen) {
    await editor.insertSnippet(new vscode.SnippetString().appendText(chosen.label));
  }
}

export function registerEditing(): vscode.Disposable {
  return vscode.Disposable.from(
    vscode.languages.registerOnTypeFormattingEditProvider(
      ["plener", "lisp"],
      { provideOnTypeFormattingEdits: indentNewLine },
      "\n",
    ),
    registerCommand("insertSign", insertSign),
  );
}
