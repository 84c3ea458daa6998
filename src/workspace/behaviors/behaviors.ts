/** Joins the spec and the embedded checker. */
import { resolve } from "node:path";
import { compileMachines, type Machines } from "../../behavior/compile/compile.js";
import { explain } from "../../behavior/explain.js";
import { explore } from "../../behavior/explore/explore.js";
import { itfOf } from "../../behavior/itf.js";
import type { Machine } from "../../behavior/machine.js";
import type { Outcome, SearchOptions } from "../../behavior/outcome.js";
import { constantFaults } from "../../behavior/runtime/constants.js";
import { playScenarios } from "../../behavior/scenario/play.js";
import { storyOf } from "../../behavior/story.js";
import { error, Refusal, refuseOnError, type Reported } from "../../diagnostic/diagnostic.js";
import type { Findings } from "../../diagnostic/report.js";
import type { BehaviorReport } from "../../diagnostic/verdicts.js";
import { fileNamer } from "../../files/file-names.js";
import { writeAtomically } from "../../files/write.js";
import type { Expression } from "../../language/expression.js";
import { parseValue } from "../../language/parse.js";
import type { Spec } from "../../language/spec.js";
import { asJson } from "../../report/json.js";
import type { Project } from "../../config/project.js";
import { remember } from "../remember.js";
import { unappliedRuleFaults, withHostsChecked } from "./patterns.js";

export interface BehaviorOptions {
  /** Values for parameters, as a spec would write them: `{ N: "5" }`. */
  readonly set?: Readonly<Record<string, string>>;
  /** Default: 1,000,000. */
  readonly maxStates?: number;
  /** In MB. Default: 1,024. */
  readonly maxMemory?: number;
  /** Bounds the search to runs of this many steps. */
  readonly maxSteps?: number;
  /** A folder that gets each counterexample as ITF JSON. */
  readonly traces?: string;
}

/** Every error that can be known before a search is a refusal. */
export function machinesOf(spec: Spec, { set = {} }: BehaviorOptions = {}): Reported<Machines> {
  const overrides = new Map(Object.entries(set).map(([name, text]) => [name, overrideOf(name, text)]));
  const { value, diagnostics } = compileMachines(spec, overrides);
  refuseOnError([...diagnostics, ...value.behaviors.flatMap(constantFaults), ...unappliedRuleFaults(spec)]);
  return { value, diagnostics };
}

function overrideOf(name: string, text: string): Expression {
  const value = parseValue(`--set ${name}`, text);
  if (value) return value;
  throw new Refusal(
    error(
      "usage",
      `--set ${name}: \`${text}\` is not a value`,
      {},
      'write it as a spec would: 5, true, "text", {1, 2}',
    ),
  );
}

export function behaviorsOf(project: Project, spec: Spec, options: BehaviorOptions): Findings {
  const searched = (): Findings => searchAll(project, spec, options);
  const hasMachines = spec.behaviors.length + spec.invariants.length + spec.applications.length > 0;
  if (!hasMachines || options.traces !== undefined) return searched();
  return remember(project, "verdicts", [spec, searchInputs(project, options)], searched);
}

/** All that a verdict depends on, beside the spec. */
export function searchInputs(project: Project, options: BehaviorOptions): unknown {
  return [options.set, { ...searchOptionsOf(project, options), onProgress: undefined }];
}

function searchAll(project: Project, spec: Spec, options: BehaviorOptions): Findings {
  const { value: machines, diagnostics } = machinesOf(spec, options);
  const limits = searchOptionsOf(project, options);
  const search = (machine: Machine): Outcome => {
    const outcome = explore(machine, limits);
    return { ...outcome, checks: [...outcome.checks, ...playScenarios(machine, limits)] };
  };
  const outcomes = [
    ...machines.behaviors.map(search),
    ...machines.invariants.map(search).map(onlyTheInvariant),
  ];
  if (options.traces !== undefined) writeTraces(resolve(project.cwd, options.traces), outcomes);
  const findings = {
    diagnostics: [...diagnostics, ...outcomes.flatMap(explain)],
    behaviors: outcomes.map(reportOf),
  };
  return withHostsChecked(findings, spec, machines, limits);
}

export function searchOptionsOf(
  { config, options: { onProgress } }: Project,
  options: BehaviorOptions,
): SearchOptions {
  return {
    maxStates: options.maxStates ?? config.maxStates ?? 1_000_000,
    maxMemoryBytes: (options.maxMemory ?? config.maxMemory ?? 1024) * 2 ** 20,
    maxDepth: options.maxSteps,
    onProgress,
  };
}

function onlyTheInvariant(outcome: Outcome): Outcome {
  return { ...outcome, checks: outcome.checks.filter(({ kind }) => kind === "invariant") };
}

export function reportOf({ machine, states, checks }: Outcome): BehaviorReport {
  return {
    name: machine.name,
    states,
    checks: checks.map(({ name, verdict, trace, run }) => ({
      name,
      verdict,
      ...(trace && { trace: storyOf(machine, trace) }),
      ...(run && { run: storyOf(machine, run) }),
    })),
  };
}

function writeTraces(folder: string, outcomes: readonly Outcome[]): void {
  const fileNameOf = fileNamer();
  for (const { machine, checks } of outcomes) {
    for (const { name, trace } of checks) {
      if (!trace) continue;
      const path = resolve(folder, `${fileNameOf(`${machine.name}.${name}`)}.itf.json`);
      writeAtomically(path, asJson(itfOf(machine, trace, `A counterexample to ${machine.name}/${name}`)));
    }
  }
}
