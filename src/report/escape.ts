/** Users' text in Markdown and XML, where it must stay text. */
import { printable } from "./text/printable.js";

/** GitHub looks for these after it has undone backslashes, and leaves them alone only in code. */
const REFERENCES = /((?:(?<![a-z\d])@[\w/-]+|#\d+\b)(?:@[\w/-]+|#\d+\b)*)/i;
const MARKUP = /[\\`*[\]<>|~&#$]|(?<![\p{L}\d])_|_(?![\p{L}\d])|:(?=\/\/)|(?<=www)\./giu;

/** One line that reads the same in a paragraph, a heading, a list item or a table cell. */
export function escapeMarkdown(text: string): string {
  return printable(text)
    .trim()
    .split(REFERENCES)
    .map((part, index) => (index % 2 ? codeSpan(part) : part.replace(MARKUP, "\\$&")))
    .join("")
    .replace(/^[-+=]/, "\\$&")
    .replace(/^(\d+)([.)])(?= |$)/, "$1\\$2");
}

/** Not for a table cell, which a `|` ends even in code. */
export function codeSpan(text: string): string {
  const line = printable(text);
  const fence = fenceFor(line, 1);
  const padding = /^[` ]|[` ]$|^$/.test(line) ? " " : "";
  return `${fence}${padding}${line}${padding}${fence}`;
}

export function codeBlock(lines: readonly string[]): string[] {
  const fence = fenceFor(lines.join("\n"), 3);
  return [`${fence}text`, ...lines.map(printable), fence];
}

function fenceFor(text: string, shortest: number): string {
  const runs: readonly string[] = text.match(/`+/g) ?? [];
  return "`".repeat(runs.reduce((length, run) => Math.max(length, run.length + 1), shortest));
}

const ENTITIES: Readonly<Record<string, string>> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

/** For content, or an attribute in double quotes. Line breaks stay. */
export function escapeXml(text: string): string {
  const lines = text.split("\n").map(printable);
  return lines.join("\n").replace(/[&<>"]/g, (character) => ENTITIES[character]!);
}
