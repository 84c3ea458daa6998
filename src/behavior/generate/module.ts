/** A machine as a TypeScript module that depends on nothing. */
import type { Machine } from "../machine.js";
import { assertions } from "./assertions.js";
import {
  eventType,
  functions,
  initialStates,
  isTerminal,
  messageTypes,
  parameters,
  stateTypes,
} from "./declarations.js";
import { helperSources } from "./helpers.js";
import { comment } from "./text.js";
import { outcomes, TRANSITION } from "./transitions.js";
import { OutputFile } from "./unit.js";

const DRIVER = `/** What \`testBehavior\` of arch-intent/testing needs to hold an implementation against the behaviour. */
export interface Driver<System> {
  start(initial: State): System | Promise<System>;
  apply(system: System, event: Event): unknown;
  read(system: System): Partial<State> | Promise<Partial<State>>;
  stop?(system: System): unknown;
}

/** It drives the machine above. Fill it in, here or in a copy, so that it drives your code. */
export const driver: Driver<{ state: State }> = {
  // Make your system, in the given state.
  start(initial) {
    return { state: initial };
  },
  // Do to it what the event stands for.
  apply(system, event) {
    system.state = transition(system.state, event);
  },
  // Tell its state. What you leave out is not compared.
  read(system) {
    return system.state;
  },
};`;

export function toTypeScript(machine: Machine): string {
  const unit = new OutputFile(machine);
  const { name, span, description } = machine;
  const code = [
    ...stateTypes(unit),
    eventType(unit),
    parameters(unit),
    initialStates(unit),
    isTerminal(unit),
    outcomes(unit),
    [TRANSITION],
    ...assertions(unit),
    [DRIVER],
    // Last, since all that stands above decides which are needed.
    ...functions(unit),
    ...helperSources(unit.helpers).map((source) => [source]),
  ];
  const title = comment(`The behaviour ${name} of ${span.file}${description ? `: ${description}` : "."}`);
  const paragraphs = [[title], ...messageTypes(unit), ...code].filter((lines) => lines.length > 0);
  return `${paragraphs.map((lines) => lines.join("\n")).join("\n\n")}\n`;
}
