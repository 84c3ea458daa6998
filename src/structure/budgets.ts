import type { ListedBudget } from "../diagnostic/report.js";
import { printExpression } from "../language/print.js";
import type { Constraint, Spec } from "../language/spec.js";
import { partsIn } from "./compile/compiled.js";
import type { Budget } from "./rule.js";

/** The comparisons of latency, throughput, memory and CPU, metric first. They are for other tools to measure. */
export function findBudgets(spec: Spec): (Budget & { constraint: Constraint })[] {
  return spec.constraints.flatMap((constraint) =>
    partsIn(spec, constraint).flatMap((part) =>
      part.kind === "budget" ? [{ constraint, ...part.budget }] : [],
    ),
  );
}

export function listBudgets(spec: Spec): ListedBudget[] {
  return findBudgets(spec).map(({ constraint, metric, operation, operator, limit, span }) => {
    const measured = operation === undefined ? metric : `${metric}(${operation})`;
    const text = `${measured} ${operator} ${printExpression(limit)}`;
    return { constraint: constraint.name.text, text, file: span.file, line: span.line, column: span.column };
  });
}
