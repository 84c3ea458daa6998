/** One run of an implementation beside its model. */
import type { State } from "../runtime/stepper.js";
import type { Driver } from "./driver.js";
import { type ModelEdge, type Model, targetsOf } from "./model.js";
import { calling, Mismatch, readAmong, withSystem } from "./reading.js";

/** Picks the next input from the states that the implementation may be in, or ends the run. */
export type Pilot = (possible: readonly State[], step: number) => string | undefined;

export interface TestRun {
  readonly initial: State;
  /** For each step, the edges that agree with all that was read. For a step that failed, those it might have taken. */
  readonly steps: readonly (readonly ModelEdge[])[];
  readonly mismatch?: Mismatch;
}

/** The run ends early, and well, at an input that might be disabled, or when too many states are possible to follow. */
export async function drive(
  model: Model,
  driver: Driver<unknown>,
  initial: State,
  pilot: Pilot,
): Promise<TestRun> {
  const steps: ModelEdge[][] = [];
  const follow = async (system: unknown): Promise<void> => {
    const read = (): unknown => driver.read(system);
    let possible = await readAmong(read, [initial], model.expectedIn, model.controls);
    for (;;) {
      const input = pilot(possible, steps.length);
      if (input === undefined || possible.length > model.maxStates || !model.isSafe(possible, input)) return;
      const edges = model.edgesOn(possible, input);
      steps.push(edges);
      let outcomes = edges;
      try {
        await calling("apply", () => driver.apply(system, model.inputs.eventOf(edges[0]!.move)));
      } catch (thrown) {
        // Throwing is one way to refuse.
        outcomes = edges.filter(({ isRefusal }) => isRefusal);
        if (outcomes.length === 0) throw thrown;
      }
      const agreeing = await readAmong(read, outcomes, ({ to }) => model.expectedIn(to), model.controls);
      steps[steps.length - 1] = agreeing;
      possible = targetsOf(agreeing);
    }
  };
  try {
    await withSystem(driver, model.stateOf(initial), follow);
    return { initial, steps: inHindsight(steps) };
  } catch (thrown) {
    if (!(thrown instanceof Mismatch)) throw thrown;
    return { initial, steps: inHindsight(steps), mismatch: thrown };
  }
}

/** A later reading can rule out an outcome that seemed possible at the time. */
function inHindsight(steps: ModelEdge[][]): ModelEdge[][] {
  for (let index = steps.length - 2; index >= 0; index--) {
    const continued = new Set(steps[index + 1]!.map(({ from }) => from));
    steps[index] = steps[index]!.filter(({ to }) => continued.has(to));
  }
  return steps;
}

/** One of the model's paths that the run may have taken. */
export function pathOf({ initial, steps }: TestRun): ModelEdge[] {
  let state = initial;
  return steps.map((edges) => {
    const edge = edges.find(({ from }) => from === state)!;
    state = edge.to;
    return edge;
  });
}
