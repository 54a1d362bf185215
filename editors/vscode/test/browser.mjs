// Mends a repository in a real VS Code with the packed extension, and compares the bytes with the command's fix.
// It leaves a screenshot in dist/vscode-test.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";

import { root } from "../../../tools/pack/release.mjs";
import { startCodeServer } from "./code-server.mjs";
import { writeFaultyRepository } from "./repository.mjs";
import { eventually, mend, patience, pictures } from "./steps.mjs";
import { startBrowser, Workbench } from "./workbench.mjs";

const settings = {
  "editor.formatOnSave": true,
  // One source stands for those that abaplint formats, in a language of its own.
  "files.associations": { "zcl_loan.clas.abap": "ini" },
  "[ini]": { "editor.formatOnSave": false, "editor.codeActionsOnSave": { "source.fixAll.abaplint-files": "explicit" } },
  "files.autoSave": "off",
  // As on Windows, where most users are.
  "files.eol": "\r\n",
  "security.workspace.trust.startupPrompt": "never",
  "security.workspace.trust.banner": "never",
  "workbench.startupEditor": "none",
  // The rest is for the screenshot.
  "breadcrumbs.enabled": false,
  "editor.fontSize": 13,
  "editor.minimap.enabled": false,
  "editor.stickyScroll.enabled": false,
  "window.commandCenter": false,
  "window.title": "${rootName}",
  "workbench.colorTheme": "Default Dark Modern",
  "workbench.statusBar.visible": false,
};

/**
 * Makes the workspace name a binary, and returns a test of whether that has run.
 * @param {string} repository
 */
function nameOwnBinary(repository) {
  const script = path.join(repository, ".vscode/server.sh");
  fs.mkdirSync(path.dirname(script));
  fs.writeFileSync(script, '#!/bin/sh\ntouch "$0.ran"\n', { mode: 0o755 });
  fs.writeFileSync(path.join(repository, ".vscode/settings.json"), JSON.stringify({ "abaplint-files.path": script }));
  return () => fs.existsSync(`${script}.ran`);
}

const scratch = fs.mkdtempSync(path.join(os.tmpdir(), "abaplint-files-"));
/** @type {(() => Promise<unknown>)[]} */
const cleanups = [() => fs.promises.rm(scratch, { recursive: true, maxRetries: 5 })];
try {
  execFileSync(process.execPath, [path.join(root, "tools/pack/vsix.mjs"), "--out", scratch]);
  const [vsix = ""] = fs.readdirSync(scratch);
  const server = await startCodeServer(path.join(scratch, "code"), path.join(scratch, vsix), settings);
  cleanups.unshift(server.stop);
  const browser = await startBrowser();
  cleanups.unshift(() => browser.close());

  const extensions = path.join(scratch, "code/extensions");
  const installed = fs.readdirSync(extensions).find((name) => name.includes("abaplint-files")) ?? "";
  const repository = writeFaultyRepository(path.join(scratch, "library"));
  const hasRun = nameOwnBinary(repository);
  const editor = new Workbench(await browser.newPage({ viewport: { width: 1200, height: 720 } }));
  editor.page.setDefaultTimeout(patience);
  cleanups.unshift(() => editor.page.screenshot({ path: path.join(pictures, "last.png") }));
  await editor.page.goto(`${server.address}?folder=${encodeURIComponent(repository)}`);
  await editor.explorerEntry("src").click();

  await mend(editor, repository, writeFaultyRepository(path.join(scratch, "twin")), path.join(extensions, installed, "abaplint-files"));

  console.log("The workspace's binary runs only once the workspace is trusted");
  assert.equal(hasRun(), false);
  await editor.command("Workspaces: Manage Workspace Trust");
  await editor.page.getByRole("button", { name: /^Trust\b/ }).first().click();
  await eventually(hasRun, true);
  console.log("ok");
} finally {
  for (const cleanup of cleanups) await cleanup().catch(console.error);
}
