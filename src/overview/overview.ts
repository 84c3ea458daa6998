/** Gathers what a spec says, what the code does and what a check found into one overview. */
import { buildRecords, type SystemRecord } from "../decisions/record.js";
import { attempt, Refusal } from "../diagnostic/diagnostic.js";
import type { ConstraintView, Overview } from "../diagnostic/overview.js";
import { type Findings, statusOf, withDebt } from "../diagnostic/report.js";
import { describePlace } from "../diagnostic/span.js";
import { printExpression } from "../language/print.js";
import type { Spec } from "../language/spec.js";
import type { BehaviorOptions } from "../workspace/search.js";
import type { Workspace } from "../workspace/workspace.js";
import { collectDependencies } from "./dependencies.js";
import { buildMachineView } from "./machines.js";
import { territoryOf } from "./territory.js";

type CodeView = Pick<Overview, "components" | "dependencies">;

const NO_CODE: CodeView = { components: [], dependencies: [] };

/** Also the decisions in their exported form. Debt goes against a decision, as it does in `arch rationale`. */
export function gatherOverview(
  workspace: Workspace,
  findings: Findings,
  { set }: BehaviorOptions,
  code: CodeView = viewCode(workspace, findings),
): { overview: Overview; records: SystemRecord[] } {
  const spec = workspace.spec();
  const records = buildRecords(spec, withDebt(findings));
  const overview = {
    systems: spec.systems.map(({ name, description }) => ({ name: name.text, description })),
    ...code,
    constraints: viewConstraints(spec, findings),
    machines: workspace
      .soundMachines({ set })
      .value.behaviors.map((machine) => buildMachineView(machine, findings)),
    budgets: findings.budgets ?? [],
    decisions: records.flatMap(({ name, rationales }) =>
      rationales.map((record) => ({ system: name, ...record })),
    ),
  };
  return { overview, records };
}

/** What the HTML report shows beside a check's findings, unless the spec has faults that the check never met. */
export function overviewOfCheck(
  workspace: Workspace,
  findings: Findings,
  options: BehaviorOptions,
): Overview | undefined {
  const { diagnostics, constraints = [], summary } = findings;
  // Imports that the rules were not held against would all look allowed.
  const gaveUp =
    statusOf(diagnostics) === "error" && constraints.some(({ status }) => status === "unchecked");
  const code = summary?.files === undefined || gaveUp ? NO_CODE : undefined;
  return attempt([], () => gatherOverview(workspace, findings, options, code).overview);
}

export function viewCode(workspace: Workspace, findings: Findings): CodeView {
  try {
    const territory = territoryOf(workspace.evaluator());
    return collectDependencies(
      workspace.codebase(),
      territory,
      findings.diagnostics,
      withDebt(findings).diagnostics,
    );
  } catch (thrown) {
    const isEmpty =
      thrown instanceof Refusal && thrown.diagnostics.every(({ code }) => code === "empty-scope");
    // A spec of behaviours alone needs no code.
    if (isEmpty && workspace.spec().components.length === 0) return NO_CODE;
    throw thrown;
  }
}

function viewConstraints(spec: Spec, { constraints = [] }: Findings): ConstraintView[] {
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
