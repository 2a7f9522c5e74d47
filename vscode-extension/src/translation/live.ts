import * as vscode from "vscode";
import { messageOf } from "../problem";
import type { Link, Translation } from "../protocol";
import type { Server } from "../server";
import { type Address, addressOf } from "./address";

/** A pause in typing that is taken for its end. */
const settleMilliseconds = 200;

/** One translation, kept up to date with its source. */
export class LiveTranslation implements vscode.Disposable {
  readonly address: Address;
  /** The last answer that had a text. It stays on show while the source has errors. */
  good: Translation | undefined;
  /** Why `good` is out of date, if it is. */
  error: string | undefined;

  private linksFit = false;
  private timer: NodeJS.Timeout | undefined;
  private request: vscode.CancellationTokenSource | undefined;

  constructor(
    readonly uri: vscode.Uri,
    private readonly server: Server,
    private readonly updated: () => void,
  ) {
    this.address = addressOf(uri);
  }

  /** There are none from an edit until its translation, since they would point at the wrong text. */
  get links(): readonly Link[] {
    return this.linksFit && this.good ? this.good.links : [];
  }

  isOf(document: vscode.TextDocument): boolean {
    return document.uri.toString() === this.address.source.toString();
  }

  isShownIn(document: vscode.TextDocument): boolean {
    return document.uri.toString() === this.uri.toString();
  }

  /** A translation that is out of sight waits until it is shown again. */
  invalidate(): void {
    this.cancel();
    this.linksFit = false;
    if (vscode.window.visibleTextEditors.some(({ document }) => this.isShownIn(document))) {
      this.timer = setTimeout(() => void this.refresh(), settleMilliseconds);
    }
  }

  async refreshIfInvalid(): Promise<void> {
    if (!this.linksFit) {
      await this.refresh();
    }
  }

  dispose(): void {
    this.cancel();
  }

  private async refresh(): Promise<void> {
    this.cancel();
    const { token } = (this.request = new vscode.CancellationTokenSource());
    const answer = await this.translate(token).catch(messageOf);
    if (token.isCancellationRequested) {
      return;
    }
    if (typeof answer === "string" || answer.text === null) {
      this.error = typeof answer === "string" ? answer : (answer.error ?? "the source has errors");
    } else {
      this.good = answer;
      this.error = undefined;
      this.linksFit = true;
    }
    this.updated();
  }

  private async translate(token: vscode.CancellationToken): Promise<Translation> {
    const { source, stage } = this.address;
    return this.server.translation(await vscode.workspace.openTextDocument(source), stage, token);
  }

  private cancel(): void {
    clearTimeout(this.timer);
    this.request?.cancel();
  }
}
