import type { Cutoff } from "../outcome.js";
import { decode } from "../runtime/decode.js";
import { itemsOf, type Value, weightOf } from "../value.js";
import type { StateSpace } from "./state-space.js";

const MOST_SAMPLES = 2000;
const LEAST_SAMPLES = 8;
const SAMPLED_VALUES = 200_000;

/** The variable to bound first: one that is still growing where the search stopped, else the one with the most values. */
export function culpritIn(space: StateSpace): Cutoff["culprit"] {
  if (space.size === 0) return undefined;
  const { machine, current, heap } = space.program;
  const path = space.pathTo(space.size - 1);
  const [earlyStates, stride] = [path[path.length >> 1] ?? 0, Math.ceil(space.size / samplesOf(space))];
  const suspects = machine.variables.map(({ type }, variable) => ({
    variable,
    type,
    values: new Set<number>(),
    early: 0,
    late: 0,
  }));
  for (let state = space.size - 1; state >= 0; state -= stride) {
    space.enter(state);
    for (const suspect of suspects) {
      const code = current[suspect.variable]!;
      const period = state <= earlyStates ? "early" : "late";
      suspect.values.add(code);
      suspect[period] = Math.max(suspect[period], magnitudeOf(decode(heap, suspect.type, code)));
    }
  }
  const [first] = suspects
    .filter(({ values }) => values.size > 1)
    .map(({ variable, values, early, late }) => {
      const { max, among } = machine.variables[variable]!.bounds;
      return {
        variable,
        keepsGrowing: path.length > 2 && late > early && !max && !among,
        count: values.size,
      };
    })
    .sort((a, b) => Number(b.keepsGrowing) - Number(a.keepsGrowing) || b.count - a.count);
  return first && { variable: first.variable, keepsGrowing: first.keepsGrowing };
}

/** The larger the states, the fewer are looked at. */
function samplesOf(space: StateSpace): number {
  space.enter(space.size - 1);
  const { values } = space.program.snapshot(space.program.current);
  return Math.min(MOST_SAMPLES, Math.max(LEAST_SAMPLES, SAMPLED_VALUES / weightOf(values)));
}

function magnitudeOf(value: Value): number {
  if (typeof value !== "object") return typeof value === "number" ? Math.abs(value) : 0;
  return itemsOf(value).reduce<number>((sum, item) => sum + 1 + magnitudeOf(item), 0);
}
