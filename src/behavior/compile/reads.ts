/** Some terms are evaluated where there is no state yet, or none of one node. Each must read only what exists there. */
import { type Diagnostic, error } from "../../diagnostic/diagnostic.js";
import type { Formula, Machine } from "../machine.js";
import { termsReachedFrom } from "../reads.js";
import type { Term } from "../term.js";

type Rule = (read: Term) => boolean;

const readsState: Rule = (read) => read.kind === "variable" || "part" in read;

/** `named` are the values of each `let_in` around a temporal operator. */
export function misplacedReads(machine: Machine, named: readonly Term[]): Diagnostic[] {
  const faults: Diagnostic[] = [];
  const forbid = (terms: readonly (Term | undefined)[], rule: Rule, message: string, help?: string): void => {
    for (const term of terms)
      if (term && termsReachedFrom(machine, term).some(rule))
        faults.push(error("type", message, term.span, help));
  };
  const { parameters, variables, parts, transitions, invariants, properties } = machine;
  parameters.forEach(({ value }, index) => {
    const isLate: Rule = (read) => readsState(read) || (read.kind === "parameter" && read.index >= index);
    forbid([value], isLate, "a parameter's value can read only the parameters before it");
  });
  variables.forEach(({ initial }, index) => {
    const isLate: Rule = (read) => (read.kind === "variable" ? read.index >= index : readsState(read));
    if ("value" in initial)
      forbid(
        [initial.value],
        isLate,
        "an initial value can read only parameters and the variables before it",
      );
  });
  for (const { bounds } of [...parameters, ...variables])
    forbid(
      [bounds.min, bounds.max, bounds.among],
      readsState,
      "a bound can read only parameters",
      "state it as an invariant",
    );
  forbid(
    parts.map(({ copies }) => copies),
    readsState,
    "`nodes` can read only parameters",
  );

  const formulas = properties.flatMap(({ formula }) => partsOf(formula));
  const domains = formulas.map((formula) => ("domain" in formula ? formula.domain : undefined));
  const overAll =
    "quantify over all possible values, and test inside: `forall x in All: always(x in S => …)`";
  forbid(
    domains,
    readsState,
    "a quantifier around a temporal operator needs a domain that never changes",
    overAll,
  );
  const values = named.filter(({ type }) => type.kind !== "bool");
  const remember = "to remember a value, quantify: `forall old in 0..9: always(n == old => next(n >= old))`";
  forbid(values, readsState, "`let_in` cannot carry a changing value across a temporal operator", remember);

  const forbidNodeless = (terms: readonly (Term | undefined)[], moving?: number): void => {
    const isAmbiguous: Rule = (read) =>
      read.kind === "stateName" && read.part !== moving && !!parts[read.part]!.copies;
    forbid(
      terms,
      isAmbiguous,
      "with `nodes`, `state` means something only in a node's own transition",
      "write `count(s)`, or `node[i].s`",
    );
    forbid(
      terms,
      (read) => read.kind === "self" && read.part !== moving,
      "`self` and a bare local variable mean something only in a node's own transition",
      "say which node: `forall i in 1..n: node[i].x`",
    );
  };
  if (!parts.some(({ copies }) => copies)) return faults;
  forbidNodeless([...invariants, ...machine.stepClaims].map(({ condition }) => condition));
  forbidNodeless(machine.refinement?.data?.images.map(({ value }) => value) ?? []);
  for (const { given, events, refuses, then } of machine.scenarios)
    forbidNodeless([
      given?.condition,
      then?.condition,
      ...[...events, ...refuses].flatMap((event) => event.values),
    ]);
  forbidNodeless(formulas.map((formula) => (formula.kind === "atom" ? formula.atom : undefined)));
  for (const { part, guard, choices, updates } of transitions)
    forbidNodeless(
      [guard, ...choices.map(({ domain }) => domain), ...updates.map(({ value }) => value)],
      part,
    );
  return faults;
}

function partsOf(formula: Formula): Formula[] {
  if (formula.kind === "atom") return [formula];
  const inner =
    "operand" in formula
      ? [formula.operand]
      : "body" in formula
        ? [formula.body]
        : [formula.left, formula.right];
  return [formula, ...inner.flatMap(partsOf)];
}
