/** Turns a path of the product into the machine's own run, without the repeats that only the automaton needed. */
import { type ProductEdge, type Product, REST } from "./product.js";

/** With no `loop`, the formula is false whatever follows the last state. */
export interface Lasso {
  states: number[];
  /** For each i, the index into the graph's `targets` of the step that leads to `states[i + 1]`. */
  steps: number[];
  /** The index in `states` that the last state returns to, and by which step: none if it rests there. */
  loop?: { to: number; step?: number };
}

/** The shortest way to a node, and then a cycle from it, if it has any edges, for ever. */
export function runThrough(product: Product, node: number, cycle: readonly ProductEdge[] = []): Lasso {
  const wayIn = product.pathTo(node);
  const edges = [...wayIn, ...cycle];
  const states = edges.map(({ from }) => product.stateOf(from));
  const steps = edges.map((edge) => product.stepOf(edge));
  const rest = steps.indexOf(REST);
  if (rest >= 0)
    return { states: states.slice(0, rest + 1), steps: steps.slice(0, rest), loop: { to: rest } };
  if (cycle.length === 0) return { states: [...states, product.stateOf(node)], steps };

  const period = periodOf(steps.slice(wayIn.length));
  let to = wayIn.length;
  while (to > 0 && states[to - 1] === states[to - 1 + period]) {
    to--;
    // Another action may join the same two states, and it is the loop's own that makes it fair.
    steps[to] = steps[to + period]!;
  }
  const last = to + period - 1;
  return { states: states.slice(0, last + 1), steps: steps.slice(0, last), loop: { to, step: steps[last]! } };
}

/** The length of the shortest stretch that the steps are whole repeats of. */
function periodOf(steps: readonly number[]): number {
  let period = 1;
  const repeatsAfter = (length: number): boolean =>
    steps.every((step, index) => step === steps[index % length]);
  while (steps.length % period !== 0 || !repeatsAfter(period)) period++;
  return period;
}
