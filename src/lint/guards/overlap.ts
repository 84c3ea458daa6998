/** Whether guards can hold at once. Where that cannot be shown, the answer is no. */
import { groupBy } from "../../collections/order.js";
import type { Variable } from "../../language/behavior.js";
import type { Expression } from "../../language/expression.js";
import { printExpression } from "../../language/print.js";
import { descendantsOf } from "../../language/walk.js";
import type { Limit } from "../../structure/contradictions/demand.js";
import { canMeet } from "../../structure/contradictions/ranges.js";
import { comparisons } from "../../structure/measures.js";
import { both, type GuardCase, splitIntoCases, readConstant, type GuardTest } from "./cases.js";
import type { Vocabulary } from "./vocabulary.js";

export function surelyOverlap(guards: readonly Expression[], vocabulary: Vocabulary): boolean {
  return guards
    .reduce<GuardCase[]>((cases, guard) => both(cases, splitIntoCases(guard, true, vocabulary)), [[]])
    .some((tests) => canHold(tests, vocabulary));
}

function canHold(tests: GuardCase, vocabulary: Vocabulary): boolean {
  const groups = [...groupBy(tests, ({ term }) => printExpression(term)).values()];
  // Terms can be given values one by one only if they share no variable. A function or a state may hide any.
  const names = groups.flatMap(([{ term }]) => [...namesIn(term, vocabulary)]);
  const areApart =
    new Set(names).size === names.length && names.every((name) => vocabulary.variables.has(name));
  return (groups.length <= 1 || areApart) && groups.every((group) => hasValue(group, vocabulary));
}

function namesIn(term: Expression, { resolve }: Vocabulary): Set<string> {
  const names = [...descendantsOf(term)].map(resolve).flatMap((part) => {
    if (part.kind === "call") return part.callee.text === "size" ? [] : [part.callee.text];
    return part.kind === "name" ? [part.name] : [];
  });
  return new Set(names);
}

function hasValue(tests: readonly [GuardTest, ...GuardTest[]], vocabulary: Vocabulary): boolean {
  const [{ term, value }] = tests;
  const variable = term.kind === "name" ? vocabulary.variables.get(term.name) : undefined;
  const among = variable?.bounds.in;
  const members =
    among?.kind === "set" ? among.items.map((item) => readConstant(vocabulary.resolve(item))) : undefined;
  const values =
    readConstant(term) !== undefined
      ? [readConstant(term)]
      : typeof value === "boolean"
        ? [true, false]
        : members;
  if (values) return values.some((one) => one !== undefined && tests.every((test) => passes(one, test)));
  if (among) return false;
  // Text that no guard names stands for all the rest.
  if (typeof value === "string")
    return ["\0", ...tests.map((test) => test.value)].some((one) => tests.every((test) => passes(one, test)));
  // Not every number is a value of `n % 2` or `2 * n`, but one that is asked for by itself is taken to be.
  if (term.kind === "binary" && term.operator !== "+" && term.operator !== "-")
    return tests.every(({ operator, value: other }) => operator === tests[0].operator && other === value);
  const limits = tests.map(({ operator, value: limit }) => ({ operator, value: Number(limit) }));
  return canMeet([...limits, ...readBounds(term, variable, vocabulary)]);
}

function passes(value: GuardTest["value"], test: GuardTest): boolean {
  if (typeof value === "number" && typeof test.value === "number")
    return comparisons[test.operator](value, test.value);
  return test.operator === (value === test.value ? "==" : "!=");
}

function readBounds(term: Expression, variable: Variable | undefined, { resolve }: Vocabulary): Limit[] {
  const bound = (operator: Limit["operator"], written?: Expression): Limit[] => {
    const value = written && readConstant(resolve(written));
    return typeof value === "number" ? [{ operator, value }] : [];
  };
  // A field, an entry or a call may be a `Nat` too.
  const mayBeNatural = variable
    ? variable.type?.kind === "named" && variable.type.name === "Nat"
    : term.kind !== "binary";
  return [
    ...(mayBeNatural ? [{ operator: ">=", value: 0 } as const] : []),
    ...bound(">=", variable?.bounds.min),
    ...bound("<=", variable?.bounds.max),
  ];
}
