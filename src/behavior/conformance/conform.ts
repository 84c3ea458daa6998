/** Holds an implementation against a model: covering runs first, then random ones. */
import { randomBelow } from "../../collections/random.js";
import type { Story } from "../../diagnostic/story.js";
import { buildStory } from "../story.js";
import { buildAccount } from "./account.js";
import { Coverage, type Tour } from "./coverage.js";
import type { Driver } from "./driver.js";
import type { ModelEdge, Model } from "./model.js";
import type { Mismatch } from "./reading.js";
import type { BehaviorTestResult } from "./result.js";
import { drive, pathOf, type Pilot, type TestRun } from "./run.js";
import { shrink } from "./shrink.js";

export interface TestBudget {
  readonly seed: number;
  readonly runs: number;
  readonly steps: number;
  readonly maxSteps: number;
}

export interface Failure {
  /** It ends with the step that went wrong, as the model would have taken it. */
  readonly story: Story;
  readonly mismatch: Mismatch;
}

export async function conform(
  model: Model,
  driver: Driver<unknown>,
  effort: TestBudget,
): Promise<BehaviorTestResult | Failure> {
  const coverage = new Coverage(model);
  let [runs, steps] = [0, 0];
  for (const { initial, pilot, aims } of toursOf(model, coverage, effort)) {
    const run = await drive(model, driver, initial, pilot);
    if (run.mismatch) return describeFailure(model, await shrink(model, driver, run));
    coverage.record(run, aims);
    runs++;
    steps += run.steps.length;
  }
  return { seed: effort.seed, runs, steps, ...buildAccount(model, coverage) };
}

function* toursOf(
  model: Model,
  coverage: Coverage,
  { seed, runs, steps, maxSteps }: TestBudget,
): Iterable<Tour> {
  yield* coverage.tours(steps, maxSteps);
  const random = randomBelow(seed);
  for (let run = 0; run < runs && model.initial.length > 0; run++) {
    const initial = model.initial[random(model.initial.length)]!;
    yield { initial, pilot: randomPilot(model, coverage.taken, steps, random), aims: [] };
  }
}

/** One random step in this many may be a refusal. More would keep runs from getting anywhere. */
const STEPS_FOR_A_REFUSAL = 4;

/** It prefers an input that no run has given in this state. */
function randomPilot(
  model: Model,
  taken: ReadonlySet<ModelEdge>,
  steps: number,
  random: (bound: number) => number,
): Pilot {
  const tried = new Set<ModelEdge>();
  return (possible, step) => {
    if (step >= steps) return undefined;
    const mayRefuse = model.inputs.refusable.size > 0 && random(STEPS_FOR_A_REFUSAL) === 0;
    const offers = model
      .safeInputs(possible)
      .map((input) => model.edgesOn(possible, input))
      .filter((edges) => mayRefuse || !edges.every(({ isRefusal }) => isRefusal));
    const fresh = offers.filter((edges) => !edges.some((edge) => taken.has(edge) || tried.has(edge)));
    const pool = fresh.length > 0 ? fresh : offers;
    const edge = pool[random(pool.length)]?.[0];
    if (edge) tried.add(edge);
    return edge?.input;
  };
}

function describeFailure(model: Model, run: TestRun): Failure {
  const path = pathOf(run);
  const moves = path.map(({ move, to }) => ({ move, state: model.snapshotOf(to) }));
  const steps = [{ state: model.snapshotOf(run.initial) }, ...moves];
  const told = buildStory(model.machine, { steps }).steps.map((step, index) =>
    step.event !== null && path[index - 1]!.isRefusal
      ? { ...step, label: `${step.label}, which the model refuses`, emits: undefined }
      : step,
  );
  return { story: { steps: told }, mismatch: run.mismatch! };
}
