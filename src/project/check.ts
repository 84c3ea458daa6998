/** The use cases that hold a project to its spec. */
import { type Diagnostic, error, Refusal, warning } from "../diagnostic/diagnostic.js";
import type { Spec } from "../language/spec.js";
import { type Findings, joined, type Report } from "../report/report.js";
import { type BehaviorOptions, behaviorsOf, machinesOf } from "./behaviors.js";
import type { Project } from "./project.js";
import { reportOn, type ReportOptions } from "./reporting.js";
import { specOf } from "./specs.js";
import { structureOf } from "./structure.js";

export interface CheckOptions extends ReportOptions, BehaviorOptions {}

/** Checks everything that the specs state. */
export function check(options: CheckOptions = {}): Report {
  return reportOnSpec(options, (project, spec) => {
    // A spec of behaviours alone needs no code, unless the call names some.
    const needsCode = spec.components.length + spec.constraints.length + (options.codebase?.length ?? 0) > 0;
    const structure = needsCode ? [structureOf(project, spec)] : [];
    return orNothingChecked(
      joined(...structure, behaviorsOf(project, spec, options), { diagnostics: unevaluated(spec) }),
    );
  });
}

/** Checks the code against the structural rules, and leaves the behaviours alone. */
export function structural(options: CheckOptions = {}): Report {
  return reportOnSpec(options, (project, spec) => orNothingChecked(structureOf(project, spec)));
}

/** Checks the behaviours. It reads no code. */
export function verify(options: CheckOptions = {}): Report {
  return reportOnSpec(options, (project, spec) => {
    const findings = joined(behaviorsOf(project, spec, options), { diagnostics: unevaluated(spec) });
    if (findings.behaviors?.length || findings.diagnostics.length > 0) return findings;
    throw new Refusal(
      error("no-spec", "the spec has no behaviour to verify", {}, "`arch check` checks its structural rules"),
    );
  });
}

/** Checks the specs alone. It reads no code. */
export function lint(options: ReportOptions = {}): Report {
  return reportOnSpec(options, (_, spec) => ({
    diagnostics: machinesOf(spec).diagnostics,
    summary: { specs: spec.files.length },
  }));
}

function reportOnSpec(options: ReportOptions, useCase: (project: Project, spec: Spec) => Findings): Report {
  return reportOn(options, (project) => {
    const { value: spec, diagnostics } = specOf(project);
    return joined({ diagnostics }, useCase(project, spec));
  });
}

function orNothingChecked(findings: Findings): Findings {
  const { diagnostics, summary, behaviors = [], budgets = [] } = findings;
  if (summary?.rules || behaviors.length + budgets.length + diagnostics.length > 0) return findings;
  const help = "add a `constraint` or a `depends_only`";
  return { ...findings, diagnostics: [warning("no-rules", "the spec has no rule to check", {}, help)] };
}

function unevaluated({ behaviors, applications }: Spec): Diagnostic[] {
  const constructs = [
    ...[...applications, ...behaviors.flatMap((behavior) => behavior.applications)].map(
      ({ name }) => ["applies", name] as const,
    ),
    ...behaviors.flatMap(({ scenarios }) => scenarios.map(({ name }) => ["scenario", name] as const)),
    ...behaviors.flatMap((behavior) =>
      behavior.implements ? [["implements", behavior.implements] as const] : [],
    ),
  ];
  return constructs.map(([keyword, { span }]) =>
    error("unsupported", `\`${keyword}\` is not evaluated`, span),
  );
}
