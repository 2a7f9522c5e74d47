import * as vscode from "vscode";
import type { Range } from "vscode-languageclient";
import { toRange } from "../convert";
import type { TranslationDocuments } from "./documents";
import { matchAt } from "./links";
import type { LiveTranslation } from "./live";

/** Marks what is at the cursor and what it corresponds to, and dims a translation that is stale. */
export class Highlighter implements vscode.Disposable {
  private readonly here = vscode.window.createTextEditorDecorationType({
    backgroundColor: new vscode.ThemeColor("editor.hoverHighlightBackground"),
  });
  private readonly there = vscode.window.createTextEditorDecorationType({
    backgroundColor: new vscode.ThemeColor("editor.findMatchHighlightBackground"),
    outline: "1px solid",
    outlineColor: new vscode.ThemeColor("editor.findMatchHighlightBackground"),
    overviewRulerColor: new vscode.ThemeColor("editorOverviewRuler.findMatchForeground"),
    overviewRulerLane: vscode.OverviewRulerLane.Center,
  });
  private readonly stale = vscode.window.createTextEditorDecorationType({ opacity: "0.55" });
  private readonly subscriptions: vscode.Disposable;

  constructor(private readonly documents: TranslationDocuments) {
    const paint = () => {
      this.paint();
    };
    this.subscriptions = vscode.Disposable.from(
      this.here,
      this.there,
      this.stale,
      documents.onDidChange(paint),
      vscode.window.onDidChangeActiveTextEditor(paint),
      vscode.window.onDidChangeVisibleTextEditors(paint),
      vscode.window.onDidChangeTextEditorSelection(paint),
      // A translation's new text reaches its editor some time after the news of it.
      vscode.workspace.onDidChangeTextDocument(({ document }) => {
        if (documents.shownIn(document)) {
          this.paint();
        }
      }),
    );
  }

  dispose(): void {
    this.subscriptions.dispose();
  }

  private paint(): void {
    const translations = this.documents.all();
    const editors = vscode.window.visibleTextEditors.filter(({ document }) =>
      translations.some((translation) => translation.isOf(document) || translation.isShownIn(document)),
    );
    for (const editor of editors) {
      const isStale = this.documents.shownIn(editor.document)?.error !== undefined;
      editor.setDecorations(this.stale, isStale ? [new vscode.Range(0, 0, editor.document.lineCount, 0)] : []);
      editor.setDecorations(this.here, []);
      editor.setDecorations(this.there, []);
    }
    for (const translation of translations) {
      this.follow(translation, editors);
    }
  }

  private follow(translation: LiveTranslation, editors: vscode.TextEditor[]): void {
    const sources = editors.filter(({ document }) => translation.isOf(document));
    const targets = editors.filter(({ document }) => translation.isShownIn(document));
    const active = vscode.window.activeTextEditor;
    if (!active || targets.length === 0 || ![...sources, ...targets].includes(active)) {
      return;
    }
    const inSource = sources.includes(active);
    const match = matchAt(translation.links, inSource ? "source" : "target", active.selection.active);
    if (match) {
      active.setDecorations(this.here, [toRange(match.here)]);
      for (const editor of inSource ? targets : sources) {
        this.mark(editor, match.there);
      }
    }
  }

  private mark(editor: vscode.TextEditor, counterparts: Range[]): void {
    const ranges = counterparts.map(toRange);
    editor.setDecorations(this.there, ranges);
    if (ranges[0]) {
      editor.revealRange(ranges[0], vscode.TextEditorRevealType.InCenterIfOutsideViewport);
    }
  }
}
