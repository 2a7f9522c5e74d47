export interface Stop {
  readonly threadId: number;
  /** What the step is, in words. */
  readonly description: string;
}

interface Message {
  readonly seq: number;
  readonly command?: string;
  readonly arguments?: { readonly context?: string };
  readonly event?: string;
  readonly request_seq?: number;
  readonly success?: boolean;
  readonly body?: { readonly threadId?: number; readonly reason?: string; readonly description?: string };
}

const resuming = new Set(["continue", "next", "stepIn", "stepOut", "stepBack", "reverseContinue", "restart"]);

/** Tells from a session's messages whether its program is stopped, which VS Code does not tell extensions. */
export class StopTracker {
  /** A new object whenever the program's state may be new. */
  stop: Stop | undefined;
  /** The last request to go on, and the stop that holds again if it is refused. */
  private resumed: { readonly seq: number; readonly from: Stop | undefined } | undefined;

  constructor(private readonly onChange: () => void) {}

  onWillReceiveMessage({ seq, command = "", arguments: args }: Message): void {
    if (resuming.has(command)) {
      this.resumed = { seq, from: this.stop };
      this.change(undefined);
    } else if (command === "setVariable" || (command === "evaluate" && args?.context === "repl")) {
      // The adapter answers in order, so what is asked from now on sees the effect.
      this.change(this.stop && { ...this.stop });
    }
  }

  onDidSendMessage({ event, body, request_seq: answered, success }: Message): void {
    if (event === "stopped") {
      this.resumed = undefined;
      this.change({ threadId: body?.threadId ?? 1, description: body?.description ?? body?.reason ?? "" });
    } else if (event === "continued" || event === "terminated") {
      this.change(undefined);
    } else if (success === false && this.resumed && answered === this.resumed.seq) {
      this.change(this.resumed.from);
    }
  }

  private change(stop: Stop | undefined): void {
    if (stop !== this.stop) {
      this.stop = stop;
      this.onChange();
    }
  }
}
