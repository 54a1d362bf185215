// What the user does in the editor, and what must come of each step.
import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { setTimeout } from "node:timers/promises";

import { root } from "../../../tools/pack/release.mjs";
import { readObjects } from "./repository.mjs";

export const patience = 60_000;
export const pictures = path.join(root, "dist/vscode-test");

/**
 * Waits until something that the editor does in its own time has happened.
 * @template T
 * @param {() => T | Promise<T>} observe
 * @param {T} expected
 */
export async function eventually(observe, expected) {
  const end = Date.now() + patience;
  for (;;) {
    try {
      assert.deepEqual(await observe(), expected);
      return;
    } catch (error) {
      if (Date.now() > end) throw error;
    }
    await setTimeout(200);
  }
}

/**
 * @param {import("./workbench.mjs").Workbench} editor
 * @param {string} repository the one that is open
 * @param {string} twin a copy, for the command
 * @param {string} binary
 */
export async function mend(editor, repository, twin, binary) {
  const report = spawnSync(binary, ["--output-format", "concise"], { cwd: path.join(twin, "src"), encoding: "utf8" });
  assert.equal(report.status, 1, report.stderr);
  const findings = report.stdout.trim().split("\n").map((line) => line.replace(/:.*\[([a-z-]+).*$/, " $1")).sort();
  execFileSync(binary, ["--fix", "--unsafe-fixes"], { cwd: twin, stdio: "inherit" });
  const fixed = readObjects(twin);
  /** @param {string} name */
  const expectFixed = (name) => eventually(() => readObjects(repository)[name], fixed[name]);
  /** @param {string} name of the active file; its time tells when a save with no changes is over */
  const saveFixed = async (name) => {
    const modified = () => fs.statSync(path.join(repository, "src", name)).mtimeMs;
    const before = modified();
    await editor.page.keyboard.press("ControlOrMeta+s");
    await eventually(() => modified() > before, true);
    await editor.saved();
    await expectFixed(name);
  };
  /** @param {string} prefix */
  const problemsOf = async (prefix) => (await editor.problems()).filter((problem) => problem.startsWith(prefix));

  console.log("The diagnostics are the command's findings:", findings);
  await editor.showProblems();
  await eventually(() => editor.problems(), findings);

  console.log("A quick fix");
  await editor.open("zbook.tabl.xml");
  await editor.command("View: Toggle Primary Side Bar Visibility");
  await editor.goToEndOf(12);
  const reorder = await editor.quickFix(/Fix xml-field-order/);
  await editor.page.screenshot({ path: path.join(pictures, "editor.png") });
  await reorder.apply();
  await editor.command("View: Toggle Primary Side Bar Visibility");
  await eventually(() => problemsOf("zbook.tabl.xml"), []);
  await saveFixed("zbook.tabl.xml");

  console.log("Missing metadata");
  await editor.open("zcl_loan.clas.abap");
  await (await editor.quickFix(/create .*zcl_loan\.clas\.xml.*\(unsafe\)/)).apply();
  await expectFixed("zcl_loan.clas.xml");

  for (const name of ["zbook_isbn.dtel.xml", "zcl_shelf.clas.abap", "package.devc.xml"]) {
    console.log(`Format on save, twice: ${name}`);
    await editor.open(name);
    await saveFixed(name);
    await eventually(() => problemsOf(name), []);
    await editor.insertedBOM.waitFor({ state: "detached" });

    // A fault typed in between shows that the second save formats too.
    await editor.goToEndOf(2);
    await editor.page.keyboard.type("  ");
    await eventually(async () => (await problemsOf(name)).length, 1);
    await saveFixed(name);
  }

  console.log("A BOM that gets back into the text, as by Undo, is not saved as a second one");
  await editor.open("zbook_isbn.dtel.xml");
  for (const save of ["File: Save", "File: Save without Formatting"]) {
    await editor.page.keyboard.press("ControlOrMeta+Home");
    await editor.page.keyboard.insertText("\uFEFF");
    await editor.insertedBOM.waitFor();
    await editor.command(save);
    await editor.insertedBOM.waitFor({ state: "detached" });
    await editor.saved();
    await expectFixed("zbook_isbn.dtel.xml");
  }

  console.log("Another program spoils an open file, and quick fixes mend it");
  const source = path.join(repository, "src/zcl_shelf.clas.abap");
  const sound = fs.readFileSync(source, "utf8");
  await editor.open("zcl_shelf.clas.abap");
  for (const rule of ["bom", "eol"]) {
    // The comment shows when the editor has read the file again.
    const edited = `${sound}* ${rule}\n`;
    fs.writeFileSync(source, rule === "bom" ? `\uFEFF${edited}` : edited.replaceAll("\n", "\r\n"));
    await editor.page.locator(".view-line", { hasText: `* ${rule}` }).waitFor();
    await eventually(() => editor.problems(), [`zcl_shelf.clas.abap ${rule}`]);
    await editor.goToEndOf(1);
    await (await editor.quickFix(new RegExp(`Fix ${rule}`))).apply();
    if (rule === "eol") {
      await editor.page.locator(".tab.active.dirty").waitFor();
      await editor.command("File: Save without Formatting");
    }
    await eventually(() => fs.readFileSync(source, "utf8"), edited);
    await eventually(() => editor.problems(), []);
  }
  fs.writeFileSync(source, sound);

  for (const name of ["package.devc.xml", "zbook_isbn.dtel.xml"]) {
    console.log(`Another program drops the BOM of an open file: ${name}`);
    await editor.open(name);
    const file = path.join(repository, "src", name);
    fs.writeFileSync(file, fs.readFileSync(file, "utf8").slice(1));
    await eventually(() => editor.problems(), [`${name} bom`]);
    await saveFixed(name);
    await editor.insertedBOM.waitFor({ state: "detached" });
    await eventually(() => editor.problems(), []);
  }

  console.log("Fix All on save");
  const loan = path.join(repository, "src/zcl_loan.clas.abap");
  fs.writeFileSync(loan, `\uFEFF${fs.readFileSync(loan, "utf8").replaceAll("\n", " \r\n")}`);
  await editor.open("zcl_loan.clas.abap");
  await eventually(() => editor.problems(), ["bom", "eol", "trailing-whitespace"].map((rule) => `zcl_loan.clas.abap ${rule}`));
  await saveFixed("zcl_loan.clas.abap");

  console.log("A rename");
  fs.renameSync(path.join(repository, "src/zi_book.ddls.xml"), path.join(repository, "src/ZI_BOOK.ddls.xml"));
  await editor.open("ZI_BOOK.ddls.xml");
  await (await editor.quickFix(/rename to zi_book\.ddls\.xml/)).apply();
  await expectFixed("zi_book.ddls.xml");

  await eventually(() => editor.problems(), []);
  assert.deepEqual(readObjects(repository), fixed);
}
