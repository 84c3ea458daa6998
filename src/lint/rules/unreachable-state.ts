import { addTo } from "../../collections/memoize.js";
import type { Spec } from "../../language/spec.js";
import { findIdleStates, type Outline } from "../behaviors.js";
import type { Finding } from "../finding.js";

export function findUnreachableStates(spec: Spec): Finding[] {
  return findIdleStates(spec, reached).map(({ text, span }) => ({
    message: `no transitions lead from the initial state to \`${text}\``,
    span,
    help: "let a transition lead there, or remove it",
  }));
}

function reached({ members, indexes, arrows }: Outline): Set<number> {
  const starts = members.flatMap(({ states }) => states).filter(({ initial }) => initial);
  // With no start, that is the fault to report.
  if (starts.length === 0) return new Set(indexes.values());
  const targets = new Map<number, (readonly number[])[]>();
  for (const { from, to } of arrows.values())
    if (to !== "self") for (const source of from) addTo(targets, source, to);
  const found = new Set(starts.map(({ name }) => indexes.get(name.text)!));
  for (const state of found) for (const target of targets.get(state)?.flat() ?? []) found.add(target);
  return found;
}
