/** How much room text takes. There is no font to ask, so widths are estimates that err on the wide side. */
import { printable } from "../text/printable.js";
import type { FigureNode } from "./figure.js";

export interface Size {
  readonly width: number;
  readonly height: number;
}

export const FONT = { name: 14, small: 11.5, lineHeight: 15 };

const LONGEST_LINE = 40;

export function textWidth(text: string, fontSize: number): number {
  const ems = Array.from(printable(text), emsOf).reduce((sum, each) => sum + each, 0);
  return Math.ceil(ems * fontSize);
}

function emsOf(character: string): number {
  if (character >= "\u1100" || /[mwMW@%]/.test(character)) return 1;
  if (/[ iljtfr.,:;'|!()[\]]/.test(character)) return 0.4;
  return /[\p{Lu}<>=+&#]/u.test(character) ? 0.78 : 0.64;
}

export function nodeSize({ kind, label, detail }: FigureNode): Size {
  if (kind === "start") return { width: 12, height: 12 };
  const text = Math.max(textWidth(label, FONT.name) * 1.08, textWidth(detail ?? "", FONT.small));
  return { width: Math.max(76, Math.ceil(text) + 30), height: detail === undefined ? 36 : 48 };
}

export function labelSize(lines: readonly string[]): Size {
  const width = lines.reduce((widest, line) => Math.max(widest, textWidth(line, FONT.small) + 8), 0);
  return { width, height: lines.length * FONT.lineHeight };
}

/** Breaks a long guard at its spaces. */
export function wrapped(line: string): string[] {
  const lines: string[] = [];
  for (const word of line.split(" ")) {
    const last = lines.at(-1);
    if (last !== undefined && last.length + word.length < LONGEST_LINE)
      lines[lines.length - 1] = `${last} ${word}`;
    else lines.push(word);
  }
  return lines;
}
