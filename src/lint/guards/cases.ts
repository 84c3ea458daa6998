/** Takes a guard apart into the cases in which it holds, each a list of tests of one term against a constant. */
import type { Comparison, Expression, ExpressionOf } from "../../language/expression.js";
import { isComparison } from "../../structure/compile/comparisons.js";
import { mirrored, negated } from "../../structure/contradictions/ranges.js";
import type { Vocabulary } from "./vocabulary.js";

export interface GuardTest {
  readonly term: Expression;
  readonly operator: Comparison;
  readonly value: number | string | boolean;
}

export type GuardCase = readonly GuardTest[];

/** Leaving cases out can only hide an overlap, never invent one. */
const MAX_CASES = 256;

export function splitIntoCases(written: Expression, wanted: boolean, vocabulary: Vocabulary): GuardCase[] {
  const guard = vocabulary.resolve(written);
  if (guard.kind === "boolean") return guard.value === wanted ? [[]] : [];
  if (guard.kind === "unary" && guard.operator === "!")
    return splitIntoCases(guard.operand, !wanted, vocabulary);
  const cases = guard.kind === "binary" ? combineCases(guard, wanted, vocabulary) : undefined;
  return cases ?? [[{ term: guard, operator: "==", value: wanted }]];
}

export function both(first: readonly GuardCase[], second: readonly GuardCase[]): GuardCase[] {
  return first.flatMap((one) => second.map((other) => [...one, ...other])).slice(0, MAX_CASES);
}

function combineCases(
  guard: ExpressionOf<"binary">,
  wanted: boolean,
  vocabulary: Vocabulary,
): GuardCase[] | undefined {
  const { operator, left, right } = guard;
  if (isComparison(operator))
    return compared(
      vocabulary.resolve(left),
      wanted ? operator : negated[operator],
      vocabulary.resolve(right),
    );
  const isAnd = operator === "&&" || operator === "&";
  if (!isAnd && operator !== "||" && operator !== "|" && operator !== "=>") return undefined;
  const first = splitIntoCases(left, operator === "=>" ? !wanted : wanted, vocabulary);
  const second = splitIntoCases(right, wanted, vocabulary);
  return isAnd === wanted ? both(first, second) : [...first, ...second].slice(0, MAX_CASES);
}

function compared(left: Expression, operator: Comparison, right: Expression): GuardCase[] | undefined {
  const [first, second] = [readConstant(left), readConstant(right)];
  if (second !== undefined) return [[{ term: left, operator, value: second }]];
  return first === undefined ? undefined : [[{ term: right, operator: mirrored[operator], value: first }]];
}

export function readConstant(expression: Expression): GuardTest["value"] | undefined {
  if (expression.kind === "string" || expression.kind === "boolean") return expression.value;
  if (expression.kind === "number") return expression.unit ? undefined : expression.value;
  const operand =
    expression.kind === "unary" && expression.operator === "-" && readConstant(expression.operand);
  return typeof operand === "number" ? -operand : undefined;
}
