/** The states and transitions that a change adds, removes or edits. */
import type { MachineView, PartView } from "../../diagnostic/overview.js";
import { counted } from "../../diagnostic/wording.js";
import type { BehaviorChange, Presence } from "../../report/diff/diff.js";
import { onlyIn } from "./code.js";

interface Element {
  readonly kind: "state" | "transition";
  /** What an edit of it keeps. */
  readonly key: string;
  readonly text: string;
}

export function compareBehaviors(
  before: readonly MachineView[],
  after: readonly MachineView[],
): BehaviorChange[] {
  const byName = ({ name }: MachineView): string => name;
  const byShape = ({ parts }: MachineView): string => JSON.stringify(parts.map((part) => listElements(part)));
  const [gone, fresh] = [onlyIn(before, after, byName), onlyIn(after, before, byName)];
  const whole = (change: Presence, own: MachineView[], others: MachineView[]): BehaviorChange[] =>
    own
      .filter((one) => !others.some((other) => byShape(other) === byShape(one)))
      .map(({ name, parts }) => {
        const text = counted(parts.flatMap(({ states }) => states).length, "state");
        return { change, behavior: name, kind: "behavior", text };
      });
  return [
    ...whole("added", fresh, gone),
    ...whole("removed", gone, fresh),
    ...after.flatMap((now) => {
      const old = before.find(({ name }) => name === now.name);
      return old ? compareMachines(old, now) : [];
    }),
  ];
}

function compareMachines(old: MachineView, now: MachineView): BehaviorChange[] {
  const list = ({ parts }: MachineView, rename?: (state: string) => string): Element[] =>
    parts.flatMap((part) => listElements(part, rename, parts.length > 1 ? `${part.name}: ` : ""));
  const [oldStates, newStates] = [old, now].map(({ parts }) =>
    parts.flatMap(({ states }) => states.map(({ name }) => name)),
  ) as [string[], string[]];
  const [lost, gained] = [onlyIn(oldStates, newStates, String), onlyIn(newStates, oldStates, String)];
  const byText = ({ kind, text }: Element): string => `${kind} ${text}`;
  const [is, renamed] = [list(now), list(old, (state) => gained[lost.indexOf(state)] ?? state)];
  if (onlyIn(is, renamed, byText).length + onlyIn(renamed, is, byText).length === 0) return [];
  const was = list(old);
  const gone = new Set(onlyIn(was, is, byText));
  const behavior = now.name;
  const fresh = onlyIn(is, was, byText).map(({ kind, key, text }): BehaviorChange => {
    const earlier = [...gone].find((one) => one.kind === kind && one.key === key);
    if (!earlier) return { change: "added", behavior, kind, text };
    gone.delete(earlier);
    return { change: "changed", behavior, kind, text, before: earlier.text };
  });
  return [
    ...fresh,
    ...[...gone].map(({ kind, text }) => ({ change: "removed" as const, behavior, kind, text })),
  ];
}

function listElements(part: PartView, rename = (state: string): string => state, prefix = ""): Element[] {
  return [
    ...part.states.map(({ name, initial, terminal }): Element => {
      const key = prefix + rename(name);
      return {
        kind: "state",
        key,
        text: `${key}${initial ? ", initial" : ""}${terminal ? ", terminal" : ""}`,
      };
    }),
    ...part.transitions.map(({ from, to, event, guard, after }): Element => {
      const key = `${prefix}${rename(from)} -> ${rename(to)} on ${event}`;
      return {
        kind: "transition",
        key,
        text: `${key}${guard ? ` where ${guard}` : ""}${after ? ` after ${after}` : ""}`,
      };
    }),
  ];
}
