/** Calls a driver, and tells how what it read differs from what was expected. */
import { inspect } from "node:util";
import { error, Refusal } from "../../diagnostic/diagnostic.js";
import { didYouMean, listed } from "../../diagnostic/wording.js";
import type { Driver, ModelState } from "./driver.js";
import { isRecord, matches, namesState } from "./values.js";

/** The implementation threw, or is in none of the states that it may be in. */
export class Mismatch extends Error {}

/** For each key that holds a control state, the names of its states. */
export type Controls = ReadonlyMap<string, readonly string[]>;

/** Starts an implementation for `use`, and stops it whatever happens. */
export async function withSystem(
  driver: Driver<unknown>,
  initial: ModelState,
  use: (system: unknown) => Promise<void>,
): Promise<void> {
  const system = await calling("start", () => driver.start(initial));
  const stop = (): Promise<unknown> => calling("stop", () => driver.stop?.(system));
  try {
    await use(system);
  } catch (thrown) {
    // A system that has gone wrong may well fail to stop, which must not hide what went wrong.
    await stop().catch(() => undefined);
    throw thrown;
  }
  await stop();
}

export async function calling(method: keyof Driver<unknown>, call: () => unknown): Promise<unknown> {
  try {
    return await call();
  } catch (cause) {
    const what = cause instanceof Error ? String(cause) : show(cause);
    throw new Mismatch(`\`${method}\` threw ${what}`, { cause });
  }
}

/** The candidates that agree with what the driver reads. If none does, that is a mismatch. */
export async function readAmong<Candidate>(
  read: () => unknown,
  candidates: readonly Candidate[],
  stateOf: (candidate: Candidate) => ModelState,
  controls: Controls,
): Promise<Candidate[]> {
  const actual = checked(await calling("read", read), Object.keys(stateOf(candidates[0]!)));
  const differing = (expected: ModelState): string[] =>
    Object.keys(actual).filter((key) =>
      controls.has(key)
        ? !namesState(expected[key], actual[key], controls.get(key))
        : !matches(expected[key], actual[key]),
    );
  const agreeing = candidates.filter((candidate) => differing(stateOf(candidate)).length === 0);
  if (agreeing.length > 0) return agreeing;
  const outcomes = candidates
    .map(stateOf)
    .map((expected) =>
      differing(expected).map((key) => `${key}: expected ${show(expected[key])}, got ${show(actual[key])}`),
    );
  throw new Mismatch(describeOutcomes(outcomes));
}

const OUTCOMES_SHOWN = 5;

function describeOutcomes(outcomes: string[][]): string {
  const nearestFirst = [
    ...new Set(outcomes.sort((a, b) => a.length - b.length).map((lines) => lines.join("\n"))),
  ];
  if (nearestFirst.length === 1) return nearestFirst[0]!;
  const shown = nearestFirst.slice(0, OUTCOMES_SHOWN).map((text) => `- ${text.replaceAll("\n", "\n  ")}`);
  return [
    `it is none of the ${nearestFirst.length} outcomes that the model allows, nearest first:`,
    ...shown,
  ].join("\n");
}

function checked(actual: unknown, keys: readonly string[]): ModelState {
  const help = `return an object with some of ${listed(keys, "and")}`;
  if (!isRecord(actual) || Object.keys(actual).length === 0)
    throw new Refusal(
      error("usage", `\`read\` returned ${show(actual)}, so nothing would be compared`, {}, help),
    );
  const unknown = Object.keys(actual).find((key) => !keys.includes(key));
  if (unknown === undefined) return actual;
  const message = `\`read\` returned \`${unknown}\`, which the model does not have`;
  throw new Refusal(error("usage", message, {}, didYouMean(unknown, keys) ?? help));
}

export function show(value: unknown): string {
  return inspect(value, { depth: 8, breakLength: Infinity, compact: true });
}
