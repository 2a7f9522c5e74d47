import * as vscode from "vscode";
import { messageOf, report } from "../problem";
import type { Update, Wish } from "./messages";
import { activeSession } from "./session";
import type { Stops } from "./stops";
import { viewPage } from "./view_page";

/** What tells one view from another. */
export interface Subject<Answer> {
  /** Of its script and its style sheet. */
  readonly name: string;
  readonly title: string;
  /** How to get something to see. */
  readonly advice: string;
  fetch(session: vscode.DebugSession, page: number | undefined): Promise<Answer>;
  goToSource?(session: vscode.DebugSession, answer: Answer, id: number): Promise<void>;
}

/** A panel that draws something of the program at each stop. It outlasts a session, and serves the next. */
export class View<Answer> implements vscode.Disposable {
  private readonly subscription: vscode.Disposable;
  private panel: vscode.WebviewPanel | undefined;
  private page: number | undefined;
  private shown: { readonly session: vscode.DebugSession; readonly answer: Answer } | undefined;
  private refreshes = 0;

  constructor(
    private readonly subject: Subject<Answer>,
    private readonly stops: Stops,
    private readonly folder: vscode.Uri,
  ) {
    this.subscription = stops.onDidChange(() => void this.refresh());
  }

  dispose(): void {
    this.subscription.dispose();
    this.panel?.dispose();
  }

  reveal(): void {
    if (this.panel) {
      this.panel.reveal();
      return;
    }
    const { name, title } = this.subject;
    // From the other view, it opens in the same column.
    const column = vscode.window.activeTextEditor ? vscode.ViewColumn.Beside : vscode.ViewColumn.Active;
    this.panel = vscode.window.createWebviewPanel(`plener.${name}`, title, column, {
      enableScripts: true,
      enableForms: false,
      localResourceRoots: [this.folder],
      retainContextWhenHidden: true, // While the program runs, and after its end, the picture cannot be had again.
    });
    const { webview } = this.panel;
    const address = (ending: string) =>
      webview.asWebviewUri(vscode.Uri.joinPath(this.folder, name + ending)).toString();
    webview.html = viewPage(address(".js"), address(".css"));
    webview.onDidReceiveMessage((wish: Wish) => this.grant(wish).catch(report));
    let wasVisible = true;
    this.panel.onDidChangeViewState(({ webviewPanel: { visible } }) => {
      if (visible !== wasVisible) {
        wasVisible = visible;
        void this.refresh();
      }
    });
    this.panel.onDidDispose(() => {
      this.panel = this.shown = undefined;
    });
  }

  private async grant(wish: Wish): Promise<void> {
    if (wish.kind === "show") {
      this.page = wish.page;
      await this.refresh();
    } else if (this.shown) {
      await this.subject.goToSource?.(this.shown.session, this.shown.answer, wish.id);
    }
  }

  private async refresh(): Promise<void> {
    const refresh = ++this.refreshes;
    if (!this.panel?.visible) {
      return;
    }
    const session = activeSession();
    const update = await this.updateFrom(session);
    if (refresh === this.refreshes) {
      if (session && update.answer) {
        this.shown = { session, answer: update.answer };
      }
      this.post(update);
    }
  }

  private async updateFrom(session: vscode.DebugSession | undefined): Promise<Update<Answer>> {
    const stop = this.stops.current;
    if (!session) {
      return { status: this.shown ? "The run has ended. This is its last stop that was drawn." : this.subject.advice };
    }
    if (!stop) {
      return { status: "The program is running." };
    }
    try {
      return { status: stop.description, answer: await this.subject.fetch(session, this.page) };
    } catch (error) {
      return { status: messageOf(error) };
    }
  }

  private post(update: Update<Answer>): void {
    void this.panel?.webview.postMessage(update);
  }
}
