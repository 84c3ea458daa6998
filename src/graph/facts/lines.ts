interface Position {
  readonly line: number;
  readonly column: number;
}

/** Turns offsets into the lines and columns that an editor shows. The compiler also breaks lines at U+2028. */
export class Lines {
  readonly count: number;
  private readonly starts: number[] = [0];

  constructor(text: string) {
    const lineBreak = /\r\n?|\n/g;
    while (lineBreak.test(text)) this.starts.push(lineBreak.lastIndex);
    this.count = this.starts.length - (this.starts.at(-1) === text.length ? 1 : 0);
  }

  at(offset: number): Position {
    const line = countBelow(this.starts, offset + 1);
    return { line, column: offset - this.starts[line - 1]! + 1 };
  }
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
