/** Tries the options of each `||`, `=>` and `exists` until all demands fit together, or none can. */
import { findConflicts } from "./conflicts.js";
import type { Conflict, Demand } from "./demand.js";

const MAX_TRIES = 2_000;

export interface SearchResult {
  readonly conflicts: readonly Conflict[];
  /** False if it gave up on the choices. */
  readonly isComplete: boolean;
}

export function searchConflicts(demands: readonly Demand[]): SearchResult {
  const impossible = demands.filter((demand) => demand.kind === "choice" && demand.options.length === 0);
  const plain = [...impossible.map((demand) => [demand]), ...findConflicts(demands)];
  if (plain.length > 0) return { conflicts: plain, isComplete: true };
  const budget = { tries: MAX_TRIES };
  const conflict = refute(demands, budget);
  return { conflicts: conflict ? [conflict] : [], isComplete: conflict !== undefined || budget.tries >= 0 };
}

function refute(demands: readonly Demand[], budget: { tries: number }): Conflict | undefined {
  if (--budget.tries < 0) return undefined;
  const [direct] = findConflicts(demands);
  const choice = demands.find((demand) => demand.kind === "choice");
  if (direct || !choice) return direct;
  const rest = demands.filter((demand) => demand !== choice);
  const reasons = new Set<Demand>([choice]);
  for (const option of choice.options) {
    const conflict = refute([...rest, ...option], budget);
    // A conflict in which this option has no part would come back with every other.
    if (!conflict?.some((demand) => option.includes(demand))) return conflict;
    for (const demand of conflict) reasons.add(demand);
  }
  return [...reasons];
}
