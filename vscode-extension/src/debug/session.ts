import * as vscode from "vscode";
import type { Place, Requests, Source } from "./protocol";

export const debugType = "plener";

export function activeSession(): vscode.DebugSession | undefined {
  const session = vscode.debug.activeDebugSession;
  return session?.type === debugType ? session : undefined;
}

export function isOnBesm6(session: vscode.DebugSession | undefined): boolean {
  return session?.configuration.machine === "besm6";
}

export async function ask<Command extends keyof Requests>(
  session: vscode.DebugSession,
  command: Command,
  args: Requests[Command][0],
): Promise<Requests[Command][1]> {
  return (await session.customRequest(command, args)) as Requests[Command][1];
}

/** In a remote window, VS Code turns the paths in a stack trace into addresses. A text with no path goes by its name. */
function pathOf({ path, name }: Source): string | undefined {
  return path?.startsWith("vscode-remote:") ? vscode.Uri.parse(path).path : (path ?? name);
}

export function locationOf(session: vscode.DebugSession, place: Place): vscode.Location | undefined {
  const { source, line, column, endLine = line, endColumn = column } = place;
  if (!source || line < 1) {
    return undefined;
  }
  const uri = vscode.debug.asDebugSourceUri({ ...source, path: pathOf(source) }, session);
  return new vscode.Location(uri, new vscode.Range(line - 1, column - 1, endLine - 1, endColumn - 1));
}

export function editorsOf(uri: vscode.Uri): vscode.TextEditor[] {
  return vscode.window.visibleTextEditors.filter(({ document }) => document.uri.toString() === uri.toString());
}
