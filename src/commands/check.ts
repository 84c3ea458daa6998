/** The use cases that hold a project to its spec. */
import { withDecisions } from "../decisions/quote.js";
import { type Diagnostic, error, Refusal, warning } from "../diagnostic/diagnostic.js";
import { type Findings, isFailure, joined, type Report } from "../diagnostic/report.js";
import type { Spec } from "../language/spec.js";
import { type BehaviorOptions, behaviorsOf, searchInputs } from "../workspace/behaviors/behaviors.js";
import { withDriftChecked } from "../workspace/behaviors/drift.js";
import { type AppendedOptions, withoutAppendedFiles } from "../workspace/appended.js";
import { baseOf, newSince } from "../workspace/since.js";
import { indexTrees } from "../git/trees.js";
import type { Project } from "../config/project.js";
import { remember } from "../workspace/remember.js";
import { reportOn, type ReportOptions } from "../workspace/reporting.js";
import { specOf } from "../workspace/specs.js";
import { structureOf, today } from "../workspace/structure.js";
import { withLintLevels } from "./lint.js";

export interface CheckOptions extends ReportOptions, BehaviorOptions {}

export interface ChangeOptions extends CheckOptions, AppendedOptions {
  /** A git ref. Failures that its merge base with HEAD had too are excused. */
  readonly since?: string;
}

const USE_CASES = { check: everything, structural: structure };

/** Checks everything that the specs state. */
export function check(options: ChangeOptions = {}): Report {
  return reportOnChange(options, "check");
}

/** Checks the code against the structural rules, and leaves the behaviours alone. */
export function structural(options: ChangeOptions = {}): Report {
  return reportOnChange(options, "structural");
}

/** The whole check of a spec that is loaded already. */
export function checkSpec(project: Project, spec: Spec, options: CheckOptions = {}): Findings {
  return quotingDecisions(spec, everything(project, spec, options));
}

/** Checks the behaviours. It reads no code. */
export function verify(options: CheckOptions = {}): Report {
  return reportOnSpec(options, (project, spec) => {
    const findings = behaviorsOf(project, spec, options);
    if (findings.behaviors?.length || findings.diagnostics.length > 0) return findings;
    throw new Refusal(
      error("no-spec", "the spec has no behaviour to verify", {}, "`arch check` checks its structural rules"),
    );
  });
}

function reportOnSpec(options: ReportOptions, useCase: (project: Project, spec: Spec) => Findings): Report {
  return reportOn(options, (project) => {
    const { value: spec, diagnostics } = specOf(project);
    return withLintLevels(
      project,
      spec,
      joined({ diagnostics }, quotingDecisions(spec, useCase(project, spec))),
    );
  });
}

function reportOnChange(options: ChangeOptions, command: keyof typeof USE_CASES): Report {
  function findingsOn(opened: Project): Findings {
    const project = withoutAppendedFiles(opened, options);
    const base = options.since === undefined ? undefined : baseOf(project, options.since);
    const all = findingsOf(command, project, options);
    if (!base) return all;
    // The search of the base's behaviours is spared where it has nothing to excuse.
    const needsSearch = all.diagnostics.some((each) => isFailure(each) && each.code !== "violation");
    const judge = (other: Project): readonly Diagnostic[] =>
      findingsOf(needsSearch ? command : "structural", other, { ...options, traces: undefined }).diagnostics;
    return newSince(base, project, all, judge);
  }
  return reportOn(options, findingsOn, options.staged ? indexTrees() : undefined);
}

/** When nothing has changed, this parses no spec and opens no graph. */
function findingsOf(command: keyof typeof USE_CASES, project: Project, options: CheckOptions): Findings {
  function compute(observed: Project): Findings {
    const { value: spec, diagnostics } = specOf(observed);
    const findings = joined(
      { diagnostics },
      quotingDecisions(spec, USE_CASES[command](observed, spec, options)),
    );
    return withLintLevels(observed, spec, findings);
  }
  if (options.traces !== undefined) return compute(project);
  const {
    cwd,
    config,
    configFile,
    options: { specs, codebase, baseline },
  } = project;
  const inputs = [
    command,
    today(),
    cwd,
    config,
    configFile,
    specs,
    codebase,
    baseline,
    searchInputs(project, options),
  ];
  return remember(project, "findings", inputs, compute);
}

function everything(project: Project, spec: Spec, options: CheckOptions): Findings {
  // A spec of behaviours alone has no structure to check, unless the call names some code.
  const needsCode = spec.components.length + spec.constraints.length + (options.codebase?.length ?? 0) > 0;
  const ofCode = needsCode ? [structureOf(project, spec)] : [];
  const ofBehaviors = withDriftChecked(behaviorsOf(project, spec, options), project, spec);
  return orNothingChecked(joined(...ofCode, ofBehaviors));
}

function structure(project: Project, spec: Spec): Findings {
  return orNothingChecked(structureOf(project, spec));
}

function quotingDecisions(spec: Spec, findings: Findings): Findings {
  return { ...findings, diagnostics: withDecisions(spec, findings.diagnostics) };
}

function orNothingChecked(findings: Findings): Findings {
  const { diagnostics, summary, behaviors = [], budgets = [] } = findings;
  if (summary?.rules || behaviors.length + budgets.length + diagnostics.length > 0) return findings;
  const help = "add a `constraint` or a `depends_only`";
  return { ...findings, diagnostics: [warning("no-rules", "the spec has no rule to check", {}, help)] };
}
