/** Fills in a pattern's arguments, to make the behaviours and constraints of an instance. */
import type { ConstraintDeclaration } from "../declaration.js";
import type { Behavior, Constraint, Home, Instance, Pattern } from "../spec.js";
import { type BoundArguments, substitutedFrom } from "./arguments.js";
import { movedTo } from "./rewrite.js";
import { withMachineTypes } from "./types.js";

export function behaviorsWith(
  { behaviors, home }: Pattern,
  { parameters, types }: BoundArguments,
): Behavior[] {
  const declared = behaviors.flatMap((behavior) => behavior.types.map(({ name }) => name.text));
  return withMachineTypes(behaviors, types, declared).map((behavior) => ({
    ...behavior,
    parameters: [...parameters, ...behavior.parameters],
    home,
  }));
}

export function constraintsOf({ constraints, behaviors }: Pattern): ConstraintDeclaration[] {
  return [...constraints, ...behaviors.flatMap((behavior) => behavior.constraints)];
}

/** The rules stand where the pattern is applied, since that is where their arguments have a meaning. */
export function constraintsWith(
  pattern: Pattern,
  { written }: BoundArguments,
  { span, severity }: Pick<Instance, "span" | "severity">,
  home: Home,
): Constraint[] {
  const all = constraintsOf(pattern);
  return all.map((constraint) => ({
    ...constraint,
    name: { text: pattern.name.text + (all.length > 1 ? `.${constraint.name.text}` : ""), span },
    severity: severity === "warning" ? severity : constraint.severity,
    rules: constraint.rules.map((rule) =>
      span === pattern.name.span
        ? substitutedFrom(written, rule)
        : { ...substitutedFrom(written, movedTo(rule, span)), span },
    ),
    home,
  }));
}
