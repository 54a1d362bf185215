#!/usr/bin/env node
// Runs the binary that npm installed for this platform, and ends as it ends.
import { spawn } from "node:child_process";
import { createRequire } from "node:module";
import { constants } from "node:os";

const require = createRequire(import.meta.url);
const platform = `${process.platform}-${process.arch}`;
const isWindows = process.platform === "win32";

/**
 * Exits with the program's status for a failed run; 1 would mean findings.
 * @param {string} message
 * @returns {never}
 */
function fail(message) {
  console.error(`abaplint-files: ${message}`);
  process.exit(2);
}

function findBinary() {
  const prefix = "@abaplint-files/";
  const name = prefix + platform;
  /** @type {(id: string) => { version: string, optionalDependencies?: Record<string, string> }} */
  const readManifest = require;
  const { version, optionalDependencies = {} } = readManifest("./package.json");
  if (!(name in optionalDependencies)) {
    const platforms = Object.keys(optionalDependencies).map((other) => other.slice(prefix.length));
    fail(`there is no binary for ${platform}, only for ${platforms.join(", ")}; build the program from its source with Go`);
  }
  let binary;
  try {
    binary = require.resolve(`${name}/abaplint-files${isWindows ? ".exe" : ""}`);
  } catch {
    fail(
      `the package ${name}, which holds the binary, is not installed. It is an optional dependency: ` +
        "install again without --omit=optional, and do not copy node_modules from another platform",
    );
  }
  const installed = readManifest(`${name}/package.json`).version;
  if (installed !== version) {
    fail(`the package ${name} has version ${installed} and not ${version}; install again`);
  }
  return binary;
}

const binary = findBinary();

// Listening starts first, so that no signal leaves the binary running alone.
for (const signal of /** @type {const} */ (["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT"])) {
  process.on(signal, () => {
    // The Windows console tells both processes, and kill would end the binary by force.
    if (!isWindows) child.kill(signal);
  });
}

const child = spawn(binary, process.argv.slice(2), { stdio: "inherit" });
child.on("error", (error) => fail(`cannot run ${binary}: ${error.message}`));
child.on("exit", (status, signal) => {
  if (signal === null) process.exit(status);
  // The status stands in for a signal that Node ignores, such as SIGPIPE.
  process.exitCode = 128 + constants.signals[signal];
  process.removeAllListeners(signal);
  process.kill(process.pid, signal);
});
