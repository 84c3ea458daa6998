/** Claims on every step, as action properties. */
import type { Term } from "../term.js";
import { callOf } from "./actions.js";
import { holds } from "./definedness.js";
import type { TlaContext } from "./context.js";
import { conjuncts, definition, infix } from "./text.js";

/** That a term which may use `old` is true of a step. */
export function printStep(scope: TlaContext, condition: Term): string {
  return infix(
    scope.withPrimes(true, () => holds(scope, condition)),
    "=",
    "TRUE",
  );
}

/** Two transitions may join the same states, so `fired` is settled for each transition. */
export function defineStepClaim(
  scope: TlaContext,
  operator: string,
  stepOperator: string,
  condition: Term,
): string {
  const cases = scope.machine.transitions.map((transition) => {
    scope.firing = transition;
    return scope.overNodes(
      "\\A",
      transition.part,
      infix(callOf(scope, transition), "=>", printStep(scope, condition)),
    );
  });
  // `[][A]_vars` passes over the steps that change nothing.
  const atRest = `[](~ENABLED (UNCHANGED vars /\\ (${stepOperator} = FALSE)))`;
  return [
    definition(stepOperator, conjuncts(cases.length > 0 ? cases : ["vars' = vars"])),
    definition(operator, conjuncts([`[][${stepOperator}]_vars`, atRest])),
  ].join("\n\n");
}
