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

/** The same start, as the arguments of a debug session. */
export function debugLaunchOn(file: string, languageId: string): { name: string; program: string; language: string } {
  refuseVariables(file);
  return { name: path.basename(file), program: file, language: languageId };
}

export interface Paths {
  readonly program: string;
  readonly cwd?: string;
  readonly stdin?: string;
}

/** Relative paths in a launch.json start at its workspace folder, and a program runs in its own unless told. */
export function absolutePaths({ program, cwd, stdin }: Paths, folder: string): Paths {
  return {
    program: path.resolve(folder, program),
    cwd: path.resolve(folder, cwd ?? path.dirname(program)),
    ...(stdin === undefined ? {} : { stdin: path.resolve(folder, stdin) }),
  };
}
