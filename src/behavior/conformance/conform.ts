/** Holds an implementation against a model: covering runs first, then random ones. */
import { randomBelow } from "../../collections/random.js";
import type { Story } from "../../diagnostic/story.js";
import { storyOf } from "../story.js";
import { accountOf } from "./account.js";
import { Coverage, type Tour } from "./coverage.js";
import type { Driver } from "./driver.js";
import type { Model } from "./model.js";
import type { Mismatch } from "./reading.js";
import type { BehaviorTestResult } from "./result.js";
import { drive, pathOf, type Pilot, type Run } from "./run.js";
import { shrink } from "./shrink.js";

export interface Effort {
  readonly seed: number;
  readonly runs: number;
  readonly steps: number;
}

export interface Failure {
  /** It ends with the step that went wrong, as the model would have taken it. */
  readonly story: Story;
  readonly mismatch: Mismatch;
}

export async function conform(
  model: Model,
  driver: Driver<unknown>,
  effort: Effort,
): Promise<BehaviorTestResult | Failure> {
  const coverage = new Coverage(model);
  let [runs, steps] = [0, 0];
  for (const { initial, pilot, aims } of toursOf(model, coverage, effort)) {
    const run = await drive(model, driver, initial, pilot);
    if (run.mismatch) return failureOf(model, await shrink(model, driver, run));
    coverage.record(run, aims);
    runs++;
    steps += run.steps.length;
  }
  return { seed: effort.seed, runs, steps, ...accountOf(model, coverage) };
}

function* toursOf(model: Model, coverage: Coverage, { seed, runs, steps }: Effort): Iterable<Tour> {
  const random = randomBelow(seed);
  const anyOf = <Item>(items: readonly Item[]): Item | undefined => items[random(items.length)];
  const pilot: Pilot = (possible, step) => (step < steps ? anyOf(model.safeInputs(possible)) : undefined);
  for (let tour = coverage.nextTour(steps); tour; tour = coverage.nextTour(steps)) yield tour;
  for (let run = 0; run < runs && model.initial.length > 0; run++)
    yield { initial: anyOf(model.initial)!, pilot, aims: [] };
}

function failureOf(model: Model, run: Run): Failure {
  const moves = pathOf(run).map(({ move, to }) => ({ move, state: model.snapshotOf(to) }));
  const steps = [{ state: model.snapshotOf(run.initial) }, ...moves];
  return { story: storyOf(model.machine, { steps }), mismatch: run.mismatch! };
}
