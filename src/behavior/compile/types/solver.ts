/** Unification. An overloaded operation waits until the type that selects its meaning is known. */
import { holdsUnknown, isSameSort, type Open, resolved, type Shape, type Unknown } from "./open.js";

interface Default {
  readonly type: Open;
  readonly fallback: () => void;
}

/** Which default goes first: `x = {}` is a map if `x[k]` stands anywhere, and else a set. */
const RANKS = ["indexed", "collection", "scalar", "undecidable"] as const;
export type Rank = (typeof RANKS)[number];

export class Solver {
  private readonly ready: (() => void)[] = [];
  private readonly defaults: Record<Rank, Default[]> = {
    indexed: [],
    collection: [],
    scalar: [],
    undecidable: [],
  };
  private isWaking = false;

  unify(left: Open, right: Open): boolean {
    const fits = this.match(left, right);
    this.wake();
    return fits;
  }

  /** Calls `decide` once the outermost shape of the type is known, or `fallback` if nothing ever tells it. */
  when(type: Open, decide: (shape: Shape) => void, rank: Rank, fallback: () => void): void {
    const attempt = (): void => {
      const current = resolved(type);
      if (current.kind === "unknown") current.waiting.push(attempt);
      else decide(current);
    };
    attempt();
    if (resolved(type).kind === "unknown") this.defaults[rank].push({ type, fallback });
  }

  /** Applies the defaults, for as long as `isSound`: after a fault, a guess would only add false ones. */
  finish(isSound: () => boolean): void {
    while (isSound()) {
      const next = this.nextDefault();
      if (!next) return;
      if (resolved(next.type).kind === "unknown") next.fallback();
    }
  }

  private nextDefault(): Default | undefined {
    const rank = RANKS.find((candidate) => this.defaults[candidate].length > 0);
    return rank && this.defaults[rank].shift();
  }

  private match(first: Open, second: Open): boolean {
    const [left, right] = [resolved(first), resolved(second)];
    if (left === right) return true;
    if (left.kind === "unknown") return this.bind(left, right);
    if (right.kind === "unknown") return this.bind(right, left);
    return isSameSort(left, right) && left.args.every((arg, index) => this.match(arg, right.args[index]!));
  }

  private bind(variable: Unknown, type: Open): boolean {
    if (holdsUnknown(type, variable)) return false;
    variable.bound = type;
    for (const waiter of variable.waiting.splice(0)) this.ready.push(waiter);
    return true;
  }

  private wake(): void {
    if (this.isWaking) return;
    this.isWaking = true;
    for (const waiter of this.ready) waiter();
    this.ready.length = 0;
    this.isWaking = false;
  }
}
