/** Looks for a shorter run that fails too. Each is tried on the implementation, so what is shown did happen. */
import type { State } from "../runtime/stepper.js";
import type { Driver } from "./driver.js";
import { type Model, targetsOf } from "./model.js";
import { findPath } from "./paths.js";
import { drive, pathOf, type TestRun } from "./run.js";

const RERUNS_FOR_EACH_STRATEGY = 300;
const CANDIDATES_FOR_EACH_STRATEGY = 5000;
const TRIES_WITH_A_CHOICE = 5;
/** Stretches up to this long are cut at every place; a longer one only at multiples of its length. */
const SHORT_STRETCH = 8;

interface Script {
  readonly initial: State;
  readonly inputs: readonly string[];
}

/** Scripts that are shorter than the run, the most promising first. */
type Strategy = (model: Model, run: TestRun) => Iterable<Script>;

export async function shrink(model: Model, driver: Driver<unknown>, failing: TestRun): Promise<TestRun> {
  let shortest = failing;
  for (const strategy of [shortcuts, cuts, everyShorter])
    shortest = await shrinkBy(strategy, model, driver, shortest);
  return shortest;
}

async function shrinkBy(
  strategy: Strategy,
  model: Model,
  driver: Driver<unknown>,
  failing: TestRun,
): Promise<TestRun> {
  let [reruns, candidates] = [0, 0];
  const shorterThan = async (run: TestRun): Promise<TestRun | undefined> => {
    for (const script of strategy(model, run)) {
      if (reruns >= RERUNS_FOR_EACH_STRATEGY || ++candidates > CANDIDATES_FOR_EACH_STRATEGY) break;
      for (let tries = triesFor(model, script); tries > 0; tries--) {
        reruns++;
        const rerun = await drive(model, driver, script.initial, (_, step) => script.inputs[step]);
        if (rerun.mismatch) return rerun;
      }
    }
    return undefined;
  };
  let shortest = failing;
  for (let run: TestRun | undefined = failing; run; run = await shorterThan(run)) shortest = run;
  return shortest;
}

/** None for a script that the model cannot follow, and several where the implementation has a choice. */
function triesFor(model: Model, { initial, inputs }: Script): number {
  let [states, tries] = [[initial], 1];
  for (const input of inputs) {
    states = targetsOf(model.edgesOn(states, input));
    if (states.length === 0) return 0;
    if (states.length > 1) tries = TRIES_WITH_A_CHOICE;
  }
  return tries;
}

/** The model's shortest ways to the transition that failed, and to the very step. */
function* shortcuts(model: Model, run: TestRun): Iterable<Script> {
  const last = pathOf(run).at(-1);
  if (!last) return;
  const paths = [
    findPath(model, model.initial, { isWanted: ({ action }) => action === last.action }),
    findPath(model, model.initial, { isWanted: (edge) => edge === last }),
  ];
  for (const path of paths) {
    if (path && path.length < run.steps.length)
      yield { initial: path[0]!.from, inputs: path.map(({ input }) => input) };
  }
}

/** The run without one stretch of its steps. */
function* cuts(_: Model, run: TestRun): Iterable<Script> {
  const inputs = pathOf(run).map(({ input }) => input);
  for (let length = inputs.length - 1; length > 0;) {
    const isShort = length <= SHORT_STRETCH;
    for (let start = 0; start + length < inputs.length; start += isShort ? 1 : length)
      yield { initial: run.initial, inputs: inputs.toSpliced(start, length) };
    length = isShort ? length - 1 : Math.max(SHORT_STRETCH, length >> 1);
  }
}

/** Breadth first, so in a small model the first that fails is the shortest there is. */
function* everyShorter(model: Model, run: TestRun): Iterable<Script> {
  const queue = model.initial.map((initial) => ({ initial, inputs: [] as string[], states: [initial] }));
  for (const { initial, inputs, states } of queue) {
    if (inputs.length >= run.steps.length) return;
    yield { initial, inputs };
    if (queue.length > RERUNS_FOR_EACH_STRATEGY) continue;
    for (const input of new Set(states.flatMap((state) => [...model.offersOf(state).keys()])))
      queue.push({ initial, inputs: [...inputs, input], states: targetsOf(model.edgesOn(states, input)) });
  }
}
