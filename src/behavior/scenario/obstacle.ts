/** Says why an event of a scenario cannot fire. */
import { listed } from "../../diagnostic/wording.js";
import type { ScenarioEvent, Transition } from "../machine.js";
import type { State, Step, Stepper } from "../runtime/stepper.js";
import { printValue } from "../value.js";

const SHOWN = 5;

/** The transitions of the event that leave the control state, whatever their guards. */
export function exitsFor(stepper: Stepper, { transitions }: ScenarioEvent, state: State): Transition[] {
  const { control } = stepper.snapshotOf(state);
  return transitions.filter(({ part, from }) => control[part]!.some((at) => from.includes(at)));
}

/** `asked` are the steps that the scenario asks for here, none of which can be taken. */
export function obstacleTo(
  stepper: Stepper,
  event: ScenarioEvent,
  state: State,
  asked: readonly Step[],
): string {
  const { steps, faults } = stepper.listSteps(state);
  const exits = exitsFor(stepper, event, state);
  if (exits.length === 0) return `no such transition leaves it${offerOf(steps)}`;
  if (asked[0]?.fault) return `it would break the types: ${asked[0].fault.message}`;
  const others = steps.filter(({ move }) => exits.includes(move.transition));
  if (others.length > 0) return `it is not enabled with these values${offerOf(others)}`;
  const fault = faults.find(({ transition }) => exits.includes(transition));
  if (fault) return `it cannot be evaluated: ${fault.message}`;
  return [...new Set(exits.map(blockOf))].join(", and ");
}

function blockOf({ guard, written, choices }: Transition): string {
  if (written.guard === undefined)
    return guard ? "the message that it waits for is not there" : "it has no value to choose";
  const unmet = written.waits ? " or its message is not there" : "";
  return `its guard \`${written.guard}\` is false${choices.length > 0 ? " for every choice" : ""}${unmet}`;
}

function offerOf(steps: readonly Step[]): string {
  const labels = steps.map(({ move: { transition, chosen } }) =>
    chosen.length > 0 ? `${transition.event}(${chosen.map(printValue).join(", ")})` : transition.event,
  );
  const distinct = [...new Set(labels)];
  if (distinct.length === 0) return "";
  const more = distinct.length > SHOWN ? ", among others," : "";
  return ` (${listed(distinct.slice(0, SHOWN), "or")}${more} could fire)`;
}
