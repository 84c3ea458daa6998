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

/** Shares of the limit. A small table is left to the garbage collector, and a large one grows in place. */
const [SMALL_SHARE, LARGE_SHARE] = [1 / 256, 1 / 6];

/** Every table of a search is a typed array that comes from here, so its memory is known to the byte. */
export class Memory {
  private used = 0;
  private isLifted = false;
  private readonly claimed = new Map<ArrayBufferLike, number>();

  constructor(private readonly limit: number) {}

  get left(): number {
    return this.limit - this.used;
  }

  /** Once a search is over, the little that its report needs is not refused. */
  lift(): void {
    this.isLifted = true;
  }

  claim(bytes: number): void {
    if (bytes > this.left && !this.isLifted) {
      throw new LimitReached(
        "memory",
        `it would need more than ${counted(Math.ceil(this.limit / 2 ** 20), "MB", "MB")} of memory`,
      );
    }
    this.used += bytes;
  }

  integers(length: number): Int32Array<ArrayBuffer> {
    return new Int32Array(this.allocate(length * Int32Array.BYTES_PER_ELEMENT));
  }

  floats(length: number): Float64Array {
    return new Float64Array(this.allocate(length * Float64Array.BYTES_PER_ELEMENT));
  }

  flags(length: number): Uint8Array {
    return new Uint8Array(this.allocate(length));
  }

  /**
   * The same numbers, with room for at least `length`. The old list must not be read again.
   * A copy needs room for both lists, so a large list moves a last time, to a buffer in which it can grow
   * up to the limit. The system supplies a page of that buffer only when it is written to.
   */
  grown<List extends Numbers>(list: List, length: number): List {
    const { buffer, byteLength, BYTES_PER_ELEMENT: size } = list;
    const isLarge = byteLength > this.limit * LARGE_SHARE;
    const capacity = Math.max(length, Math.ceil(list.length * (isLarge ? 1.02 : 1.5)));
    const bytes = capacity * size;
    const view = (target: ArrayBufferLike): List =>
      new (list instanceof Int32Array ? Int32Array : Float64Array)(
        target as ArrayBuffer,
        0,
        capacity,
      ) as List;
    if (bytes <= buffer.byteLength) {
      this.claim(bytes - byteLength);
      this.claimed.set(buffer, bytes);
      return view(buffer);
    }
    const larger = view(this.allocate(bytes, isLarge ? this.limit : bytes));
    larger.set(list);
    this.release(list);
    return larger;
  }

  /** Gives back the memory of a table, which must not be read again. */
  release({ buffer }: Pick<Numbers, "buffer">): void {
    const bytes = this.claimed.get(buffer) ?? 0;
    // Once a buffer has been freed, V8 reads all typed arrays more slowly. Far from the limit that does not pay.
    if (bytes > this.limit * SMALL_SHARE && this.used > this.limit * LARGE_SHARE) free(buffer);
    this.claimed.delete(buffer);
    this.used -= bytes;
  }

  releaseAll(): void {
    for (const buffer of this.claimed.keys()) this.release({ buffer });
  }

  private allocate(bytes: number, reserved = bytes): ArrayBuffer {
    this.claim(bytes);
    const buffer = new ArrayBuffer(reserved);
    this.claimed.set(buffer, bytes);
    return buffer;
  }
}

/** The garbage collector may come too late. A buffer that is sent through a closed port is freed now. */
function free(buffer: ArrayBufferLike): void {
  const { port1 } = new MessageChannel();
  port1.close();
  port1.postMessage(null, [buffer as ArrayBuffer]);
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
