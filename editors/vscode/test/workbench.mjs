// Works VS Code's window as a user does, through Chromium.
import fs from "node:fs";
import path from "node:path";

import { chromium } from "playwright-core";

/** Starts the Chromium that CHROMIUM names, or the one on the PATH. It can reach only 127.0.0.1. */
export function startBrowser() {
  const candidates = (process.env.PATH ?? "").split(path.delimiter).map((folder) => path.join(folder, "chromium"));
  const executablePath = process.env.CHROMIUM ?? candidates.find((file) => fs.existsSync(file));
  if (executablePath === undefined) throw new Error("put chromium on the PATH, or set CHROMIUM");
  return chromium.launch({
    executablePath,
    // Chromium does not start as root with its sandbox.
    chromiumSandbox: process.getuid?.() !== 0,
    args: [
      "--disable-gpu",
      "--disable-quic",
      "--no-first-run",
      "--disable-background-networking",
      "--disable-component-update",
      "--disable-sync",
      "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
    ],
  });
}

export class Workbench {
  /** @param {import("playwright-core").Page} page */
  constructor(page) {
    this.page = page;
    /** A BOM that is part of the text shows as a replacement character. */
    this.insertedBOM = page.locator(".view-line", { hasText: "\uFFFD" });
  }

  /** @param {string} title */
  async command(title) {
    await this.page.keyboard.press("F1");
    const palette = this.page.locator(".quick-input-widget");
    await palette.locator("input").fill(`>${title}`);
    await palette.getByText(title, { exact: true }).first().click();
  }

  /** @param {string} name of a file or folder */
  explorerEntry(name) {
    return this.page.locator(".explorer-folders-view").getByText(name, { exact: true });
  }

  /**
   * Opens a file from the explorer. Quick Open would need ripgrep, which is a download.
   * @param {string} name
   */
  async open(name) {
    await this.explorerEntry(name).dblclick();
    await this.page.locator(`.editor-instance .monaco-editor.focused[data-uri$="/${encodeURIComponent(name)}"]`).waitFor();
  }

  /** @param {number} line */
  async goToEndOf(line) {
    for (const key of ["ControlOrMeta+Home", ...Array.from({ length: line - 1 }, () => "ArrowDown"), "End"]) {
      await this.page.keyboard.press(key);
    }
  }

  /** Opens the Problems view, tall enough for all its rows: those out of sight are not in the page. */
  async showProblems() {
    await this.command("Problems: Focus on Problems View");
    await this.page.locator(".markers-panel").waitFor();
    const box = await this.page.locator(".part.panel").boundingBox();
    if (box === null) throw new Error("the panel is hidden");
    await this.page.mouse.move(box.x + 100, box.y);
    await this.page.mouse.down();
    await this.page.mouse.move(box.x + 100, box.y - 60);
    await this.page.mouse.up();
    await this.page.mouse.move(0, 0);
  }

  /** Returns each entry of the Problems view as "FILE RULE", sorted. */
  async problems() {
    const rows = await this.page.locator(".markers-panel .monaco-list-row").evaluateAll((elements) =>
      elements.map((row) => ({
        index: Number(row.getAttribute("data-index")),
        file: row.querySelector(".label-name")?.textContent,
        rule: row.querySelector(".marker-code")?.textContent,
      })),
    );
    const problems = [];
    let heading = "";
    for (const { file, rule = "" } of rows.sort((a, b) => a.index - b.index)) {
      if (file === undefined) problems.push(`${heading} ${rule}`);
      else heading = file;
    }
    return problems.sort();
  }

  /**
   * Opens the menu of quick fixes at the cursor, and returns one of its entries.
   * @param {RegExp} title
   */
  async quickFix(title) {
    await this.page.keyboard.press("ControlOrMeta+.");
    const entry = this.page.locator(".action-widget .monaco-list-row").filter({ hasText: title }).first();
    await entry.waitFor();
    return {
      apply: async () => {
        // The menu ignores clicks until the mouse has moved.
        await this.page.mouse.move(1, 1);
        await entry.hover({ force: true });
        await entry.click();
      },
    };
  }

  async saved() {
    await this.page.locator(".tab.active.dirty").waitFor({ state: "detached" });
  }
}
