/** A spec as the formatter sees it: its tokens and comments in a row, each with the gap before it. */
import type { Token } from "../grammar/lexer.js";
import { OPENS_ITEM } from "../grammar/parser.js";

export interface Piece {
  readonly text: string;
  /** Comments have none. */
  readonly token?: Token;
  readonly opensItem: boolean;
  /** The line on which it starts. */
  readonly line: number;
  readonly breaksBefore: number;
  readonly touchesPrevious: boolean;
}

export const isOpener = (piece?: Piece): boolean => /^[([{]$/.test(piece?.text ?? "");
export const isCloser = (piece?: Piece): boolean => /^[)\]}]$/.test(piece?.text ?? "");

/** The lines of `source` end in `\n`. */
export function splitIntoPieces(source: string, tokens: readonly Token[]): Piece[] {
  const pieces: Piece[] = [];
  let end = 0;
  let line = 1;
  const add = (text: string, offset: number, token?: Token): void => {
    const breaksBefore = countBreaks(source.slice(end, offset));
    line += breaksBefore;
    const opensItem = token?.payload === OPENS_ITEM;
    pieces.push({ text, token, opensItem, line, breaksBefore, touchesPrevious: offset === end });
    line += countBreaks(text);
    end = offset + text.length;
  };
  const addCommentsUpTo = (offset: number): void => {
    const start = end;
    for (const found of source.slice(start, offset).matchAll(/\/\/[^\n]*|\/\*[^]*?\*\//g))
      add(found[0].trimEnd(), start + found.index);
  };
  for (const token of tokens) {
    addCommentsUpTo(token.startOffset);
    add(token.image, token.startOffset, token);
  }
  addCommentsUpTo(source.length);
  return pieces;
}

function countBreaks(text: string): number {
  return text.split("\n").length - 1;
}
