/** Cycles among dependencies, found without recursion. */
import { groupBy } from "../collections/order.js";
import { findReachable, shortestWalk } from "../collections/walks.js";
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
  for (const leader of listInFinishingOrder(groupedBy("subject", dependencies)).reverse()) {
    if (leaders.has(leader)) continue;
    const importersOf = (member: Entity): Entity[] =>
      (incoming.get(member) ?? []).map(({ subject }) => subject).filter((one) => !leaders.has(one));
    for (const member of findReachable([leader], importersOf)) leaders.set(member, leader);
  }
  const inner = dependencies.filter(({ subject, target }) => leaders.get(subject) === leaders.get(target));
  return [...groupBy(inner, ({ subject }) => leaders.get(subject)).values()];
}

function listInFinishingOrder(outgoing: Adjacency): Entity[] {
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
  return shortestWalk(
    [first],
    ({ target }) => outgoing.get(target) ?? [],
    ({ target }) => target === first.subject,
    ({ target }) => target,
  )!;
}
