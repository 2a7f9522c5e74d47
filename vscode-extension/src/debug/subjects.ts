import * as vscode from "vscode";
import { Problem } from "../problem";
import type { SearchTree, Store } from "./protocol";
import { ask, editorsOf, isOnBesm6, locationOf } from "./session";
import type { Subject } from "./view";

const besm6Advice = 'To see the store, stop a program that was started with "Plэнер: Debug File on the BESM-6".';

export const store: Subject<Store> = {
  name: "store",
  title: "BESM-6 Store",
  advice: besm6Advice,
  async fetch(session, page) {
    if (!isOnBesm6(session)) {
      throw new Problem(`This run is on the native machine. ${besm6Advice}`);
    }
    return ask(session, "plener/store", page === undefined ? {} : { page });
  },
};

export const searchTree: Subject<SearchTree> = {
  name: "search_tree",
  title: "Search Tree",
  advice: "To see a search, set a breakpoint in it and press F5.",
  fetch: (session) => ask(session, "plener/searchTree", {}),
  async goToSource(session, { nodes }, id) {
    const node = nodes.find((each) => each.id === id);
    const location = node && locationOf(session, node);
    if (location) {
      const viewColumn = editorsOf(location.uri)[0]?.viewColumn ?? vscode.ViewColumn.One;
      await vscode.window.showTextDocument(location.uri, { viewColumn, selection: location.range });
    }
  },
};
