/** Fairness clauses as sets of actions, and the clauses that a counterexample's loop lacks. */
import { groupBy } from "../../collections/order.js";
import { printName } from "../../language/print.js";
import { type Fairness, type Machine } from "../machine.js";
import type { Action, Program } from "../runtime/program.js";
import type { Run, TemporalResult } from "../temporal/search.js";
import type { FairSteps, StateGraph } from "../temporal/state-graph.js";

type Clause = Omit<Fairness, "span">;

const MOST_SUGGESTED = 12;

export function fairSteps({ actions, machine }: Program, { strength, action }: Clause): FairSteps[] {
  const members = [...actions.keys()].filter((index) => belongs(actions[index]!, action));
  const moverOf = (index: number): string => {
    const { transition, copy } = actions[index]!;
    return machine.parts[transition.part]!.copies ? `${transition.part} ${copy}` : "";
  };
  return [...groupBy(members, moverOf).values()].map((group) => {
    const marked = new Uint8Array(actions.length);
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
  program: Program,
  graph: StateGraph,
  first: Run,
  checkWith: (more: FairSteps[]) => TemporalResult,
): string[] | undefined {
  const clauses = new Map<string, Clause>();
  const check = (): TemporalResult =>
    checkWith([...clauses.values()].flatMap((clause) => fairSteps(program, clause)));
  let result: TemporalResult = { verdict: "violated", run: first };
  while (result.verdict === "violated") {
    const known = clauses.size;
    for (const clause of neglectedBy(result.run, program, graph).slice(0, MOST_SUGGESTED - known)) {
      clauses.set(printClause(program.machine, clause), clause);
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
function neglectedBy({ states, steps, loop }: Run, program: Program, graph: StateGraph): Clause[] {
  if (loop?.step === undefined) return [];
  const taken = [...steps.slice(loop.to), loop.step].map((step) => graph.actions[step]!);
  const enabled = states
    .slice(loop.to)
    .map((state) => [...graph.actions.subarray(graph.firstStep[state], graph.firstStep[state + 1])]);
  return [...new Set(enabled.flat())].flatMap((index): Clause[] => {
    const { transition, from, to } = program.actions[index]!;
    const { part, event, mishap } = transition;
    if (mishap) return [];
    for (const action of from === to
      ? [{ part, event }]
      : [
          { part, from, to: [to] },
          { part, event },
        ]) {
      const own = fairSteps(program, { strength: "weak", action }).find(
        ({ actions }) => actions[index],
      )!.actions;
      if (taken.some((one) => own[one])) continue;
      return [
        { strength: enabled.every((here) => here.some((one) => own[one])) ? "weak" : "strong", action },
      ];
    }
    return [];
  });
}

function printClause({ parts }: Machine, { strength, action }: Clause): string {
  const { name, states } = parts[action.part ?? 0]!;
  const within = (member: string): string =>
    (parts.length > 1 ? `${printName(name)}.` : "") + printName(member);
  if ("event" in action) return `${strength}(on ${within(action.event)})`;
  const [from, ...to] = [action.from, ...action.to].map((state) => within(states[state]!.name));
  return `${strength}(${from!} -> ${to.join(" | ")})`;
}
