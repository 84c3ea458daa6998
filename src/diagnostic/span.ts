/** A point in a file. The path is relative to the project root, with `/`; lines and columns count from 1. */
export interface Place {
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

/** A stretch of a file. `endColumn` is one past its last character. */
export interface Span extends Place {
  readonly endLine: number;
  readonly endColumn: number;
}

export function spanning(first: Span, last: Span): Span {
  return { ...first, endLine: last.endLine, endColumn: last.endColumn };
}

export function describePlace({ file, line }: Pick<Place, "file" | "line">): string {
  return `${file}:${line}`;
}
