/** Tells the steps of one action apart by the values that they choose, for fairness of each value. */
import { counted } from "../../diagnostic/wording.js";
import type { Transition } from "../machine.js";
import { LimitReached, type Memory } from "../runtime/limits.js";
import type { Action } from "../runtime/program.js";
import type { StateGraph } from "../temporal/state-graph.js";
import { printValue } from "../value.js";
import type { StateSpace } from "./state-space.js";

export interface Label extends Action {
  /** Its index among the program's actions. */
  readonly action: number;
  /** The values of the transition's choices, printed. Absent where they are not told apart. */
  readonly chosen?: readonly string[];
}

export interface Labelled {
  /** Its `actions` are indexes of labels. */
  readonly graph: StateGraph;
  readonly labels: readonly Label[];
}

/** The search keeps no choices, since few models need them. So its steps are taken again, in the same order. */
export function labelSteps(
  space: StateSpace,
  graph: StateGraph,
  memory: Memory,
  isSplit: (transition: Transition) => boolean,
  most: number,
): Labelled {
  const { program } = space;
  const labels: Label[] = program.actions.map((one, action) => ({ ...one, action }));
  const splits = labels.map(
    ({ transition }) => transition.choices.length > 0 && !transition.mishap && isSplit(transition),
  );
  if (!splits.includes(true)) return { graph, labels };
  const known = new Map<string, number>();
  const findLabel = (action: number): number => {
    const key = `${action} ${program.chosenCodes(action).join()}`;
    if (!known.has(key)) {
      if (known.size === most)
        throw new LimitReached("value", `its fairness is for more than ${counted(most, "choice")}`);
      const chosen = program.moveOf(action).chosen.map((value) => printValue(value));
      known.set(key, labels.push({ ...labels[action]!, chosen }) - 1);
    }
    return known.get(key)!;
  };
  const actions = memory.integers(graph.actions.length);
  // The search may have added a step of its own to a state, after those of the program.
  actions.set(graph.actions);
  try {
    for (let state = 0; state < graph.expanded; state++) {
      let step = graph.firstStep[state]!;
      space.enter(state);
      program.expand({
        step: (action, fault, changesState) => {
          if (!fault && changesState) actions[step++] = splits[action] ? findLabel(action) : action;
        },
        fault: () => undefined,
      });
    }
  } catch (thrown) {
    memory.release(actions);
    throw thrown;
  }
  return { graph: { ...graph, actions }, labels };
}
