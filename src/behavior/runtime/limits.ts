/** The bounds that end a search in `incomplete`, and never in a crash. */
import { counted } from "../../diagnostic/wording.js";
import type { Cutoff } from "../outcome.js";

/** Items in one set or map. */
export const MAX_ITEMS = 1_000_000;

/** Each step of a growing sequence is a new value, so its cost is the square of its length. */
export const MAX_SEQUENCE = 5000;

/** Turns of a loop and calls of a function, in one state. */
export const MAX_WORK = 100_000_000;

/** The same in a whole search: so much for each state that it may store, and never less than for a million. */
export function workAllowedFor(maxStates: number): number {
  return 2000 * Math.max(maxStates, 1_000_000);
}

export const MAX_COPIES = 1000;

export class LimitReached extends Error {
  constructor(
    readonly limit: Cutoff["limit"],
    message: string,
  ) {
    super(message);
  }
}

export function tooMuchWork(allowed: number): LimitReached {
  return new LimitReached("effort", `it would take more than ${counted(allowed, "step")} to evaluate`);
}

/** The limit that `thrown` stands for. Anything else is thrown on. */
export function asLimit(thrown: unknown): LimitReached {
  if (thrown instanceof LimitReached) return thrown;
  if (!(thrown instanceof RangeError)) throw thrown;
  return /call stack/.test(thrown.message)
    ? new LimitReached("work", "a function calls itself too deeply")
    : new LimitReached("memory", "the machine ran out of memory");
}

export type Numbers = Int32Array | Float64Array;

/** Every table of a search is a typed array that comes from here, so its memory is known to the byte. */
export class Memory {
  private used = 0;

  constructor(private readonly limit: number) {}

  get left(): number {
    return this.limit - this.used;
  }

  claim(bytes: number): void {
    if (bytes > this.left) {
      throw new LimitReached(
        "memory",
        `it would need more than ${counted(Math.ceil(this.limit / 2 ** 20), "MB", "MB")} of memory`,
      );
    }
    this.used += bytes;
  }

  integers(length: number): Int32Array {
    this.claim(length * Int32Array.BYTES_PER_ELEMENT);
    return new Int32Array(length);
  }

  flags(length: number): Uint8Array {
    this.claim(length);
    return new Uint8Array(length);
  }

  /** The same numbers, with room for at least `length`. */
  grown<List extends Numbers>(list: List, length: number): List {
    const capacity = Math.max(length, Math.ceil(list.length * 1.5));
    this.claim((capacity - list.length) * list.BYTES_PER_ELEMENT);
    const larger = list instanceof Int32Array ? new Int32Array(capacity) : new Float64Array(capacity);
    larger.set(list);
    return larger as List;
  }
}

export class IntList {
  length = 0;
  items = new Int32Array(64);

  constructor(private readonly memory: Memory) {}

  push(item: number): void {
    if (this.length === this.items.length) this.items = this.memory.grown(this.items, this.length + 1);
    this.items[this.length++] = item;
  }
}
