// The built scripts of the debugger's views in Chromium, on made-up answers that a real run seldom gives.

import assert from "node:assert/strict";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import * as path from "node:path";
import { after, before, test } from "node:test";
import { pathToFileURL } from "node:url";
import type { Browser, Page } from "playwright-core";
import type { Update, Wish } from "../../vscode-extension/src/debug/messages";
import type { Alternative, SearchTree, Store } from "../../vscode-extension/src/debug/protocol";
import { viewPage } from "../../vscode-extension/src/debug/view_page";
import { launchBrowser, shows, textOf } from "./workbench";

const markup = "<img src=x onerror=a()>";
const folder = fs.mkdtempSync(path.join(tmpdir(), "plener-"));
const faults: string[] = [];
let browser: Browser;
let page: Page;
let answer: (wish: Wish) => Update<unknown> | undefined;

before(async () => {
  browser = await launchBrowser();
  page = await browser.newPage({ viewport: { width: 560, height: 600 } });
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (message) => faults.push(message.text())); // A breach of the page's policy is told here.
  await page.exposeFunction("answer", (wish: Wish) => answer(wish));
  await page.addInitScript(`acquireVsCodeApi = () => ({
    postMessage: (wish) => answer(wish).then((update) => update && postMessage(update, "*")),
  })`);
});

after(async () => {
  await browser.close();
  fs.rmSync(folder, { recursive: true });
});

async function open(name: string): Promise<void> {
  const built = (ending: string) => pathToFileURL(`vscode-extension/dist/webview/${name}${ending}`).href;
  const file = path.join(folder, `${name}.html`);
  fs.writeFileSync(file, viewPage(built(".js"), built(".css")));
  await page.goto(pathToFileURL(file).href);
}

async function send(update: Update<unknown>): Promise<void> {
  await page.evaluate((message) => {
    window.dispatchEvent(new MessageEvent("message", { data: message }));
  }, update);
}

async function assertAllIsText(): Promise<void> {
  assert.equal(await textOf(page.locator("#status")), markup);
  assert.equal(await page.locator("img").count(), 0);
  assert.deepEqual(faults, []);
}

/** Page 1 is full of cells, each of which points to the word in its place on page 3. */
function storeWith(shown: number | undefined): Store {
  const wordAt = (address: number) => ({
    address,
    octal: "0123456701234567",
    meaning: markup,
    ...(shown === 1 && { area: markup, target: address + 2048 }),
  });
  return {
    size: 32768,
    used: 1024,
    areas: [{ name: markup, words: 1024 }],
    runs: [{ start: 1024, length: 1024, area: markup }],
    changed: [0o2700, 0o2010],
    words: shown === undefined ? [] : Array.from({ length: 1024 }, (_, offset) => wordAt(shown * 1024 + offset)),
  };
}

test("the store opens at what changed, and is worked with the keys", async () => {
  answer = (wish) => ({ status: markup, answer: storeWith(wish.kind === "show" ? wish.page : undefined) });
  await open("store");
  const selected = page.locator("#words [aria-selected]");
  await shows(selected, /●\s+02010\s+0123 4567 0123 4567\s+<img src=x onerror=a\(\)>\s+→06010/);
  assert.equal(await page.locator("#pages [role=option]").count(), 32);
  assert.equal(await textOf(page.locator("#pages .changed")), "01");
  await shows(page.locator("#legend"), /<img .*>\s+1024/);

  await page.locator("button", { hasText: "2 changed" }).press("Enter");
  await page.locator("#words").press("ArrowDown");
  await shows(selected, /^02701/);
  await page.keyboard.press("Enter");
  await shows(selected, /06000\s+to 07777\s+1024 free words/);
  await page.keyboard.press("Backspace");
  await shows(selected, /^02701/);

  await page.locator("input").fill("3777");
  await page.keyboard.press("Enter");
  await shows(selected, /^03777/);
  const scrolled = () => page.locator("#words").evaluate((list) => list.scrollTop);
  const top = await scrolled();
  await send({ status: markup, answer: storeWith(1) });
  assert.ok(top > 0 && (await scrolled()) === top, "a step has scrolled the words");
  await assertAllIsText();
});

/** At each of 500 levels two alternatives have failed, one is being tried, and one is open. */
function deepSearch(): SearchTree {
  const states = ["failed", "failed", "tried", "open"] as const;
  const nodes = Array.from({ length: 2000 }, (_, id): Alternative => {
    const state = states[id % 4] ?? "open";
    const parent = id - (id % 4) - 2;
    return { id, parent, state, current: id === 1998, label: markup, choice: "$(bug)", line: id + 1, column: 1 };
  });
  return { omitted: 7, nodes };
}

test("a deep search is scrolled to where the run is, and is worked with the keys", async () => {
  const wishes: Wish[] = [];
  answer = (wish) => (wishes.push(wish) === 1 ? { status: markup, answer: deepSearch() } : undefined);
  await open("search_tree");
  await shows(page.locator("#detail"), /the run is here/);
  assert.equal(await page.locator("[role=treeitem]").count(), 2001);
  const current = page.locator("[aria-current=true]");
  const { x = -1, y = -1 } = (await current.boundingBox()) ?? {};
  assert.ok(x > 0 && x < 560 && y > 0 && y < 600, "the current node is out of sight");
  assert.equal(await current.locator(".label").textContent(), `✓ ${markup}`);

  for (const key of ["ArrowUp", "ArrowRight", "Enter"]) {
    await page.locator("#tree").press(key);
  }
  await shows(page.locator("#detail"), /^\$\(bug\): <img .*> · open/);
  assert.deepEqual(wishes.at(-1), { kind: "goToSource", id: 1995 });

  await page.locator("button", { hasText: "Fit" }).click();
  const overflow = await page
    .locator("#tree")
    .evaluate((tree) => [tree.scrollWidth - tree.clientWidth, tree.scrollHeight - tree.clientHeight]);
  assert.deepEqual(overflow, [0, 0]);

  await send({ status: markup, answer: { omitted: 0, nodes: [] } });
  await shows(page.locator("#detail"), /no choice yet/);
  await assertAllIsText();
});
