/** Checks temporal properties on the graph that a search left. */
import { counted } from "../../diagnostic/wording.js";
import type { Formula, Ltl, Property, Transition } from "../machine.js";
import type { CheckOutcome, SearchOptions, Trace } from "../outcome.js";
import { asLimit, LimitReached, type Memory, tooMuchWork, workAllowedFor } from "../runtime/limits.js";
import { asFault } from "../runtime/program.js";
import type { Fault } from "../runtime/support.js";
import { checkFormula, type Run, type TemporalResult } from "../temporal/search.js";
import type { FairSteps, StateGraph } from "../temporal/state-graph.js";
import type { Local } from "../term.js";
import { fairSteps, missingFairness } from "./fairness.js";
import { type Labelled, labelSteps } from "./labels.js";
import { findTrap } from "./possibility.js";
import { causeOf, type Safety } from "./safety.js";
import type { StateSpace } from "./state-space.js";

const MAX_ATOMS = 10_000;

/** Fairness keeps a table of all choices for each value, so the cost is the square of these. */
const [MAX_CHOICES, MAX_CHOICES_FOR_ADVICE] = [10_000, 2000];

export interface Explored {
  readonly space: StateSpace;
  readonly graph: StateGraph;
  readonly safety: Safety;
  readonly memory: Memory;
  readonly options: SearchOptions;
  readonly isComplete: boolean;
  /** A violation then needs no trace and no advice. */
  readonly wantsVerdictOnly?: boolean;
}

type Finding = Omit<CheckOutcome, "kind" | "name" | "span">;

export function checkProperty(explored: Explored, property: Property): CheckOutcome {
  const { name, span } = property;
  let finding: Finding;
  const truths: Uint8Array[] = [];
  try {
    finding = findingOn(explored, property, truths);
  } catch (thrown) {
    finding = { verdict: "incomplete", cause: { message: asLimit(thrown).message, span } };
  }
  for (const table of truths) explored.memory.release(table);
  return { kind: "property", name, span, ...finding };
}

/** Fills `truths` with the value of each atom in each state. */
function findingOn(explored: Explored, { name, formula, possible }: Property, truths: Uint8Array[]): Finding {
  const { space, graph, memory, options } = explored;
  const { program } = space;
  const atoms: (() => number)[] = [];
  let ltl: Ltl<number>;
  let state = 0;
  const [workBefore, allowed] = [program.work, workAllowedFor(options.maxStates)];
  try {
    ltl = unfold(formula, new Map(), space, atoms);
    while (truths.length < atoms.length) truths.push(memory.flags(graph.size));
    for (; state < graph.size; state++) {
      if (program.work - workBefore > allowed) throw tooMuchWork(allowed);
      space.enter(state);
      for (let atom = 0; atom < atoms.length; atom++) truths[atom]![state] = atoms[atom]!();
    }
  } catch (thrown) {
    return undefinedIn(explored, state, asFault(thrown));
  }
  if (possible) return decidePossibility(explored, possible, truths[0]!);

  const { machine } = program;
  const onProgress = (visited: number): void =>
    options.onProgress?.(`${machine.name}, ${name}: ${counted(visited, "state")}`);
  const search = (isSplit: (transition: Transition) => boolean, most = MAX_CHOICES): Finding => {
    const labelled = labelSteps(space, graph, memory, isSplit, most);
    try {
      const stated = machine.fairness.flatMap((clause) => fairSteps(machine, labelled.labels, clause));
      const checkWith = (more: FairSteps[]): TemporalResult =>
        checkFormula(labelled.graph, ltl, truths, [...stated, ...more], {
          maxMemoryBytes: memory.left,
          onProgress,
        });
      const result = checkWith([]);
      if (result.verdict === "holds") return result;
      if (result.verdict === "incomplete") {
        if (graph.expanded < graph.size) return { verdict: "incomplete" };
        throw new LimitReached("memory", result.reason);
      }
      if (explored.wantsVerdictOnly) return { verdict: "violated" };
      const missing = missingFairness(machine, labelled, result.run, checkWith);
      return {
        verdict: "violated",
        trace: buildTrace(space, labelled, result.run),
        ...(missing && { missingFairness: missing }),
      };
    } finally {
      if (labelled.graph !== graph) memory.release(labelled.graph.actions);
    }
  };
  const finding = search(({ event }) =>
    machine.fairness.some(({ action }) => "event" in action && action.each && action.event === event),
  );
  const mayNeglectValue =
    finding.trace?.loop?.move && machine.transitions.some(({ choices }) => choices.length > 0);
  if (finding.missingFairness ?? !mayNeglectValue) return finding;
  try {
    const closer = search(() => true, MAX_CHOICES_FOR_ADVICE);
    return closer.missingFairness ? closer : finding;
  } catch (thrown) {
    // Only the advice is lost.
    asLimit(thrown);
    return finding;
  }
}

/** The steps that a search did not get to might lead to the goal, or away from it. */
function decidePossibility(
  { space, graph, memory, isComplete }: Explored,
  possible: Property["possible"],
  goal: Uint8Array,
): Finding {
  if (!isComplete) return { verdict: "incomplete" };
  if (!goal.includes(1)) return { verdict: "violated", trace: space.traceAlong([0]), outOfReach: "start" };
  const trap = possible === "always" ? findTrap(graph, goal, memory) : -1;
  if (trap < 0) return { verdict: "holds" };
  return { verdict: "violated", trace: space.traceAlong(space.pathTo(trap)), outOfReach: "end" };
}

/** A property that has no value in a reachable state does not hold. */
function undefinedIn({ space, safety }: Explored, state: number, fault: Fault): Finding {
  const path = space.pathTo(state);
  safety.seeFault(state, path.length - 1, fault);
  return { verdict: "violated", trace: space.traceAlong(path), cause: causeOf(fault) };
}

/** Quantifiers become conjunctions and disjunctions, and each atom a function of the current state. */
function unfold(
  formula: Formula,
  bound: ReadonlyMap<Local, number>,
  space: StateSpace,
  atoms: (() => number)[],
): Ltl<number> {
  const { program } = space;
  const atom = (evaluate: () => number): Ltl<number> => {
    if (atoms.length === MAX_ATOMS)
      throw new LimitReached("value", `it unfolds to more than ${counted(MAX_ATOMS, "condition")}`);
    return { kind: "atom", atom: atoms.push(evaluate) - 1 };
  };
  const codes = [...bound.values()];
  const inner = (part: Formula): Ltl<number> => unfold(part, bound, space, atoms);
  if (formula.kind === "atom") {
    const evaluate = program.evaluator(formula.atom, [...bound.keys()]);
    return atom(() => evaluate(...codes));
  }
  if ("operand" in formula) return { kind: formula.kind, operand: inner(formula.operand) };
  if ("left" in formula)
    return { kind: formula.kind, left: inner(formula.left), right: inner(formula.right) };
  const cases = program.heap
    .items(program.evaluator(formula.domain, [...bound.keys()])(...codes))
    .map((code) => unfold(formula.body, new Map([...bound, [formula.local, code]]), space, atoms));
  const isForall = formula.kind === "forall";
  return cases.length > 0 ? balanced(isForall ? "and" : "or", cases) : atom(() => Number(isForall));
}

function balanced(kind: "and" | "or", cases: readonly Ltl<number>[]): Ltl<number> {
  const half = cases.length >> 1;
  return half === 0
    ? cases[0]!
    : { kind, left: balanced(kind, cases.slice(0, half)), right: balanced(kind, cases.slice(half)) };
}

/** A step from a state to itself stands for a run that waits there, and is no event. */
function withoutPauses({ states, steps, loop }: Run): Run {
  const isNew = (_: number, index: number): boolean => states[index] !== states[index - 1];
  const kept = states.filter(isNew);
  const moves = steps.filter((step, index) => isNew(step, index + 1));
  if (!loop) return { states: kept, steps: moves };
  const to = states.slice(0, loop.to + 1).filter(isNew).length - 1;
  if (loop.step === undefined || to === kept.length - 1) return { states: kept, steps: moves, loop: { to } };
  return kept.at(-1) === kept[to]
    ? { states: kept.slice(0, -1), steps: moves.slice(0, -1), loop: { to, step: moves.at(-1) } }
    : { states: kept, steps: moves, loop: { to, step: loop.step } };
}

function buildTrace(space: StateSpace, { graph, labels }: Labelled, run: Run): Trace {
  const { states, steps: edges, loop } = withoutPauses(run);
  const trace = space.traceAlong(
    states,
    edges.map((edge) => labels[graph.actions[edge]!]!),
  );
  if (!loop) return trace;
  const to = loop.to - (trace.omitted ?? 0);
  if (to < 0) return trace;
  if (loop.step === undefined) return { ...trace, loop: { to } };
  return {
    ...trace,
    loop: {
      to,
      move: space.findMove(states.at(-1)!, states[loop.to]!, labels[graph.actions[loop.step]!]),
    },
  };
}
