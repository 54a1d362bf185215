import * as vscode from "vscode";
import {
  DocumentFormattingRequest,
  type DynamicFeature,
  type Executable,
  LanguageClient,
  NotificationType,
  type StaticFeature,
} from "vscode-languageclient/node";

import { BOMKeeper } from "./bom";
import { formattedFiles } from "./formatted";

// The text of a document shows neither its BOM nor its line ends, so the server adds two notifications to LSP.

/** Tells the server whether a save writes a BOM by itself, if it writes UTF-8 at all. */
const encoding = new NotificationType<{ uri: string; bom?: boolean }>("abaplint-files/encoding");

/** Tells the client how to write a document from now on. */
interface SaveAs {
  uri: string;
  eol?: "\n" | "\r\n";
  bom?: boolean;
}
const saveAs = new NotificationType<SaveAs>("abaplint-files/saveAs");

export class Client extends LanguageClient {
  private readonly bomKeeper = new BOMKeeper();
  /** For each document that is being formatted, the line end that the server has asked for meanwhile. */
  private readonly formatting = new Map<string, { newEol?: vscode.EndOfLine }>();
  /** The requests of saveAs that are being carried out. */
  private readonly requests: Promise<void>[] = [];
  private readonly subscriptions: vscode.Disposable;

  constructor(server: Executable, notices: boolean, outputChannel: vscode.LogOutputChannel) {
    super("abaplint-files", "abaplint-files", server, {
      // Only the server knows which files are objects.
      documentSelector: [{ scheme: "file" }],
      initializationOptions: { notices, saveAs: ["eol", "removeBOM"] },
      outputChannel,
      middleware: {
        didOpen: async (document, next) => {
          await next(document);
          await this.tellEncoding(document);
        },
        provideCodeActions: async (document, range, context, token, next) => {
          await this.tellEncoding(document);
          return next(document, range, context, token);
        },
        // Fix All on save must be complete before the save goes on.
        executeCommand: async (command, args, next) => {
          await next(command, args);
          await Promise.all(this.requests.splice(0));
        },
        willSaveWaitUntil: async (event, next) => {
          await this.tellEncoding(event.document);
          return next(event);
        },
      },
    });
    this.subscriptions = vscode.Disposable.from(
      this.bomKeeper,
      this.onNotification(saveAs, (request) => void this.requests.push(this.saveAs(request))),
      // A new encoding comes as a change with no content.
      vscode.workspace.onDidChangeTextDocument((change) => change.contentChanges.length === 0 && this.tellEncoding(change.document)),
      vscode.languages.registerDocumentFormattingEditProvider(formattedFiles(), {
        provideDocumentFormattingEdits: (document, options, token) => this.format(document, options, token),
      }),
    );
  }

  /** Leaves out the library's formatter, which would compete for every file of every language. */
  override registerFeature(feature: StaticFeature | DynamicFeature<unknown>): void {
    if (!("registrationType" in feature && feature.registrationType.method === DocumentFormattingRequest.method)) {
      super.registerFeature(feature);
    }
  }

  override dispose(timeout?: number): Promise<void> {
    this.subscriptions.dispose();
    return super.dispose(timeout);
  }

  private async tellEncoding(document: vscode.TextDocument): Promise<void> {
    if (document.uri.scheme === "file" && this.isRunning()) {
      const bom = document.encoding.startsWith("utf8") ? document.encoding === "utf8bom" : undefined;
      await this.sendNotification(encoding, { uri: document.uri.toString(), bom });
    }
  }

  private async format(document: vscode.TextDocument, { tabSize, insertSpaces }: vscode.FormattingOptions, token: vscode.CancellationToken) {
    if (!this.isRunning()) return [];
    const uri = document.uri.toString();
    const asked: { newEol?: vscode.EndOfLine } = {};
    this.formatting.set(uri, asked);
    try {
      await this.tellEncoding(document);
      const result = await this.sendRequest(DocumentFormattingRequest.type, { textDocument: { uri }, options: { tabSize, insertSpaces } }, token);
      await Promise.all(this.requests.splice(0));
      const edits = await this.protocol2CodeConverter.asTextEdits(result ?? [], token);
      if (asked.newEol === undefined) return edits;
      // VS Code merges edits that touch, and keeps only the first one's line end.
      return [...edits.map((edit) => Object.assign(edit, asked)), vscode.TextEdit.setEndOfLine(asked.newEol)];
    } finally {
      this.formatting.delete(uri);
    }
  }

  private async saveAs({ uri, eol, bom }: SaveAs): Promise<void> {
    const address = vscode.Uri.parse(uri);
    if (eol !== undefined) {
      const newEol = eol === "\n" ? vscode.EndOfLine.LF : vscode.EndOfLine.CRLF;
      // An edit from elsewhere would cancel the formatting.
      const asked = this.formatting.get(address.toString());
      if (asked) {
        asked.newEol = newEol;
      } else {
        await this.bomKeeper.settled();
        await setEndOfLine(await vscode.workspace.openTextDocument(address), newEol);
      }
    }
    if (bom === false) {
      this.bomKeeper.remove(await vscode.workspace.openTextDocument(address));
    }
  }
}

async function setEndOfLine(document: vscode.TextDocument, eol: vscode.EndOfLine): Promise<void> {
  // VS Code saves the other files that a fix creates or changes, and has done so by now.
  const wasSaved = !document.isDirty && document !== vscode.window.activeTextEditor?.document;
  const change = new vscode.WorkspaceEdit();
  change.set(document.uri, [vscode.TextEdit.setEndOfLine(eol)]);
  if ((await vscode.workspace.applyEdit(change)) && wasSaved) {
    await document.save();
  }
}
