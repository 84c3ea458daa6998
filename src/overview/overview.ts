/** Gathers what a spec says, what the code does and what a check found into one overview. */
import { recordsOf, type SystemRecord } from "../decisions/record.js";
import { Refusal, tidy } from "../diagnostic/diagnostic.js";
import type { ConstraintView, Overview } from "../diagnostic/overview.js";
import { type Findings, isFailure } from "../diagnostic/report.js";
import { describePlace } from "../diagnostic/span.js";
import type { OpenCodebase } from "../graph/open.js";
import { printExpression } from "../language/print.js";
import type { Spec } from "../language/spec.js";
import { checkStructure } from "../structure/check.js";
import { needsSymbols } from "../structure/needs-symbols.js";
import { type BehaviorOptions, machinesOf } from "../workspace/behaviors/behaviors.js";
import { codebaseOf } from "../workspace/codebase.js";
import type { Project } from "../config/project.js";
import { today } from "../workspace/structure.js";
import { dependenciesOf } from "./dependencies.js";
import { machineViewOf } from "./machines.js";
import { territoryOf } from "./territory.js";

export function overviewOf(
  project: Project,
  spec: Spec,
  findings: Findings,
  options?: BehaviorOptions,
): Overview {
  return overviewWithRecords(project, spec, findings, options).overview;
}

/** Also the decisions in their exported form. Debt goes against a decision, as it does in `arch rationale`. */
export function overviewWithRecords(
  project: Project,
  spec: Spec,
  findings: Findings,
  options?: BehaviorOptions,
): { overview: Overview; records: SystemRecord[] } {
  const { withDebt, ...code } = codeOf(project, spec, findings);
  const records = recordsOf(spec, { ...withDebt, diagnostics: tidy(withDebt.diagnostics) });
  const overview = {
    systems: spec.systems.map(({ name, description }) => ({ name: name.text, description })),
    ...code,
    constraints: constraintsOf(spec, findings),
    machines: machinesOf(spec, options).value.behaviors.map((machine) => machineViewOf(machine, findings)),
    budgets: findings.budgets ?? [],
    decisions: records.flatMap(({ name, rationales }) =>
      rationales.map((record) => ({ system: name, ...record })),
    ),
  };
  return { overview, records };
}

type CodeView = Pick<Overview, "components" | "dependencies">;

export function codeOf(project: Project, spec: Spec, findings: Findings): CodeView & { withDebt: Findings } {
  const codebase = codebaseIfAny(project, spec);
  if (!codebase) return { components: [], dependencies: [], withDebt: findings };
  const withDebt = withDebtRestored(spec, codebase, findings);
  const code = dependenciesOf(
    codebase,
    territoryOf(spec, codebase),
    findings.diagnostics,
    withDebt.diagnostics,
  );
  codebase.saveCache();
  return { ...code, withDebt };
}

/** A spec of behaviours alone needs no code. */
function codebaseIfAny(project: Project, spec: Spec): OpenCodebase | undefined {
  try {
    return codebaseOf(project, { wantSymbols: needsSymbols(spec) });
  } catch (thrown) {
    const isEmpty =
      thrown instanceof Refusal && thrown.diagnostics.every(({ code }) => code === "empty-scope");
    if (isEmpty && spec.components.length === 0) return undefined;
    throw thrown;
  }
}

/** Findings only count what a baseline or `--since` excuses, so the rules are evaluated again to learn where it is. */
function withDebtRestored(spec: Spec, codebase: OpenCodebase, findings: Findings): Findings {
  const { baseline = 0, since = 0 } = findings.summary?.excused ?? {};
  if (baseline + since === 0) return findings;
  const violations = checkStructure(spec, codebase, { today: today() }).diagnostics.filter(isFailure);
  const broken = new Set(violations.map(({ constraint }) => constraint));
  return {
    ...findings,
    diagnostics: [...findings.diagnostics.filter(({ code }) => code !== "violation"), ...violations],
    constraints: findings.constraints?.map((each) =>
      broken.has(each.name) ? { ...each, status: "fail" } : each,
    ),
  };
}

function constraintsOf(spec: Spec, { constraints = [] }: Findings): ConstraintView[] {
  const statuses = new Map(constraints.map((each) => [`${each.name} ${describePlace(each)}`, each.status]));
  return spec.constraints.map(({ name: { text, span }, description, severity, rules }) => ({
    name: text,
    status: statuses.get(`${text} ${describePlace(span)}`) ?? "unchecked",
    description,
    severity,
    rules: rules.map(printExpression),
    file: span.file,
    line: span.line,
  }));
}
