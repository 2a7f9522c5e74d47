import { homedir } from "node:os";
import * as path from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import * as vscode from "vscode";
import { registerCommand, savedPath, sourceDocument } from "../commands";
import { toRange } from "../convert";
import { Problem } from "../problem";
import { formAt } from "../ranges";
import type { Server } from "../server";
import { type Launch, launchIn, launchOn } from "../toolchain/launch";
import type { Toolchain } from "../toolchain/toolchain";
import { keystrokes } from "./keystrokes";

/** The language that a REPL reads. A specification is asked in Plэнер. */
type Prompt = "plener" | "lisp";

/** Text that comes before the first prompt is still read, but is echoed twice. */
const startMilliseconds = 300;

function promptFor(document: vscode.TextDocument): Prompt {
  return document.languageId === "lisp" ? "lisp" : "plener";
}

interface Session {
  readonly terminal: vscode.Terminal;
  readonly ready: Promise<unknown>;
}

/** The terminals in which `plener repl` runs, one for each prompt. */
class Repls {
  private readonly sessions = new Map<Prompt, Session>();

  constructor(
    private readonly toolchain: Toolchain,
    private readonly server: Server,
  ) {}

  async send(document: vscode.TextDocument, position?: vscode.Position): Promise<void> {
    const command = await this.toolchain.command();
    if (document.languageId === "sigma") {
      throw new Problem('A specification is loaded whole. Use "Load File in a Fresh REPL", and type goals there.');
    }
    const text = keystrokes(document.getText(await this.rangeToSend(document, position)), document.languageId);
    const prompt = promptFor(document);
    let session = this.sessions.get(prompt);
    if (!session || session.terminal.exitStatus) {
      session = this.start(command, prompt, launchIn(workingFolder(document)));
    }
    session.terminal.show(/* preserveFocus */ true);
    await session.ready;
    session.terminal.sendText(text);
  }

  async load(document: vscode.TextDocument): Promise<void> {
    const command = await this.toolchain.command();
    const file = await savedPath(document);
    if (file !== undefined) {
      this.start(command, promptFor(document), launchOn(file, document.languageId)).terminal.show();
    }
  }

  /** The form at the position; or without one the selection, or the form at the cursor. */
  private async rangeToSend(document: vscode.TextDocument, position?: vscode.Position): Promise<vscode.Range> {
    const editor = vscode.window.activeTextEditor;
    const selection = !position && editor?.document === document ? editor.selection : undefined;
    if (selection && !selection.isEmpty) {
      return selection;
    }
    const cursor = position ?? selection?.active;
    const forms = (await this.server.forms(document)).map(({ range }) => range);
    const form = cursor && formAt(forms, cursor);
    if (!form) {
      throw new Problem("There is no form on this line. Put the cursor in one, or select the text to send.");
    }
    return toRange(form);
  }

  private start(command: string, prompt: Prompt, { args, cwd }: Launch): Session {
    this.sessions.get(prompt)?.terminal.dispose();
    const terminal = vscode.window.createTerminal({
      name: prompt === "lisp" ? "Lisp REPL" : "Plэнер REPL",
      shellPath: command,
      shellArgs: ["repl", ...(prompt === "lisp" ? ["--prompt", "lisp"] : []), ...args],
      cwd,
      isTransient: true, // Else VS Code would run the file again when the window is next opened.
    });
    const session = { terminal, ready: Promise.resolve(terminal.processId).then(() => pause(startMilliseconds)) };
    this.sessions.set(prompt, session);
    return session;
  }
}

/** Where `LOAD` in a form of the document should look. */
function workingFolder(document: vscode.TextDocument): string {
  return document.isUntitled
    ? (vscode.workspace.workspaceFolders?.[0]?.uri.fsPath ?? homedir())
    : path.dirname(document.uri.fsPath);
}

export function registerRepl(toolchain: Toolchain, server: Server): vscode.Disposable {
  const repls = new Repls(toolchain, server);
  return vscode.Disposable.from(
    registerCommand("sendToRepl", async (uri, position) => repls.send(await sourceDocument(uri), position)),
    registerCommand("loadInRepl", async (uri) => repls.load(await sourceDocument(uri))),
  );
}
