/** One diagnostic, in the manner of rustc: what is wrong, the line with a caret, why, and what to do. */
import type { Colors } from "picocolors/types.js";
import type { Diagnostic } from "../../diagnostic/diagnostic.js";
import type { Excerpt } from "../../diagnostic/excerpt.js";
import { labelOf, listNotes, placeOf } from "../notes.js";
import { printable } from "./printable.js";

export function inFull(diagnostic: Diagnostic, colors: Colors): string {
  const { severity, message, line, excerpt } = diagnostic;
  const paint = paintOf(diagnostic, colors);
  const margin = " ".repeat(String(line ?? "").length);
  const lines = [
    `${colors.bold(paint(`${severity}[${labelOf(diagnostic)}]`))}${colors.bold(`: ${printable(message)}`)}`,
  ];
  if (diagnostic.file !== undefined) lines.push(`${margin}${colors.blue("-->")} ${placeOf(diagnostic)}`);
  if (excerpt) {
    lines.push(
      colors.blue(`${margin} |`),
      `${colors.blue(`${line ?? ""} |`)} ${printable(excerpt.text)}`,
      `${colors.blue(`${margin} |`)} ${paint(caretsOf(diagnostic, excerpt))}`,
    );
  }
  for (const { label, lines: said } of listNotes(diagnostic)) {
    const [first = "", ...rest] = said;
    lines.push(`${margin} ${colors.blue("=")} ${colors.bold(`${label}:`)} ${first}`);
    for (const more of rest) lines.push(`${margin}   ${" ".repeat(label.length)}  ${more}`);
  }
  return lines.join("\n");
}

export function inBrief(diagnostic: Diagnostic, colors: Colors): string {
  return `  ${colors.blue(placeOf(diagnostic))}  ${printable(diagnostic.message)}`;
}

export function paintOf({ severity }: Diagnostic, colors: Colors): (text: string) => string {
  return { error: colors.red, warning: colors.yellow, hint: colors.cyan }[severity];
}

function caretsOf({ line, column = 1, endLine = line, endColumn }: Diagnostic, excerpt: Excerpt): string {
  const start = column - excerpt.column;
  const end = endLine === line ? (endColumn ?? column + 1) - excerpt.column : excerpt.text.trimEnd().length;
  return (
    " ".repeat(widthOf(excerpt.text.slice(0, start))) +
    "^".repeat(Math.max(1, widthOf(excerpt.text.slice(start, end))))
  );
}

/** Marks take no cell of a terminal, and East Asian characters take two. */
function widthOf(text: string): number {
  return printable(text)
    .replace(/\p{M}/gu, "")
    .replace(/[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}]/gu, "  ").length;
}
