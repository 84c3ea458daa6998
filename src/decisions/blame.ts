/** Whose failure a diagnostic is. */
import { memoize } from "../collections/memoize.js";
import { groupBy } from "../collections/order.js";
import type { Diagnostic } from "../diagnostic/diagnostic.js";
import type { Place } from "../diagnostic/span.js";
import type { Expression } from "../language/expression.js";
import { lookUp } from "../language/names.js";
import { type Component, type Constraint, pathOf, type Spec } from "../language/spec.js";
import { findSubjects } from "../structure/subjects.js";
import type { Justifiable } from "./contents.js";
import { checkedAs } from "./machines.js";

interface Stated {
  readonly constraint: Constraint;
  readonly rule: Expression;
}

/** Gives the constraint, components or behaviours that have failed; none for what is not a failure. */
export function blamer(spec: Spec): (diagnostic: Diagnostic) => Justifiable[] {
  const stated = spec.constraints.flatMap((constraint) =>
    constraint.rules.map((rule) => ({ constraint, rule })),
  );
  const byPlace = groupBy(stated, ({ rule }) => keyOf(rule.span));
  const byPath = groupBy(spec.components, pathOf);
  const subjects = memoize(({ constraint, rule }: Stated) =>
    findSubjects(spec, { ...constraint, rules: [rule] }),
  );

  /** A diagnostic names a component without its system. */
  function componentsCalled(path: string, broken: Stated): Component[] {
    const namesakes = byPath.get(path) ?? [];
    if (namesakes.length < 2) return namesakes;
    const held = namesakes.filter((component) => subjects(broken).has(component));
    const nearest = lookUp(spec, "components", path, { ...broken.constraint.home, components: [] });
    return held.length > 0 ? held : [nearest ?? []].flat();
  }

  function structural({ rule, constraint, subject, components = [], tangle }: Diagnostic): Justifiable[] {
    const there: readonly Stated[] = (rule && byPlace.get(keyOf(rule))) ?? [];
    const broken = there.find((one) => one.constraint.name.text === constraint) ?? there[0];
    if (!broken) return [];
    // A cycle is reported once, but every member of it has a hand in it.
    const paths = tangle ? components : [subject ?? []].flat();
    return [broken.constraint, ...paths.flatMap((path) => componentsCalled(path, broken))];
  }

  return (diagnostic) => {
    const { code, behavior, check } = diagnostic;
    if (code === "violation") return structural(diagnostic);
    const isBehavioral = code === "counterexample" || code === "state-drift";
    return isBehavioral && behavior !== undefined ? checkedAs(spec, behavior, check) : [];
  };
}

function keyOf({ file, line, column }: Place): string {
  return `${line}:${column}:${file}`;
}
