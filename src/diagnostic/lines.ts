/** What a line is, in one place: it ends in LF, CRLF or CR. */
const LINE_BREAK = /\r\n?|\n/;

export function splitLines(text: string): string[] {
  return text.split(LINE_BREAK);
}

export function firstLine(text: string): string {
  return text.split(LINE_BREAK, 1)[0]!;
}

export function toLineFeeds(text: string): string {
  return text.replace(/\r\n?/g, "\n");
}

/** The one that ends the first line, for adding lines in the file's own style. */
export function findLineBreak(text: string): string {
  return LINE_BREAK.exec(text)?.[0] ?? "\n";
}

interface Position {
  readonly line: number;
  readonly column: number;
}

/** Turns offsets into the lines and columns that an editor shows. The compiler also breaks lines at U+2028. */
export class Lines {
  private readonly starts: number[] = [0];

  constructor(text: string) {
    const lineBreak = new RegExp(LINE_BREAK, "g");
    while (lineBreak.test(text)) this.starts.push(lineBreak.lastIndex);
  }

  at(offset: number): Position {
    const line = countBelow(this.starts, offset + 1);
    return { line, column: offset - this.starts[line - 1]! + 1 };
  }
}

export function countLines(text: string): number {
  let count = text === "" || text.endsWith("\n") || text.endsWith("\r") ? 0 : 1;
  for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) count++;
  for (let at = text.indexOf("\r"); at >= 0; at = text.indexOf("\r", at + 1))
    if (text[at + 1] !== "\n") count++;
  return count;
}

/** How many of the ascending offsets are less than the limit. */
export function countBelow(offsets: readonly number[], limit: number): number {
  let low = 0;
  let high = offsets.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (offsets[middle]! < limit) low = middle + 1;
    else high = middle;
  }
  return low;
}
