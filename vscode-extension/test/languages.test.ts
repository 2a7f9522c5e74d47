// The declarative parts. Like all these tests, it runs at the top of the checkout.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { signs } from "../src/editing/signs";

function read(language: string, name: string): unknown {
  return JSON.parse(readFileSync(`vscode-extension/languages/${language}/${name}.json`, "utf8"));
}

function words(language: string, text: string): string[] {
  const { wordPattern } = read(language, "configuration") as { wordPattern: string | { pattern: string } };
  const pattern = typeof wordPattern === "string" ? RegExp(wordPattern, "g") : RegExp(wordPattern.pattern, "gu");
  return text.match(pattern) ?? [];
}

test("a name is one word, without its prefix", () => {
  assert.deepEqual(words("plener", "[#CONS .FOO-BAR <ADD1 !*дом> [* :C]]"), [
    "#CONS",
    "FOO-BAR",
    "ADD1",
    "дом",
    "*",
    "C",
  ]);
  assert.deepEqual(words("lisp", "(1+ #'foo-bar ,@*список*)"), ["1+", "foo-bar", "*список*"]);
  assert.deepEqual(words("sigma", "до_дома(?X1-2)."), ["до_дома", "X1", "2"]);
});

/** What a snippet gives if each of its placeholders is left as it is. */
function expand(body: string): string {
  const defaults = new Map<string, string>();
  return body.replace(/\$\{(\d):([^}]*)\}|\$(\d)/g, (_, number?: string, text?: string, mirrored?: string) => {
    defaults.set(number ?? "", text ?? "");
    return text ?? defaults.get(mirrored ?? "") ?? "";
  });
}

for (const language of ["plener", "lisp", "sigma"]) {
  test(`each ${language} snippet is code that runs`, () => {
    const snippets = Object.values(read(language, "snippets") as Record<string, { body: string | string[] }>);
    assert.notEqual(snippets.length, 0);
    for (const { body } of snippets) {
      const input = expand([body].flat().join("\n"));
      for (const subcommand of ["check", "run"]) {
        const { status, stderr } = spawnSync("build/plener", [subcommand, "--lang", language, "-"], { input });
        assert.equal(status, 0, `${input}\n${String(stderr)}`);
      }
    }
  });
}

test("the signs of Plэнер are the built-ins that have a second name", () => {
  const table = readFileSync("lang/plener/builtins.def", "utf8");
  const aliases = [...table.matchAll(/^ALIAS\((\w+), (".*")\)/gm)].map(([, id = "", ascii = ""]) => ({
    sign: RegExp(`^FUNCTION\\(${id}, "(.*?)"`, "m").exec(table)?.[1],
    ascii: JSON.parse(ascii) as unknown,
  }));
  assert.deepEqual(
    signs.plener.map(({ sign, ascii }) => ({ sign, ascii })),
    aliases,
  );
});
