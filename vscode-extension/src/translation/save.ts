import * as path from "node:path";
import * as vscode from "vscode";
import { Problem } from "../problem";
import type { Translation } from "../protocol";
import { stageName } from "./address";
import { isSameFile } from "./same_file";

function suggestedFile(source: vscode.Uri, { stage, languageId }: Translation): vscode.Uri | undefined {
  const name = path.parse(source.path).name + (languageId === "plener" ? ".plan" : `.${stage}.sigma`);
  const folder =
    source.scheme === "file" ? vscode.Uri.joinPath(source, "..") : vscode.workspace.workspaceFolders?.[0]?.uri;
  return folder && vscode.Uri.joinPath(folder, name);
}

/** Asks where, and writes it there. */
export async function saveTranslation(source: vscode.Uri, translation: Translation): Promise<void> {
  if (translation.text === null) {
    throw new Problem(`There is no translation to save: ${translation.error ?? "the source has errors"}`);
  }
  const defaultUri = suggestedFile(source, translation);
  const target = await vscode.window.showSaveDialog({
    title: `Save as ${stageName(translation.stage)}`,
    ...(defaultUri && { defaultUri }),
  });
  if (!target) {
    return;
  }
  if (await isSameFile(target.fsPath, source.fsPath)) {
    throw new Problem("The translation was not saved, since it would have replaced its own source.");
  }
  await vscode.workspace.fs.writeFile(target, Buffer.from(translation.text));
  await vscode.window.showTextDocument(target, { preview: false });
}
