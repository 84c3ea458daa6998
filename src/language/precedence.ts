import type { BinaryOperator } from "./expression.js";

const LOOSEST_FIRST: readonly (readonly BinaryOperator[])[] = [
  ["<=>"],
  ["=>"],
  ["||", "|"],
  ["&&", "&"],
  ["until", "weak_until", "releases", "strong_releases"],
  ["==", "!=", "<", "<=", ">", ">=", "in", "is"],
  [".."],
  ["+", "-", "\\"],
  ["*", "/", "%"],
];

const LEVELS = new Map<string, number>(
  LOOSEST_FIRST.flatMap((operators, level) => operators.map((operator) => [operator, level] as const)),
);

export const PREFIX_LEVEL = LOOSEST_FIRST.length;
export const POSTFIX_LEVEL = PREFIX_LEVEL + 1;

export function isInfix(text: string): text is BinaryOperator {
  return LEVELS.has(text);
}

/** How tightly an operator binds. `matches` binds like a method call, so `!x matches *A` negates the match. */
export function levelOf(operator: BinaryOperator): number {
  return LEVELS.get(operator) ?? POSTFIX_LEVEL;
}

export function groupsRight(operator: BinaryOperator): boolean {
  return operator === "=>" || levelOf(operator) === levelOf("until");
}
