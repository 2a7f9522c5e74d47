import * as vscode from "vscode";
import { languageIds } from "../languages";
import { oneLine } from "../plain_text";
import { type Mention, mentionAt, mentionsToShow } from "./mentions";
import type { Variable } from "./protocol";
import { activeSession, ask } from "./session";

const longestValue = 40;

function rangeOf(document: vscode.TextDocument, { offset, length }: Mention): vscode.Range {
  return new vscode.Range(document.positionAt(offset), document.positionAt(offset + length));
}

function hoveredExpression(
  document: vscode.TextDocument,
  at: vscode.Position,
): vscode.EvaluatableExpression | undefined {
  const mention = mentionAt(document.getText(), document.languageId, document.offsetAt(at));
  return mention && new vscode.EvaluatableExpression(rangeOf(document, mention), mention.expression);
}

/** VS Code's own look-up would take a fork or an undo record for a variable, and fetch the whole database. */
async function variablesByScope(
  session: vscode.DebugSession,
  frameId: number,
  wanted: ReadonlySet<string>,
): Promise<Map<string, Variable[]>> {
  const found = new Map<string, Variable[]>();
  for (const { name, variablesReference } of (await ask(session, "scopes", { frameId })).scopes) {
    if (wanted.has(name) && variablesReference !== 0) {
      found.set(name, (await ask(session, "variables", { variablesReference })).variables);
    }
  }
  return found;
}

async function inlineValues(
  document: vscode.TextDocument,
  _shown: vscode.Range,
  { frameId, stoppedLocation }: vscode.InlineValueContext,
): Promise<vscode.InlineValue[]> {
  const session = activeSession();
  if (!session) {
    return [];
  }
  const { start, end } = document.lineAt(document.validatePosition(stoppedLocation.start)).range;
  const mentions = mentionsToShow(
    document.getText(),
    document.languageId,
    document.offsetAt(start),
    document.offsetAt(end),
  );
  const wanted = new Set(mentions.flatMap(({ scopes }) => scopes));
  // This fails if the program has gone on meanwhile, and then there is nothing to show.
  const variables = await variablesByScope(session, frameId, wanted).catch(() => undefined);
  return mentions.flatMap((mention) => {
    const found = mention.scopes
      .flatMap((scope) => variables?.get(scope) ?? [])
      .find(({ name }) => name === mention.name);
    const text = found && `${oneLine(found.name, longestValue)} = ${oneLine(found.value, longestValue)}`;
    return text === undefined ? [] : [new vscode.InlineValueText(rangeOf(document, mention), text)];
  });
}

/** Values under the mouse and beside the code, in a source or in the translation that the adapter serves. */
export function registerValues(): vscode.Disposable {
  return vscode.Disposable.from(
    vscode.languages.registerEvaluatableExpressionProvider(languageIds, {
      provideEvaluatableExpression: hoveredExpression,
    }),
    vscode.languages.registerInlineValuesProvider(languageIds, { provideInlineValues: inlineValues }),
  );
}
