/** Joins the protocol's messages to the projects and the features. */
import {
  CodeActionKind,
  type Connection,
  DidChangeWatchedFilesNotification,
  TextDocuments,
  TextDocumentSyncKind,
} from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import { isSpecFile } from "../config/spec-files.js";
import { packageVersion } from "../files/package-root.js";
import type { Documents } from "./documents.js";
import { hoverOnImport } from "./import-hover.js";
import { findQuickFixes } from "./quick-fixes.js";
import { LspSession } from "./session.js";
import { addSpecFeatures } from "./spec-features.js";
import { toPath } from "./uris.js";

export function serve(connection: Connection): void {
  const texts = new TextDocuments(TextDocument);
  const session = new LspSession(connection);
  const { projects } = session;
  const documents: Documents = { get: (uri) => texts.get(uri), inProject: (uri) => projects.locate(uri) };
  const specFeatures = addSpecFeatures(connection, documents);

  connection.onInitialize((params) => {
    const { workspace } = params.capabilities;
    // Older clients name their one folder in `rootUri` alone.
    const { rootUri } = params as { rootUri?: string | null };
    session.changeFolders(params.workspaceFolders ?? (rootUri ? [{ uri: rootUri }] : []), []);
    session.clientWatches = workspace?.didChangeWatchedFiles?.dynamicRegistration === true;
    connection.onInitialized(() => {
      if (workspace?.workspaceFolders)
        connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
          session.changeFolders(added, removed);
          session.noteDiskChange([]);
        });
      if (session.clientWatches) {
        const watchers = [{ globPattern: "**/*" }];
        connection.client.register(DidChangeWatchedFilesNotification.type, { watchers }).catch(() => {
          session.clientWatches = false;
          session.noteDiskChange();
        });
      }
      session.noteDiskChange();
    });
    return {
      serverInfo: { name: "arch", version: packageVersion() },
      capabilities: {
        ...specFeatures.capabilities,
        textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
        hoverProvider: true,
        codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix] },
        workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
      },
    };
  });
  connection.onShutdown(() => session.close());

  connection.onHover((params) => {
    const { uri } = params.textDocument;
    if (isSpecFile(uri)) return specFeatures.hover?.(params);
    const found = projects.find(uri);
    return found && hoverOnImport(found.project.check(), found.file, params.position);
  });
  connection.onCodeAction(({ textDocument: { uri }, range, context: { only } }) => {
    if (only && !only.includes(CodeActionKind.QuickFix)) return [];
    const [found, document] = [projects.find(uri), texts.get(uri)];
    return found && document ? findQuickFixes(found.project.check(), found.file, document, range) : [];
  });

  connection.onDidChangeWatchedFiles(({ changes }) =>
    session.noteWatchedFiles(changes.flatMap(({ uri }) => toPath(uri) ?? [])),
  );
  texts.onDidChangeContent(({ document }) => session.noteText(document.uri, document.getText()));
  texts.onDidClose(({ document }) => session.noteText(document.uri, undefined));
  for (const on of [texts.onDidOpen, texts.onDidSave, texts.onDidClose])
    on(({ document }) => session.noteDocumentEvent(document.uri));
  texts.listen(connection);
  connection.listen();
}
