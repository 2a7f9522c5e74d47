import * as vscode from "vscode";
import { oneLine, plainLabel } from "../plain_text";
import { activeSession, ask, editorsOf, locationOf } from "./session";
import type { Stops } from "./stops";

const longestDescription = 120;

/** Says what the step is: at the end of its line, and in the status bar, since a narrow editor cuts the line short. */
export class StepCaption implements vscode.Disposable {
  private readonly caption = vscode.window.createTextEditorDecorationType({
    after: {
      margin: "0 0 0 2ch",
      fontStyle: "italic",
      color: new vscode.ThemeColor("debugIcon.breakpointCurrentStackframeForeground"),
    },
  });
  private readonly status = vscode.window.createStatusBarItem("plener.step", vscode.StatusBarAlignment.Left, -1);
  private readonly subscriptions: vscode.Disposable;
  private step: { readonly location: vscode.Location; readonly description: string } | undefined;

  constructor(private readonly stops: Stops) {
    this.status.name = "Plэнер Step";
    this.status.command = "workbench.action.debug.callStackTop";
    this.subscriptions = vscode.Disposable.from(
      this.caption,
      this.status,
      stops.onDidChange(() => void this.follow()),
      vscode.window.onDidChangeVisibleTextEditors(() => {
        this.paint();
      }),
    );
  }

  dispose(): void {
    this.subscriptions.dispose();
  }

  private async follow(): Promise<void> {
    const session = activeSession();
    const stop = this.stops.current;
    this.step = undefined;
    this.paint();
    if (!session || !stop) {
      this.status.hide();
      return;
    }
    const description = oneLine(stop.description, longestDescription);
    this.status.text = `$(debug-stackframe) ${plainLabel(description)}`;
    this.status.tooltip = stop.description;
    this.status.show();

    // This fails if the program has gone on meanwhile, and then there is nothing to mark.
    const trace = await ask(session, "stackTrace", { threadId: stop.threadId, levels: 1 }).catch(() => undefined);
    const location = trace?.stackFrames[0] && locationOf(session, trace.stackFrames[0]);
    if (location && stop === this.stops.current) {
      this.step = { location, description };
      this.paint();
    }
  }

  private paint(): void {
    for (const editor of vscode.window.visibleTextEditors) {
      editor.setDecorations(this.caption, []);
    }
    if (!this.step) {
      return;
    }
    const { location, description } = this.step;
    for (const editor of editorsOf(location.uri)) {
      const line = editor.document.lineAt(editor.document.validatePosition(location.range.start)).range;
      editor.setDecorations(this.caption, [
        { range: line.with(line.end), renderOptions: { after: { contentText: `◂ ${description}` } } },
      ]);
    }
  }
}
