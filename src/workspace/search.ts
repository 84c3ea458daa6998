/** Runs the embedded checker on every behaviour of a workspace. */
import { resolve } from "node:path";
import { explain } from "../behavior/explain.js";
import { explore } from "../behavior/explore/explore.js";
import { toItf } from "../behavior/itf.js";
import type { Machine } from "../behavior/machine.js";
import type { Outcome, SearchOptions } from "../behavior/outcome.js";
import { withHostsChecked } from "../behavior/patterns/hosts.js";
import { reportOutcome } from "../behavior/report.js";
import { playScenarios } from "../behavior/scenario/play.js";
import { hashOf } from "../cache/store.js";
import type { Project } from "../config/project.js";
import type { Findings } from "../diagnostic/report.js";
import { fileNamer } from "../files/file-names.js";
import { writeAtomically } from "../files/write.js";
import type { Spec } from "../language/spec.js";
import { asJson } from "../report/json.js";
import { Workspace } from "./workspace.js";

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

export interface Selection extends BehaviorOptions {
  /** Checks only this behaviour, and the patterns that it applies. */
  readonly behavior?: string;
}

export function searchBehaviors(workspace: Workspace, options: Selection): Findings {
  const spec = workspace.parsedSpec();
  const search = (): Findings => searchAll(workspace, options);
  if (!hasMachines(spec) || options.traces !== undefined) return search();
  const inputs = hashOf(JSON.stringify([spec, options.behavior, searchInputs(workspace.project, options)]));
  return workspace.cache.table<Findings>("verdicts")(".", inputs, search);
}

export function hasMachines({ behaviors, invariants, applications }: Spec): boolean {
  return behaviors.length + invariants.length + applications.length > 0;
}

/** All that a verdict depends on, beside the spec. */
export function searchInputs(project: Project, options: BehaviorOptions): unknown {
  return [options.set, { ...searchLimits(project, options), onProgress: undefined }];
}

function searchAll(workspace: Workspace, options: Selection): Findings {
  const { project } = workspace;
  const { value: machines, diagnostics } = workspace.soundMachines(options);
  const limits = searchLimits(project, options);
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
    behaviors: outcomes.map(reportOutcome),
  };
  return withHostsChecked(findings, workspace.parsedSpec(), machines, limits);
}

export function searchLimits(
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

function writeTraces(folder: string, outcomes: readonly Outcome[]): void {
  const fileNameOf = fileNamer();
  for (const { machine, checks } of outcomes) {
    for (const { name, trace } of checks) {
      if (!trace) continue;
      const path = resolve(folder, `${fileNameOf(`${machine.name}.${name}`)}.itf.json`);
      writeAtomically(path, asJson(toItf(machine, trace, `A counterexample to ${machine.name}/${name}`)));
    }
  }
}
