/** The use cases that hold a project to its spec. */
import { type Diagnostic, error, warning } from "../diagnostic/diagnostic.js";
import type { Spec } from "../language/spec.js";
import type { Findings, Report } from "../report/report.js";
import { reportOn, type ReportOptions } from "./reporting.js";
import { specOf } from "./specs.js";
import { structureOf } from "./structure.js";

export type CheckOptions = ReportOptions;

/** Checks everything that the specs state. */
export function check(options: CheckOptions = {}): Report {
  return reportOn(options, (project) => {
    const { value: spec, diagnostics } = specOf(project);
    return joined(structureOf(project, spec), diagnostics, unevaluated(spec));
  });
}

/** Checks the code against the structural rules, and leaves the behaviours alone. */
export function structural(options: CheckOptions = {}): Report {
  return reportOn(options, (project) => {
    const { value: spec, diagnostics } = specOf(project);
    return joined(structureOf(project, spec), diagnostics);
  });
}

/** Checks the specs alone. It reads no code. */
export function lint(options: ReportOptions = {}): Report {
  return reportOn(options, (project) => {
    const { value: spec, diagnostics } = specOf(project);
    return { diagnostics, summary: { specs: spec.files.length } };
  });
}

function joined(findings: Findings, ...more: (readonly Diagnostic[])[]): Findings {
  const diagnostics = [findings.diagnostics, ...more].flat();
  if (diagnostics.length === 0 && findings.summary?.rules === 0 && !findings.budgets?.length) {
    diagnostics.push(
      warning("no-rules", "the spec has no rule to check", {}, "add a `constraint` or `depends_only`"),
    );
  }
  return { ...findings, diagnostics };
}

function unevaluated({ behaviors, invariants, applications }: Spec): Diagnostic[] {
  return [...behaviors, ...invariants, ...applications].map(({ kind, name }) =>
    error("unsupported", `\`${kind}\` is not evaluated`, name.span, "`arch structural` checks the rest"),
  );
}
