import { execFile } from "node:child_process";
import { constants } from "node:fs";
import { access, chmod, stat } from "node:fs/promises";
import * as path from "node:path";
import { promisify } from "node:util";

/** What a setting's value is resolved against. */
export interface Surroundings {
  readonly home: string;
  readonly searchPath: string;
  readonly workspaceFolder: string | undefined;
}

const answerMilliseconds = 30_000;

async function isExecutable(file: string): Promise<boolean> {
  try {
    await access(file, constants.X_OK);
    return (await stat(file)).isFile();
  } catch {
    return false;
  }
}

function candidates(name: string, { home, searchPath, workspaceFolder }: Surroundings): string[] {
  if (path.isAbsolute(name)) {
    return [name];
  }
  if (name.startsWith("~/")) {
    return [path.join(home, name.slice(2))];
  }
  if (name !== path.basename(name)) {
    return workspaceFolder === undefined ? [] : [path.join(workspaceFolder, name)];
  }
  // A relative entry would let whichever folder is current supply the command.
  const folders = searchPath.split(path.delimiter).filter((folder) => path.isAbsolute(folder));
  return folders.map((folder) => path.join(folder, name));
}

/** The absolute path of the executable file that a name or a path means. */
export async function findCommand(name: string, surroundings: Surroundings): Promise<string | undefined> {
  for (const file of candidates(name, surroundings)) {
    if (await isExecutable(file)) {
      return file;
    }
  }
  return undefined;
}

/** Some ways of unpacking an extension lose the mode of its files. Tells whether the file can now be run. */
export async function makeExecutable(file: string): Promise<boolean> {
  return (
    (await isExecutable(file)) ||
    chmod(file, 0o755).then(
      () => true,
      () => false,
    )
  );
}

/** Why the file is not a `plener` that works on this machine, if it is not. */
export async function faultOf(file: string): Promise<string | undefined> {
  try {
    const { stdout } = await promisify(execFile)(file, ["--version"], { timeout: answerMilliseconds });
    return stdout.startsWith("plener ") ? undefined : "it is some other program";
  } catch (error) {
    const { stderr = "", message } = error as Error & { stderr?: string };
    return (stderr.trim() || message).split("\n")[0];
  }
}
