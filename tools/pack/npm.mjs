// Packs the npm launcher, and one package for each binary. It needs no node_modules.
import { execSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";

import { openRelease, readManifest, root, stage } from "./release.mjs";

const { version, binaries, out, scratch, address } = openRelease();

/**
 * @param {{ name: string } & Record<string, unknown>} manifest
 * @param {string[]} files
 */
function pack(manifest, files) {
  const folder = stage(path.join(scratch, "packages", manifest.name), { ...manifest, version, ...address }, files);
  // On Windows only a shell can start npm, so the command holds no path.
  const tarball = execSync("npm pack --loglevel=error", { cwd: folder, encoding: "utf8" }).trim();
  fs.copyFileSync(path.join(folder, tarball), path.join(out, tarball));
  console.log(path.join(out, tarball));
}

/** @type {Record<string, string>} */
const optionalDependencies = {};
for (const { os, cpu, file } of binaries) {
  const name = `@abaplint-files/${os}-${cpu}`;
  optionalDependencies[name] = version;
  // preferUnplugged makes Yarn unpack the binary, which cannot run from a zip file.
  pack({ name, description: `The binary of abaplint-files for ${os} on ${cpu}`, os: [os], cpu: [cpu], preferUnplugged: true }, [file]);
}

const source = path.join(root, "npm");
pack({ ...readManifest(source), optionalDependencies }, [path.join(source, "launcher.js"), path.join(source, "README.md")]);
