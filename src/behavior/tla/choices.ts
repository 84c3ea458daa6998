/** The values over which a fairness clause is quantified. TLC needs a set that never changes. */
import type { Fairness, Machine, Transition } from "../machine.js";
import { termsReachedFrom } from "../reads.js";
import type { Term } from "../term.js";

export function findFairSteps(
  { transitions }: Machine,
  action: { part?: number; event: string },
): Transition[] {
  return transitions.filter(
    ({ event, part, mishap }) => !mishap && event === action.event && part === (action.part ?? part),
  );
}

/** A constant set with every value that the choice can take. One that it never takes asks nothing of a run. */
export function findAllValues(machine: Machine, { choices }: Transition, name: string): Term | undefined {
  const position = choices.findIndex(({ local }) => local.name === name);
  const earlier = choices.slice(0, position);
  let all = widen(machine, choices[position]!.domain);
  for (const { local, domain: written } of earlier.reverse()) {
    if (!all) return undefined;
    if (!termsReachedFrom(machine, all).some((term) => term.kind === "local" && term.local.id === local.id))
      continue;
    const { type, span } = all;
    const domain = widen(machine, written);
    const sets: Term | undefined = domain && {
      kind: "binder",
      binder: "map",
      local,
      domain,
      body: all,
      type: { kind: "set", of: type },
      span,
    };
    all = sets && { kind: "operation", operation: "unionAll", args: [sets], type, span };
  }
  return all;
}

function widen(machine: Machine, set: Term): Term | undefined {
  const changes = (term: Term): boolean =>
    term.kind === "variable" || ("part" in term && term.kind !== "self");
  if (!termsReachedFrom(machine, set).some(changes)) return set;
  if (set.kind === "binder" && set.binder === "filter") return widen(machine, set.domain);
  if (set.kind === "operation" && ["diff", "intersect"].includes(set.operation))
    return widen(machine, set.args[0]!);
  return undefined;
}

/** Why the module cannot state the fairness of the machine, and so none of its properties. */
export function findUnstatableFairness(machine: Machine): string | undefined {
  const lacking = machine.fairness.find((clause) => !isStatable(machine, clause));
  return lacking && `TLA+ has no fairness for each value of a set that changes (line ${lacking.span.line})`;
}

export function isStatable(machine: Machine, { action }: Fairness): boolean {
  if (!("event" in action)) return true;
  return findFairSteps(machine, action).every((step) =>
    (action.each ?? []).every((name) => findAllValues(machine, step, name)),
  );
}
