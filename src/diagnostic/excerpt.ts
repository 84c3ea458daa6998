/** The source line of a diagnostic, or the part of a very long line that holds it. */
export interface Excerpt {
  readonly text: string;
  /** The column at which `text` starts. */
  readonly column: number;
}

const WIDTH = 160;

export function excerptOf(line: string, column: number): Excerpt {
  const start = line.length > WIDTH ? Math.max(0, column - 1 - WIDTH / 2) : 0;
  return { text: line.slice(start, start + WIDTH), column: start + 1 };
}
