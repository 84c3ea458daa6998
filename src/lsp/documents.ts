/** What a feature is given to answer a request, and the protocol's way of naming a place. */
import type { Range } from "vscode-languageserver";
import type { TextDocument } from "vscode-languageserver-textdocument";
import type { Span } from "../diagnostic/span.js";
import type { Workspace } from "../workspace/workspace.js";

export interface ProjectDocument {
  /** The document's path from the project's root, as in a `Span`. */
  readonly file: string;
  /** It has all unsaved texts. Its stages throw a `Refusal` on a broken spec. */
  readonly workspace: Workspace;
  /** The URI by which the editor knows a file of this project. */
  readonly toUri: (file: string) => string;
}

export interface Documents {
  /** The editor's text of an open document. */
  get(uri: string): TextDocument | undefined;
  /** Nothing if the document is in no project, or while the config is broken. */
  inProject(uri: string): ProjectDocument | undefined;
}

export function toRange({ line = 1, column = 1, endLine = line, endColumn = column }: Partial<Span>): Range {
  return {
    start: { line: line - 1, character: column - 1 },
    end: { line: endLine - 1, character: endColumn - 1 },
  };
}
