/** Joins the spec and the graph in a structural check. */
import { refuseOnError } from "../diagnostic/diagnostic.js";
import type { Findings, ListedBudget } from "../diagnostic/report.js";
import type { OpenCodebase } from "../graph/open.js";
import { printExpression } from "../language/print.js";
import type { Spec } from "../language/spec.js";
import { budgetsOf } from "../structure/budgets.js";
import { checkStructure } from "../structure/check.js";
import { needsSymbols } from "../structure/needs-symbols.js";
import { isInView, withBaseline } from "../baseline/apply.js";
import { codebaseOf } from "./codebase.js";
import type { Project } from "../config/project.js";

export function structureOf(project: Project, spec: Spec): Findings {
  const codebase = codebaseOf(project, { wantSymbols: needsSymbols(spec) });
  const findings = judge(project, spec, codebase);
  codebase.saveCache();
  return findings;
}

export function judge(project: Project, spec: Spec, codebase: OpenCodebase): Findings {
  const sources = codebase.files.filter((file) => codebase.isSource(file));
  const imports = sources.reduce((count, file) => count + codebase.importsOf(file).length, 0);
  const result = checkStructure(spec, codebase, { today: today() });
  const reading = codebase.diagnostics();
  // Violations found with a broken tsconfig could be false, and their absence would mean nothing.
  refuseOnError(reading);
  const { diagnostics, excused } = withBaseline(
    project,
    result.diagnostics,
    isInView(project, spec, codebase),
  );
  const broken = new Set(diagnostics.map(({ constraint }) => constraint));
  return {
    diagnostics: [...reading, ...diagnostics],
    constraints: result.constraints.map(({ constraint: { name }, status }) => ({
      name: name.text,
      status: status === "fail" && !broken.has(name.text) ? "pass" : status,
      file: name.span.file,
      line: name.span.line,
    })),
    budgets: listedBudgets(spec),
    summary: {
      files: sources.length,
      imports,
      rules: result.rules,
      excused: { allow: result.allowed, baseline: excused },
    },
  };
}

/** YYYY-MM-DD, in UTC so that a whole team and its CI agree on when an `allow` expires. */
export function today(): string {
  return new Date().toISOString().slice(0, 10);
}

function listedBudgets(spec: Spec): ListedBudget[] {
  return budgetsOf(spec).map(
    ({ constraint, metric, operation, operator, limit, span: { file, line, column } }) => {
      const measured = operation === undefined ? metric : `${metric}(${operation})`;
      return {
        constraint: constraint.name.text,
        text: `${measured} ${operator} ${printExpression(limit)}`,
        file,
        line,
        column,
      };
    },
  );
}
