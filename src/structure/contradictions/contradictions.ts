/** Finds rules that no codebase could meet together. It reads no code, and reports only what it can prove. */
import { type Diagnostic, error, warning } from "../../diagnostic/diagnostic.js";
import { describePlace } from "../../diagnostic/span.js";
import { printExpression } from "../../language/print.js";
import type { Spec } from "../../language/spec.js";
import { compile, startingAt } from "../compile/rules.js";
import { attempt } from "../faults.js";
import type { Conflict, Origin } from "./demand.js";
import { demandsOf } from "./demands.js";
import { Regions } from "./regions.js";
import { searchConflicts } from "./search.js";

/** `roots` are the folders that paths may be read from. A rule that only warns may be broken, and so binds nothing. */
export function contradictionsIn(spec: Spec, roots: readonly string[]): Diagnostic[] {
  const stated = spec.constraints
    .filter(({ severity }) => severity === "error")
    .flatMap((constraint) => constraint.rules.map((written) => ({ constraint, written })))
    .flatMap((origin) => {
      const { constraint, written } = origin;
      const rule = attempt([], () => compile(written, startingAt(spec, constraint.home, written.span)));
      return rule ? [{ origin, rule }] : [];
    });
  const regions = new Regions(
    spec,
    stated.map(({ rule }) => rule),
    roots,
  );
  const demands = stated.flatMap(({ origin, rule }) => {
    const terms = { origin, ignoring: { types: false, dynamic: false }, exceptions: [] };
    return demandsOf(rule, true, { regions, bound: new Map(), terms });
  });
  const { conflicts, isComplete } = searchConflicts(demands);
  if (isComplete) return conflicts.map(reported);
  const message = "the rules have too many alternatives to try, so a contradiction among those may be missed";
  return [warning("incomplete", message, {}, "rules without `||`, `=>` and `exists` were all compared")];
}

function reported(conflict: Conflict): Diagnostic {
  const origins = [...new Set(conflict.map(({ origin }) => origin))];
  const [{ constraint, written }] = origins as [Origin];
  const rules = origins.map(described).join(" and ");
  const message = `no codebase can meet ${origins.length === 2 ? "both " : ""}${rules}`;
  const help = origins.length > 1 ? "drop or narrow one of them" : "correct the rule";
  return { ...error("contradiction", message, written.span, help), constraint: constraint.name.text };
}

function described({ constraint, written }: Origin): string {
  return `\`${printExpression(written)}\` (${constraint.name.text}, ${describePlace(written.span)})`;
}
