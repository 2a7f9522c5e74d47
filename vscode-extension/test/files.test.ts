import assert from "node:assert/strict";
import { linkSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import * as path from "node:path";
import { after, test } from "node:test";
import { plainMessage } from "../src/plain_text";
import { launchOn } from "../src/toolchain/launch";
import { faultOf, findCommand, makeExecutable } from "../src/toolchain/locate";
import { isSameFile } from "../src/translation/same_file";

const folder = mkdtempSync(path.join(tmpdir(), "plener-"));
after(() => {
  rmSync(folder, { recursive: true });
});

function script(name: string, body: string, mode = 0o755): string {
  const file = path.join(folder, name);
  writeFileSync(file, `#!/bin/sh\n${body}\n`, { mode });
  return file;
}

test("a command is found by its path, or on the PATH", async () => {
  const file = script("tool", "");
  const nowhere = { home: "/none", searchPath: "/none", workspaceFolder: undefined };
  assert.equal(await findCommand(file, nowhere), file);
  assert.equal(await findCommand("~/tool", { ...nowhere, home: folder }), file);
  assert.equal(await findCommand("./tool", { ...nowhere, workspaceFolder: folder }), file);
  assert.equal(await findCommand("tool", { ...nowhere, searchPath: `/none:${folder}` }), file);
  assert.equal(await findCommand("tool", { ...nowhere, workspaceFolder: folder }), undefined);
  assert.equal(await findCommand("plener", { ...nowhere, searchPath: "build" }), undefined);
  assert.equal(await findCommand(folder, nowhere), undefined);
});

test("a command that has lost its mode gets it back", async () => {
  const file = script("unpacked", "echo plener 1", 0o644);
  assert.ok(await makeExecutable(file));
  assert.equal(await faultOf(file), undefined);
  assert.ok(!(await makeExecutable(path.join(folder, "absent"))));
});

test("a command that does not work says why", async () => {
  assert.equal(await faultOf(script("other", "echo cc 12")), "it is some other program");
  assert.equal(await faultOf(script("broken", "echo no libc >&2; exit 1")), "no libc");
});

test("a file's name is never an option or a variable", () => {
  assert.deepEqual(launchOn("/a b/$(c);д.plan", "plener"), { args: ["--lang", "plener", "$(c);д.plan"], cwd: "/a b" });
  assert.equal(launchOn("/a/--help", "lisp").args.at(-1), "./--help");
  assert.equal(launchOn("/a/@b", "lisp").args.at(-1), "./@b");
  assert.throws(() => launchOn("/a/${command:x}.plan", "plener"), /variable/);
});

test("a file's name is never a link in a message", () => {
  assert.doesNotMatch(plainMessage("[a](command:b).plan"), /\]\(/);
});

test("a source is known through links", async () => {
  const source = script("source", "");
  symlinkSync(source, `${source}.soft`);
  linkSync(source, `${source}.hard`);
  assert.ok(await isSameFile(`${source}.soft`, source));
  assert.ok(await isSameFile(`${source}.hard`, source));
  assert.ok(!(await isSameFile(script("twin", ""), source)));
  assert.ok(!(await isSameFile(`${source}.new`, `${source}.newer`)));
});
