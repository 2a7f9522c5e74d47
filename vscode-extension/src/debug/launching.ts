import * as vscode from "vscode";
import { registerCommand, savedPath, sourceDocument } from "../commands";
import { Problem, report } from "../problem";
import { absolutePaths, debugLaunchOn, type Paths } from "../toolchain/launch";
import type { Toolchain } from "../toolchain/toolchain";
import { debugType } from "./session";

/** Saves the file. There is no configuration if the user will not name it. */
async function configurationFor(uri?: vscode.Uri): Promise<vscode.DebugConfiguration | undefined> {
  const document = await sourceDocument(uri);
  const file = await savedPath(document);
  return file === undefined
    ? undefined
    : { type: debugType, request: "launch", ...debugLaunchOn(file, document.languageId) };
}

/** With no launch.json, F5 gives an empty configuration. That, and any other with no program, is for the active file. */
async function withProgram(given: vscode.DebugConfiguration): Promise<vscode.DebugConfiguration | undefined> {
  const defaults = given.program === undefined ? await configurationFor() : {};
  // A run without debugging has nothing to show but its output.
  return (
    defaults && { ...defaults, ...(given.noDebug ? { internalConsoleOptions: "openOnSessionStart" } : {}), ...given }
  );
}

function pathsOf(configuration: vscode.DebugConfiguration): Paths {
  for (const key of ["program", "cwd", "stdin"]) {
    if (key in configuration && (typeof configuration[key] !== "string" || configuration[key] === "")) {
      throw new Problem(`"${key}" must be a path, in the launch configuration "${configuration.name}".`, {
        title: "Open launch.json",
        command: "workbench.action.debug.configure",
      });
    }
  }
  return configuration as vscode.DebugConfiguration & Paths;
}

/** VS Code would show a fault in a dialog, without its remedy. With no configuration, it starts nothing. */
function reported(error: unknown): undefined {
  report(error);
  return undefined;
}

export function registerLaunching(toolchain: Toolchain): vscode.Disposable {
  const registerStart = (name: string, options: object) =>
    registerCommand(name, async (uri) => {
      const configuration = await configurationFor(uri);
      if (configuration) {
        const folder = vscode.workspace.getWorkspaceFolder(vscode.Uri.file(pathsOf(configuration).program));
        await vscode.debug.startDebugging(folder, { ...configuration, ...options });
      }
    });
  const complete = async (folder: vscode.WorkspaceFolder | undefined, configuration: vscode.DebugConfiguration) => {
    await toolchain.command();
    return { ...configuration, ...absolutePaths(pathsOf(configuration), folder?.uri.fsPath ?? "") };
  };
  return vscode.Disposable.from(
    registerStart("debug", {}),
    registerStart("debugOnBesm6", { machine: "besm6" }),
    registerStart("debugTranslation", { stepInTranslation: true, stopOnEntry: true }),
    vscode.debug.registerDebugConfigurationProvider(debugType, {
      resolveDebugConfiguration: (_, configuration) => withProgram(configuration).catch(reported),
      resolveDebugConfigurationWithSubstitutedVariables: (folder, configuration) =>
        complete(folder, configuration).catch(reported),
    }),
    vscode.debug.registerDebugAdapterDescriptorFactory(debugType, {
      createDebugAdapterDescriptor: async () => new vscode.DebugAdapterExecutable(await toolchain.command(), ["dap"]),
    }),
  );
}
