/** Splits a property into its temporal skeleton and the conditions on single states. */
import type { BinaryOperator, Expression } from "../../../language/expression.js";
import { descendantsOf } from "../../../language/walk.js";
import type { BinaryTemporal, Formula, Property, UnaryTemporal } from "../../machine.js";
import { listSubterms, type Term } from "../../term.js";
import type { PendingTerm, Later, PendingLocal } from "../pending-term.js";
import { TEMPORAL_CALLS } from "../expressions/builtins.js";
import { asSet } from "../expressions/collections.js";
import { findFunction } from "../expressions/functions.js";
import { bindAll } from "../expressions/infer.js";
import type { Environment } from "../environment.js";
import { BOOL } from "../types/open.js";

const UNTILS: Partial<Record<BinaryOperator, BinaryTemporal>> = {
  until: "until",
  weak_until: "weak_until",
  releases: "releases",
  strong_releases: "strong_releases",
};

const BINARY: typeof UNTILS = {
  ...UNTILS,
  ...{
    "&&": "and",
    "&": "and",
    "||": "or",
    "|": "or",
    "=>": "implies",
    "<=>": "iff",
    "==": "iff",
    "!=": "iff",
  },
};

interface Setting {
  readonly scope: Environment;
  /** Puts the bindings of each `let_in` around the formula around one of its terms. */
  readonly wrap: (term: PendingTerm) => PendingTerm;
  /** Collects the values that those bindings name. */
  readonly named: PendingTerm[];
}

export function compileFormula(
  scope: Environment,
  expression: Expression,
  named: PendingTerm[],
): Later<Formula> {
  return formulaOf({ scope, wrap: (term) => term, named }, expression);
}

/** Takes `possible(…)` or `always(possible(…))` off a condition. Anywhere else, inferring `possible` refuses it. */
export function splitPossibility(
  scope: Environment,
  whole: Expression,
): Pick<Property, "possible"> & { goal: Expression } {
  const operand = (call: Expression, name: string): Expression | undefined =>
    call.kind === "call" &&
    call.callee.text === name &&
    call.args.length === 1 &&
    !findFunction(scope, [name])
      ? call.args[0]
      : undefined;
  const lasting = operand(whole, "always");
  const goal = operand(lasting ?? whole, "possible");
  return goal && !isTemporal(scope, goal) ? { possible: lasting ? "always" : "once", goal } : { goal: whole };
}

const unary =
  (kind: UnaryTemporal, operand: Later<Formula>): Later<Formula> =>
  () => ({ kind, operand: operand() });

const binary =
  (kind: BinaryTemporal, left: Later<Formula>, right: Later<Formula>): Later<Formula> =>
  () => ({ kind, left: left(), right: right() });

function temporalCall(scope: Environment, expression: Expression): UnaryTemporal | undefined {
  if (expression.kind !== "call" || expression.args.length !== 1) return undefined;
  const operator = TEMPORAL_CALLS.find((name) => name === expression.callee.text);
  return operator && !findFunction(scope, [operator]) ? operator : undefined;
}

function isTemporal(scope: Environment, expression: Expression): boolean {
  for (const part of descendantsOf(expression))
    if (temporalCall(scope, part) ?? (part.kind === "binary" && UNTILS[part.operator])) return true;
  return false;
}

function formulaOf(setting: Setting, expression: Expression): Later<Formula> {
  const temporal = isTemporal(setting.scope, expression) ? compileSkeleton(setting, expression) : undefined;
  if (temporal) return temporal;
  const atom = setting.wrap(setting.scope.check(expression, BOOL, "each part of a property"));
  return () => ({ kind: "atom", atom: atom.build() });
}

/** Nothing if no temporal operator can stand under this expression; inferring it as a value then says so. */
function compileSkeleton(setting: Setting, expression: Expression): Later<Formula> | undefined {
  const { scope, wrap, named } = setting;
  const inner = (part: Expression): Later<Formula> => formulaOf(setting, part);
  switch (expression.kind) {
    case "call": {
      const operator = temporalCall(scope, expression);
      return operator && unary(operator, inner(expression.args[0]!));
    }
    case "unary":
      return expression.operator === "!" ? unary("not", inner(expression.operand)) : undefined;
    case "binary": {
      const operator = BINARY[expression.operator];
      const formula = operator && binary(operator, inner(expression.left), inner(expression.right));
      return formula && expression.operator === "!=" ? unary("not", formula) : formula;
    }
    case "if": {
      if (isTemporal(scope, expression.condition)) return undefined;
      const condition = inner(expression.condition);
      const then = binary("and", condition, inner(expression.then));
      return binary("or", then, binary("and", unary("not", condition), inner(expression.otherwise)));
    }
    case "quantifier": {
      const { quantifier: kind, variable } = expression;
      const domain = asSet(scope, scope.infer(expression.domain), `the domain of \`${variable.text}\``);
      const local = scope.context.locals.declare(variable.text, domain.item);
      const body = formulaOf({ ...setting, scope: scope.with([local]) }, expression.body);
      return () => ({ kind, local: local.build(), domain: wrap(domain).build(), body: body() });
    }
    case "let": {
      const { inner: within, bound } = bindAll(scope, expression.bindings);
      const wrapAll = (term: PendingTerm): PendingTerm =>
        wrap(bound.reduceRight((body, { local, value }) => letIfUsed(local, value, body), term));
      for (const { value } of bound) named.push(wrapAll(value));
      return formulaOf({ scope: within, wrap: wrapAll, named }, expression.body);
    }
    default:
      return undefined;
  }
}

function letIfUsed(binding: PendingLocal, value: PendingTerm, term: PendingTerm): PendingTerm {
  const build = (): Term => {
    const [local, body] = [binding.build(), term.build()];
    const uses = (part: Term): boolean =>
      (part.kind === "local" && part.local === local) || listSubterms(part).some(uses);
    return uses(body)
      ? { kind: "let", local, value: value.build(), body, type: body.type, span: body.span }
      : body;
  };
  return { ...term, build };
}
