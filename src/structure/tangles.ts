/** Cycles among dependencies, found without recursion. */
import { groupBy } from "../collections/order.js";
import type { Dependency } from "./imports.js";
import type { Entity } from "./scope/entity.js";

type Adjacency = Map<Entity, Dependency[]>;

function groupedBy(end: "subject" | "target", dependencies: readonly Dependency[]): Adjacency {
  return groupBy(dependencies, (dependency) => dependency[end]);
}

/** The dependencies inside each strongly connected component that has any (Kosaraju's algorithm). */
export function findTangles(dependencies: readonly Dependency[]): Dependency[][] {
  const incoming = groupedBy("target", dependencies);
  const leaders = new Map<Entity, Entity>();
  for (const leader of finishingOrder(groupedBy("subject", dependencies)).reverse()) {
    const pending = [leader];
    for (const member of pending) {
      if (leaders.has(member)) continue;
      leaders.set(member, leader);
      for (const { subject } of incoming.get(member) ?? []) pending.push(subject);
    }
  }
  const inner = dependencies.filter(({ subject, target }) => leaders.get(subject) === leaders.get(target));
  return [...groupBy(inner, ({ subject }) => leaders.get(subject)).values()];
}

function finishingOrder(outgoing: Adjacency): Entity[] {
  const finished: Entity[] = [];
  const seen = new Set<Entity>();
  const stack: { member: Entity; next: number }[] = [];
  const enter = (member: Entity): void => {
    if (!seen.has(member)) stack.push({ member, next: 0 });
    seen.add(member);
  };
  for (const start of outgoing.keys()) {
    enter(start);
    for (let top = stack.at(-1); top; top = stack.at(-1)) {
      const dependency = outgoing.get(top.member)?.[top.next++];
      if (dependency) enter(dependency.target);
      else finished.push(stack.pop()!.member);
    }
  }
  return finished;
}

/** A shortest cycle that starts with `first`, which is one of the tangle's dependencies. */
export function shortestCycle(first: Dependency, tangle: readonly Dependency[]): Dependency[] {
  const outgoing = groupedBy("subject", tangle);
  const arrivals = new Map([[first.target, first]]);
  for (const member of arrivals.keys()) {
    if (arrivals.has(first.subject)) break;
    for (const step of outgoing.get(member) ?? [])
      if (!arrivals.has(step.target)) arrivals.set(step.target, step);
  }
  const cycle: Dependency[] = [];
  for (let step = arrivals.get(first.subject)!; step !== first; step = arrivals.get(step.subject)!)
    cycle.push(step);
  return [first, ...cycle.reverse()];
}
