import * as path from "node:path";

/** Where to start the command, and its last arguments. No shell is involved, so a file's name stays text. */
export interface Launch {
  readonly args: string[];
  readonly cwd: string;
}

/** VS Code replaces its variables, `${command:...}` among them, in all that it starts, and they have no escape. */
function refuseVariables(file: string): void {
  if (/\$\{.*\}/s.test(file)) {
    throw new Error(`VS Code would take part of the path ${file} for a variable. Rename it without "\${".`);
  }
}

export function launchIn(folder: string): Launch {
  refuseVariables(folder);
  return { args: [], cwd: folder };
}

/** It starts in the file's folder, so errors name the file briefly and the terminal can link them. */
export function launchOn(file: string, languageId: string): Launch {
  refuseVariables(file);
  const name = path.basename(file);
  // A leading - would begin an option, and @ a file of options.
  return { args: ["--lang", languageId, /^[-@]/.test(name) ? `./${name}` : name], cwd: path.dirname(file) };
}
