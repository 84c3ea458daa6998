/** A constraint's rules, each compiled once however many stages ask for it. */
import { memoize, remembered } from "../../collections/memoize.js";
import { attempt, type Diagnostic } from "../../diagnostic/diagnostic.js";
import type { Expression } from "../../language/expression.js";
import type { Constraint, Home, Spec } from "../../language/spec.js";
import { everyPartOf, type Part, type Rule } from "../rule.js";
import { compile, createRuleContext } from "./rules.js";

export interface CompiledRule {
  readonly written: Expression;
  /** Absent if it has faults. */
  readonly rule?: Rule;
  readonly faults: readonly Diagnostic[];
}

type Rules = Pick<Constraint, "rules" | "home">;

/** A spec never changes, so its compiled rules live as long as it does. */
const compilers = new WeakMap<Spec, (home: Home) => (written: Expression) => CompiledRule>();

export function compiledRules(spec: Spec, { rules, home }: Rules): CompiledRule[] {
  const compilerAt = remembered(compilers, spec, () =>
    memoize((at: Home) =>
      memoize((written: Expression) => {
        const faults: Diagnostic[] = [];
        const rule = attempt(faults, () => compile(written, createRuleContext(spec, at, written.span)));
        return { written, rule, faults };
      }),
    ),
  );
  return rules.map(compilerAt(home));
}

export interface StatedRule {
  readonly constraint: Constraint;
  readonly written: Expression;
  readonly rule: Rule;
}

/** Every rule of the spec that has no fault. */
export function validRules(spec: Spec): StatedRule[] {
  return spec.constraints.flatMap((constraint) =>
    compiledRules(spec, constraint).flatMap(({ written, rule }) =>
      rule ? { constraint, written, rule } : [],
    ),
  );
}

/** All the parts of a constraint's rules. Faulty rules are left out: `validateRules` reports them. */
export function partsIn(spec: Spec, constraint: Rules): Part[] {
  return compiledRules(spec, constraint).flatMap(({ rule }) => (rule ? everyPartOf(rule) : []));
}
