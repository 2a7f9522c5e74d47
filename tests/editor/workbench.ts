import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { type Browser, chromium, type Locator, type Page } from "playwright-core";
import { eventually, patienceMilliseconds } from "./eventually";

export function launchBrowser(): Promise<Browser> {
  return chromium.launch({
    executablePath: process.env.CHROMIUM ?? execFileSync("which", ["chromium"], { encoding: "utf8" }).trim(),
    args: [
      ...["--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync"],
      ...["--disable-background-networking", "--disable-component-update"],
      "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
    ],
  });
}

/** VS Code draws spaces as no-break ones. */
export async function textOf(locator: Locator): Promise<string> {
  return (await locator.allInnerTexts()).join("\n").replaceAll("\u00A0", " ");
}

export async function shows(locator: Locator, expected: RegExp): Promise<void> {
  await eventually(async () => {
    assert.match(await textOf(locator), expected);
  });
}

/** VS Code's window, as a user works it. */
export class Workbench {
  readonly terminal: Locator;
  readonly notifications: Locator;
  readonly hover: Locator;

  private constructor(readonly page: Page) {
    this.terminal = page.locator(".terminal-wrapper.active .xterm-rows");
    this.notifications = page.locator(".notifications-toasts");
    this.hover = page.locator(".monaco-editor .monaco-hover:visible");
  }

  static async open(browser: Browser, address: string, folder: string): Promise<Workbench> {
    const page = await browser.newPage({ viewport: { width: 1400, height: 700 } });
    page.setDefaultTimeout(patienceMilliseconds);
    await page.goto(`${address}?folder=${encodeURIComponent(folder)}`);
    await page.locator(".explorer-folders-view .monaco-list-row").first().waitFor();
    return new Workbench(page);
  }

  /** The editor in that column, from 0. */
  editor(column = 0): Locator {
    return this.page.locator(".editor-group-container").nth(column).locator(".editor-instance > .monaco-editor");
  }

  lines(column = 0): Locator {
    return this.editor(column).locator(".view-lines").first();
  }

  lens(title: string, column = 0): Locator {
    return this.editor(column).locator(".codelens-decoration a:visible", { hasText: title }).first();
  }

  /** Types into the quick pick that is open, and takes the row that has the label. */
  async pick(typed: string, label = typed, timeout = patienceMilliseconds): Promise<void> {
    const picker = this.page.locator(".quick-input-widget");
    await picker.locator("input[type=text]").fill(typed, { timeout });
    await picker.locator(".monaco-list-row", { hasText: label }).first().click({ timeout });
  }

  /** Whatever takes the focus closes the palette, so it is opened again until the choice is made. */
  private async pickInPalette(typed: string, label: string): Promise<void> {
    await eventually(async () => {
      await this.page.keyboard.press("F1");
      await this.pick(typed, label, patienceMilliseconds / 6);
    });
  }

  async command(title: string): Promise<void> {
    await this.pickInPalette(`>${title}`, title);
  }

  async openFile(name: string): Promise<void> {
    await this.pickInPalette(name, name);
    await this.awaitFocusOn(name);
  }

  async awaitFocusOn(name: string): Promise<void> {
    await this.page.locator(".editor-group-container.active .tab.active", { hasText: name }).waitFor();
    await this.page.locator(".editor-group-container.active .monaco-editor.focused").waitFor();
  }

  /** Clicks just after the first character of `text`, where it first appears in the editor. */
  async clickOn(text: string, column = 0): Promise<void> {
    await eventually(async () => {
      const { x, y } = await this.placeOf(this.editor(column).locator(".view-line"), text);
      await this.page.mouse.click(x, y);
      // A lens that appears meanwhile moves the lines.
      const cursor = await this.editor(column).locator(".cursor").first().boundingBox();
      const now = await this.placeOf(this.editor(column).locator(".view-line"), text);
      assert.ok(cursor && Math.abs(cursor.y + cursor.height / 2 - now.y) < 5);
    });
  }

  /** The right edge of the first character of `text`, in the first of the rows that has it. */
  async placeOf(rows: Locator, text: string): Promise<{ x: number; y: number }> {
    const place = await rows.evaluateAll((elements, wanted) => {
      for (const row of elements) {
        let offset = (row.textContent ?? "").replaceAll("\u00A0", " ").indexOf(wanted);
        const walker = document.createTreeWalker(row, NodeFilter.SHOW_TEXT);
        for (let node = walker.nextNode(); node instanceof Text && offset >= 0; node = walker.nextNode()) {
          if (offset < node.length) {
            const character = new Range();
            character.setStart(node, offset);
            character.setEnd(node, offset + 1);
            const { right, top, height } = character.getBoundingClientRect();
            return { x: right - 1, y: top + height / 2 };
          }
          offset -= node.length;
        }
      }
      return undefined;
    }, text);
    assert.ok(place, `${text} is not on show`);
    return place;
  }

  /** The text that the extension has marked as matching the cursor's place in the other editor. */
  async marked(column: number): Promise<string> {
    return this.editor(column).evaluate((editor) => {
      const marks = [...editor.querySelectorAll(".view-overlays [class*=TextEditorDecorationType]")]
        .filter((mark) => getComputedStyle(mark).outlineStyle === "solid")
        .map((mark) => mark.getBoundingClientRect());
      let text = "";
      const walker = document.createTreeWalker(editor.querySelector(".view-lines") ?? editor, NodeFilter.SHOW_TEXT);
      for (let node = walker.nextNode(); node instanceof Text; node = walker.nextNode()) {
        for (let offset = 0; offset < node.length; offset++) {
          const character = new Range();
          character.setStart(node, offset);
          character.setEnd(node, offset + 1);
          const box = character.getBoundingClientRect();
          const [x, y] = [box.x + box.width / 2, box.y + box.height / 2];
          if (marks.some(({ left, right, top, bottom }) => left < x && x < right && top < y && y < bottom)) {
            text += node.data.charAt(offset);
          }
        }
      }
      return text.replaceAll("\u00A0", " ");
    });
  }

  async screenshot(name: string): Promise<void> {
    await this.page.screenshot({ path: `build/screenshots/${name}.png`, animations: "disabled" });
  }
}
