import * as vscode from "vscode";
import { registerDebug } from "./debug/debug";
import { registerEditing } from "./editing/editing";
import { registerLenses } from "./lenses";
import { registerRepl } from "./repl/repl";
import { registerRun } from "./run";
import { Server } from "./server";
import { Toolchain } from "./toolchain/toolchain";
import { registerTranslation } from "./translation/translation";

let server: Server | undefined;

/** Each feature is one `register` function, which is given the command or the server if it needs them. */
export function activate(context: vscode.ExtensionContext): void {
  const toolchain = new Toolchain(context.asAbsolutePath("dist/bin/plener"));
  server = new Server(toolchain);
  context.subscriptions.push(
    registerEditing(),
    registerRun(toolchain),
    registerDebug(toolchain, vscode.Uri.joinPath(context.extensionUri, "dist/webview")),
    registerRepl(toolchain, server),
    registerLenses(server),
    registerTranslation(server),
  );
}

export async function deactivate(): Promise<void> {
  await server?.shutDown();
}
