/**
 * The values of a running machine. Each is one number: a Boolean is 0 or 1, an integer is itself, a string
 * is its index, and anything else is the number of its row here. So equal values are equal numbers.
 *
 * Rows: a set is its items in ascending order; a map is its keys so, then their values; a message is its
 * variant, then its fields; a sequence, tuple or record is its items.
 */
import { counted } from "../../diagnostic/wording.js";
import { LimitReached, MAX_ITEMS, MAX_SEQUENCE, type Memory } from "./limits.js";
import { Memo } from "./memo.js";
import { RowTable } from "./row-table.js";

export class Heap {
  readonly strings: string[] = [];
  readonly memo: Memo;
  private readonly stringIndexes = new Map<string, number>();
  private readonly rows: RowTable;
  /** The same two sets meet again even in a term whose inputs are too varied to remember. */
  private readonly mergeTerm: number;
  private scratch = new Float64Array(64);

  constructor(private readonly memory: Memory) {
    this.rows = new RowTable(memory);
    this.memo = new Memo(memory);
    this.mergeTerm = this.memo.newTerm();
  }

  string(text: string): number {
    if (!this.stringIndexes.has(text)) this.stringIndexes.set(text, this.strings.push(text) - 1);
    return this.stringIndexes.get(text)!;
  }

  length(row: number): number {
    const { starts } = this.rows;
    return starts[row + 1]! - starts[row]!;
  }

  item(row: number, index: number): number {
    return this.rows.data[this.rows.starts[row]! + index]!;
  }

  items(row: number, from = 0, to = this.length(row)): number[] {
    const items: number[] = [];
    for (let index = from; index < to; index++) items.push(this.item(row, index));
    return items;
  }

  row(items: readonly number[]): number {
    const scratch = this.room(items.length);
    for (let index = 0; index < items.length; index++) scratch[index] = items[index]!;
    return this.rows.numberOf(scratch, items.length);
  }

  withItem(row: number, index: number, item: number): number {
    if (this.item(row, index) === item) return row;
    const length = this.length(row);
    this.rows.copyTo(this.room(length), row);
    this.scratch[index] = item;
    return this.rows.numberOf(this.scratch, length);
  }

  sequence(items: readonly number[]): number {
    if (items.length > MAX_SEQUENCE) throw tooLarge("sequence", MAX_SEQUENCE);
    return this.row(items);
  }

  set(items: number[]): number {
    if (items.length < 2) return this.row(items);
    return this.row(items.sort((a, b) => a - b).filter((item, index) => item !== items[index - 1]));
  }

  range(first: number, last: number): number {
    const length = Math.max(0, last - first + 1);
    if (length > MAX_ITEMS) throw tooLarge("set", MAX_ITEMS);
    const scratch = this.room(length);
    for (let index = 0; index < length; index++) scratch[index] = first + index;
    return this.rows.numberOf(scratch, length);
  }

  has(set: number, item: number): boolean {
    return this.search(set, this.length(set), item) >= 0;
  }

  /** The items that are in `a` only, in both, or in `b` only, as far as each kind is kept. */
  merge(a: number, b: number, keepsA: boolean, keepsBoth: boolean, keepsB: boolean): number {
    const { memo, mergeTerm } = this;
    const kept = (keepsA ? 4 : 0) + (keepsBoth ? 2 : 0) + (keepsB ? 1 : 0);
    const entry = memo.find(mergeTerm, 0, 0, kept, b, a);
    if (entry >= 0) return memo.resultAt(entry);
    const merged = this.mergeAnew(a, b, keepsA, keepsBoth, keepsB);
    memo.keep(merged, 0, mergeTerm, 0, 0, kept, b, a);
    return merged;
  }

  private mergeAnew(a: number, b: number, keepsA: boolean, keepsBoth: boolean, keepsB: boolean): number {
    const { data, starts } = this.rows;
    const endOfA = starts[a + 1]!;
    const endOfB = starts[b + 1]!;
    const scratch = this.room(this.length(a) + this.length(b));
    let length = 0;
    for (let inA = starts[a]!, inB = starts[b]!; inA < endOfA || inB < endOfB;) {
      const order = inA === endOfA ? 1 : inB === endOfB ? -1 : data[inA]! - data[inB]!;
      if (order < 0 ? keepsA : order > 0 ? keepsB : keepsBoth)
        scratch[length++] = data[order > 0 ? inB : inA]!;
      if (order <= 0) inA++;
      if (order >= 0) inB++;
    }
    if (length > MAX_ITEMS) throw tooLarge("set", MAX_ITEMS);
    return this.rows.numberOf(scratch, length);
  }

  powerSet(set: number): number {
    const items = this.items(set);
    if (2 ** items.length > MAX_ITEMS) throw tooLarge("set", MAX_ITEMS);
    const subset = (members: number): number => this.row(items.filter((_, index) => (members >> index) & 1));
    return this.set(Array.from({ length: 2 ** items.length }, (_, members) => subset(members)));
  }

  unionAll(sets: number): number {
    return this.items(sets).reduce((all, set) => this.merge(all, set, true, true, true), this.row([]));
  }

  keys(map: number): number {
    return this.row(this.items(map, 0, this.length(map) / 2));
  }

  /** Where in its row a map holds the value of a key; negative if it lacks the key. */
  indexOfValue(map: number, key: number): number {
    const size = this.length(map) >> 1;
    const index = this.search(map, size, key);
    return index < 0 ? index : size + index;
  }

  put(map: number, key: number, value: number): number {
    const index = this.indexOfValue(map, key);
    if (index >= 0) return this.withItem(map, index, value);
    const items = this.items(map);
    if (items.length / 2 >= MAX_ITEMS) throw tooLarge("map", MAX_ITEMS);
    items.splice(items.length / 2 + ~index, 0, value);
    items.splice(~index, 0, key);
    return this.row(items);
  }

  /** The index of `item` among the first `size` of a row, or else the complement of where it belongs. */
  private search(row: number, size: number, item: number): number {
    const { data } = this.rows;
    const start = this.rows.starts[row]!;
    // Most sets of keys are ranges, in which an item's index is its distance from the first.
    const guess = size > 0 ? item - data[start]! : -1;
    if (guess >= 0 && guess < size && data[start + guess] === item) return guess;
    let low = 0;
    for (let high = size; low < high;) {
      const middle = (low + high) >> 1;
      const found = data[start + middle]!;
      if (found === item) return middle;
      if (found < item) low = middle + 1;
      else high = middle;
    }
    return ~low;
  }

  private room(length: number): Float64Array {
    if (length > this.scratch.length) this.scratch = this.memory.grown(this.scratch, length);
    return this.scratch;
  }
}

function tooLarge(kind: string, limit: number): LimitReached {
  return new LimitReached("value", `a ${kind} would hold more than ${counted(limit, "item")}`);
}
