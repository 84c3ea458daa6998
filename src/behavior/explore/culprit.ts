import type { Cutoff } from "../outcome.js";
import { weightOf } from "../value.js";
import { keepsGrowing } from "./growth.js";
import type { StateSpace } from "./state-space.js";

const MOST_SAMPLES = 2000;
const LEAST_SAMPLES = 8;
const SAMPLED_VALUES = 200_000;
const GOLDEN_RATIO = 1.618033988749895;
const MOST_PROBED = 4;

/** What to bound first: a variable that grows without end, or else all that has many values. */
export function findCulprit(space: StateSpace): Cutoff["culprit"] {
  if (space.size === 0) return undefined;
  const { machine, current, layout } = space.program;
  const suspects = [
    ...machine.variables.map((_, variable) => ({ factor: { variable }, start: variable, width: 1 })),
    ...layout.parts.map(({ start, copies }, part) => ({ factor: { part, copies }, start, width: copies })),
  ].map((suspect) => ({ ...suspect, values: new Set<string>() }));
  const samples = Math.min(space.size, Math.ceil(samplesOf(space)));
  for (let sample = 0; sample < samples; sample++) {
    // At even distances, the samples could all meet one value of a variable that cycles.
    space.enter(samples === space.size ? sample : Math.floor(((sample * GOLDEN_RATIO) % 1) * space.size));
    for (const { start, width, values } of suspects)
      values.add(current.subarray(start, start + width).join());
  }
  const ranked = suspects
    .filter(({ values }) => values.size > 1)
    .sort((a, b) => b.values.size - a.values.size);
  if (ranked.length === 0) return undefined;
  const growing = ranked
    .flatMap(({ factor }) => ("variable" in factor ? [factor] : []))
    .slice(0, MOST_PROBED)
    .find(({ variable }) => keepsGrowing(machine, variable));
  if (growing) return { factors: [growing], keepsGrowing: true };
  const many = ranked.filter(({ values }) => values.size ** 2 >= ranked[0]!.values.size);
  return { factors: many.map(({ factor }) => factor), keepsGrowing: false };
}

/** The larger the states, the fewer are looked at. */
function samplesOf(space: StateSpace): number {
  space.enter(space.size - 1);
  const { values } = space.program.snapshot(space.program.current);
  return Math.min(MOST_SAMPLES, Math.max(LEAST_SAMPLES, SAMPLED_VALUES / weightOf(values)));
}
