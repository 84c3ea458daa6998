/** A state together with the run that led to it. */
import type { Move, Trace } from "../outcome.js";
import type { State, Stepper } from "./stepper.js";

export interface Visit {
  readonly state: State;
  readonly move?: Move;
  readonly before?: Visit;
}

export function traceTo(stepper: Stepper, last: Visit): Trace {
  const steps: Trace["steps"][number][] = [];
  for (let visit: Visit | undefined = last; visit; visit = visit.before)
    steps.push({ ...(visit.move && { move: visit.move }), state: stepper.snapshotOf(visit.state) });
  return { steps: steps.reverse() };
}
