/** Hands each behaviour of a spec to an installed engine, and turns its answers into findings. */
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { explain } from "../behavior/explain.js";
import type { Machine } from "../behavior/machine.js";
import type { SearchOptions } from "../behavior/outcome.js";
import { blamedOn } from "../behavior/patterns/blame.js";
import { withHostsChecked } from "../behavior/patterns/hosts.js";
import { reportOutcome } from "../behavior/report.js";
import { playScenarios } from "../behavior/scenario/play.js";
import { type TlaCheck, type TlaModule, toModules } from "../behavior/tla/module.js";
import { type Diagnostic, error, refuseOnError } from "../diagnostic/diagnostic.js";
import type { Findings } from "../diagnostic/report.js";
import type { BehaviorReport } from "../diagnostic/verdicts.js";
import { writeAtomically } from "../files/write.js";
import { searchLimits, type Selection } from "../workspace/search.js";
import { Workspace } from "../workspace/workspace.js";
import {
  type EngineAnswer,
  type Answers,
  type Engine,
  type Environment,
  locate,
  NoVerdict,
} from "./engine.js";

/** The bound of a bounded search that names none. */
export const DEFAULT_LENGTH = 10;

interface Result {
  readonly report: BehaviorReport;
  readonly diagnostics: readonly Diagnostic[];
}

export function handOver(
  engine: Engine,
  workspace: Workspace,
  options: Selection & { readonly env?: Environment },
): Findings {
  const { project } = workspace;
  const { value: machines, diagnostics } = workspace.soundMachines(options);
  if (machines.behaviors.length + machines.invariants.length === 0) refuseOnError(diagnostics);
  const launch = locate(engine, project, options.env ?? process.env);
  const results = [
    ...toModules(machines.behaviors),
    ...toModules(machines.invariants).map(onlyTheInvariant),
  ].map((module) => {
    project.options.onProgress?.(`${engine.title} is checking ${module.machine.name}`);
    const result = buildResult(engine, module, () =>
      inScratchFolder(module, (folder) =>
        engine.check({
          module,
          checks: module.checks.filter(({ omission }) => omission === undefined),
          folder,
          maxSteps: options.maxSteps ?? DEFAULT_LENGTH,
          start: (args) => launch(folder, args),
        }),
      ),
    );
    return withScenarios(result, module.machine, searchLimits(project, options));
  });
  const findings = {
    diagnostics: [...diagnostics, ...results.flatMap((result) => result.diagnostics)],
    behaviors: results.map(({ report }) => report),
  };
  // No engine can ask whether a state is still within reach, so hosts are left to the embedded checker.
  return withHostsChecked(findings, workspace.parsedSpec(), machines, searchLimits(project, options));
}

/** Scenarios are no part of the TLA+, and take no search to play. */
function withScenarios({ report, diagnostics }: Result, machine: Machine, options: SearchOptions): Result {
  const outcome = { machine, states: 0, checks: playScenarios(machine, options) };
  return {
    report: { ...report, checks: [...report.checks, ...reportOutcome(outcome).checks] },
    diagnostics: [...diagnostics, ...explain(outcome)],
  };
}

function onlyTheInvariant(module: TlaModule): TlaModule {
  return { ...module, checks: module.checks.filter(({ kind }) => kind === "invariant") };
}

/** Engines leave files where they run. */
function inScratchFolder({ name, text }: TlaModule, work: (folder: string) => Answers): Answers {
  const folder = mkdtempSync(join(tmpdir(), "arch-engine-"));
  try {
    writeAtomically(join(folder, `${name}.tla`), text);
    return work(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

function buildResult({ title, explainFailure }: Engine, module: TlaModule, ask: () => Answers): Result {
  const { machine, checks } = module;
  try {
    const answers = ask();
    const diagnostics = checks.flatMap((check) => describe(title, module, check, answerTo(check, answers)));
    return { report: reportOf(module, answers), diagnostics: blamedOn(machine.instance, diagnostics) };
  } catch (thrown) {
    if (!(thrown instanceof NoVerdict)) throw thrown;
    const help = "`arch compile` writes the module, so that you can run the engine on it yourself";
    const fault = error(
      "engine",
      `${title} gave no verdict on \`${machine.name}\`: ${thrown.message}`,
      machine.span,
      help,
    );
    return {
      report: reportOf(module, { byCheck: new Map() }),
      diagnostics: blamedOn(machine.instance, [fault, ...(explainFailure?.(module) ?? [])]),
    };
  }
}

function answerTo(check: TlaCheck, { byCheck }: Answers): EngineAnswer {
  return byCheck.get(check) ?? { verdict: "incomplete", detail: check.omission };
}

function reportOf({ machine, checks }: TlaModule, answers: Answers): BehaviorReport {
  return {
    name: machine.name,
    states: answers.states,
    checks: checks.map((check) => ({ name: check.name, verdict: answerTo(check, answers).verdict })),
  };
}

function describe(
  title: string,
  { machine }: TlaModule,
  { name, span }: TlaCheck,
  { verdict, detail }: EngineAnswer,
): Diagnostic[] {
  const subject = `\`${name}\` of \`${machine.name}\``;
  if (verdict === "holds") return [];
  if (verdict === "violated") {
    const failure = error("counterexample", `${title} finds that ${subject} is violated`, span, detail);
    return [{ ...failure, behavior: machine.name, check: name }];
  }
  const message = `${title} leaves ${subject} open${detail ? `: ${detail}` : ""}`;
  return [
    error(
      "incomplete",
      message,
      span,
      "`arch verify` without --engine searches every state, for every kind of check",
    ),
  ];
}
