import * as vscode from "vscode";
import { activeSession, debugType } from "./session";
import { type Stop, StopTracker } from "./stop_tracker";

/** Follows where the active session is stopped. */
export class Stops implements vscode.Disposable {
  private readonly changed = new vscode.EventEmitter<void>();
  private readonly trackers = new WeakMap<vscode.DebugSession, StopTracker>();
  private readonly subscriptions: vscode.Disposable;

  /** The program has stopped or gone on, or another session is active, or none. */
  readonly onDidChange = this.changed.event;

  constructor() {
    const announce = () => {
      this.changed.fire();
    };
    this.subscriptions = vscode.Disposable.from(
      this.changed,
      vscode.debug.onDidChangeActiveDebugSession(announce),
      vscode.debug.registerDebugAdapterTrackerFactory(debugType, {
        createDebugAdapterTracker: (session) => {
          const tracker = new StopTracker(announce);
          this.trackers.set(session, tracker);
          return tracker;
        },
      }),
    );
  }

  get current(): Stop | undefined {
    const session = activeSession();
    return session && this.trackers.get(session)?.stop;
  }

  dispose(): void {
    this.subscriptions.dispose();
  }
}
