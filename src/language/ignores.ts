/** `// arch-ignore CODE, CODE -- why`: after code it covers its line, and on a line of its own the next with code. */
import { toLineFeeds } from "../diagnostic/lines.js";
import type { Span } from "../diagnostic/span.js";

export interface Ignore {
  readonly codes: readonly string[];
  readonly coveredLine: number;
  readonly span: Span;
}

// Strings, quoted names and block comments are matched so that a `//` inside them is passed over.
const COMMENT_OR_QUOTE = /"[^"\\]*(?:\\[^][^"\\]*)*"|`[^`\n]+`|\/\*[^]*?\*\/|\/\/[^\n]*/g;
const DIRECTIVE = /^\/\/\s*arch-ignore(?![\w-]):?(.*?)(?:\s--|:|$)/;

export function findIgnores(file: string, source: string): Ignore[] {
  if (!source.includes("arch-ignore")) return [];
  const lines = toLineFeeds(source)
    .replace(COMMENT_OR_QUOTE, (found) =>
      found.startsWith("//") ? found : found.replace(/[^\n]+/g, (run) => "_".repeat(run.length)),
    )
    .split("\n");
  const ignores: Ignore[] = [];
  let coveredLine = lines.length;
  for (let line = lines.length; line > 0; line--) {
    const text = lines[line - 1]!;
    if (!text.trimStart().startsWith("//")) coveredLine = line;
    const start = text.indexOf("//");
    const list = start < 0 ? undefined : DIRECTIVE.exec(text.slice(start))?.[1];
    if (list === undefined) continue;
    const span = { file, line, column: start + 1, endLine: line, endColumn: text.length + 1 };
    ignores.push({ codes: list.split(/[\s,]+/).filter(Boolean), coveredLine, span });
  }
  return ignores;
}
