// Installs and starts code-server, which is VS Code with a browser for a window.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import readline from "node:readline";

// The oldest VS Code that the extension supports.
const version = "4.100.3";

/** Returns the path of the program, which stays in the user's cache. */
function install() {
  const cache = path.join(process.env.XDG_CACHE_HOME ?? path.join(os.homedir(), ".cache"), "abaplint-files-ci", `code-server-${version}`);
  const home = path.join(cache, "package");
  const finished = path.join(cache, "finished");
  if (!fs.existsSync(finished)) {
    fs.mkdirSync(cache, { recursive: true });
    // Native modules are compiled with Node's own headers, so that nothing but packages is downloaded.
    const env = { ...process.env, npm_config_nodedir: path.resolve(process.execPath, "../.."), npm_config_build_from_source: "true" };
    /** @type {(cwd: string, ...args: string[]) => void} */
    const npm = (cwd, ...args) => void execFileSync("npm", [...args, "--loglevel=error"], { cwd, env, stdio: "inherit" });
    // Unpacked and not installed, the package is a project of its own, whose lock files count.
    npm(cache, "pack", `code-server@${version}`);
    execFileSync("tar", ["-xzf", `code-server-${version}.tgz`], { cwd: cache });
    for (const folder of [".", "lib/vscode", "lib/vscode/extensions"]) {
      npm(path.join(home, folder), "install", "--ignore-scripts", "--omit=dev");
    }
    npm(path.join(home, "lib/vscode"), "rebuild", "--ignore-scripts=false", "@vscode/spdlog", "native-watchdog");
    npm(home, "rebuild", "--ignore-scripts=false", "argon2");
    fs.writeFileSync(finished, "");
  }
  return path.join(home, "out/node/entry.js");
}

/**
 * Serves a new VS Code on 127.0.0.1.
 * @param {string} folder for its state
 * @param {string} vsix its only extension
 * @param {object} settings of the user
 */
export async function startCodeServer(folder, vsix, settings) {
  fs.mkdirSync(path.join(folder, "User"), { recursive: true });
  fs.writeFileSync(path.join(folder, "User/settings.json"), JSON.stringify(settings));
  const program = [install(), "--config", path.join(folder, "config.yaml"), "--user-data-dir", folder, "--extensions-dir", path.join(folder, "extensions")];
  const env = { ...process.env, EXTENSIONS_GALLERY: "{}", XDG_DATA_HOME: folder };
  execFileSync(process.execPath, [...program, "--install-extension", vsix], { env, stdio: "inherit" });

  const flags = ["--auth", "none", "--bind-addr", "127.0.0.1:0", "--disable-telemetry", "--disable-update-check", "--disable-proxy"];
  const server = spawn(process.execPath, [...program, ...flags], { env, stdio: ["ignore", "pipe", "inherit"] });
  const exited = once(server, "exit");
  for await (const line of readline.createInterface(server.stdout)) {
    const address = /listening on (http:\S+)/.exec(line)?.[1];
    if (address !== undefined) {
      server.stdout.resume();
      return { address, stop: () => (server.kill(), exited) };
    }
  }
  throw new Error("code-server did not start");
}
