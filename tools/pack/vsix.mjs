// Packs the VS Code extension once for each binary.
import fs from "node:fs";
import path from "node:path";

import { createVSIX } from "@vscode/vsce";
import { build } from "esbuild";

import { openRelease, readManifest, root, stage } from "./release.mjs";

const { version, binaries, out, scratch, address, publisher } = openRelease();
const source = path.join(root, "editors/vscode");

/**
 * Returns the licences of the libraries in the bundle, which ask to be passed on.
 * @param {string[]} inputs
 */
function licencesOf(inputs) {
  const libraries = new Set(inputs.flatMap((input) => /.*node_modules\/(@[^/]+\/)?[^/]+/.exec(input)?.[0] ?? []));
  const texts = [...libraries].sort().map((library) => {
    const folder = path.join(root, library);
    const name = fs.readdirSync(folder).find((file) => /^licen[cs]e/i.test(file));
    if (name === undefined) throw new Error(`${library} has no licence file`);
    return `== ${readManifest(folder).name}\n\n${fs.readFileSync(path.join(folder, name), "utf8")}`;
  });
  return texts.join("\n");
}

const bundle = path.join(scratch, "extension.js");
const { metafile } = await build({
  absWorkingDir: root,
  entryPoints: [path.join(source, "src/extension.ts")],
  outfile: bundle,
  bundle: true,
  minify: true,
  platform: "node",
  target: "node20",
  external: ["vscode"],
  metafile: true,
});
const notices = path.join(scratch, "ThirdPartyNotices.txt");
fs.writeFileSync(notices, licencesOf(Object.keys(metafile.inputs)));

const manifest = readManifest(source);
for (const { os, cpu, file } of binaries) {
  const target = `${os}-${cpu}`;
  const files = [bundle, notices, file, path.join(source, "README.md")];
  await createVSIX({
    cwd: stage(
      path.join(scratch, target),
      { ...manifest, version, ...address, publisher: publisher ?? manifest.publisher, files: files.map((name) => path.basename(name)) },
      files,
    ),
    packagePath: path.join(out, `${manifest.name}-${target}-${version}.vsix`),
    target,
    dependencies: false,
    allowMissingRepository: true,
    skipLicense: true,
  });
}
