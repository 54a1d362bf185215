import * as vscode from "vscode";

const bom = "\uFEFF";
const abapGitXML = /\.(\w{4}(\.[^/\\]+)?|abapgit)\.xml$/;

/** No event says that a save has begun, and a write during one would make it conflict. */
const millisecondsForASave = 1000;

/** Settles the BOM of a document once it is saved, because no API changes the encoding that a save will use. */
export class BOMKeeper {
  private readonly toRemove = new WeakSet<vscode.TextDocument>();
  private writing = Promise.resolve();
  private readonly subscription = vscode.workspace.onDidSaveTextDocument((document) => {
    this.writing = Promise.allSettled([this.writing, this.didSave(document)]).then(() => undefined);
  });

  /** Waits for the writes that follow earlier saves. One of them would undo a save that is made meanwhile. */
  async settled(): Promise<void> {
    await this.writing;
  }

  /** Removes the BOM soon, or after the next save if the document has changes. */
  remove(document: vscode.TextDocument): void {
    this.toRemove.add(document);
    setTimeout(() => void this.removeIfSaved(document), millisecondsForASave);
  }

  dispose(): void {
    this.subscription.dispose();
  }

  private async didSave(document: vscode.TextDocument): Promise<void> {
    const inText = abapGitXML.test(document.fileName) && document.lineAt(0).text.startsWith(bom);
    if (inText && document.encoding === "utf8bom") {
      // Two were written by a save that did not ask the server, such as "Save without Formatting".
      await replaceStart(document, bom + bom, bom);
    } else if (inText && document.encoding === "utf8") {
      // A BOM that a fix has inserted shows as a stray mark until the file is read again.
      // Reopening it as utf8bom would pin that encoding, and so hide a later loss of the BOM.
      await replaceStart(document, bom, bom);
    } else {
      await this.removeIfSaved(document);
    }
  }

  private async removeIfSaved(document: vscode.TextDocument): Promise<void> {
    if (this.toRemove.has(document) && document.isDirty) {
      vscode.window.setStatusBarMessage("The BOM will be removed when you save.", 5000);
    } else if (this.toRemove.delete(document)) {
      await replaceStart(document, bom, "");
    }
  }
}

/** Changes the start of a saved document's file, which VS Code then reads again. */
async function replaceStart(document: vscode.TextDocument, from: string, to: string): Promise<void> {
  try {
    const version = document.version;
    const bytes = await vscode.workspace.fs.readFile(document.uri);
    const start = Buffer.from(from);
    if (!document.isDirty && document.version === version && start.equals(bytes.subarray(0, start.length))) {
      await vscode.workspace.fs.writeFile(document.uri, Buffer.concat([Buffer.from(to), bytes.subarray(start.length)]));
    }
  } catch (error) {
    void vscode.window.showErrorMessage(`abaplint-files could not set the BOM: ${String(error)}`);
  }
}
