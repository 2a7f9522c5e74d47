import * as vscode from "vscode";
import { isSource } from "../languages";
import type { Server } from "../server";
import { translationScheme } from "./address";
import { LiveTranslation } from "./live";

/** Gives each translation to VS Code as a read-only document. */
export class TranslationDocuments implements vscode.TextDocumentContentProvider {
  private readonly translations = new Map<string, LiveTranslation>();
  private readonly changed = new vscode.EventEmitter<vscode.Uri>();
  private readonly subscriptions: vscode.Disposable;

  readonly onDidChange = this.changed.event;

  constructor(private readonly server: Server) {
    this.subscriptions = vscode.Disposable.from(
      this.changed,
      vscode.workspace.registerTextDocumentContentProvider(translationScheme, this),
      server.onDidChange(() => {
        this.invalidate(this.all());
      }),
      vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
        if (contentChanges.length > 0 && isSource(document)) {
          this.invalidate(this.all().filter((translation) => translation.isOf(document)));
        }
      }),
      vscode.window.onDidChangeVisibleTextEditors((editors) => {
        for (const { document } of editors) {
          void this.shownIn(document)?.refreshIfInvalid();
          this.setLanguage(document);
        }
      }),
      this.onDidChange(() => {
        for (const { document } of vscode.window.visibleTextEditors) {
          this.setLanguage(document);
        }
      }),
      vscode.workspace.onDidCloseTextDocument((document) => {
        // A change of language fires this event too.
        if (document.isClosed) {
          this.shownIn(document)?.dispose();
          this.translations.delete(document.uri.toString());
        }
      }),
    );
  }

  all(): LiveTranslation[] {
    return [...this.translations.values()];
  }

  shownIn(document: vscode.TextDocument): LiveTranslation | undefined {
    return this.translations.get(document.uri.toString());
  }

  async provideTextDocumentContent(uri: vscode.Uri): Promise<string> {
    let translation = this.translations.get(uri.toString());
    if (!translation) {
      translation = new LiveTranslation(uri, this.server, () => {
        this.changed.fire(uri);
      });
      this.translations.set(uri.toString(), translation);
      await translation.refreshIfInvalid();
    }
    return translation.good?.text ?? "";
  }

  dispose(): void {
    vscode.Disposable.from(this.subscriptions, ...this.all()).dispose();
  }

  private invalidate(translations: LiveTranslation[]): void {
    for (const translation of translations) {
      translation.invalidate();
    }
  }

  private setLanguage(document: vscode.TextDocument): void {
    const languageId = this.shownIn(document)?.good?.languageId;
    if (languageId !== undefined && languageId !== document.languageId) {
      void vscode.languages.setTextDocumentLanguage(document, languageId);
    }
  }
}
