/**
 * Picks one state of all those that differ by a renaming of symmetric values.
 *
 * The values are ranked by a hash of their places in the state, and renamed in that order. Values that tie can
 * mostly be swapped without changing the state, and then their order does not matter. Otherwise each is put
 * first in turn, the rest are ranked again, and the least of the results counts. So a hash that collides costs
 * time, and never changes the answer.
 */
import { counted } from "../../diagnostic/wording.js";
import { LimitReached, type Memory } from "./limits.js";
import type { Program } from "./program.js";
import { type Form, mix, Renamer, type Permutation } from "./renaming.js";

const MOST_TRIES = 100_000;

export class Symmetry {
  /** The renaming that led to the last representative. */
  readonly applied: Float64Array;
  private readonly renamer: Renamer;
  private readonly slots: readonly { readonly slot: number; readonly form: Form }[];
  /** A value's rank is the number of values that come before it. At first only their types part them. */
  private readonly ranksByType: Int32Array;
  private readonly ranks: Int32Array;
  private readonly hashes: Int32Array;
  private readonly targets: Float64Array;
  private readonly least: Float64Array;
  private readonly swaps: (Permutation | undefined)[];
  private tries = 0;

  constructor({ machine, heap, layout }: Program, memory: Memory) {
    const types = machine.symmetric ?? [];
    const codes = types.flatMap(({ values }) => values.map((value) => heap.string(value)));
    const renamingCount = types
      .flatMap(({ values }) => values.map((_, index) => index + 1))
      .reduce((product, factor) => product * factor, 1);
    this.renamer = new Renamer(heap, memory, codes, renamingCount);
    this.slots = machine.variables.flatMap(({ type }, slot) => {
      const form = this.renamer.formFor(type);
      return form ? [{ slot, form }] : [];
    });
    this.ranksByType = Int32Array.from(
      types.flatMap(({ values }) => values.map(() => codes.indexOf(heap.string(values[0]!)))),
    );
    this.ranks = new Int32Array(codes.length);
    this.hashes = new Int32Array(codes.length);
    this.targets = new Float64Array(codes.length);
    this.applied = new Float64Array(codes.length);
    this.least = new Float64Array(layout.width);
    this.swaps = Array.from({ length: codes.length ** 2 }, () => undefined);
  }

  /** The same for all renamings of a state. The next call overwrites it. */
  representative(state: Float64Array): Float64Array {
    const { hashes, renamer, least } = this;
    for (let value = 0; value < hashes.length; value++) hashes[value] = 0;
    for (const { slot, form } of this.slots) {
      const start = renamer.profile(form, state[slot]! | 0) + 1;
      const { items } = renamer.profiles;
      for (let value = 0; value < hashes.length; value++)
        hashes[value] = mix(hashes[value]!, items[start + value]!);
    }
    for (let slot = 0; slot < least.length; slot++) least[slot] = state[slot]!;
    this.tries = 0;
    this.breakTies(state, refine(this.ranksByType, hashes, this.ranks));
    return least;
  }

  rename(state: Float64Array, targets: Float64Array): Float64Array {
    const [renamed, renaming] = [state.slice(), this.renamer.renaming(targets)];
    for (const { slot, form } of this.slots)
      renamed[slot] = this.renamer.rename(form, state[slot]! | 0, renaming);
    return renamed;
  }

  private breakTies(state: Float64Array, ranks: Int32Array): void {
    const rank = this.firstRealTie(state, ranks);
    if (rank < 0) return this.tryOrder(state, ranks);
    const tried: number[] = [];
    for (let first = 0; first < ranks.length; first++) {
      if (ranks[first] !== rank || tried.some((other) => this.canSwap(state, other, first))) continue;
      tried.push(first);
      const parted = ranks.map((own, value) => (own === rank && value !== first ? own + 1 : own));
      const hashes = parted.map((_, value) => this.hashAround(state, parted, value));
      this.breakTies(state, refine(parted, hashes, new Int32Array(ranks.length)));
    }
  }

  /** The least rank with two values that cannot be swapped, or -1. */
  private firstRealTie(state: Float64Array, ranks: Int32Array): number {
    let found = -1;
    for (let value = 1; value < ranks.length; value++) {
      const rank = ranks[value]!;
      if (found >= 0 && rank >= found) continue;
      let other = value - 1;
      while (other >= 0 && ranks[other] !== rank) other--;
      if (other >= 0 && !this.canSwap(state, other, value)) found = rank;
    }
    return found;
  }

  private canSwap(state: Float64Array, a: number, b: number): boolean {
    const { renamer, targets } = this;
    const swap = (this.swaps[a * targets.length + b] ??= this.swapping(a, b));
    for (const { slot, form } of this.slots)
      if (renamer.rename(form, state[slot]! | 0, swap) !== state[slot]) return false;
    return true;
  }

  private swapping(a: number, b: number): Permutation {
    return this.renamer.renaming(this.targets.map((_, value) => (value === a ? b : value === b ? a : value)));
  }

  private hashAround(state: Float64Array, ranks: Int32Array, value: number): number {
    const colours = ranks.slice();
    colours[value] = -1;
    return this.slots.reduce(
      (hash, { slot, form }) => mix(hash, this.renamer.hash(form, state[slot]! | 0, colours)),
      0,
    );
  }

  private tryOrder(state: Float64Array, ranks: Int32Array): void {
    const { targets, renamer, least, applied } = this;
    if (++this.tries > MOST_TRIES)
      throw new LimitReached("work", `one state would need more than ${counted(MOST_TRIES, "renaming")}`);
    let movesAny = false;
    for (let value = 0; value < ranks.length; value++) {
      let target = ranks[value]!;
      for (let other = 0; other < value; other++) if (ranks[other] === ranks[value]) target++;
      targets[value] = target;
      movesAny ||= target !== value;
    }
    const renaming = movesAny && renamer.renaming(targets);
    let isLess = this.tries === 1;
    for (const { slot, form } of this.slots) {
      const code = renaming ? renamer.rename(form, state[slot]! | 0, renaming) : state[slot]! | 0;
      if (!isLess && code > least[slot]!) return;
      isLess ||= code < least[slot]!;
      least[slot] = code;
    }
    for (let value = 0; value < targets.length; value++) applied[value] = targets[value]!;
  }
}

/** Parts the values of each rank by their hashes. */
function refine(ranks: Int32Array, hashes: Int32Array, refined: Int32Array): Int32Array {
  for (let value = 0; value < ranks.length; value++) {
    let rank = ranks[value]!;
    for (let other = 0; other < ranks.length; other++)
      if (ranks[other] === ranks[value] && hashes[other]! < hashes[value]!) rank++;
    refined[value] = rank;
  }
  return refined;
}
