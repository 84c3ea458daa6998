/** Comparisons of one whole number with constants. */
import type { Comparison } from "../../language/expression.js";
import { comparisons } from "../measures.js";
import type { Limit } from "./demand.js";

type Counterparts = Readonly<Record<Comparison, Comparison>>;

export const negated: Counterparts = { "==": "!=", "!=": "==", "<": ">=", "<=": ">", ">": "<=", ">=": "<" };

/** The operator for the same comparison with its sides swapped. */
export const mirrored: Counterparts = { "==": "==", "!=": "!=", "<": ">", "<=": ">=", ">": "<", ">=": "<=" };

/** If any whole number meets all the limits, one next to a limit does. */
export function canMeet(limits: readonly Limit[]): boolean {
  const candidates = limits.flatMap(({ value }) => [-1, 0, 1].map((step) => Math.floor(value) + step));
  return [0, ...candidates].some((candidate) =>
    limits.every(({ operator, value }) => comparisons[operator](candidate, value)),
  );
}
