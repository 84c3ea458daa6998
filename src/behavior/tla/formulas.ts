/** Invariants and temporal properties in TLA+. */
import type { Formula } from "../machine.js";
import { subtermsOf, type Term } from "../term.js";
import { asValue, defined, holds } from "./definedness.js";
import type { Scope } from "./scope.js";
import { print } from "./terms.js";
import { allOf, conjuncts, forAll, infix, operand, TRUE } from "./text.js";

const PREFIX: Readonly<Record<string, string>> = { not: "~", always: "[]", eventually: "<>" };
const INFIX: Readonly<Record<string, string>> = { and: "/\\", or: "\\/", implies: "=>" };
const STATABLE = new Set(["atom", "forall", "exists", "iff", ...Object.keys(PREFIX), ...Object.keys(INFIX)]);

function partsOf(formula: Formula): readonly Formula[] {
  if ("operand" in formula) return [formula.operand];
  if ("left" in formula) return [formula.left, formula.right];
  return "body" in formula ? [formula.body] : [];
}

/** The first operator of a formula that TLA+ lacks. */
export function unstatable(formula: Formula): string | undefined {
  return STATABLE.has(formula.kind) ? partsOf(formula).map(unstatable).find(Boolean) : formula.kind;
}

function readsState(term: Term): boolean {
  return (
    ["variable", "count", "inState", "stateName"].includes(term.kind) || subtermsOf(term).some(readsState)
  );
}

/** TLC refuses to check a constant, so one is made to mention the state. */
export function statePredicate(scope: Scope, term: Term): string {
  const condition = term.type.kind === "bool" ? holds(scope, term) : defined(scope, term);
  return readsState(term) && condition !== TRUE ? condition : infix("vars = vars", "/\\", condition);
}

/** A property that has no value in some reachable state does not hold. */
export function printProperty(scope: Scope, formula: Formula): string {
  const [canEvaluate, text] = [atomsDefined(scope, formula), printFormula(scope, formula)];
  return canEvaluate === TRUE
    ? text
    : conjuncts([`[](vars = vars /\\ ${operand(asValue(canEvaluate))})`, text]);
}

function printFormula(scope: Scope, formula: Formula): string {
  if (formula.kind === "atom") return statePredicate(scope, formula.atom);
  if ("operand" in formula) return `${PREFIX[formula.kind]!}(${printFormula(scope, formula.operand)})`;
  if ("body" in formula) {
    const quantifier = formula.kind === "forall" ? "\\A" : "\\E";
    return scope.bind(
      formula.local,
      (name) =>
        `${quantifier} ${name} \\in ${operand(print(scope, formula.domain))}: ${printFormula(scope, formula.body)}`,
    );
  }
  const [left, right] = [printFormula(scope, formula.left), printFormula(scope, formula.right)];
  if (formula.kind !== "iff") return infix(left, INFIX[formula.kind]!, right);
  return allOf([infix(left, "=>", right), infix(right, "=>", left)]);
}

export function atomsDefined(scope: Scope, formula: Formula): string {
  if (formula.kind === "atom") return defined(scope, formula.atom);
  if (!("body" in formula)) return allOf(partsOf(formula).map((part) => atomsDefined(scope, part)));
  return scope.bind(formula.local, (name) =>
    forAll(name, print(scope, formula.domain), atomsDefined(scope, formula.body)),
  );
}
