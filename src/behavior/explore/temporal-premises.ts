/** Finds each `p => q` of a property in which p speaks of a run, and no fair run meets it. */
import type { Span } from "../../diagnostic/span.js";
import type { Formula, Property } from "../machine.js";
import type { Idle } from "../outcome.js";
import { checkProperty, type Explored } from "./properties.js";

interface Premise {
  /** That it is never met. */
  readonly denial: Formula;
  readonly span: Span;
}

const CONNECTIVES: readonly Formula["kind"][] = ["not", "and", "or", "implies", "iff"];

export function findUnmetPremises(explored: Explored, { name, span, formula }: Property): Idle["premises"] {
  const quiet = { ...explored, wantsVerdictOnly: true };
  return listPremises(formula, true)
    .filter(({ denial }) => checkProperty(quiet, { name, span, formula: denial }).verdict === "holds")
    .map((premise) => ({ check: name, premise: { span: premise.span } }));
}

/** Outside all temporal operators, a premise is asked only at the start of a run. */
function listPremises(formula: Formula, isAtStart: boolean): Premise[] {
  if (formula.kind === "atom") return [];
  if ("body" in formula)
    return listPremises(formula.body, isAtStart).map(({ denial, span }) => ({
      denial: { ...formula, kind: "forall", body: denial },
      span,
    }));
  const parts = "operand" in formula ? [formula.operand] : [formula.left, formula.right];
  const inner = parts.flatMap((part) => listPremises(part, isAtStart && CONNECTIVES.includes(formula.kind)));
  if (formula.kind !== "implies" || formula.left.kind === "atom") return inner;
  const unmet: Formula = { kind: "not", operand: formula.left };
  const denial: Formula = isAtStart ? unmet : { kind: "always", operand: unmet };
  return [{ denial, span: locateFirstAtom(formula.left) }, ...inner];
}

function locateFirstAtom(formula: Formula): Span {
  if (formula.kind === "atom") return formula.atom.span;
  return locateFirstAtom(
    "operand" in formula ? formula.operand : "body" in formula ? formula.body : formula.left,
  );
}
