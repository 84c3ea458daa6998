/** Fairness clauses as sets of actions, and the clauses that a counterexample's loop lacks. */
import { remembered } from "../../collections/memoize.js";
import { groupBy } from "../../collections/order.js";
import { printName } from "../../language/print.js";
import type { Fairness, Machine } from "../machine.js";
import type { Action } from "../runtime/program.js";
import type { Run, TemporalResult } from "../temporal/search.js";
import type { FairSteps } from "../temporal/state-graph.js";
import type { Label, Labelled } from "./labels.js";

type Clause = Omit<Fairness, "span">;

const MOST_SUGGESTED = 12;

export function fairSteps(
  machine: Machine,
  labels: readonly Label[],
  { strength, action }: Clause,
): FairSteps[] {
  const members = [...labels.keys()].filter((index) => belongs(labels[index]!, action));
  const each = ("event" in action && action.each) || [];
  const identify = (index: number): string => {
    const { transition, copy, chosen } = labels[index]!;
    const values = each.map(
      (name) => chosen?.[transition.choices.findIndex(({ local }) => local.name === name)],
    );
    return JSON.stringify([machine.parts[transition.part]!.copies && [transition.part, copy], values]);
  };
  return [...groupBy(members, identify).values()].map((group) => {
    const marked = new Uint8Array(labels.length);
    for (const index of group) marked[index] = 1;
    return { strength, actions: marked };
  });
}

function belongs({ transition, from, to }: Action, action: Clause["action"]): boolean {
  if (transition.mishap || transition.part !== (action.part ?? transition.part)) return false;
  return "event" in action
    ? transition.event === action.event
    : from === action.from && action.to.includes(to);
}

/** A few clauses under which the property holds, and none of which can be left out; nothing if there are none. */
export function missingFairness(
  machine: Machine,
  labelled: Labelled,
  first: Run,
  checkWith: (more: FairSteps[]) => TemporalResult,
): string[] | undefined {
  const clauses = new Map<string, Clause>();
  const check = (): TemporalResult =>
    checkWith([...clauses.values()].flatMap((clause) => fairSteps(machine, labelled.labels, clause)));
  let result: TemporalResult = { verdict: "violated", run: first };
  while (result.verdict === "violated") {
    const known = clauses.size;
    for (const clause of neglectedBy(result.run, machine, labelled)) {
      if (clauses.size === MOST_SUGGESTED) break;
      clauses.set(printClause(machine, clause), clause);
    }
    if (clauses.size === known) return undefined;
    result = check();
  }
  if (result.verdict !== "holds") return undefined;
  for (const [text, clause] of [...clauses].reverse()) {
    clauses.delete(text);
    if (clauses.size === 0 || check().verdict !== "holds") clauses.set(text, clause);
  }
  return [...clauses.keys()].sort();
}

/** The actions that a run's loop could take and never does. Weak fairness will do for one that is always enabled. */
function neglectedBy({ states, steps, loop }: Run, machine: Machine, { graph, labels }: Labelled): Clause[] {
  if (loop?.step === undefined) return [];
  const taken = [...steps.slice(loop.to), loop.step].map((step) => graph.actions[step]!);
  const enabled = states
    .slice(loop.to)
    .map((state) => [...graph.actions.subarray(graph.firstStep[state], graph.firstStep[state + 1])]);
  const groups = new Map<string, FairSteps[]>();
  return [...new Set(enabled.flat())].flatMap((index): Clause[] => {
    if (labels[index]!.transition.mishap) return [];
    for (const action of listActionsAround(machine, labels[index]!)) {
      const all = remembered(groups, JSON.stringify(action), () =>
        fairSteps(machine, labels, { strength: "weak", action }),
      );
      const own = all.find(({ actions }) => actions[index])!.actions;
      if (taken.some((one) => own[one])) continue;
      return [
        { strength: enabled.every((here) => here.some((one) => own[one])) ? "weak" : "strong", action },
      ];
    }
    return [];
  });
}

/** The actions that a clause can name and that hold this step, the widest first. */
function listActionsAround(
  { transitions }: Machine,
  { transition, from, to, chosen }: Label,
): Clause["action"][] {
  const { part, event, choices } = transition;
  const namesakes = transitions.filter((other) => other.part === part && other.event === event);
  const names = (chosen ? choices : [])
    .map(({ local }) => local.name)
    .filter((name) => namesakes.every((other) => other.choices.some(({ local }) => local.name === name)));
  return [
    ...(from === to ? [] : [{ part, from, to: [to] }]),
    { part, event },
    ...names.map((name) => ({ part, event, each: [name] })),
    ...(names.length > 1 ? [{ part, event, each: names }] : []),
  ];
}

function printClause({ parts }: Machine, { strength, action }: Clause): string {
  const { name, states } = parts[action.part ?? 0]!;
  const within = (member: string): string =>
    (parts.length > 1 ? `${printName(name)}.` : "") + printName(member);
  if ("event" in action) {
    const each = action.each ? `(${action.each.map((name) => printName(name)).join(", ")})` : "";
    return `${strength}(on ${within(action.event)}${each})`;
  }
  const [from, ...to] = [action.from, ...action.to].map((state) => within(states[state]!.name));
  return `${strength}(${from!} -> ${to.join(" | ")})`;
}
