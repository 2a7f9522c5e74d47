// The requests that `plener lsp` adds to the protocol.

import { type Range, RequestType, type TextDocumentIdentifier } from "vscode-languageclient/node";

export interface Form {
  readonly range: Range;
  /** What it defines, if it is a definition. */
  readonly name?: string;
}

/** The top-level forms or items of a document, in order. */
export const formsRequest = new RequestType<{ textDocument: TextDocumentIdentifier }, Form[], void>("plener/forms");

/** A part of the source, and a part of the translation that came from it. */
export interface Link {
  readonly source: Range;
  readonly target: Range;
}

export interface Translation {
  readonly stages: string[];
  readonly stage: string;
  readonly languageId: string;
  /** Null when there is an error. */
  readonly text: string | null;
  readonly error: string | null;
  readonly links: Link[];
}

export const translationRequest = new RequestType<
  { textDocument: TextDocumentIdentifier; stage: string },
  Translation,
  void
>("plener/translation");
