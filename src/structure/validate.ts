import { attempt, type Diagnostic, tidy } from "../diagnostic/diagnostic.js";
import type { Expression } from "../language/expression.js";
import type { Member, Spec } from "../language/spec.js";
import { listChildren } from "../language/walk.js";
import { compiledRules } from "./compile/compiled.js";
import { type Binding, type RuleContext, enterDeclaration, resolve } from "./compile/context.js";
import { compile, createRuleContext } from "./compile/rules.js";

/** All that is wrong with the rules whatever the code is. */
export function validateRules(spec: Spec): Diagnostic[] {
  const faults = spec.constraints.flatMap((each) => compiledRules(spec, each)).flatMap((rule) => rule.faults);
  for (const predicate of spec.predicates) {
    // In a chain of predicates that is too long, each one would hit the same limit, and as slowly.
    if (faults.at(-1)?.code === "limit") break;
    const bindings = new Map<string, Binding>(
      predicate.parameters.map(({ text }) => [text, { kind: "unknown" }]),
    );
    for (const rule of predicate.rules)
      attempt(faults, () => compile(rule, inside(spec, predicate, bindings)));
  }
  for (const declared of spec.lets) {
    if (faults.at(-1)?.code === "limit") break;
    attempt(faults, () => followLets(declared.value, inside(spec, declared, new Map())));
  }
  return tidy(faults);
}

function inside(spec: Spec, declared: Member, bindings: Map<string, Binding>): RuleContext {
  const { span } = declared.name;
  return {
    ...enterDeclaration(declared, bindings, span, createRuleContext(spec, declared.home, span)),
    callSite: undefined,
  };
}

/** A `let` may be a value for a behaviour, so it is checked only for recursion. */
function followLets(written: Expression, outer: RuleContext): void {
  const { expression, context } = resolve(written, outer);
  const bindings = new Map(context.environment.bindings);
  if ("variable" in expression) bindings.set(expression.variable.text, { kind: "unknown" });
  if (expression.kind === "let")
    for (const { name } of expression.bindings) bindings.set(name.text, { kind: "unknown" });
  for (const child of listChildren(expression))
    followLets(child, { ...context, environment: { ...context.environment, bindings } });
}
