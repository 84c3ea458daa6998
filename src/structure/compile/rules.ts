import type { Span } from "../../diagnostic/span.js";
import type { Comparison, Expression, ExpressionOf } from "../../language/expression.js";
import { IGNORING_NOTHING, mergeIgnoring } from "../../language/ignoring.js";
import type { Home, Spec } from "../../language/spec.js";
import { fault } from "../faults.js";
import { everyPartOf, type Part, type Rule, type RuleShapes, type Shape } from "../rule.js";
import { compileCall } from "./calls.js";
import { asBudget, compileQuantity, isComparison, isScopeLike } from "./comparisons.js";
import { bindVariable, type RuleContext, misplaced, resolve } from "./context.js";
import { compilePattern, compileScope, inhabited, withImportedNames } from "./scopes.js";

const ruleHelp = "a rule says what must hold, like `!Domain.depends(Web)` or `check Domain.files <= 50`";

/** The context of an expression at `origin` that nothing else encloses. */
export function createRuleContext(spec: Spec, home: Home, origin: Span): RuleContext {
  return {
    spec,
    environment: { home, bindings: new Map(), expanding: [] },
    ignoring: IGNORING_NOTHING,
    depth: 0,
    expansion: { parts: 0, origin },
    compileRule,
  };
}

/** Expands one of a constraint's rules. What is wrong with it is thrown as a `Refusal`. */
export function compile(expression: Expression, context: RuleContext): Rule {
  const compiled = compileRule(expression, context);
  refuseDecisiveBudgets(compiled);
  return compiled;
}

function compileRule(written: Expression, outer: RuleContext): Rule {
  const { expression, context, isUnknown } = resolve(written, outer);
  return rule(
    isUnknown ? { kind: "constant", value: true } : compileShape(expression, context),
    expression,
    context,
  );
}

function rule(shape: Shape<RuleShapes>, source: Expression, context: RuleContext): Rule {
  return { source, span: context.callSite ?? source.span, ...shape, sort: "rule" };
}

function compileShape(expression: Expression, context: RuleContext): Shape<RuleShapes> {
  switch (expression.kind) {
    case "boolean":
      return { kind: "constant", value: expression.value };
    case "call":
    case "method":
      return compileCall(expression, context);
    case "binary":
      return compileBinary(expression, context);
    case "check":
      return compileRule(expression.comparison, context);
    case "unary": {
      if (expression.operator !== "!") break;
      const operand = compileRule(expression.operand, context);
      if (operand.kind === "relation" && operand.pairs === "every")
        return { ...operand, pairs: "no", target: withImportedNames(operand.target) };
      return { kind: "not", rule: operand };
    }
    case "quantifier": {
      const variable = { name: expression.variable.text };
      const domain = inhabited(compileScope(expression.domain, context));
      return {
        kind: expression.quantifier,
        variable,
        domain,
        body: compileRule(expression.body, bindVariable(variable, context)),
      };
    }
    case "if":
      return compileIf(expression, context);
    case "ignoring":
      return compileIgnoring(expression, context);
    case "allow": {
      const { allowance } = expression;
      const [exception, from, to] = [allowance.exception, allowance.from, allowance.to].map(
        (end) => end && withImportedNames(compileScope(end, context)),
      );
      return { kind: "allow", rule: compileRule(expression.rule, context), exception, from, to, allowance };
    }
  }
  throw misplaced(expression, "a rule", ruleHelp);
}

function compileIgnoring({ rule: inner, ignoring }: ExpressionOf<"ignoring">, context: RuleContext): Rule {
  const via = ignoring.via.map((scope) => compileScope(scope, context));
  const merged = mergeIgnoring(context.ignoring, { ...ignoring, via });
  const compiled = compileRule(inner, { ...context, ignoring: merged });
  const [first] = via;
  // In a predicate that is checked without a call, a parameter is a constant, and may be any rule.
  const mayUseIt = (part: Part): boolean =>
    part === first || (part.kind === "constant" && part.source.kind !== "boolean");
  if (!first || everyPartOf(compiled).some(mayUseIt)) return compiled;
  const message = "`ignoring via` has no effect here, since this rule follows no chain of imports";
  const help =
    "it is for `depends_transitively`, `reachable_from` and `acyclic`; to excuse single imports, use `allow`";
  throw fault("type", message, first.span, help);
}

function compileIf(expression: ExpressionOf<"if">, context: RuleContext): Shape<RuleShapes> {
  const condition = compileRule(expression.condition, context);
  const opposite = rule({ kind: "not", rule: condition }, expression, context);
  const when = (left: Rule, branch: Expression): Rule =>
    rule({ kind: "implies", left, right: compileRule(branch, context) }, expression, context);
  return { kind: "and", rules: [when(condition, expression.then), when(opposite, expression.otherwise)] };
}

function compileBinary(expression: ExpressionOf<"binary">, context: RuleContext): Shape<RuleShapes> {
  const { operator, left, right } = expression;
  if (isComparison(operator)) return compileComparison(expression, operator, context);
  switch (operator) {
    case "&&":
    case "&":
      return { kind: "and", rules: [compileRule(left, context), compileRule(right, context)] };
    case "||":
    case "|":
      return { kind: "or", rules: [compileRule(left, context), compileRule(right, context)] };
    case "=>":
    case "<=>":
      return {
        kind: operator === "=>" ? "implies" : "iff",
        left: compileRule(left, context),
        right: compileRule(right, context),
      };
    case "matches":
      return {
        kind: "matches",
        subject: inhabited(compileScope(left, context)),
        pattern: compilePattern(right, context),
      };
    case "in":
      return {
        kind: "among",
        left: inhabited(compileScope(left, context)),
        right: compileScope(right, context),
      };
    default:
      throw misplaced(expression, "a rule", ruleHelp);
  }
}

function compileComparison(
  expression: ExpressionOf<"binary">,
  operator: Comparison,
  context: RuleContext,
): Shape<RuleShapes> {
  const budget = asBudget(expression, operator, context);
  if (budget) return { kind: "budget", budget };
  const sides = [expression.left, expression.right];
  if ((operator !== "==" && operator !== "!=") || !sides.every((side) => isScopeLike(side, context))) {
    return {
      kind: "compare",
      operator,
      left: compileQuantity(expression.left, context),
      right: compileQuantity(expression.right, context),
    };
  }
  const [left, right] = [compileScope(expression.left, context), compileScope(expression.right, context)];
  const rules = [
    rule({ kind: "among", left, right }, expression, context),
    rule({ kind: "among", left: right, right: left }, expression, context),
  ];
  const same = rule({ kind: "and", rules }, expression, context);
  return operator === "==" ? same : { kind: "not", rule: same };
}

/** A budget has no truth value here, so it may not stand where another rule's result would depend on it. */
function refuseDecisiveBudgets(part: Part): void {
  if (part.kind === "budget") return;
  const required = requiredPartsOf(part);
  required.forEach(refuseDecisiveBudgets);
  const decisive =
    required.length === 0
      ? [part]
      : part.kind === "implies"
        ? [part.left]
        : "domain" in part
          ? [part.domain]
          : [];
  const budget = decisive.flatMap((inner) => everyPartOf(inner)).find(({ kind }) => kind === "budget");
  if (!budget) return;
  const message = "a budget is not measured here, so it cannot decide whether another rule holds";
  throw fault("unsupported", message, budget.span, "state the budget as a rule of its own");
}

function requiredPartsOf(part: Part): readonly Rule[] {
  if (part.kind === "and") return part.rules;
  if (part.kind === "forall") return [part.body];
  if (part.kind === "implies") return [part.right];
  return part.kind === "allow" ? [part.rule] : [];
}
