import { setTimeout as pause } from "node:timers/promises";
import * as vscode from "vscode";
import { LanguageClient, State } from "vscode-languageclient/node";
import { registerCommand } from "./commands";
import { sourceSelector } from "./languages";
import { Problem, report } from "./problem";
import { type Form, formsRequest, type Translation, translationRequest } from "./protocol";
import { commandSetting, requireTrust, type Toolchain } from "./toolchain/toolchain";

/** One start of the server. A command that is no server may leave `started` pending for ever. */
interface Attempt {
  readonly created: Promise<LanguageClient>;
  readonly started: Promise<LanguageClient>;
}

/** How long a server that is still starting is waited for, so that it can be asked to stop rather than killed. */
const graceMilliseconds = 2000;

async function stop({ created, started }: Attempt): Promise<void> {
  try {
    const client = await created;
    await Promise.race([Promise.allSettled([started]), pause(graceMilliseconds)]);
    await client.dispose();
  } catch {
    // There was no command, which has been reported; or it did not answer, and the client has killed it.
  }
}

/** Keeps `plener lsp` running while the workspace is trusted, and puts its own requests to it. */
export class Server {
  private readonly changed = new vscode.EventEmitter<void>();
  private readonly log = vscode.window.createOutputChannel("Plэнер");
  private readonly files = vscode.workspace.createFileSystemWatcher("**/*.{plan,pln,lisp,lsp,sigma,csv,tsv}");
  private readonly subscriptions: vscode.Disposable;
  private attempt: Attempt;

  /** The server has started anew, or files have changed on disk, so it may now give other answers. */
  readonly onDidChange = this.changed.event;

  constructor(private readonly toolchain: Toolchain) {
    const announce = () => {
      this.changed.fire();
    };
    this.attempt = this.startAfter(Promise.resolve());
    this.subscriptions = vscode.Disposable.from(
      this.changed,
      this.log,
      this.files,
      this.files.onDidChange(announce),
      this.files.onDidCreate(announce),
      this.files.onDidDelete(announce),
      vscode.workspace.onDidGrantWorkspaceTrust(() => {
        this.restart();
      }),
      vscode.workspace.onDidChangeConfiguration((change) => {
        if (change.affectsConfiguration(commandSetting)) {
          this.restart();
        }
      }),
      registerCommand("restartServer", async () => {
        requireTrust();
        this.restart();
        await Promise.allSettled([this.attempt.created]);
      }),
    );
  }

  async forms(document: vscode.TextDocument, token?: vscode.CancellationToken): Promise<Form[]> {
    const client = await this.running();
    const textDocument = client.code2ProtocolConverter.asTextDocumentIdentifier(document);
    return client.sendRequest(formsRequest, { textDocument }, token);
  }

  async translation(
    document: vscode.TextDocument,
    stage: string,
    token?: vscode.CancellationToken,
  ): Promise<Translation> {
    const client = await this.running();
    const textDocument = client.code2ProtocolConverter.asTextDocumentIdentifier(document);
    return client.sendRequest(translationRequest, { textDocument, stage }, token);
  }

  async shutDown(): Promise<void> {
    await stop(this.attempt);
    this.subscriptions.dispose();
  }

  private async running(): Promise<LanguageClient> {
    const client = await this.attempt.started;
    if (client.state === State.Stopped) {
      throw new Problem("The Plэнер language server has stopped.", {
        title: "Restart",
        command: "plener.restartServer",
      });
    }
    return client;
  }

  private restart(): void {
    this.attempt = this.startAfter(stop(this.attempt));
  }

  private startAfter(previousEnd: Promise<void>): Attempt {
    const created = previousEnd.then(() => this.createClient());
    const started = created.then((client) => client.start().then(() => client));
    started.catch((error: unknown) => {
      // Restricted Mode is the user's own choice, so only a command that needs the server complains of it.
      if (vscode.workspace.isTrusted && started === this.attempt.started) {
        report(error);
      }
    });
    return { created, started };
  }

  private async createClient(): Promise<LanguageClient> {
    const client = new LanguageClient(
      "plener",
      "Plэнер",
      { command: await this.toolchain.command(), args: ["lsp"] },
      { documentSelector: sourceSelector, outputChannel: this.log, synchronize: { fileEvents: this.files } },
    );
    client.onDidChangeState(({ newState }) => {
      if (newState === State.Running) {
        this.changed.fire();
      }
    });
    return client;
  }
}
