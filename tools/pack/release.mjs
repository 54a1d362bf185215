// What both kinds of package are made from: the binaries of a release, and the options that name them.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { parseArgs } from "node:util";

/**
 * @typedef {object} Binary
 * @property {string} os as in process.platform
 * @property {string} cpu as in process.arch
 * @property {string} file
 *
 * @typedef {object} Release
 * @property {string} version
 * @property {Binary[]} binaries
 * @property {string} out the folder for the packages
 * @property {string} scratch a folder that is removed on exit
 * @property {{ repository?: { type: "git", url: string } }} address for a package.json
 * @property {string} [publisher] of the extension
 */

export const root = path.resolve(import.meta.dirname, "../..");

/**
 * @param {string} file
 * @returns {unknown}
 */
function readJSON(file) {
  return JSON.parse(fs.readFileSync(file, "utf8"));
}

/** @param {string} folder that holds a package.json */
export function readManifest(folder) {
  return /** @type {{ name: string, version?: string, publisher?: string }} */ (readJSON(path.join(folder, "package.json")));
}

/**
 * Makes a folder that holds a package.json and copies of files.
 * @param {string} folder
 * @param {object} manifest
 * @param {string[]} files
 */
export function stage(folder, manifest, files) {
  fs.mkdirSync(folder, { recursive: true });
  fs.writeFileSync(path.join(folder, "package.json"), JSON.stringify(manifest, null, 2) + "\n");
  for (const file of files) {
    fs.copyFileSync(file, path.join(folder, path.basename(file)));
  }
  return folder;
}

/** @param {string} dist GoReleaser's folder */
function readDist(dist) {
  const { version } = /** @type {{ version: string }} */ (readJSON(path.join(dist, "metadata.json")));
  const artifacts = /** @type {{ type: string, path: string, goos: string, goarch: string }[]} */ (
    readJSON(path.join(dist, "artifacts.json"))
  );
  const binaries = artifacts
    .filter((artifact) => artifact.type === "Binary")
    .map((artifact) => ({
      os: artifact.goos === "windows" ? "win32" : artifact.goos,
      cpu: artifact.goarch === "amd64" ? "x64" : artifact.goarch,
      file: path.resolve(dist, "..", artifact.path),
    }));
  if (binaries.length === 0) throw new Error(`${dist} holds no binaries`);
  for (const { file } of binaries) {
    // A folder that was zipped on its way here has lost the modes.
    fs.chmodSync(file, 0o755);
  }
  return { version, binaries };
}

/** @param {string} scratch */
function buildForThisMachine(scratch) {
  const file = path.join(scratch, process.platform === "win32" ? "abaplint-files.exe" : "abaplint-files");
  execFileSync("go", ["build", "-ldflags=-s -w", "-o", file, "./cmd/abaplint-files"], { cwd: root, stdio: "inherit" });
  return { version: "0.0.0", binaries: [{ os: process.platform, cpu: process.arch, file }] };
}

/**
 * Reads the command line: [--dist DIR] [--out DIR] [--repository URL] [--publisher NAME].
 * Without --dist, Go builds the one binary for this machine.
 * @returns {Release}
 */
export function openRelease() {
  const { dist, out, repository, publisher } = parseArgs({
    options: {
      dist: { type: "string" },
      out: { type: "string", default: path.join(root, "dist/packages") },
      repository: { type: "string" },
      publisher: { type: "string" },
    },
  }).values;
  const scratch = fs.mkdtempSync(path.join(os.tmpdir(), "abaplint-files-"));
  process.on("exit", () => {
    fs.rmSync(scratch, { recursive: true });
  });
  fs.mkdirSync(out, { recursive: true });
  return {
    ...(dist === undefined ? buildForThisMachine(scratch) : readDist(dist)),
    out: path.resolve(out),
    scratch,
    address: repository === undefined ? {} : { repository: { type: "git", url: repository } },
    publisher,
  };
}
