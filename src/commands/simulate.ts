/** `arch simulate`: walks one behaviour at random. */
import { randomInt } from "node:crypto";
import { explain } from "../behavior/explain.js";
import { toItf } from "../behavior/itf.js";
import type { Machine } from "../behavior/machine.js";
import { behaviorNamed } from "../behavior/named.js";
import type { CheckOutcome } from "../behavior/outcome.js";
import { reportOutcome } from "../behavior/report.js";
import { walk, type Walked } from "../behavior/simulate/walk.js";
import { buildStory } from "../behavior/story.js";
import { type Diagnostic, error, Refusal } from "../diagnostic/diagnostic.js";
import type { Report } from "../diagnostic/report.js";
import type { Story } from "../diagnostic/story.js";
import { counted, listed } from "../diagnostic/wording.js";
import type { Spec } from "../language/spec.js";
import { finish } from "../workspace/finish.js";
import { type BehaviorOptions, searchLimits } from "../workspace/search.js";
import { type ReportOptions, runCommand } from "./run.js";

export const DEFAULTS = { runs: 1000, steps: 100 };

export const MAX_SEED = 2 ** 32 - 1;

export interface SimulateOptions extends ReportOptions, Pick<BehaviorOptions, "set" | "maxMemory"> {
  /** It may be left out where the spec has only one. */
  readonly behavior?: string;
  readonly seed?: number;
  readonly runs?: number;
  /** The most that one run takes. */
  readonly steps?: number;
}

export interface Simulation {
  readonly behavior: string;
  readonly seed: number;
  /** How many runs were made, and how many steps they took in all. */
  readonly runs: number;
  readonly steps: number;
  /** What the result means, for people. */
  readonly note: string;
  /** The run that failed, or else the last. */
  readonly run?: Story;
}

export interface SimulateReport extends Report {
  readonly simulation?: Simulation;
  /** The same run in the Informal Trace Format. */
  readonly itf?: object;
}

export function simulate(options: SimulateOptions = {}): SimulateReport {
  return runCommand(options, (workspace) => {
    const { value: machines, diagnostics: compiling } = workspace.machines(options.set);
    const machine = chosen(machines.behaviors, options.behavior, workspace.spec());
    const { seed = randomInt(1_000_000), runs = DEFAULTS.runs, steps = DEFAULTS.steps } = options;
    const walked = walk(machine, { ...searchLimits(workspace.project, options), seed, runs, steps });
    const { trace } = walked;
    const outcome = { machine, states: 0, checks: listChecks(machine, walked) };
    const note = noteOn(machine, walked, seed);
    return {
      ...finish(workspace, {
        diagnostics: [...compiling, ...explain(outcome), ...cutShort(machine, walked)],
      }),
      behaviors: [{ name: machine.name, checks: reportOutcome(outcome).checks }],
      simulation: {
        ...{ behavior: machine.name, seed, runs: walked.runs, steps: walked.steps, note },
        ...(trace && { run: buildStory(machine, trace) }),
      },
      ...(trace && { itf: toItf(machine, trace, note) }),
    };
  });
}

function chosen(machines: readonly Machine[], wanted: string | undefined, spec: Spec): Machine {
  const [first, second] = machines;
  if (!first) throw new Refusal(error("no-spec", "the spec has no behaviour to simulate"));
  if (wanted !== undefined) return behaviorNamed(wanted, machines, spec);
  if (!second) return first;
  const names = machines.map(({ name }) => name);
  throw new Refusal(
    error("usage", "the spec has several behaviours", {}, `give --behavior ${listed(names, "or")}`),
  );
}

/** A check that no run broke is still open. */
function listChecks(
  { deadlockAllowed, invariants, stepClaims, span }: Machine,
  { failures }: Walked,
): CheckOutcome[] {
  const builtIn = deadlockAllowed ? (["types"] as const) : (["deadlock", "types"] as const);
  return [
    ...builtIn.map((kind) => ({ kind, name: kind })),
    ...[...invariants, ...stepClaims].map(({ name }) => ({ kind: "invariant" as const, name })),
  ].map(
    (check) => failures.find(({ name }) => name === check.name) ?? { ...check, span, verdict: "incomplete" },
  );
}

function cutShort({ name, span }: Machine, { limit }: Walked): Diagnostic[] {
  if (!limit) return [];
  const help =
    limit.limit === "memory" ? "raise --max-memory, or lower --runs" : "use smaller values, or lower --steps";
  return [
    {
      ...error("incomplete", `the walk of ${name} was cut short: ${limit.message}`, span, help),
      behavior: name,
    },
  ];
}

function noteOn(machine: Machine, { runs, steps, failures }: Walked, seed: number): string {
  if (failures.length > 0) return `Run ${runs} of ${machine.name} fails. Repeat it with --seed ${seed}.`;
  const { properties, scenarios, refinement } = machine;
  const skipped = [
    ...[...properties, ...scenarios].map(({ name }) => name),
    ...(refinement ? ["refines"] : []),
  ];
  return [
    `No failure found in ${counted(runs, "random run")} of ${machine.name} (${counted(steps, "step")}, seed ${seed}).`,
    "This is no proof: `arch verify` searches every state.",
    ...(skipped.length > 0 ? [`Not checked: ${listed(skipped, "and")}.`] : []),
  ].join(" ");
}
