/** A batch holds about so many numbers in all. */
const NUMBERS = 1024;

/** Rows of one width that wait to enter a `RowTable` together, each with its hash and a tag. */
export class RowBatch {
  size = 0;
  readonly rows: Int32Array;
  readonly hashes: Int32Array;
  readonly tags: Int32Array;

  constructor(private readonly width: number) {
    const room = Math.ceil(NUMBERS / width);
    this.rows = new Int32Array(room * width);
    this.hashes = new Int32Array(room);
    this.tags = new Int32Array(room);
  }

  /** False if the batch is full, or if a number needs more than four bytes. */
  push(row: Float64Array, tag: number): boolean {
    const { rows, size, width } = this;
    if (size === this.tags.length) return false;
    let hash = width;
    for (let index = 0, to = size * width; index < width; index++, to++) {
      const item = row[index]!;
      const low = item | 0;
      if (low !== item) return false;
      rows[to] = low;
      hash = mixIn(hash, low);
    }
    this.hashes[size] = hash;
    this.tags[size] = tag;
    this.size = size + 1;
    return true;
  }
}

/** The same hash as a batch gives the row. */
export function hashOf(row: Float64Array, length: number): number {
  let hash = length;
  for (let index = 0; index < length; index++) {
    const item = row[index]!;
    const low = item | 0;
    hash = mixIn(hash, low === item ? low : low ^ (item / 2 ** 32));
  }
  return hash;
}

function mixIn(hash: number, item: number): number {
  const product = Math.imul(hash ^ item, 0x9e3779b1);
  return product ^ (product >>> 15);
}
