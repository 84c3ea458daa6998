/** Coverage in the words of the spec. */
import { groupBy } from "../../collections/order.js";
import { error, Refusal } from "../../diagnostic/diagnostic.js";
import { stateLabel } from "../machine.js";
import type { Coverage } from "./coverage.js";
import type { Model } from "./model.js";
import type { BehaviorTestResult, StepCoverage, UncoveredTransition } from "./result.js";

type Account = Pick<BehaviorTestResult, "exhaustive" | "coverage" | "transitions" | "uncovered">;

export function buildAccount(model: Model, coverage: Coverage): Account {
  const { edges, taken, takenActions } = coverage;
  const { machine, actions, cutoff } = model;
  const enabled = new Set(
    [...edges.map(({ action }) => action), ...takenActions].filter((action) => action >= 0),
  );
  refuseUnchecked(model, enabled, [...taken].filter(({ isRefusal }) => !isRefusal).length);
  // After a whole search, what was never enabled is known to be unreachable, and is no gap.
  const candidates = [...actions.keys()].filter((action) => cutoff !== undefined || enabled.has(action));
  const numbers = new Map(machine.transitions.map((transition, index) => [transition, index]));
  const ofAllNodes = groupBy(candidates, (action) => {
    const { transition, from, to } = actions[action]!;
    return [numbers.get(transition), from, to].join();
  });
  const uncovered = [...ofAllNodes.values()]
    .filter((group) => !group.some((action) => takenActions.has(action)))
    .map((group): UncoveredTransition => {
      const { transition, from, to } = actions[group[0]]!;
      return {
        from: stateLabel(machine, transition.part, from),
        to: stateLabel(machine, transition.part, to),
        event: transition.event,
        file: transition.span.file,
        line: transition.span.line,
        reason: group.some((action) => enabled.has(action)) ? "choice" : "limit",
      };
    });
  const steps = countSteps(model, coverage);
  return {
    exhaustive: steps.reason === undefined,
    coverage: steps,
    transitions: { covered: ofAllNodes.size - uncovered.length, total: ofAllNodes.size },
    uncovered,
  };
}

function countSteps({ cutoff }: Model, { edges, taken, isOverBudget }: Coverage): StepCoverage {
  const counts = { taken: edges.filter((edge) => taken.has(edge)).length, total: edges.length };
  if (cutoff !== undefined) return { ...counts, reason: "maxStates" };
  const share = counts.taken / counts.total;
  return { ...counts, share, ...(share < 1 && { reason: isOverBudget ? "maxSteps" : "choice" }) };
}

const WAYS_TO_EVERY_STEP = {
  maxSteps: "raise `maxSteps`, or make the model smaller with `set`",
  maxStates: "raise `maxStates`, or make the model smaller with `set`",
  choice:
    "the implementation never chose some outcomes, or `read` tells too little: vary your fakes, or read more",
};

export function requireEveryStep({ machine, cutoff }: Model, { taken, total, reason }: StepCoverage): void {
  if (reason === undefined) return;
  const rest = cutoff === undefined ? "" : ` that were found, and ${cutoff}`;
  const message = `the runs took ${taken} of the ${total} steps of ${machine.name}${rest}`;
  throw new Refusal(error("incomplete", message, machine.span, WAYS_TO_EVERY_STEP[reason]));
}

/** No pass for a test that took no step, or whose own limit kept it from a whole transition. */
function refuseUnchecked(
  { machine, actions, cutoff }: Model,
  enabled: ReadonlySet<number>,
  taken: number,
): void {
  const found = new Set([...enabled].map((action) => actions[action]!.transition));
  const lost = machine.transitions.filter((transition) => !found.has(transition));
  if (cutoff !== undefined && lost.length > 0) {
    const help = WAYS_TO_EVERY_STEP.maxStates;
    throw new Refusal(
      lost.map(({ event, span }) =>
        error("incomplete", `found no run that gets to \`${event}\`: ${cutoff}`, span, help),
      ),
    );
  }
  if (taken === 0)
    throw new Refusal(
      error("usage", `${machine.name} can take no step, so nothing was tested`, machine.span),
    );
}
