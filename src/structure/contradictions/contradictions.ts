/** Finds rules that no codebase could meet together. It reads no code, and reports only what it can prove. */
import { type Diagnostic, error, warning } from "../../diagnostic/diagnostic.js";
import { describePlace } from "../../diagnostic/span.js";
import { IGNORING_NOTHING } from "../../language/ignoring.js";
import { printExpression } from "../../language/print.js";
import type { Spec } from "../../language/spec.js";
import { validRules } from "../compile/compiled.js";
import type { Conflict, Origin } from "./demand.js";
import { toDemands } from "./demands.js";
import { Regions } from "./regions.js";
import { searchConflicts } from "./search.js";

/** `roots` are the folders that paths may be read from. A rule that only warns may be broken, and so binds nothing. */
export function findContradictions(spec: Spec, roots: readonly string[]): Diagnostic[] {
  const binding = validRules(spec).filter(({ constraint }) => constraint.severity === "error");
  const rules = binding.map(({ rule }) => rule);
  const regions = new Regions(spec, rules, roots);
  const demands = binding.flatMap((origin) => {
    const terms = { origin, ignoring: IGNORING_NOTHING, exceptions: [] };
    return toDemands(origin.rule, true, { regions, bound: new Map(), terms });
  });
  const { conflicts, isComplete } = searchConflicts(demands);
  if (isComplete) return conflicts.map(toDiagnostic);
  const message = "the rules have too many alternatives to try, so a contradiction among those may be missed";
  return [warning("incomplete", message, {}, "rules without `||`, `=>` and `exists` were all compared")];
}

function toDiagnostic(conflict: Conflict): Diagnostic {
  const origins = [...new Set(conflict.map(({ origin }) => origin))];
  const [{ constraint, written }] = origins as [Origin];
  const rules = origins.map(describeRule).join(" and ");
  const message = `no codebase can meet ${origins.length === 2 ? "both " : ""}${rules}`;
  const help = origins.length > 1 ? "drop or narrow one of them" : "correct the rule";
  return { ...error("contradiction", message, written.span, help), constraint: constraint.name.text };
}

function describeRule({ constraint, written }: Origin): string {
  return `\`${printExpression(written)}\` (${constraint.name.text}, ${describePlace(written.span)})`;
}
