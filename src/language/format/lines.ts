/** Where lines break and how far they are indented. The author's breaks stay, since the grammar reads them. */
import { isCloser, isOpener, type Piece } from "./pieces.js";

export interface Line {
  readonly depth: number;
  /** Indices of pieces. An empty line has none. */
  readonly pieces: number[];
}

/** The `pinned` lines are neither split nor joined. */
export function arrangeLines(pieces: readonly Piece[], pinned: ReadonlySet<number>): Line[] {
  const breaks = chooseBreaks(pieces, pinned);
  const lines: Line[] = [];
  const open: { bracket: string; depth: number }[] = [];
  let depth = 0;
  let previous: Piece | undefined;
  let depthOfCode = 0;
  let next = 0;
  pieces.forEach((piece, index) => {
    while (next < index || (next < pieces.length && !pieces[next]!.token)) next++;
    const around = open.at(-1);
    if (index === 0 || breaks[index]! > 0) {
      // A comment is indented as the code that follows it.
      const code = pieces[next];
      const startsAfresh = !code || code.opensItem || isCloser(code) || isOpener(previous);
      const continues = !startsAfresh && (around?.bracket ?? "{") === "{";
      depth = (around?.depth ?? -1) + Number(!isCloser(piece)) + Number(continues);
      // The bodies of nested quantifiers step inwards.
      if (continues && previous?.text === ":") depth = Math.max(depth, depthOfCode + 1);
      if (index > 0 && breaks[index]! > 1) lines.push({ depth: 0, pieces: [] });
      lines.push({ depth, pieces: [] });
    }
    lines.at(-1)!.pieces.push(index);
    if (isOpener(piece)) open.push({ bracket: piece.text, depth });
    if (isCloser(piece)) depth = Math.min(depth, open.pop()?.depth ?? 0);
    if (piece.token) [previous, depthOfCode] = [piece, depth];
  });
  return lines;
}

/** The line breaks before each piece. Braces that span lines get lines of their own for what they hold. */
function chooseBreaks(pieces: readonly Piece[], pinned: ReadonlySet<number>): number[] {
  const breaks = pieces.map((piece, index) => {
    const previous = pieces[index - 1];
    const isAtEdge = isOpener(previous) || (isCloser(piece) && previous?.token !== undefined);
    return Math.min(piece.breaksBefore, isAtEdge ? 1 : 2);
  });
  const split = (index: number): void => {
    if (!pinned.has(pieces[index]!.line)) breaks[index] ||= 1;
  };
  const open: number[] = [];
  pieces.forEach((piece, close) => {
    if (piece.text === "{") open.push(close);
    const start = piece.text === "}" ? open.pop() : undefined;
    if (start === undefined || pieces[start]!.line === piece.line) return;
    let inside = start + 1;
    while (!pieces[inside]!.token && breaks[inside] === 0) inside++;
    split(inside);
    split(close);
    const [head, brace] = [pieces[start - 1], pieces[start]!];
    const isStray = head?.token && !isOpener(head) && !brace.opensItem;
    if (isStray && !pinned.has(head.token.endLine!) && !pinned.has(brace.line)) breaks[start] = 0;
  });
  return breaks;
}
