import { homedir } from "node:os";
import * as vscode from "vscode";
import { Problem, type Remedy } from "../problem";
import { faultOf, findCommand, makeExecutable } from "./locate";

export const commandSetting = "plener.command";

const advice = `Correct the setting ${commandSetting}, or clear it to use the plener that this extension carries.`;
const openSetting: Remedy = {
  title: "Open Setting",
  command: "workbench.action.openSettings",
  arguments: [commandSetting],
};

export function requireTrust(): void {
  if (!vscode.workspace.isTrusted) {
    throw new Problem("Plэнер runs nothing in Restricted Mode. Trust this workspace to run, check or translate.", {
      title: "Manage Trust",
      command: "workbench.trust.manage",
    });
  }
}

/** The one way to the `plener` command, so that nothing starts it in an untrusted workspace. */
export class Toolchain {
  constructor(private readonly bundled: string) {}

  /** The absolute path of a command that has just been seen to work. */
  async command(): Promise<string> {
    requireTrust();
    const setting = vscode.workspace.getConfiguration().get(commandSetting, "").trim();
    const file = await (setting === "" ? this.defaultCommand() : this.chosenCommand(setting));
    const fault = await faultOf(file);
    if (fault !== undefined) {
      throw new Problem(
        `${file} does not work as the plener command: ${fault}. ` +
          (setting === ""
            ? `Build plener on this machine, and give its path in the setting ${commandSetting}.`
            : advice),
        openSetting,
      );
    }
    return file;
  }

  private async defaultCommand(): Promise<string> {
    const file = (await makeExecutable(this.bundled)) ? this.bundled : await find("plener");
    if (file === undefined) {
      throw new Problem(
        "The plener command is neither in this extension nor on the PATH. " +
          `Install the extension's .vsix again, or give the command's path in the setting ${commandSetting}.`,
        openSetting,
      );
    }
    return file;
  }

  private async chosenCommand(setting: string): Promise<string> {
    const file = await find(setting);
    if (file === undefined) {
      throw new Problem(`There is no command "${setting}". ${advice}`, openSetting);
    }
    return file;
  }
}

function find(name: string): Promise<string | undefined> {
  return findCommand(name, {
    home: homedir(),
    searchPath: process.env.PATH ?? "",
    workspaceFolder: vscode.workspace.workspaceFolders?.[0]?.uri.fsPath,
  });
}
