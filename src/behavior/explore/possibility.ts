/** Which states can still reach a goal. */
import type { Memory } from "../runtime/limits.js";
import { IntList } from "../runtime/limits.js";
import type { StateGraph } from "../temporal/state-graph.js";

/** The first state, and so a nearest one, from which no path leads to a state marked 1; or -1. It marks the others. */
export function findTrap(
  { size, firstStep, targets }: StateGraph,
  reaches: Uint8Array,
  memory: Memory,
): number {
  // The steps into each state, as a linked list: each entry is a step's index plus 1.
  const [lastInto, earlier, sources, found] = [0, 1, 2, 3].map(() => new IntList(memory)) as [
    IntList,
    IntList,
    IntList,
    IntList,
  ];
  try {
    for (let state = 0; state < size; state++) lastInto.push(0);
    for (let state = 0; state < size; state++) {
      if (reaches[state]) found.push(state);
      for (let step = firstStep[state]!; step < firstStep[state + 1]!; step++) {
        sources.push(state);
        earlier.push(lastInto.items[targets[step]!]!);
        lastInto.items[targets[step]!] = step + 1;
      }
    }
    for (let index = 0; index < found.length; index++) {
      for (let entry = lastInto.items[found.items[index]!]!; entry > 0; entry = earlier.items[entry - 1]!) {
        const source = sources.items[entry - 1]!;
        if (!reaches[source]) found.push(source);
        reaches[source] = 1;
      }
    }
    return reaches.subarray(0, size).indexOf(0);
  } finally {
    for (const list of [lastInto, earlier, sources, found]) memory.release(list.items);
  }
}
