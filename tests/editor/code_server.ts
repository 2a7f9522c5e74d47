import { type ChildProcess, execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, readdirSync, writeFileSync } from "node:fs";
import * as path from "node:path";
import { eventually } from "./eventually";

const entry = path.resolve("tests/editor/node_modules/code-server/out/node/entry.js");

/** Real VS Code, served on the loopback address, with all its state in one folder. */
export class CodeServer {
  private process: ChildProcess | undefined;
  private readonly options: string[];
  private readonly env: NodeJS.ProcessEnv;

  constructor(private readonly home: string) {
    this.options = [
      ...["--config", path.join(home, "config.yaml")],
      ...["--user-data-dir", path.join(home, "data")],
      ...["--extensions-dir", path.join(home, "extensions")],
      ...["--disable-telemetry", "--disable-update-check"],
    ];
    // With no gallery, it asks nothing of the network.
    this.env = { PATH: process.env.PATH, HOME: home, LANG: "C.UTF-8", EXTENSIONS_GALLERY: "{}" };
  }

  /** Gives the folder that it was unpacked into. */
  install(vsix: string): string {
    execFileSync(process.execPath, [entry, ...this.options, "--install-extension", vsix], { env: this.env });
    const extensions = path.join(this.home, "extensions");
    return path.join(extensions, readdirSync(extensions).find((name) => name.startsWith("plener.")) ?? "");
  }

  configure(settings: object): void {
    const folder = path.join(this.home, "data", "User");
    mkdirSync(folder, { recursive: true });
    // The built-in extensions heed this setting, and not --disable-telemetry.
    const offline = { "telemetry.telemetryLevel": "off" };
    writeFileSync(path.join(folder, "settings.json"), JSON.stringify({ ...offline, ...settings }));
  }

  /** Gives its address. */
  async start(): Promise<string> {
    const serving = ["--bind-addr", "127.0.0.1:0", "--auth", "none", "--disable-proxy"];
    const child = spawn(process.execPath, [entry, ...this.options, ...serving], {
      env: this.env,
      stdio: ["ignore", "pipe", "pipe"],
      detached: true, // In a process group of its own, so that its helpers can be ended with it.
    });
    this.process = child;
    let log = "";
    for (const stream of [child.stdout, child.stderr]) {
      stream.on("data", (text) => (log += String(text)));
    }
    process.once("exit", () => {
      this.kill();
    });
    for (const signal of ["SIGINT", "SIGTERM"]) {
      process.once(signal, () => process.exit(1));
    }
    return eventually(() => {
      const address = /listening on (http:\S+)\s/.exec(log)?.[1];
      if (address === undefined) {
        throw new Error(`code-server has not started:\n${log}`);
      }
      return address;
    });
  }

  async stop(): Promise<void> {
    const child = this.process;
    const exited = child?.exitCode === null && child.signalCode === null ? once(child, "exit") : undefined;
    this.kill();
    await exited;
  }

  private kill(): void {
    const group = this.process?.pid;
    this.process = undefined;
    try {
      if (group !== undefined) {
        process.kill(-group, "SIGKILL");
      }
    } catch {
      // It has ended by itself.
    }
  }
}
