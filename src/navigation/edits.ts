import { groupBy } from "../collections/order.js";
import { splitLines } from "../diagnostic/lines.js";
import type { Span } from "../diagnostic/span.js";
import { type FileTree, readText } from "../files/tree.js";

/** It replaces a part of one line. */
export interface Edit {
  readonly span: Span;
  readonly text: string;
}

export function readLines(tree: FileTree, file: string): string[] {
  return splitLines(readText(tree, file) ?? "");
}

/** The new text of each file that is edited. */
export function applyEdits(tree: FileTree, edits: readonly Edit[]): Map<string, string> {
  const texts = new Map<string, string>();
  for (const [file, own] of groupBy(edits, ({ span }) => span.file)) {
    const lines = readLines(tree, file);
    for (const { span, text } of own.toSorted((a, b) => b.span.column - a.span.column)) {
      const line = lines[span.line - 1]!;
      lines[span.line - 1] = line.slice(0, span.column - 1) + text + line.slice(span.endColumn - 1);
    }
    texts.set(file, lines.join("\n"));
  }
  return texts;
}
