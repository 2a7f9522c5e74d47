import * as vscode from "vscode";
import { registerCommand, sourceDocument } from "../commands";
import { Problem } from "../problem";
import type { Translation } from "../protocol";
import type { Server } from "../server";
import { type Address, addressOf, finalStage, stageName, translationScheme, uriOf } from "./address";
import { TranslationDocuments } from "./documents";
import { registerHeader } from "./header";
import { Highlighter } from "./highlight";
import { saveTranslation } from "./save";

/** The tabs that show some stage of the source's translation. A tab is valid only until the tabs change. */
function viewsOf(source: vscode.Uri): { tab: vscode.Tab; stage: string }[] {
  return vscode.window.tabGroups.all
    .flatMap((group) => group.tabs)
    .flatMap((tab) =>
      tab.input instanceof vscode.TabInputText && tab.input.uri.scheme === translationScheme
        ? [{ tab, ...addressOf(tab.input.uri) }]
        : [],
    )
    .filter((view) => view.source.toString() === source.toString());
}

/** What a command means, whether it was given in a translation or in its source. */
async function addressMeant(uri = vscode.window.activeTextEditor?.document.uri): Promise<Address> {
  if (uri?.scheme === translationScheme) {
    return addressOf(uri);
  }
  const source = (await sourceDocument(uri)).uri;
  return { source, stage: viewsOf(source)[0]?.stage ?? finalStage };
}

/** Shows it beside the source, in place of any other stage. */
async function show(address: Address): Promise<void> {
  await vscode.window.showTextDocument(uriOf(address), {
    viewColumn: viewsOf(address.source)[0]?.tab.group.viewColumn ?? vscode.ViewColumn.Beside,
    preserveFocus: true,
    preview: false,
  });
  const others = viewsOf(address.source).filter(({ stage }) => stage !== address.stage);
  await vscode.window.tabGroups.close(
    others.map(({ tab }) => tab),
    /* preserveFocus */ true,
  );
}

async function pickStage({ stages, stage: current }: Translation): Promise<string | undefined> {
  const items = stages.map((stage) => ({
    label: stageName(stage),
    description: stage === current ? "current" : "",
    stage,
  }));
  return (await vscode.window.showQuickPick(items, { placeHolder: "The stage of the translation" }))?.stage;
}

export function registerTranslation(server: Server): vscode.Disposable {
  /** Registers a command that acts on the translation of the source as it is now. */
  const register = (name: string, action: (source: vscode.Uri, translation: Translation) => Promise<void>) =>
    registerCommand(name, async (uri) => {
      const { source, stage } = await addressMeant(uri);
      const translation = await server.translation(await sourceDocument(source), stage);
      if (translation.stages.length === 0) {
        throw new Problem("Only Lisp and Σ+ are translated. Plэнер runs as it is.");
      }
      await action(source, translation);
    });

  const documents = new TranslationDocuments(server);
  return vscode.Disposable.from(
    documents,
    new Highlighter(documents),
    registerHeader(documents),
    register("showTranslation", (source, { stage }) => show({ source, stage })),
    register("saveTranslation", saveTranslation),
    register("chooseStage", async (source, translation) => {
      const stage = await pickStage(translation);
      if (stage !== undefined) {
        await show({ source, stage });
      }
    }),
  );
}
