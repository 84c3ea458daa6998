/** What a complete search shows to be of no use. A check can hold for no better reason than that. */
import type { Formula } from "../machine.js";
import type { Idle } from "../outcome.js";
import { asLimit } from "../runtime/limits.js";
import { Fault } from "../runtime/support.js";
import { readsStep, listSubterms, type Term, type TermOf } from "../term.js";
import type { StateSpace } from "./state-space.js";

export function findIdle(space: StateSpace, fired: Uint8Array, unmet: Idle["premises"]): Idle {
  const { machine, actions } = space.program;
  const taken = actions.filter((_, action) => fired[action]);
  const live = new Set(taken.map(({ transition }) => transition));
  const reached = machine.parts.map(({ initial }) => new Set([initial]));
  for (const { transition, to } of taken) reached[transition.part]!.add(to);
  const premises = [
    ...machine.invariants.flatMap(({ name, condition }) =>
      premisesOf(condition).map((premise) => ({ check: name, premise })),
    ),
    ...machine.stepClaims.flatMap(({ name, condition }) =>
      premisesOf(condition).map((premise) => ({ check: name, premise })),
    ),
    ...machine.properties.flatMap(({ name, formula }) =>
      premisesIn(formula).map((premise) => ({ check: name, premise })),
    ),
  ];
  return {
    transitions: machine.transitions.filter((transition) => !live.has(transition) && !transition.mishap),
    states: machine.parts.flatMap(({ states }, part) =>
      [...states.keys()].filter((state) => !reached[part]!.has(state)).map((state) => ({ part, state })),
    ),
    premises: [
      ...premises.filter(({ premise }) => (readsStep(premise) ? holdsOfNoStep : neverHolds)(space, premise)),
      ...unmet,
    ],
  };
}

function neverHolds(space: StateSpace, premise: Term): boolean {
  const holds = space.program.evaluator(premise);
  for (let state = 0; state < space.size; state++) {
    space.enter(state);
    try {
      if (holds()) return false;
    } catch (thrown) {
      // Out of its place a premise may have no value, or cost too much. Then nothing is known of it.
      if (!(thrown instanceof Fault)) asLimit(thrown);
      return false;
    }
  }
  return true;
}

function holdsOfNoStep(space: StateSpace, premise: Term): boolean {
  const holds = space.program.stepEvaluator(premise);
  let count = 0;
  try {
    for (let state = 0; state < space.size && count === 0; state++) {
      space.enter(state);
      space.program.expand({ step: (action) => void (count += holds(action)), fault: () => count++ });
    }
  } catch (thrown) {
    asLimit(thrown);
    return false;
  }
  return count === 0;
}

/** The premise of `forall x in S: p => q` is `exists x in S: p`. */
function premisesOf(term: Term): Term[] {
  if (term.kind === "old")
    return premisesOf(term.of).map((of) => ({ ...term, of, type: of.type, span: of.span }));
  if (term.kind === "let")
    return premisesOf(term.body).map((body) => ({ ...term, type: body.type, body, span: body.span }));
  if (term.kind === "binder") return premisesOf(term.body).map((body) => somewhere(term, body));
  const own = term.kind === "operation" && term.operation === "implies" ? [term.args[0]!] : [];
  return [...own, ...listSubterms(term).flatMap(premisesOf)];
}

function premisesIn(formula: Formula): Term[] {
  if (formula.kind === "atom") return premisesOf(formula.atom);
  if ("operand" in formula) return premisesIn(formula.operand);
  if ("body" in formula) return premisesIn(formula.body).map((body) => somewhere(formula, body));
  const own = formula.kind === "implies" && formula.left.kind === "atom" ? [formula.left.atom] : [];
  return [...own, ...premisesIn(formula.left), ...premisesIn(formula.right)];
}

function somewhere({ local, domain }: Pick<TermOf<"binder">, "local" | "domain">, body: Term): Term {
  return { kind: "binder", binder: "exists", local, domain, body, type: body.type, span: body.span };
}
