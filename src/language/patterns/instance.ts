/** A pattern with its arguments filled in. */
import type { Span } from "../../diagnostic/span.js";
import type { Parameter } from "../behavior.js";
import type { Application, ConstraintDeclaration } from "../declaration.js";
import type { Behavior, Constraint, Home, Housed, Pattern } from "../spec.js";
import { type Binding, substitutedFrom } from "./arguments.js";
import { movedTo } from "./rewrite.js";
import { withMachineTypes } from "./types.js";

export interface Instance {
  /** `Host.Pattern`. No two have the same. */
  readonly name: string;
  readonly pattern: Pattern;
  /** The behaviour that applies it, if one does. */
  readonly host?: Behavior;
  /** The declaration of the spec that answers for it. A pattern that nobody applies has none. */
  readonly owner?: Behavior | Housed<Application>;
  /** Where its failures are reported: the outermost `applies`. */
  readonly span: Span;
  readonly severity: "error" | "warning";
  /** Nobody applies it, so it has sample arguments, and only its names and types are checked. */
  readonly isSample: boolean;
  readonly parameters: readonly Parameter[];
  readonly behaviors: readonly Behavior[];
  readonly constraints: readonly Constraint[];
}

export function behaviorsWith({ behaviors, home }: Pattern, { parameters, types }: Binding): Behavior[] {
  return withMachineTypes(behaviors, types).map((behavior) => ({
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
  { written }: Binding,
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
