// Installs build/plener.vsix in real VS Code, and uses it. VS Code is slow to start, so the steps
// share one window, and each goes on from where the last left it.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import * as path from "node:path";
import { after, before, test } from "node:test";
import type { Browser } from "playwright-core";
import { CodeServer } from "./code_server";
import { Debugging } from "./debugging";
import { eventually } from "./eventually";
import { launchBrowser, shows, textOf, Workbench } from "./workbench";

const home = fs.mkdtempSync(path.join(tmpdir(), "plener-"));
const workspace = path.join(home, "примеры");
const awkwardName = "-a b;`c`'д.plan";
const server = new CodeServer(home);
let browser: Browser | undefined;
let code: Workbench;
let debug: Debugging;
let carriedCommand: string;
let hasFailed = false;

function write(name: string, text: string, mode = 0o644): void {
  const file = path.join(workspace, name);
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, text, { mode });
}

const read = (name: string) => fs.readFileSync(path.join(workspace, name), "utf8");
const exists = (name: string) => fs.existsSync(path.join(workspace, name));
const press = (keys: string) => code.page.keyboard.press(keys);
const type = (text: string) => code.page.keyboard.type(text);
const errors = () => code.editor().locator(".squiggly-error");

async function hoverOver(text: string, expected: RegExp): Promise<void> {
  await code.clickOn(text);
  await chord("Control+i");
  await shows(code.hover, expected);
}

async function chord(second: string): Promise<void> {
  await press("Control+k");
  await press(second);
}

function step(name: string, body: () => Promise<void>): void {
  test(name, async (context) => {
    if (hasFailed) {
      context.skip("an earlier step failed");
      return;
    }
    try {
      await body();
      assert.equal(await textOf(code.notifications.locator(".notification-toast:has(.codicon-error)")), "");
    } catch (error) {
      hasFailed = true;
      await code.screenshot("failure");
      throw error;
    }
  });
}

before(async () => {
  fs.cpSync("tests/editor/workspace", workspace, { recursive: true });
  write(awkwardName, "[OPEN SCREEN GET] [ACTIVE SCREEN GET] (HELLO [READ])\n[+ 1 TWO]\n");
  write(".vscode/own-command", '#!/bin/sh\ntouch "$0.ran"\necho something else\n', 0o755);
  write(".vscode/settings.json", JSON.stringify({ "plener.command": ".vscode/own-command" }));
  server.configure({
    "workbench.colorTheme": "Default Dark Modern",
    "workbench.startupEditor": "none",
    "workbench.tips.enabled": false,
    "security.workspace.trust.startupPrompt": "never",
    "security.workspace.trust.banner": "never",
    "editor.minimap.enabled": false,
    "files.autoSave": "off",
    "git.enabled": false,
    "terminal.integrated.gpuAcceleration": "off", // So that its text is in the page.
  });
  carriedCommand = path.join(server.install(path.resolve("build/plener.vsix")), "dist/bin/plener");
  fs.chmodSync(carriedCommand, 0o644); // The extension must mend this.
  const address = await server.start();
  browser = await launchBrowser();
  code = await Workbench.open(browser, address, workspace);
  debug = new Debugging(code);
});

after(async () => {
  await browser?.close();
  await server.stop();
  fs.rmSync(home, { recursive: true, force: true, maxRetries: 5 });
});

step("in an untrusted workspace nothing is run", async () => {
  await code.openFile("typo.plan");
  await shows(code.page.locator(".statusbar"), /Plэнер/);
  await code.command("Plэнер: Run File");
  await shows(code.notifications, /runs nothing in Restricted Mode/);
  await code.screenshot("untrusted");
  assert.ok(!exists(".vscode/own-command.ran"));
  assert.equal(fs.statSync(carriedCommand).mode & 0o111, 0, "the carried command was made ready to run");
  assert.equal(await code.terminal.count(), 0);
  await code.notifications.getByRole("button", { name: "Manage Trust" }).click();
  await code.notifications.getByText("Restricted Mode").waitFor({ state: "hidden" });
});

step("once trusted it may choose the command, and a wrong or missing one is explained", async () => {
  await code.page
    .locator(".workspace-trust-editor")
    .getByRole("button", { name: /^Trust/ })
    .first()
    .click();
  await shows(code.notifications, /own-command does not work as the plener command/);
  assert.ok(exists(".vscode/own-command.ran"));
  await code.command("View: Close Editor");

  write(".vscode/settings.json", JSON.stringify({ "plener.command": "no-such-plener" }));
  await shows(code.notifications, /There is no command "no-such-plener". Correct the setting/);
  await code.screenshot("missing-command");
  await code.command("Notifications: Clear All Notifications");
  await code.command("View: Toggle Primary Side Bar Visibility");
  write(".vscode/settings.json", "{}");
});

step("the command that it carries finds an error", async () => {
  await errors().waitFor();
  await hoverOver("LENGHT", /unknown procedure LENGHT/);
  await code.screenshot("diagnostic");
  await press("Escape");
});

step("a quick fix mends it", async () => {
  await press("Control+.");
  await shows(code.page.locator(".action-widget .monaco-list-row.focused"), /LENGTH/);
  await code.screenshot("quick-fix");
  await press("Enter");
  await shows(code.lines(), /\[LENGTH \.SIDES\]/);
  await errors().waitFor({ state: "detached" });
});

step("a run saves the file first", async () => {
  await code.lens("Run").click();
  await shows(code.terminal, /AREA\s+300/);
  assert.match(read("typo.plan"), /LENGTH/);
  await code.screenshot("run");
});

step("forms are sent to the REPL, tabs and all", async () => {
  await code.lens("Send to REPL").click();
  await shows(code.terminal, /Tab completes[^]*\nAREA\s/);
  await code.clickOn("AREA (A B C)");
  await press("Shift+Enter");
  await shows(code.terminal, /> \[AREA \(A B C\)\]\s+300/);
  await code.screenshot("repl");
});

step("Enter indents, and a sign can be picked", async () => {
  await press("Control+End");
  await type("(A [");
  await chord("x");
  await code.pick("power");
  await shows(code.lines(), /\(A \[↑\]\)/);
  await press("Enter");
  await shows(code.lines(), /^ {5}\]\)/m);
  await code.command("File: Revert File");
});

step("a file of any name runs and reads its input, and its error is a link", async () => {
  await code.openFile(awkwardName);
  await code.lens("Run").click();
  await shows(code.terminal, /^T\b/m);
  await code.page.locator(".terminal-wrapper.active .xterm.focus").waitFor();
  await type("world\n");
  await shows(code.terminal, /\(HELLO WORLD\)[^]*д\.plan:2:\d+: error/);
  await code.screenshot("run-error");
  await eventually(async () => {
    const { x, y } = await code.placeOf(code.terminal.locator("> div"), "plan:2");
    await code.page.mouse.move(x + 3, y);
    await code.page.keyboard.down("Control");
    await code.page.mouse.click(x, y, { delay: 200 });
    await code.page.keyboard.up("Control");
    assert.match(await textOf(code.page.locator(".statusbar")), /Ln 2,/);
  });
  await code.command("View: Toggle Panel Visibility");
  await code.command("View: Close All Editors");
});

step("the hover over a pattern shows what it binds", async () => {
  await code.openFile("patterns.plan");
  await code.lens("Run").waitFor();
  await hoverOver("*LEFT", /LEFT[^]*\(A B\)/);
  await code.screenshot("pattern-hover");
  assert.equal(await code.editor().locator(".unicode-highlight").count(), 0, "Cyrillic is boxed");
  await press("Escape");

  await hoverOver("ПРЕДОК ИВАН", /\bUP\b/);
  await code.screenshot("goal-hover");
  await code.command("View: Close All Editors");
});

step("the translation follows the cursor, both ways", async () => {
  await code.openFile("above.lisp");
  await code.lens("Show translation").click();
  await shows(code.lines(1), /\[DEFINE ABOVE/);
  await code.lens("Save as", 1).waitFor();
  await code.clickOn("(incf");
  await eventually(async () => {
    assert.equal(await code.marked(1), "[SET SUM [+ .SUM .N]]");
  });
  await code.screenshot("translation");
  await code.clickOn("[GT", 1);
  await eventually(async () => {
    assert.equal(await code.marked(0), "(> x n)");
  });
});

step("it follows edits, and is kept while the source has an error", async () => {
  await code.clickOn("400");
  await type("7");
  await shows(code.lines(1), /4700/);
  await press("Control+End");
  await type(")");
  await code.lens("Stale", 1).waitFor();
  assert.match(await textOf(code.lines(1)), /4700/);
  await code.screenshot("stale-translation");
  await code.command("File: Revert File");
  await shows(code.lines(1), /\b400\b/);
  await code.lens("Save as", 1).waitFor();
});

step("Lisp forms go to a REPL of their own", async () => {
  await code.lens("Load in REPL").click();
  await shows(code.terminal, /Lisp/);
  await code.clickOn("total (above");
  await press("Shift+Enter");
  await shows(code.terminal, /400\) 10\)\)\s+420/);
  await code.command("View: Close All Editors");
});

step("a specification answers goals in the REPL", async () => {
  await code.openFile("family.sigma");
  await code.lens("Load in REPL").click();
  await shows(code.terminal, /olga\s+petr\s+>/);
  await type("[FIND ALL (A) .A [GOAL (ANCESTOR *A OLGA)]]\n");
  await shows(code.terminal, /\(IVAN\)/);
  await code.clickOn("query");
  await code.command("View: Toggle Panel Visibility");
});

step("its stage can be chosen, and saved", async () => {
  await code.lens("Show translation").click();
  await code.lens("Stage: Plэнер", 1).click();
  await code.pick("flat");
  await code.lens("Stage: flat", 1).waitFor();
  await shows(code.lines(1), /proc ancestor_io/);
  await code.page.locator(".tab", { hasText: "as Plэнер" }).waitFor({ state: "detached" });
  await code.clickOn("ancestor(M, B)");
  await eventually(async () => {
    assert.match(await code.marked(1), /^ancestor_io\(/);
  });
  await code.screenshot("stages");

  await code.lens("Save as", 1).click();
  const name = code.page.locator(".quick-input-widget input[type=text]");
  await eventually(async () => {
    assert.match(await name.inputValue(), /family\.flat\.sigma$/);
  });
  await press("Enter");
  const printed = execFileSync("build/plener", ["translate", "--to", "flat", path.join(workspace, "family.sigma")]);
  await code.awaitFocusOn("family.flat.sigma");
  assert.equal(read("family.flat.sigma"), String(printed));
});

step("F5 saves the file, and stops at a breakpoint in a search", async () => {
  await code.command("View: Close All Editors");
  await code.openFile("queens.plan");
  await press("Control+End");
  await type("; Saved.");
  await debug.startWithBreakpointAt("[FAIL]", 7);
  assert.match(read("queens.plan"), /; Saved/);
  await shows(code.lines(), /BOARD = \(1\)/);
  await code.command("View: Toggle Panel Visibility");
  await debug.makeRoomForVariables();
  await debug.expand("Forks");
  await shows(debug.variables, /Forks\s+2\. AMONG at 5:16\D*2 3 4/);
  await code.screenshot("debug-forks");
});

step("a failure is a step, and it can be taken back", async () => {
  await press("F10");
  await debug.awaitStopAt(5);
  await shows(debug.status, /failure of \[FAIL\].*AMONG/);
  await eventually(async () => {
    assert.match(await debug.caption(), /failure of \[FAIL\]/);
  });
  await code.screenshot("debug-failure");
  await debug.click("Step Back");
  await debug.awaitStopAt(7);
});

step("the search tree follows the run, and leads to the source", async () => {
  await debug.click("Show Search Tree");
  await debug.awaitTree("✓ [QUEENS (1 2 3 4)] ✓ 1 ✓ 1 ? 2 ? 3 ? 4 ? 2 ? 3 ? 4");
  await debug.click("Continue");
  await debug.awaitTree("✓ [QUEENS (1 2 3 4)] ✓ 1 ✗ 1 ✓ 2 ? 3 ? 4 ? 2 ? 3 ? 4");
  await debug.view.locator(".node.failed").click();
  await code.awaitFocusOn("queens.plan");
  await shows(code.page.locator(".statusbar"), /Ln 5, Col 32 \(16 selected\)/);
  await code.screenshot("search-tree");
  await debug.stop();
});

step("on the BESM-6, the store view marks what a step has changed", async () => {
  await code.command("Plэнер: Debug File on the BESM-6");
  await debug.awaitStopAt(7);
  await debug.click("Show BESM-6 Store");
  await shows(debug.view.locator("main > p"), /\d+ of 32768 words in use/);
  await debug.click("Step Over");
  await shows(debug.view.locator("#status"), /failure of \[FAIL\]/);
  await debug.view.locator("button", { hasText: "changed" }).click();
  await shows(debug.view.locator("#words .changed[aria-selected]"), /[0-7]{5}\s+([0-7]{4}\s+){4}\S/);
  await code.screenshot("store");
  await debug.stop();
  await code.command("View: Close All Editors");
});

step("F5 stops in Lisp and in Σ+ too", async () => {
  await code.openFile("above.lisp");
  await debug.startWithBreakpointAt("(incf", 12);
  await debug.stop();
  await code.openFile("family.sigma");
  await debug.startWithBreakpointAt("or exist", 6);
  await debug.stop();
});

step("the server can be restarted, and the lenses turned off", async () => {
  await code.openFile("patterns.plan");
  fs.chmodSync(carriedCommand, 0o644); // Only a new start mends this.
  await code.command("Plэнер: Restart Language Server");
  await eventually(() => {
    fs.accessSync(carriedCommand, fs.constants.X_OK);
  });
  await press("Control+End");
  await type("[NOWHERE]");
  await errors().waitFor();
  await code.lens("Run").waitFor();
  write(".vscode/settings.json", JSON.stringify({ "plener.codeLens": false }));
  await code.lens("Run").waitFor({ state: "hidden" });
});
