/** `types`, `deadlock` and `refines` in TLA+. */
import type { Refinement, Transition } from "../machine.js";
import { initialTerm, isAtSource } from "./actions.js";
import { fits } from "./declarations.js";
import { printDefinedness } from "./definedness.js";
import { atomsDefined, statePredicate } from "./formulas.js";
import type { TlaContext } from "./context.js";
import { printStep } from "./step-claims.js";
import { print } from "./terms.js";
import {
  allOf,
  anyOf,
  comment,
  conjuncts,
  definition,
  disjuncts,
  forAll,
  implying,
  operand,
  quoted,
  setOf,
  TRUE,
  tupleOf,
} from "./text.js";

export function defineTypeOk(scope: TlaContext): string {
  const { parts, transitions, invariants, properties } = scope.machine;
  const controls = parts.map(({ states }, part) =>
    scope.overNodes("\\A", part, scope.isAmong(scope.control(part), part, [...states.keys()])),
  );
  const steps = transitions.map((transition) => {
    const sound = implying(isAtSource(scope, transition), stepIsSound(scope, transition, 0));
    return sound === TRUE ? TRUE : scope.overNodes("\\A", transition.part, sound);
  });
  const start = startIsSound(scope, 0);
  const body = conjuncts([
    ...controls,
    start === TRUE ? TRUE : "InitOK",
    ...steps,
    ...invariants.map(({ condition }) => printDefinedness(scope, condition)),
    ...properties.map(({ formula }) => atomsDefined(scope, formula)),
  ]);
  const note = comment("Every expression can be evaluated, and no step from here leaves a bound.");
  return (start === TRUE ? "" : `${definition("InitOK", start)}\n\n`) + definition("TypeOK", body, note);
}

/** `Init` drops a start that is out of bounds, so this looks at all the candidates. */
function startIsSound(scope: TlaContext, index: number): string {
  const variable = scope.machine.variables[index];
  if (!variable) return TRUE;
  return scope.fresh(`${variable.name}0`, (name) => {
    const term = initialTerm(variable);
    const [canEvaluate, value] = [printDefinedness(scope, term), print(scope, term)];
    scope.standIns.set(index, name);
    const rest = allOf([fits(scope, index, name), startIsSound(scope, index + 1)]);
    scope.standIns.delete(index);
    const domain = "each" in variable.initial ? value : setOf([operand(value)]);
    return allOf([canEvaluate, rest.includes(name) ? forAll(name, domain, rest) : rest]);
  });
}

function stepIsSound(scope: TlaContext, transition: Transition, position: number): string {
  const { choices, guard, updates } = transition;
  const choice = choices[position];
  if (choice) {
    const each = scope.bind(choice.local, (name) =>
      forAll(name, print(scope, choice.domain), stepIsSound(scope, transition, position + 1)),
    );
    return allOf([printDefinedness(scope, choice.domain), each]);
  }
  const effects = allOf(
    updates.flatMap(({ variable, value }) => [
      printDefinedness(scope, value),
      fits(scope, variable, print(scope, value)),
    ]),
  );
  return guard ? allOf([printDefinedness(scope, guard), implying(print(scope, guard), effects)]) : effects;
}

export function defineNoDeadlock(scope: TlaContext): string {
  const { parts, transitions } = scope.machine;
  const ended = parts.map(({ states }, part) => {
    const terminals = [...states.keys()].filter((state) => states[state]!.terminal);
    return scope.overNodes("\\A", part, scope.isAmong(scope.control(part), part, terminals));
  });
  const offers = transitions
    .filter(({ mishap }) => !mishap)
    .map((step) =>
      scope.overNodes("\\E", step.part, allOf([isAtSource(scope, step), isOffered(scope, step, 0)])),
    );
  const note = comment("The machine has ended, or a transition is enabled.");
  return definition("NoDeadlock", disjuncts([allOf(ended), ...offers]), note);
}

/** A step that fails is a fault of `types`, and not a deadlock as well. */
function isOffered(scope: TlaContext, transition: Transition, position: number): string {
  const { guard, choices } = transition;
  const choice = choices[position];
  if (!choice) return guard ? implying(printDefinedness(scope, guard), print(scope, guard)) : TRUE;
  const some = scope.bind(
    choice.local,
    (name) =>
      `\\E ${name} \\in ${operand(print(scope, choice.domain))}: ${isOffered(scope, transition, position + 1)}`,
  );
  return implying(printDefinedness(scope, choice.domain), some);
}

export function defineRefines(scope: TlaContext, refinement: Refinement): string {
  const { abstractName, abstractStates, abstractInitial, abstractSteps, imageOf, data } = refinement;
  const abstract = (state: number): string => quoted(abstractStates[state]!);
  const image = scope.fresh("concrete", (name) => {
    const arms = imageOf.map((to, state) => `${name} = ${scope.state(0, state)} -> ${abstract(to)}`);
    return definition(
      `Image(${name})`,
      `CASE ${arms.join("\n  [] ")}`,
      comment(`The states of ${abstractName}.`),
    );
  });
  const [before, after] = [`Image(${scope.control(0)})`, `Image(${scope.control(0, "'")})`];
  const step = anyOf([`${after} = ${before}`, `${tupleOf([before, after])} \\in AbstractSteps`]);
  const start = scope.overNodes("\\A", 0, `${before} = ${abstract(abstractInitial)}`);
  const steps = setOf(abstractSteps.map((ends) => tupleOf(ends.map(abstract))));
  return [
    image,
    definition("AbstractSteps", steps, "\\* @type: Set(<<Str, Str>>);"),
    definition(
      "RefinesStep",
      allOf([scope.overNodes("\\A", 0, step), data ? printStep(scope, data.step) : TRUE]),
    ),
    definition(
      "Refines",
      conjuncts([start, data ? statePredicate(scope, data.start) : TRUE, "[][RefinesStep]_vars"]),
    ),
  ].join("\n\n");
}
