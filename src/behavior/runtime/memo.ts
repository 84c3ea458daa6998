import type { Memory } from "./limits.js";

/** How many numbers a remembered term may read. With the term, its result and its work, they fill an entry. */
export const MEMO_INPUTS = 5;

const [RESULT, WORK, ENTRY] = [6, 7, 8];
const [FEWEST_ENTRIES, MOST_ENTRIES] = [2 ** 6, 2 ** 16];
/** It takes no more than this share of the memory that is left, since a search can do without it. */
const SHARE_OF_MEMORY = 1 / 64;

/**
 * Recent results of costly terms, by the numbers that they read. An entry has one place, where it replaces
 * the one before, and is compared in full. Terms are numbered from 1, so an empty entry matches none.
 */
export class Memo {
  private entries = new Int32Array(FEWEST_ENTRIES * ENTRY);
  private keptSinceGrowth = 0;
  private terms = 0;

  constructor(private readonly memory: Memory) {}

  newTerm(): number {
    return ++this.terms;
  }

  /** The entry for a term with these inputs, or -1. */
  find(term: number, a: number, b: number, c: number, d: number, e: number): number {
    const { entries } = this;
    const at = this.placeOf(term, a, b, c, d, e);
    const matches =
      entries[at] === term &&
      entries[at + 1] === a &&
      entries[at + 2] === b &&
      entries[at + 3] === c &&
      entries[at + 4] === d &&
      entries[at + 5] === e;
    return matches ? at : -1;
  }

  resultAt(entry: number): number {
    return this.entries[entry + RESULT]!;
  }

  workAt(entry: number): number {
    return this.entries[entry + WORK]!;
  }

  /** Numbers that need more than four bytes are not kept. */
  keep(
    result: number,
    work: number,
    term: number,
    a: number,
    b: number,
    c: number,
    d: number,
    e: number,
  ): void {
    if (!(fits(result) && fits(a) && fits(b) && fits(c) && fits(d) && fits(e))) return;
    if (++this.keptSinceGrowth * ENTRY > this.entries.length) this.grow();
    const { entries } = this;
    const at = this.placeOf(term, a, b, c, d, e);
    entries[at] = term;
    entries[at + 1] = a;
    entries[at + 2] = b;
    entries[at + 3] = c;
    entries[at + 4] = d;
    entries[at + 5] = e;
    entries[at + RESULT] = result;
    entries[at + WORK] = work;
  }

  private placeOf(term: number, a: number, b: number, c: number, d: number, e: number): number {
    const hash = mixed(mixed(mixed(mixed(mixed(0, term), a), b), c), d);
    // The high bits of a product are the best mixed. The last input is often what a loop counts, so its entries lie side by side.
    return ((hash >>> 13) + e * ENTRY) & (this.entries.length - ENTRY);
  }

  private grow(): void {
    const { length, byteLength } = this.entries;
    this.keptSinceGrowth = 0;
    if (length === MOST_ENTRIES * ENTRY || byteLength > this.memory.left * SHARE_OF_MEMORY) return;
    this.memory.claim(byteLength);
    this.entries = new Int32Array(length * 2);
  }
}

function mixed(hash: number, input: number): number {
  return Math.imul(hash ^ input, 0x9e3779b1);
}

function fits(number: number): boolean {
  return (number | 0) === number;
}
