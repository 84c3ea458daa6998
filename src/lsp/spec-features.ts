/** What the server offers in .intent files, beside diagnostics. */
import { pathToFileURL } from "node:url";
import {
  type Connection,
  type DocumentSymbol,
  type Hover,
  type HoverParams,
  type Location,
  LSPErrorCodes,
  MessageType,
  type Position,
  ResponseError,
  type ServerCapabilities,
  ShowMessageNotification,
  type TextEdit,
} from "vscode-languageserver";
import { addTo } from "../collections/memoize.js";
import { isSpecFile } from "../config/spec-files.js";
import { attempt, type Diagnostic } from "../diagnostic/diagnostic.js";
import type { Place, Span } from "../diagnostic/span.js";
import { formatSpec } from "../language/format/format.js";
import { isShipped, locateShipped } from "../language/sources.js";
import { complete } from "../navigation/complete.js";
import { findDefinitions, findReferences } from "../navigation/definition.js";
import { describeAt } from "../navigation/hover.js";
import { type Heading, outlineSpec } from "../navigation/outline.js";
import { prepareRename, rename } from "../navigation/rename.js";
import { type Documents, type ProjectDocument, toRange } from "./documents.js";
import { KINDS, toItemKind } from "./spec-kinds.js";

export interface SpecFeatures {
  readonly capabilities: ServerCapabilities;
  /** A connection has one handler of hovers, so the server calls this for those in a spec. */
  readonly hover?: (params: HoverParams) => Hover | undefined;
}

interface Request {
  readonly textDocument: { readonly uri: string };
  readonly position?: Position;
}

type Work<T> = (document: ProjectDocument, place: Place) => T;

const capabilities: ServerCapabilities = {
  completionProvider: { triggerCharacters: [".", '"', "/"] },
  definitionProvider: true,
  referencesProvider: true,
  renameProvider: { prepareProvider: true },
  documentSymbolProvider: true,
  documentFormattingProvider: true,
};

export function addSpecFeatures(connection: Connection, documents: Documents): SpecFeatures {
  /** A source file gets no answer, so that its own language server's stands alone. */
  function answer<T>(
    { textDocument: { uri }, position }: Request,
    work: Work<T>,
    faults: Diagnostic[] = [],
  ): T | undefined {
    const document = isSpecFile(uri) ? documents.inProject(uri) : undefined;
    const { line = 0, character = 0 } = position ?? {};
    return (
      document &&
      attempt(faults, () => work(document, { file: document.file, line: line + 1, column: character + 1 }))
    );
  }

  function answerOrRefuse<T>(request: Request, work: Work<T>): T | ResponseError | undefined {
    const faults: Diagnostic[] = [];
    const result = answer(request, work, faults);
    const fault = faults.find(({ severity }) => severity === "error");
    return fault ? new ResponseError(LSPErrorCodes.RequestFailed, `Cannot rename: ${fault.message}`) : result;
  }

  connection.onCompletion((request) =>
    answer(request, ({ workspace }, place) => {
      const { span, items } = complete(workspace, place);
      return items.map((item, rank) => ({
        label: item.text,
        kind: toItemKind(item),
        detail: item.kind,
        sortText: String(rank).padStart(6, "0"),
        textEdit: { range: toRange(span), newText: item.text },
      }));
    }),
  );
  connection.onDefinition((request) =>
    answer(request, (document, place) => toLocations(document, findDefinitions(document.workspace, place))),
  );
  connection.onReferences((request) =>
    answer(request, (document, place) =>
      toLocations(document, findReferences(document.workspace, place, request.context.includeDeclaration)),
    ),
  );
  connection.onDocumentSymbol((request) =>
    answer(request, ({ workspace, file }) => outlineSpec(workspace, file).map(toSymbol)),
  );
  connection.onPrepareRename((request) =>
    answerOrRefuse(request, ({ workspace }, place) => {
      const { span, text } = prepareRename(workspace, place);
      return { range: toRange(span), placeholder: text };
    }),
  );
  connection.onRenameRequest((request) =>
    answerOrRefuse(request, ({ workspace, toUri }, place) => {
      const { edits, note } = rename(workspace, place, request.newName);
      const changes = new Map<string, TextEdit[]>();
      for (const { span, text } of edits)
        addTo(changes, toUri(span.file), { range: toRange(span), newText: text });
      if (note)
        void connection.sendNotification(ShowMessageNotification.type, {
          type: MessageType.Info,
          message: note,
        });
      return { changes: Object.fromEntries(changes) };
    }),
  );
  connection.onDocumentFormatting(({ textDocument: { uri } }) => {
    const document = isSpecFile(uri) ? documents.get(uri) : undefined;
    if (!document) return undefined;
    const text = document.getText();
    const newText = attempt([], () => formatSpec(uri, text).value) ?? text;
    return newText === text
      ? []
      : [{ range: { start: document.positionAt(0), end: document.positionAt(text.length) }, newText }];
  });

  const hover = (request: HoverParams): Hover | undefined =>
    answer(request, ({ workspace }, place) => {
      const found = describeAt(workspace, place);
      return found && { range: toRange(found.span), contents: { kind: "plaintext", value: found.text } };
    });
  return { capabilities, hover };
}

function toLocations({ toUri }: ProjectDocument, spans: readonly Span[]): Location[] {
  return spans.map((span) => ({
    uri: isShipped(span.file) ? pathToFileURL(locateShipped(span.file)).href : toUri(span.file),
    range: toRange(span),
  }));
}

function toSymbol({ kind, name, extent, children }: Heading): DocumentSymbol {
  return {
    // The protocol forbids a blank name, which a scenario may have.
    name: name.text.trim() || kind,
    detail: kind,
    kind: KINDS[kind][0],
    range: toRange(extent),
    selectionRange: toRange(name.span),
    children: children.map(toSymbol),
  };
}
