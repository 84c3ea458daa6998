import type { IntList, Memory, Numbers } from "./limits.js";
import { hashOf, type RowBatch } from "./row-batch.js";

/**
 * Numbers each distinct row of integers, in the order of arrival. A hash only says where to look:
 * rows are compared in full. It holds both the states of a search and the values inside them.
 */
export class RowTable {
  size = 0;
  /** The rows end to end. They take four bytes a number until one needs more. */
  data: Numbers = new Int32Array(256);
  /** Row n runs from `starts[n]` to `starts[n + 1]`. */
  starts = new Int32Array(64);
  /** Open addressing, in pairs: a row's hash, and its number plus one. */
  private slots = new Int32Array(128);
  /** Never used, but a read whose result goes nowhere would be optimised away. */
  prefetched = 0;

  /** Rows that all have one `width` need no `starts`, which spares each lookup a read from far memory. */
  constructor(
    private readonly memory: Memory,
    private readonly width = 0,
  ) {}

  /** The number of the row. An unknown row is added; or, unless `mayAdd`, it is -1. */
  numberOf(row: Float64Array, length: number, mayAdd = true): number {
    const hash = hashOf(row, length);
    const { slots } = this;
    const mask = slots.length - 2;
    for (let slot = (hash << 1) & mask; ; slot = (slot + 2) & mask) {
      const found = slots[slot + 1]! - 1;
      if (found < 0) return mayAdd ? this.add(row, 0, length, hash, slot) : -1;
      if (slots[slot] === hash && this.equals(found, row, length)) return found;
    }
  }

  /** Empties a batch into the table, in order, and lists the tag of each row that was new. */
  addAll(batch: RowBatch, tagsOfNew: IntList): void {
    const { rows, hashes, tags, size } = batch;
    const { width } = this;
    batch.size = 0;
    this.prefetch(hashes, size);
    for (let index = 0; index < size; index++) {
      const { slots, data } = this;
      const mask = slots.length - 2;
      const hash = hashes[index]!;
      const from = index * width;
      for (let slot = (hash << 1) & mask; ; slot = (slot + 2) & mask) {
        const found = slots[slot + 1]! - 1;
        if (found < 0) {
          this.add(rows, from, width, hash, slot);
          tagsOfNew.push(tags[index]!);
          break;
        }
        if (slots[slot] !== hash) continue;
        let same = 0;
        for (const start = found * width; same < width && data[start + same] === rows[from + same];) same++;
        if (same === width) break;
      }
    }
  }

  /**
   * Brings the slots of these hashes into the processor's cache. Reads that do not depend
   * on each other wait for memory together, and not in turn.
   */
  private prefetch(hashes: Int32Array, count: number): void {
    const { slots } = this;
    const mask = slots.length - 2;
    let read = 0;
    for (let index = 0; index < count; index++) read ^= slots[(hashes[index]! << 1) & mask]!;
    this.prefetched = read;
  }

  copyTo(row: Float64Array, number: number): void {
    const { data } = this;
    const start = this.startOf(number);
    for (let index = this.startOf(number + 1) - start - 1; index >= 0; index--)
      row[index] = data[start + index]!;
  }

  private startOf(number: number): number {
    return this.width > 0 ? number * this.width : this.starts[number]!;
  }

  private equals(number: number, row: Float64Array, length: number): boolean {
    const { data } = this;
    const start = this.startOf(number);
    if (this.startOf(number + 1) - start !== length) return false;
    for (let index = 0; index < length; index++) if (data[start + index] !== row[index]) return false;
    return true;
  }

  private add(rows: Numbers, from: number, length: number, hash: number, slot: number): number {
    const start = this.startOf(this.size);
    if (start + length > this.data.length) this.data = this.memory.grown(this.data, start + length);
    if (this.width === 0) {
      if (this.size + 2 > this.starts.length) this.starts = this.memory.grown(this.starts, this.size + 2);
      this.starts[this.size + 1] = start + length;
    }
    for (let index = 0; index < length; index++) {
      const item = rows[from + index]!;
      if ((item | 0) !== item) this.widen();
      this.data[start + index] = item;
    }
    this.slots[slot] = hash;
    this.slots[slot + 1] = ++this.size;
    if (this.size * 3 > this.slots.length) this.rehash();
    return this.size - 1;
  }

  private widen(): void {
    if (this.data instanceof Float64Array) return;
    const wide = this.memory.floats(this.data.length);
    wide.set(this.data);
    this.memory.release(this.data);
    this.data = wide;
  }

  private rehash(): void {
    const old = this.slots;
    const slots = this.memory.integers(old.length * 2);
    const mask = slots.length - 2;
    for (let from = 0; from < old.length; from += 2) {
      if (old[from + 1] === 0) continue;
      let slot = (old[from]! << 1) & mask;
      while (slots[slot + 1] !== 0) slot = (slot + 2) & mask;
      slots[slot] = old[from]!;
      slots[slot + 1] = old[from + 1]!;
    }
    this.slots = slots;
    this.memory.release(old);
  }
}
