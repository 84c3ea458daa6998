import type { Constraint, Spec } from "../language/spec.js";
import { compile, startingAt } from "./compile/rules.js";
import { attempt } from "./faults.js";
import { everyPartOf, type Part } from "./rule.js";

/** All the parts of a constraint's rules. Faulty rules are left out: `validateRules` reports them. */
export function partsIn(spec: Spec, { rules, home }: Constraint): Part[] {
  return rules.flatMap(
    (rule) => attempt([], () => everyPartOf(compile(rule, startingAt(spec, home, rule.span)))) ?? [],
  );
}
