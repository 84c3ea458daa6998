/** The reachable states in which the `given` of a scenario holds. */
import { reducedSpace } from "../explore/orbit-space.js";
import { Safety } from "../explore/safety.js";
import { Search } from "../explore/search.js";
import type { SearchOptions, Trace } from "../outcome.js";
import type { LimitReached, Memory } from "../runtime/limits.js";
import { asFault } from "../runtime/program.js";
import { type State, stateOf, type Stepper } from "../runtime/stepper.js";
import type { Fault } from "../runtime/support.js";
import type { Term } from "../term.js";

export interface Given {
  /** Nearest to the start first. */
  readonly states: readonly State[];
  /** The first state in which the condition has no value. */
  readonly failure?: { readonly state: State; readonly fault: Fault };
  /** Why there may be more. */
  readonly limit?: LimitReached;
  /** A shortest run to one of them. */
  readonly traceTo: (state: State) => Trace;
}

export function findGiven(
  { program }: Stepper,
  condition: Term,
  memory: Memory,
  options: SearchOptions,
): Given {
  const space = reducedSpace(program, memory);
  const search = new Search(space, new Safety(space), memory, options, false);
  search.run();
  const holds = program.evaluator(condition);
  const traceTo = ({ row }: State): Trace => space.traceAlong(space.pathTo(space.numberOf(row, -1, false)));
  const states: State[] = [];
  for (let state = 0; state < space.size; state++) {
    space.enter(state);
    try {
      if (holds()) states.push(stateOf(program.current));
    } catch (thrown) {
      return { states, traceTo, failure: { state: stateOf(program.current), fault: asFault(thrown) } };
    }
  }
  return { states, traceTo, limit: search.limit };
}
