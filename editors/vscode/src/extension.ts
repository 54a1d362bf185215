import * as vscode from "vscode";

import { Client } from "./client";

const section = "abaplint-files";

let client: Client | undefined;

export async function activate(context: vscode.ExtensionContext): Promise<void> {
  const log = vscode.window.createOutputChannel(section, { log: true });
  let restarts = Promise.resolve();
  const restart = () => (restarts = restarts.then(() => start(context, log)));
  context.subscriptions.push(
    log,
    vscode.commands.registerCommand(`${section}.restart`, restart),
    // Granting trust also comes as such a change, if the workspace names a binary.
    vscode.workspace.onDidChangeConfiguration((change) => change.affectsConfiguration(section) && restart()),
  );
  await restart();
}

export async function deactivate(): Promise<void> {
  await client?.dispose();
}

async function start(context: vscode.ExtensionContext, log: vscode.LogOutputChannel): Promise<void> {
  const report = (error: unknown) => {
    log.error(String(error));
  };
  await deactivate().catch(report);

  // The manifest restricts "path", so VS Code leaves out the value of an untrusted workspace.
  const settings = vscode.workspace.getConfiguration(section);
  const command = settings.get<string>("path") || context.asAbsolutePath(process.platform === "win32" ? `${section}.exe` : section);
  log.info(`Running ${command}`);
  client = new Client(
    // Outside the workspace, no relative path can lead to a program in it.
    { command, args: ["lsp"], options: { cwd: context.extensionPath } },
    settings.get("notices", false),
    log,
  );
  await client.start().catch(report);
}
