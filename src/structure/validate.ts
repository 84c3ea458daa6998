import { attempt, type Diagnostic, tidy } from "../diagnostic/diagnostic.js";
import type { Expression } from "../language/expression.js";
import type { Member, Spec } from "../language/spec.js";
import { childrenOf } from "../language/walk.js";
import { compiledRules } from "./compile/compiled.js";
import { type Binding, type Context, entering, resolve } from "./compile/context.js";
import { compile, startingAt } from "./compile/rules.js";

/** All that is wrong with the rules whatever the code is. */
export function validateRules(spec: Spec): Diagnostic[] {
  const faults = spec.constraints.flatMap((each) => compiledRules(spec, each)).flatMap((rule) => rule.faults);
  for (const predicate of spec.predicates) {
    // Each link of a chain that is too long would take as long again to say the same.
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

function inside(spec: Spec, declared: Member, bindings: Map<string, Binding>): Context {
  const { span } = declared.name;
  return {
    ...entering(declared, bindings, span, startingAt(spec, declared.home, span)),
    callSite: undefined,
  };
}

/** A `let` may be a value for a behaviour, so all that can be asked of it is that it ends. */
function followLets(written: Expression, outer: Context): void {
  const { expression, context } = resolve(written, outer);
  const bindings = new Map(context.lexicon.bindings);
  if ("variable" in expression) bindings.set(expression.variable.text, { kind: "unknown" });
  if (expression.kind === "let")
    for (const { name } of expression.bindings) bindings.set(name.text, { kind: "unknown" });
  for (const child of childrenOf(expression))
    followLets(child, { ...context, lexicon: { ...context.lexicon, bindings } });
}
