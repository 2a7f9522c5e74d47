import * as vscode from "vscode";
import { plainMessage } from "./plain_text";

/** A button that helps with a problem. */
export type Remedy = vscode.Command;

/** A reason why something cannot be done, in words for the user. */
export class Problem extends Error {
  constructor(
    message: string,
    readonly remedy?: Remedy,
  ) {
    super(message);
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export function report(error: unknown): void {
  const remedy = error instanceof Problem ? error.remedy : undefined;
  void vscode.window.showErrorMessage(plainMessage(messageOf(error)), ...(remedy ? [remedy] : [])).then((chosen) => {
    if (chosen) {
      void vscode.commands.executeCommand(chosen.command, ...((chosen.arguments ?? []) as unknown[]));
    }
  });
}
