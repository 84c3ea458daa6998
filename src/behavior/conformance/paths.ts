/** Shortest paths through the surveyed part of a model. */
import type { State } from "../runtime/stepper.js";
import type { ModelEdge, Model } from "./model.js";

export interface PathSearch {
  /** Of a path's last edge. */
  readonly isWanted: (edge: ModelEdge) => boolean;
  /** Of each of its edges. */
  readonly isOpen?: (edge: ModelEdge) => boolean;
  /** How many states are looked at. */
  readonly within?: number;
}

/** One path to each wanted edge, nearest first. An edge is judged only when the search gets to it. */
export function* findPaths(
  model: Model,
  sources: readonly State[],
  { isWanted, isOpen = () => true, within = Infinity }: PathSearch,
): Generator<ModelEdge[], undefined> {
  const reachedBy = new Map<State, ModelEdge | undefined>(sources.map((state) => [state, undefined]));
  for (const state of reachedBy.keys()) {
    for (const edge of model.surveyed.get(state) ?? []) {
      if (isWanted(edge) && isOpen(edge)) {
        const path: ModelEdge[] = [];
        for (let last: ModelEdge | undefined = edge; last; last = reachedBy.get(last.from)) path.push(last);
        yield path.reverse();
      }
      if (reachedBy.size < within && !reachedBy.has(edge.to) && isOpen(edge)) reachedBy.set(edge.to, edge);
    }
  }
}

export function findPath(
  model: Model,
  sources: readonly State[],
  search: PathSearch,
): ModelEdge[] | undefined {
  return findPaths(model, sources, search).next().value;
}
