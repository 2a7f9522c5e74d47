import * as path from "node:path";
import * as vscode from "vscode";
import { registerCommand, savedPath, sourceDocument } from "./commands";
import { launchOn } from "./toolchain/launch";
import type { Toolchain } from "./toolchain/toolchain";

const taskSource = "plener";

/** Ends the previous run if it is still going, so that the next can take its terminal. */
async function endPreviousRun(): Promise<void> {
  const previous = vscode.tasks.taskExecutions.find(({ task }) => task.source === taskSource);
  if (!previous) {
    return;
  }
  await new Promise<void>((resolve) => {
    const listener = vscode.tasks.onDidEndTask(({ execution }) => {
      if (execution === previous) {
        listener.dispose();
        resolve();
      }
    });
    previous.terminate();
  });
}

/** A run is a task, whose terminal takes input and stays after the program has ended. */
export function registerRun(toolchain: Toolchain): vscode.Disposable {
  return registerCommand("run", async (uri) => {
    const document = await sourceDocument(uri);
    const command = await toolchain.command();
    const file = await savedPath(document);
    if (file === undefined) {
      return;
    }
    const { args, cwd } = launchOn(file, document.languageId);
    const task = new vscode.Task(
      { type: "process" },
      vscode.workspace.getWorkspaceFolder(vscode.Uri.file(file)) ?? vscode.TaskScope.Workspace,
      `run ${path.basename(file)}`,
      taskSource,
      new vscode.ProcessExecution(command, ["run", ...args], { cwd }),
      [],
    );
    task.presentationOptions = { clear: true, echo: false, focus: true, reveal: vscode.TaskRevealKind.Always };
    await endPreviousRun();
    await vscode.tasks.executeTask(task);
  });
}
