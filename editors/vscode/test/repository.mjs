// The faulty repository that the test opens: the demo, as careless tools leave it.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";

import { root } from "../../../tools/pack/release.mjs";

const bom = "\uFEFF";

const loan = `CLASS zcl_loan DEFINITION PUBLIC FINAL CREATE PUBLIC.
  PUBLIC SECTION.
    DATA due TYPE d READ-ONLY.
  PROTECTED SECTION.
  PRIVATE SECTION.
ENDCLASS.



CLASS zcl_loan IMPLEMENTATION.
ENDCLASS.
`;

/** @param {string} folder */
export function writeFaultyRepository(folder) {
  fs.cpSync(path.join(root, "testdata/demo"), folder, { recursive: true });
  /** @type {(name: string, change: (text: string) => string) => void} */
  const spoil = (name, change) => {
    const file = path.join(folder, "src", name);
    const sound = fs.readFileSync(file, "utf8");
    assert.notEqual(change(sound), sound, `${name} is not spoiled`);
    fs.writeFileSync(file, change(sound));
  };
  spoil("zbook.tabl.xml", (text) => text.replace(/( *<CONTFLAG>.*\n)( *<EXCLASS>.*\n)/, "$2$1"));
  spoil("zbook_isbn.dtel.xml", (text) => text.replace(bom, "").replace("    <LENG>", "<LENG>").replaceAll("\n", "\r\n"));
  spoil("zcl_shelf.clas.abap", (text) => bom + text.replace("PUBLIC SECTION.", "PUBLIC SECTION.  "));
  fs.writeFileSync(path.join(folder, "src/zcl_loan.clas.abap"), loan);
  execFileSync("git", ["init", "--quiet"], { cwd: folder });
  execFileSync("git", ["config", "core.autocrlf", "false"], { cwd: folder });
  return folder;
}

/**
 * Returns the files of src by name, with one character for each byte.
 * @param {string} folder
 */
export function readObjects(folder) {
  const src = path.join(folder, "src");
  return Object.fromEntries(fs.readdirSync(src).map((name) => [name, fs.readFileSync(path.join(src, name), "latin1")]));
}
