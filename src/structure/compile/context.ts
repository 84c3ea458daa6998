/** What the names in an expression stand for while it is expanded. */
import type { Refusal } from "../../diagnostic/diagnostic.js";
import type { Span } from "../../diagnostic/span.js";
import { counted } from "../../diagnostic/wording.js";
import type { Expression } from "../../language/expression.js";
import type { Ignoring } from "../../language/ignoring.js";
import { lookUp } from "../../language/names.js";
import { printExpression } from "../../language/print.js";
import type { Home, Member, Spec } from "../../language/spec.js";
import { dottedName } from "../../language/walk.js";
import { fault } from "../faults.js";
import { MAX_DEPTH, MAX_PARTS } from "../limits.js";
import type { Rule, Scope, Variable } from "../rule.js";

/** The names in force where an expression is written. */
interface Environment {
  readonly home: Home;
  readonly bindings: ReadonlyMap<string, Binding>;
  /** The predicates and `let`s that are being expanded. */
  readonly expanding: readonly Member[];
}

/** An argument is kept as written, since only its use tells whether it is a scope, a number or a rule. */
export type Binding =
  | { readonly kind: "variable"; readonly variable: Variable }
  | { readonly kind: "argument"; readonly expression: Expression; readonly environment: Environment }
  | { readonly kind: "unknown" };

export interface RuleContext {
  readonly spec: Spec;
  readonly environment: Environment;
  readonly ignoring: Ignoring<Scope>;
  /** The outermost call of a predicate or `let`, once inside one. */
  readonly callSite?: Span;
  readonly depth: number;
  readonly expansion: { parts: number; readonly origin: Span };
  /** Rules and scopes contain each other. Passing this function avoids an import cycle. */
  readonly compileRule: (expression: Expression, context: RuleContext) => Rule;
}

export interface Resolved {
  readonly expression: Expression;
  readonly context: RuleContext;
  readonly variable?: Variable;
  /** A parameter of a predicate that is checked without a call: it may be anything. */
  readonly isUnknown?: boolean;
}

/** Follows parameters and `let`s to the expression that they stand for. */
export function resolve(expression: Expression, outer: RuleContext): Resolved {
  const context = descend(outer);
  const path = dottedName(expression);
  if (!path) return { expression, context };
  const binding = context.environment.bindings.get(path[0]!);
  if (binding && path.length > 1) return { expression, context };
  if (binding?.kind === "variable") return { expression, context, variable: binding.variable };
  if (binding?.kind === "unknown") return { expression, context, isUnknown: true };
  if (binding) return resolve(binding.expression, { ...context, environment: binding.environment });
  const declared = lookUp(context.spec, "lets", path.join("."), context.environment.home);
  if (!declared) return { expression, context };
  return resolve(declared.value, enterDeclaration(declared, new Map(), expression.span, context));
}

function descend(context: RuleContext): RuleContext {
  if (++context.expansion.parts > MAX_PARTS || context.depth >= MAX_DEPTH) {
    const message = `this rule expands to more than ${counted(MAX_PARTS, "part")}, or more than ${MAX_DEPTH} levels deep`;
    throw fault(
      "limit",
      message,
      context.expansion.origin,
      "split it, or call fewer predicates from predicates",
    );
  }
  return { ...context, depth: context.depth + 1 };
}

/** The context of the body of a predicate or `let` that is used at `span`. */
export function enterDeclaration(
  declared: Member,
  bindings: Environment["bindings"],
  span: Span,
  context: RuleContext,
): RuleContext {
  const { expanding } = context.environment;
  if (expanding.includes(declared)) {
    const circle = [...expanding.slice(expanding.indexOf(declared)), declared].map(({ name }) => name.text);
    const message = `\`${declared.name.text}\` is defined by itself: ${circle.join(" -> ")}`;
    throw fault(
      "recursion",
      message,
      span,
      "predicates and `let`s are expanded in place, so none can be recursive",
    );
  }
  const environment = { home: declared.home, bindings, expanding: [...expanding, declared] };
  return { ...context, environment, callSite: context.callSite ?? span };
}

export function bindVariable(variable: Variable, context: RuleContext): RuleContext {
  const bindings = new Map(context.environment.bindings).set(variable.name, { kind: "variable", variable });
  return { ...context, environment: { ...context.environment, bindings } };
}

export function misplaced(expression: Expression, needed: string, help: string): Refusal {
  return fault("type", `\`${printExpression(expression)}\` is not ${needed}`, expression.span, help);
}
