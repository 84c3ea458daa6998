/** The executions of a machine: `Init`, an action for each transition, `Next` and `Spec`. */
import type { Fairness, Transition, Variable } from "../machine.js";
import type { Term } from "../term.js";
import { findAllValues, findFairSteps, isStatable } from "./choices.js";
import { fits } from "./declarations.js";
import { asValue, printDefinedness, holds } from "./definedness.js";
import type { TlaContext } from "./context.js";
import { print } from "./terms.js";
import {
  allOf,
  anyOf,
  applied,
  comment,
  conjuncts,
  definition,
  disjuncts,
  headed,
  infix,
  operand,
  TRUE,
  tupleOf,
} from "./text.js";

export function defineExecutions(scope: TlaContext): string[] {
  const { transitions, fairness } = scope.machine;
  const steps = transitions.map((step) => scope.overNodes("\\E", step.part, callOf(scope, step)));
  const owed = steps.filter((_, index) => !transitions[index]!.mishap);
  // A run may end where only a channel's mishap could follow.
  const goesOn = owed.length === steps.length ? "Next" : `(ENABLED <<${anyOf(owed)}>>_vars) /\\ Next`;
  const spec = [
    "Init",
    "[][Next]_vars",
    `WF_vars(${goesOn})`,
    ...fairness.filter((each) => isStatable(scope.machine, each)).flatMap((each) => fair(scope, each)),
  ];
  return [
    defineInit(scope),
    ...transitions.map((transition) => defineAction(scope, transition)),
    definition("Next", steps.length > 0 ? disjuncts(steps) : "UNCHANGED vars"),
    definition("Spec", conjuncts(spec)),
  ];
}

export function initialTerm({ initial }: Variable): Term {
  return "each" in initial ? initial.each : initial.value;
}

function defineInit(scope: TlaContext): string {
  const controls = scope.machine.parts.map(({ initial }, part) => {
    const state = scope.state(part, initial);
    const start = scope.hasNodes(part) ? `[${scope.node} \\in ${scope.nodeSets[part]!} |-> ${state}]` : state;
    return `${scope.controls[part]!} = ${start}`;
  });
  const values = scope.machine.variables.flatMap((variable, index) => {
    const [name, term] = [scope.variables[index]!, initialTerm(variable)];
    const start = infix(name, "each" in variable.initial ? "\\in" : "=", print(scope, term));
    return [asValue(printDefinedness(scope, term)), start, fits(scope, index, name)];
  });
  return definition("Init", conjuncts([...controls, ...values]));
}

export function callOf(scope: TlaContext, transition: Transition): string {
  return applied(scope.actions.get(transition)!, scope.hasNodes(transition.part) ? [scope.node] : []);
}

export function isAtSource(scope: TlaContext, { part, from }: Transition): string {
  return scope.isAmong(scope.control(part), part, from);
}

function defineAction(scope: TlaContext, transition: Transition): string {
  const { span } = transition;
  return definition(
    callOf(scope, transition),
    printAction(scope, transition),
    comment(`${span.file}:${span.line}`),
  );
}

/** `fixed` gives what some of the choices must be, by their names. */
function printAction(
  scope: TlaContext,
  transition: Transition,
  fixed: ReadonlyMap<string, string> = new Map(),
): string {
  const { choices } = transition;
  const from = (position: number): string[] => {
    const choice = choices[position];
    if (!choice) return printStep(scope, transition);
    const value = fixed.get(choice.local.name);
    const chosen = scope.bind(choice.local, (name) =>
      headed(
        `\\E ${name} \\in ${operand(print(scope, choice.domain))}:`,
        conjuncts([...(value ? [`${name} = ${value}`] : []), ...from(position + 1)]),
      ),
    );
    return [asValue(printDefinedness(scope, choice.domain)), chosen];
  };
  return conjuncts([isAtSource(scope, transition), ...from(0)]);
}

/** A step that fails or leaves a bound is no step: `TypeOK` reports it from the state before. */
function printStep(scope: TlaContext, transition: Transition): string[] {
  const { guard, updates, part, to } = transition;
  const changed = new Set(updates.map(({ variable }) => scope.variables[variable]!));
  if (to !== "self") changed.add(scope.controls[part]!);
  const unchanged = [...scope.controls, ...scope.variables].filter((name) => !changed.has(name));
  return [
    guard ? holds(scope, guard) : TRUE,
    ...updates.flatMap(({ variable, value }) => {
      const next = `${scope.variables[variable]!}'`;
      return [
        asValue(printDefinedness(scope, value)),
        infix(next, "=", print(scope, value)),
        fits(scope, variable, next),
      ];
    }),
    to === "self" ? TRUE : moveTo(scope, part, to),
    unchanged.length > 0 ? `UNCHANGED ${unchanged.length > 1 ? tupleOf(unchanged) : unchanged[0]!}` : TRUE,
  ];
}

function moveTo(scope: TlaContext, part: number, targets: readonly number[]): string {
  const control = scope.controls[part]!;
  if (!scope.hasNodes(part)) return scope.isAmong(`${control}'`, part, targets);
  return anyOf(
    targets.map((to) => `${control}' = [${control} EXCEPT ![${scope.node}] = ${scope.state(part, to)}]`),
  );
}

function printForEach(
  scope: TlaContext,
  operator: string,
  steps: readonly Transition[],
  [choice, ...rest]: readonly string[],
  fixed: ReadonlyMap<string, string> = new Map(),
): string {
  if (choice === undefined)
    return `${headed(`${operator}(`, disjuncts(steps.map((step) => printAction(scope, step, fixed))))})`;
  const sets = steps.map((step) => operand(print(scope, findAllValues(scope.machine, step, choice)!)));
  return scope.fresh(choice, (name) =>
    headed(
      `\\A ${name} \\in ${[...new Set(sets)].join(" \\union ")}:`,
      printForEach(scope, operator, steps, rest, new Map(fixed).set(choice, name)),
    ),
  );
}

function fair(scope: TlaContext, { strength, action }: Fairness): string[] {
  const { parts } = scope.machine;
  const transitions = scope.machine.transitions.filter(({ mishap }) => !mishap);
  const operator = strength === "weak" ? "WF_vars" : "SF_vars";
  const anyStep = (steps: readonly Transition[]): string => anyOf(steps.map((step) => callOf(scope, step)));
  if ("event" in action) {
    const steps = findFairSteps(scope.machine, action);
    const clause = (own: readonly Transition[]): string =>
      action.each ? printForEach(scope, operator, own, action.each) : `${operator}(${anyStep(own)})`;
    const single = steps.filter(({ part }) => !scope.hasNodes(part));
    const perNode = parts.flatMap((_, part) => {
      const own = steps.filter((step) => step.part === part && scope.hasNodes(part));
      return own.length > 0 ? [scope.overNodes("\\A", part, clause(own))] : [];
    });
    return single.length > 0 ? [clause(single), ...perNode] : perNode;
  }
  const { part, from, to } = action;
  const steps = transitions.filter(
    (step) =>
      step.part === part &&
      step.from.includes(from) &&
      (step.to === "self" ? [from] : step.to).some((target) => to.includes(target)),
  );
  if (steps.length === 0) return [];
  const step = allOf([
    scope.isAmong(scope.control(part), part, [from]),
    anyStep(steps),
    scope.isAmong(scope.control(part, "'"), part, to),
  ]);
  return [scope.overNodes("\\A", part, `${operator}(${step})`)];
}
