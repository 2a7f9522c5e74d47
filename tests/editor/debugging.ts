import assert from "node:assert/strict";
import type { FrameLocator, Locator } from "playwright-core";
import { eventually } from "./eventually";
import { shows, type Workbench } from "./workbench";

/** The parts of VS Code's window that debugging adds. */
export class Debugging {
  readonly variables: Locator;
  /** What the status bar says of the step. */
  readonly status: Locator;
  /** The view that was opened last. */
  readonly view: FrameLocator;
  private readonly toolbar: Locator;

  constructor(private readonly code: Workbench) {
    const { page } = code;
    this.variables = page.locator(".debug-variables");
    this.status = page.locator(".statusbar-item[id$='plener.step']");
    this.view = page.locator("iframe.webview").last().contentFrame().frameLocator("#active-frame");
    this.toolbar = page.locator(".debug-toolbar");
  }

  async startWithBreakpointAt(text: string, line: number): Promise<void> {
    await this.code.clickOn(text);
    await this.code.page.keyboard.press("F9");
    await this.code.editor().locator(".codicon-debug-breakpoint").first().waitFor();
    await this.code.page.keyboard.press("F5");
    await this.awaitStopAt(line);
  }

  async awaitStopAt(line: number): Promise<void> {
    await shows(this.code.page.locator(".debug-call-stack .line-number").first(), RegExp(`^${line}:`));
  }

  /** The labels of the search tree, each before those below it. */
  async awaitTree(labels: string): Promise<void> {
    await eventually(async () => {
      assert.equal((await this.view.locator(".node .label").allTextContents()).join(" "), labels);
    });
  }

  async click(button: string): Promise<void> {
    await this.toolbar.getByRole("button", { name: button }).first().click();
  }

  /** Drags the lower edge of Variables down, so that the scopes are in sight. */
  async makeRoomForVariables(): Promise<void> {
    const { page } = this.code;
    const watch = page.getByRole("button", { name: "Watch Section" });
    await watch.click();
    const { x = 0, y = 0 } = (await watch.boundingBox()) ?? {};
    await page.mouse.move(x + 100, y);
    await page.mouse.down();
    await page.mouse.move(x + 100, y + 180);
    await page.mouse.up();
  }

  async expand(scope: string): Promise<void> {
    await this.variables.getByText(scope, { exact: true }).click();
  }

  /** What the end of the line says of the step. It is a style's content, and no element's. */
  caption(): Promise<string> {
    return this.code
      .lines()
      .locator("[class*=TextEditorDecorationType]")
      .evaluateAll((marks) => marks.map((mark) => getComputedStyle(mark, "::after").content).join());
  }

  async stop(): Promise<void> {
    await this.code.page.keyboard.press("Shift+F5");
    await this.toolbar.waitFor({ state: "hidden" });
  }
}
