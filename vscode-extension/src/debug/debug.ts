import * as vscode from "vscode";
import type { Toolchain } from "../toolchain/toolchain";
import { registerLaunching } from "./launching";
import { activeSession, isOnBesm6 } from "./session";
import { StepCaption } from "./step_caption";
import { Stops } from "./stops";
import { searchTree, store } from "./subjects";
import { registerValues } from "./values";
import { type Subject, View } from "./view";

/** `views` is the folder with the scripts and the style sheets of the views. */
export function registerDebug(toolchain: Toolchain, views: vscode.Uri): vscode.Disposable {
  const stops = new Stops();
  const registerView = <Answer>(command: string, subject: Subject<Answer>) => {
    const view = new View(subject, stops, views);
    return vscode.Disposable.from(
      view,
      vscode.commands.registerCommand(command, () => {
        view.reveal();
      }),
    );
  };
  return vscode.Disposable.from(
    stops,
    new StepCaption(stops),
    registerLaunching(toolchain),
    registerValues(),
    registerView("plener.showStore", store),
    registerView("plener.showSearchTree", searchTree),
    vscode.debug.onDidChangeActiveDebugSession(() =>
      vscode.commands.executeCommand("setContext", "plener.onBesm6", isOnBesm6(activeSession())),
    ),
  );
}
