/** Budgets in plain units, for the tools that measure them. */
import { type Diagnostic, error, type Reported } from "../diagnostic/diagnostic.js";
import type { Comparison, Expression } from "../language/expression.js";
import { printExpression } from "../language/print.js";
import type { Spec } from "../language/spec.js";
import { BYTES, MILLISECONDS } from "../language/units.js";
import { findBudgets } from "../structure/budgets.js";

type Unit = "ms" | "per_second" | "bytes" | "cores" | "percent";

export interface Benchmark {
  /** The operation, or for a resource its metric. */
  readonly name: string;
  readonly metric: string;
  readonly operator: Comparison;
  readonly threshold: number;
  readonly unit: Unit;
  /** A latency's threshold again, under the name that Intent's readers expect. */
  readonly threshold_ms?: number;
  readonly written: string;
  readonly constraint: string;
  readonly system: string | null;
  readonly file: string;
  readonly line: number;
}

/** What a metric's limit may be, and an example of one. */
function limitsOf(metric: string): { units: readonly Unit[]; example: string } {
  if (metric === "throughput") return { units: ["per_second"], example: "a rate, such as 500 / s" };
  if (metric.startsWith("memory")) return { units: ["bytes", "percent"], example: "a size, such as 512MB" };
  if (metric.startsWith("cpu")) return { units: ["cores", "percent"], example: "a number of cores, or 80%" };
  return { units: ["ms"], example: "a duration, such as 100ms" };
}

export function extractBudgets(spec: Spec): Reported<Benchmark[]> {
  const diagnostics: Diagnostic[] = [];
  const value = findBudgets(spec).flatMap(
    ({ constraint, metric, operation, operator, limit, span }): Benchmark[] => {
      const { units, example } = limitsOf(metric);
      const { amount, unit = metric === "throughput" ? "per_second" : "cores" } = readQuantity(limit) ?? {
        amount: NaN,
      };
      const written = printExpression(limit);
      if (!Number.isFinite(amount) || !units.includes(unit)) {
        diagnostics.push(
          error("type", `\`${written}\` is no limit for \`${metric}\``, limit.span, `give ${example}`),
        );
        return [];
      }
      // Fifteen digits drop the noise of binary fractions: 1.1s is 1100ms.
      const threshold = Number(amount.toPrecision(15));
      const origin = {
        constraint: constraint.name.text,
        system: constraint.home.system ?? null,
        file: span.file,
        line: span.line,
      };
      return [
        {
          name: operation ?? metric,
          metric,
          operator,
          threshold,
          unit,
          ...(unit === "ms" && { threshold_ms: threshold }),
          written,
          ...origin,
        },
      ];
    },
  );
  return { value, diagnostics };
}

function readQuantity(limit: Expression): { amount: number; unit?: Unit } | undefined {
  if (limit.kind === "name") return scaled(1, limit.name === "min" ? "m" : limit.name);
  if (limit.kind === "number")
    return limit.unit === undefined ? { amount: limit.value } : scaled(limit.value, limit.unit);
  if (limit.kind !== "binary") return undefined;
  const [left, right] = [readQuantity(limit.left), readQuantity(limit.right)];
  if (!left || !right) return undefined;
  switch (limit.operator) {
    case "/":
      if (right.unit === "ms" && !left.unit)
        return { amount: (left.amount * 1000) / right.amount, unit: "per_second" };
      return right.unit ? undefined : { ...left, amount: left.amount / right.amount };
    case "*":
      return left.unit && right.unit
        ? undefined
        : { amount: left.amount * right.amount, unit: left.unit ?? right.unit };
    case "+":
    case "-":
      return left.unit === right.unit
        ? { ...left, amount: left.amount + (limit.operator === "+" ? 1 : -1) * right.amount }
        : undefined;
    default:
      return undefined;
  }
}

function scaled(amount: number, unit: string): { amount: number; unit: Unit } | undefined {
  if (unit === "%") return { amount, unit: "percent" };
  const [milliseconds, bytes] = [MILLISECONDS.get(unit), BYTES.get(unit)];
  if (milliseconds) return { amount: amount * milliseconds, unit: "ms" };
  return bytes ? { amount: amount * bytes, unit: "bytes" } : undefined;
}
