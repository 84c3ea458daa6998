/** Holds the states of a behaviour against the members of the enum or union that it implements. */
import { type Diagnostic, error } from "../diagnostic/diagnostic.js";
import type { Place } from "../diagnostic/span.js";
import { nearest } from "../diagnostic/wording.js";
import type { ControlState } from "./machine.js";

interface CodeMember extends Place {
  readonly name: string;
  readonly value?: string;
}

export interface StateBinding {
  readonly behavior: string;
  readonly states: readonly ControlState[];
  /** The name of the enum or union. */
  readonly type: string;
}

export function findDrift(
  { behavior, states, type }: StateBinding,
  members: readonly CodeMember[],
): Diagnostic[] {
  // Of two states that are spelled alike, only the first is the member's.
  const byName = new Map(states.toReversed().map((state) => [loosely(state.name), state]));
  const stateOf = ({ name, value = name }: CodeMember): ControlState | undefined =>
    byName.get(loosely(name)) ?? byName.get(loosely(value));
  const matched = new Set(members.map(stateOf));
  const extra = members.filter((member) => !stateOf(member));
  const extraNames = extra.map(({ name }) => name);
  const ofMembers = extra.map(({ name, file, line, column }) => ({
    ...error(
      "state-drift",
      `\`${type}\` has the member \`${name}\`, but ${behavior} has no such state`,
      { file, line, column },
      `add the state and its transitions to ${behavior}, or remove the member`,
    ),
    target: name,
  }));
  const ofStates = states
    .filter((state) => !matched.has(state))
    .map(({ name, span }) => {
      const guess = nearest(name, extraNames);
      const help = guess
        ? `if it is the member \`${guess}\`, give the two one name`
        : `add the member to \`${type}\`, or remove the state`;
      const message = `${behavior} has the state \`${name}\`, but \`${type}\` has no such member`;
      return { ...error("state-drift", message, span, help), target: name };
    });
  return [...ofMembers, ...ofStates].map((fault) => ({ ...fault, behavior, check: "implements" }));
}

function loosely(name: string): string {
  return name.normalize().toLowerCase().replace(/[-_]/g, "");
}
