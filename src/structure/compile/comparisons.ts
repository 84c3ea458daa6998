/** A comparison is of numbers, of scopes, or a budget. */
import { didYouMean, listed } from "../../diagnostic/wording.js";
import type { Arithmetic, Comparison, Expression, ExpressionOf } from "../../language/expression.js";
import { printExpression } from "../../language/print.js";
import { dottedName } from "../../language/walk.js";
import { mirrored } from "../contradictions/ranges.js";
import { fault } from "../faults.js";
import { type Budget, measures, type Quantity, type QuantityShapes, type Shape } from "../rule.js";
import { type RuleContext, misplaced, resolve } from "./context.js";
import { compileScope, compileScopes, inhabited, isScopeFunction } from "./scopes.js";

const resources = ["memory", "cpu"];
const metrics = ["p50", "p90", "p95", "p99", "throughput", ...resources];
const numberHelp = `compare literals, \`count(scope)\`, or a scope's ${listed(measures, "or")}`;

export function isComparison(operator: string): operator is Comparison {
  return operator in mirrored;
}

function isArithmetic(operator: string): operator is Arithmetic {
  return ["+", "-", "*", "/", "%"].includes(operator);
}

export function asBudget(
  { left, right, span }: ExpressionOf<"binary">,
  operator: Comparison,
  context: RuleContext,
): Budget | undefined {
  const first = readMetric(left, context);
  if (first) return { ...first, operator, limit: resolve(right, context).expression, span };
  const second = readMetric(right, context);
  return (
    second && { ...second, operator: mirrored[operator], limit: resolve(left, context).expression, span }
  );
}

function readMetric(
  written: Expression,
  outer: RuleContext,
): Pick<Budget, "metric" | "operation"> | undefined {
  const { expression, context } = resolve(written, outer);
  if (expression.kind === "call" && metrics.includes(expression.callee.text)) {
    const operation = expression.args.map((argument) => readOperation(argument, context)).join(", ");
    return { metric: expression.callee.text, ...(operation ? { operation } : {}) };
  }
  const path = dottedName(expression) ?? [];
  const [head = "", field] = path;
  const isResource = resources.includes(head) && !context.environment.bindings.has(head);
  return isResource && !measures.some((measure) => measure === field)
    ? { metric: path.join(".") }
    : undefined;
}

function readOperation(written: Expression, context: RuleContext): string {
  const { expression } = resolve(written, context);
  return expression.kind === "string" ? expression.value : printExpression(expression);
}

/** Whether a side of `==` or `!=` is a scope and not a number. */
export function isScopeLike(written: Expression, outer: RuleContext): boolean {
  const { expression } = resolve(written, outer);
  if (expression.kind === "member") return !measures.some((measure) => measure === expression.field.text);
  if (expression.kind === "call") return isScopeFunction(expression.callee.text);
  if (expression.kind === "binary") return !isArithmetic(expression.operator);
  return expression.kind !== "number" && expression.kind !== "unary";
}

export function compileQuantity(written: Expression, outer: RuleContext): Quantity {
  const { expression, context, isUnknown } = resolve(written, outer);
  return quantity(isUnknown ? { kind: "number", value: 0 } : compileShape(expression, context), expression);
}

function quantity(shape: Shape<QuantityShapes>, source: Expression): Quantity {
  return { ...shape, sort: "quantity", source, span: source.span };
}

function compileShape(expression: Expression, context: RuleContext): Shape<QuantityShapes> {
  if (expression.kind === "number" && !expression.unit) return { kind: "number", value: expression.value };
  if (expression.kind === "number" && expression.unit === "%")
    return { kind: "number", value: expression.value / 100 };
  if (expression.kind === "member") return compileMeasure(expression, context);
  if (expression.kind === "call") return compileCount(expression, context);
  if (expression.kind === "unary" && expression.operator === "-") {
    const left = quantity({ kind: "number", value: 0 }, expression);
    return { kind: "arithmetic", operator: "-", left, right: compileQuantity(expression.operand, context) };
  }
  if (expression.kind === "binary" && isArithmetic(expression.operator)) {
    const { operator, left, right } = expression;
    return {
      kind: "arithmetic",
      operator,
      left: compileQuantity(left, context),
      right: compileQuantity(right, context),
    };
  }
  if (expression.kind !== "name")
    throw misplaced(expression, "a number that code can be measured by", numberHelp);
  throw fault("unknown-name", `there is no number named \`${expression.name}\``, expression.span, numberHelp);
}

function compileMeasure(
  { object, field }: ExpressionOf<"member">,
  context: RuleContext,
): Shape<QuantityShapes> {
  const measure = measures.find((known) => known === field.text);
  if (!measure) {
    const help = didYouMean(field.text, measures) ?? `the measures are ${listed(measures, "and")}`;
    throw fault("unknown-name", `\`${field.text}\` is not a measure of code`, field.span, help);
  }
  return {
    kind: "measure",
    measure,
    scope: inhabited(compileScope(object, context)),
    ignoring: { ...context.ignoring, via: [] },
  };
}

function compileCount(call: ExpressionOf<"call">, context: RuleContext): Shape<QuantityShapes> {
  const { text, span } = call.callee;
  if (isScopeFunction(text) || metrics.includes(text))
    throw misplaced(call, "a number that code can be measured by", numberHelp);
  if (text !== "count") {
    throw fault(
      "unknown-name",
      `there is no measure \`${text}(…)\``,
      span,
      didYouMean(text, ["count", ...metrics]) ?? numberHelp,
    );
  }
  if (call.args.length === 0)
    throw fault("arity", "`count` needs a scope", call.span, "write the like of `count(all)`");
  return { kind: "count", scope: compileScopes(call.args, call, context) };
}
