/** Joins the protocol's messages to the projects and the features. */
import { type Connection, TextDocuments, TextDocumentSyncKind } from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import { packageVersion } from "../files/package-root.js";
import type { Documents } from "./documents.js";
import { Projects } from "./projects.js";
import { addSpecFeatures } from "./spec-features.js";

export function serve(connection: Connection): void {
  const texts = new TextDocuments(TextDocument);
  const projects = new Projects();
  const documents: Documents = { get: (uri) => texts.get(uri), inProject: (uri) => projects.locate(uri) };
  const specFeatures = addSpecFeatures(connection, documents);

  connection.onInitialize(() => ({
    serverInfo: { name: "arch", version: packageVersion() },
    capabilities: {
      ...specFeatures.capabilities,
      textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
      hoverProvider: true,
    },
  }));
  connection.onHover((params) =>
    params.textDocument.uri.endsWith(".intent") ? specFeatures.hover?.(params) : undefined,
  );
  texts.onDidChangeContent(({ document }) => projects.setText(document.uri, document.getText()));
  texts.onDidClose(({ document }) => projects.setText(document.uri, undefined));
  texts.listen(connection);
  connection.listen();
}
