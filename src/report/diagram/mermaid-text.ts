import { printable } from "../text/printable.js";
import { MARK } from "./mark.js";

const SYNTAX = new RegExp(
  [
    /[^\w ,.()[\]=+!?/'\u00c0-\u{10ffff}-]/u,
    // Labels are Markdown: emphasis, links and lists.
    /(?<![\p{L}\d])_|_(?![\p{L}\d])|(?<! )\[|\](?! |$)|^[-+=]|(?<=^\d+)[.)]|(?<=www)\./u,
    // Mermaid finds `direction LR` anywhere in a line, even between quotes.
    /(?<=direction)\s/u,
  ]
    .map(({ source }) => source)
    .join("|"),
  "giu",
);

/** Users' text as one line of a label: whatever Mermaid could read as syntax becomes an entity code. */
export function escapeMermaid(text: string): string {
  const line = printable(text).trim() || "\u00a0";
  // A line break after `direction` would do as well as a space.
  return line.replace(SYNTAX, entityCode).replace(/(?<=directio)n$/i, entityCode);
}

function entityCode(character: string): string {
  return `#${character.codePointAt(0)};`;
}

export function mermaidLabel(lines: readonly string[]): string {
  return lines.map(escapeMermaid).join("<br>");
}

export function indented(lines: readonly string[]): string[] {
  return lines.map((line) => `  ${line}`);
}

export function mermaidDocument(type: string, statements: readonly string[]): string {
  return `${[type, ...indented([`%% ${MARK}`, ...statements])].join("\n")}\n`;
}
