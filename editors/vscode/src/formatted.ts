import * as vscode from "vscode";

/**
 * Returns the files to be a formatter of. With two formatters for a file, VS Code formats nothing
 * until the user has chosen one, so the patterns are narrow. Fix All works on every file.
 */
export function formattedFiles(): vscode.DocumentFilter[] {
  const patterns = [
    "**/.abapgit.xml",
    "**/*.????.xml",
    "**/*.????.*.xml",
    // Only customers' names, because tsconfig.base.json has the same shape.
    "**/[yz(#]*.????.json",
    "**/*.????.{acds,asbdef,asdcls,asddls,asddlxs,baseinfo,srvdsrv}",
  ];
  if (!vscode.extensions.getExtension("larshp.vscode-abaplint")) {
    patterns.push("**/*.abap");
  }
  return patterns.map((pattern) => ({ scheme: "file", pattern }));
}
