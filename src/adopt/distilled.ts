/** Weighs habits against their exceptions, and prints them as `distilled constraint` blocks. */
import { counted } from "../diagnostic/wording.js";
import { printString } from "../language/print.js";
import type { Habit } from "./habits.js";
import { block, laidOut, paragraphs } from "./spelling.js";
import type { Trial } from "./trial.js";

export interface DistilledRule {
  readonly name: string;
  readonly rule: string;
  readonly observation: string;
  readonly support: number;
  readonly exceptions: number;
  readonly confidence: number;
}

/** With less support than this for each exception, it is no rule, however many imports there are. */
const SUPPORT_PER_EXCEPTION = 3;

export function weighHabit(habit: Habit, trial: Trial, tests: readonly string[]): DistilledRule[] {
  const { name, support, evidence } = habit;
  if (support === 0) return [];
  const { rule, exceptions } = sparingTests(habit.rule, trial, tests);
  // The imports of a cycle are not a few strays: any of them could be the wrong one.
  if (exceptions * SUPPORT_PER_EXCEPTION > support || (exceptions > 0 && rule.startsWith("acyclic")))
    return [];
  const observation = `${counted(support, "import")} ${evidence}; ${exceptions === 0 ? "no exception" : counted(exceptions, "exception")}.`;
  // Laplace's rule of succession, rounded down so that no amount of evidence reads as certainty.
  const confidence = Math.floor((100 * (support + 1)) / (support + exceptions + 2)) / 100;
  return [{ name, rule, observation, support, exceptions, confidence }];
}

/** Tests are excused only where they break the rule, since an `allow` that excuses nothing is a warning. */
function sparingTests(
  rule: string,
  trial: Trial,
  tests: readonly string[],
): { rule: string; exceptions: number } {
  const plain = { rule, exceptions: trial.countViolations(rule) };
  if (plain.exceptions === 0 || tests.length === 0) return plain;
  const lenient = `${rule} allow { exception: [${tests.map(printString).join(", ")}] reason: "Tests reach anywhere." }`;
  const exceptions = trial.countViolations(lenient);
  return exceptions < plain.exceptions ? { rule: lenient, exceptions } : plain;
}

export function printDistilled(rules: readonly DistilledRule[]): string {
  const header = "// Observed by `arch distill`. A rule only warns until it says `promoted: true`.";
  const blocks = rules.map(({ name, rule, observation, confidence }) =>
    block(`distilled constraint ${name}`, [
      `observation { ${printString(observation)} }`,
      `confidence: ${confidence}`,
      ...block("constraint", rule.split("\n")),
    ]),
  );
  return laidOut(paragraphs([[header], ...blocks]));
}
