/** Invariants and temporal properties in TLA+. */
import type { Formula } from "../machine.js";
import { constantValue } from "../runtime/constants.js";
import { asLimit } from "../runtime/limits.js";
import { Fault } from "../runtime/support.js";
import type { Term, TermOf } from "../term.js";
import { asValue, printDefinedness, holds } from "./definedness.js";
import type { TlaContext } from "./context.js";
import { mentions, print, STATE_TERMS } from "./terms.js";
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

/** TLC refuses to check a constant, so one is made to mention the state. */
export function statePredicate(scope: TlaContext, term: Term): string {
  const condition = term.type.kind === "bool" ? holds(scope, term) : printDefinedness(scope, term);
  return mentions(term, STATE_TERMS) && condition !== TRUE
    ? condition
    : infix("vars = vars", "/\\", condition);
}

/** A property that has no value in some reachable state does not hold. */
export function printProperty(scope: TlaContext, formula: Formula): string {
  const [canEvaluate, text] = [atomsDefined(scope, formula), printFormula(scope, formula)];
  return canEvaluate === TRUE
    ? text
    : conjuncts([`[](vars = vars /\\ ${operand(asValue(canEvaluate))})`, text]);
}

type Quantifier = Pick<TermOf<"binder">, "local" | "domain">;

/** Whether the last of some nested quantifiers has items for all values of those around it. */
function isNeverEmpty({ machine }: TlaContext, nested: readonly Quantifier[]): boolean {
  const common = { type: { kind: "bool" }, span: machine.span } as const;
  const question = nested.reduceRight<Term>(
    (body, { local, domain }, depth) => {
      const binder = depth === nested.length - 1 ? "exists" : "forall";
      return { ...common, kind: "binder", binder, local, domain, body };
    },
    { ...common, kind: "literal", value: true },
  );
  try {
    return constantValue(machine, question) === true;
  } catch (thrown) {
    if (!(thrown instanceof Fault)) asLimit(thrown);
    return false;
  }
}

function printFormula(scope: TlaContext, formula: Formula, around: readonly Quantifier[] = []): string {
  const inner = (part: Formula): string => printFormula(scope, part, around);
  if (formula.kind === "atom") return statePredicate(scope, formula.atom);
  if ("operand" in formula) return `${PREFIX[formula.kind]!}(${inner(formula.operand)})`;
  if ("body" in formula) {
    const [quantifier, ifEmpty] =
      formula.kind === "forall" ? ["\\A", "vars = vars"] : ["\\E", "vars /= vars"];
    const nested = [...around, formula];
    return scope.bind(formula.local, (name) => {
      const domain = operand(print(scope, formula.domain));
      const text = `${quantifier} ${name} \\in ${domain}: ${printFormula(scope, formula.body, nested)}`;
      // At a quantifier without items TLC gives up on all properties, and calls that a tautology.
      return isNeverEmpty(scope, nested) ? text : `IF ${domain} = {} THEN ${ifEmpty} ELSE ${text}`;
    });
  }
  const [left, right] = [inner(formula.left), inner(formula.right)];
  if (formula.kind !== "iff") return infix(left, INFIX[formula.kind]!, right);
  return allOf([infix(left, "=>", right), infix(right, "=>", left)]);
}

export function atomsDefined(scope: TlaContext, formula: Formula): string {
  if (formula.kind === "atom") return printDefinedness(scope, formula.atom);
  if (!("body" in formula)) return allOf(partsOf(formula).map((part) => atomsDefined(scope, part)));
  return scope.bind(formula.local, (name) =>
    forAll(name, print(scope, formula.domain), atomsDefined(scope, formula.body)),
  );
}
