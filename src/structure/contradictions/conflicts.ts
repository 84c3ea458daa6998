/** Finds the demands that rule each other out. Choices are left to the search. */
import { groupBy } from "../../collections/order.js";
import type { Conflict, Demand, DemandOf } from "./demand.js";
import { canMeet } from "./ranges.js";
import { areApart, isApartFromAll, isOneFile, isWithin, type Region } from "./region.js";
import { shortestWalk } from "./walks.js";

type Need = DemandOf<"required">;

export function conflictsAmong(demands: readonly Demand[]): Conflict[] {
  const needs = demands.filter((demand) => demand.kind === "required");
  const imports = needs.filter(({ relation }) => relation === "depends");
  const fences = demands.filter((demand) => demand.kind === "depends_only");
  return [
    ...needs.flatMap((need) => demands.filter((other) => forbids(other, need)).map((other) => [need, other])),
    ...needs.flatMap((need) => fencedIn(need, fences)),
    ...demands.flatMap((demand) => {
      if (demand.kind === "acyclic") return requiredCycle(demand, imports);
      return demand.kind === "forbidden" ? requiredChain(demand, needs) : [];
    }),
    ...emptyRanges(demands.filter((demand) => demand.kind === "range")),
  ];
}

/** Whether `rule` sees every import that could meet `need`. */
function sees(rule: Demand, { ignoring }: Need): boolean {
  return (ignoring.types || !rule.ignoring.types) && (ignoring.dynamic || !rule.ignoring.dynamic);
}

function binds(rule: Demand, need: Need): boolean {
  return (
    sees(rule, need) &&
    isApartFromAll(need.subject, rule.exceptions) &&
    isApartFromAll(need.target, rule.exceptions)
  );
}

function forbids(rule: Demand, need: Need): boolean {
  const { subject, target, relation } = need;
  switch (rule.kind) {
    case "forbidden": {
      const isSameKind =
        rule.relation === relation || (rule.relation === "depends_transitively" && relation === "depends");
      return isSameKind && spans(rule, subject, target) && binds(rule, need);
    }
    case "depends_only":
      return (
        relation === "depends" &&
        isWithin(subject, rule.subject) &&
        isOutside(target, rule) &&
        binds(rule, need)
      );
    case "only_through": {
      const bypasses =
        isWithin(target, rule.subject) &&
        areApart(subject, rule.subject) &&
        isApartFromAll(target, rule.targets);
      // A declaration can be imported through a re-export; files cannot.
      return relation === "depends" && target.bounds !== undefined && bypasses && binds(rule, need);
    }
    default:
      return false;
  }
}

/** An import that lies in the rule's target and points into its subject is internal, and is not forbidden. */
function spans(rule: DemandOf<"forbidden">, subject: Region, target: Region): boolean {
  if (!isWithin(subject, rule.subject) || !isWithin(target, rule.target)) return false;
  const isSame = subject.key === rule.subject.key && target.key === rule.target.key;
  return (
    isSame || rule.relation === "contains" || areApart(subject, rule.target) || areApart(target, rule.subject)
  );
}

function isOutside(target: Region, { subject, targets }: DemandOf<"depends_only">): boolean {
  const isFree = target.package !== undefined && targets.every((listed) => listed.package === undefined);
  return !isFree && isApartFromAll(target, [subject, ...targets]);
}

/** A required chain cannot arrive if `depends_only` lists close in all that its subject can reach. */
function fencedIn(need: Need, fences: readonly DemandOf<"depends_only">[]): Conflict[] {
  if (need.relation !== "depends_transitively") return [];
  const used = new Set<Demand>();
  const reached = new Set([need.subject]);
  for (const region of reached) {
    const fence = fences.find(
      (one) => isWithin(region, one.subject) && one.exceptions.length === 0 && sees(one, need),
    );
    if (!fence || !isOutside(need.target, fence)) return [];
    used.add(fence);
    for (const next of fence.targets) if (next.package === undefined) reached.add(next);
  }
  return [[need, ...used]];
}

/** A chain runs through files: that A needs B and B needs C makes one only if B is a single file. */
function requiredChain(ban: DemandOf<"forbidden">, needs: readonly Need[]): Conflict[] {
  if (ban.relation !== "depends_transitively" || !areApart(ban.subject, ban.target)) return [];
  const links = needs.filter((need) => need.relation.startsWith("depends") && binds(ban, need));
  const chain = shortestWalk(
    links.filter(({ subject }) => isWithin(subject, ban.subject)),
    ({ target }) => (isOneFile(target) ? links.filter(({ subject }) => isWithin(subject, target)) : []),
    ({ target }) => isWithin(target, ban.target),
  );
  return chain && chain.length > 1 ? [[...chain, ban]] : [];
}

function requiredCycle(rule: DemandOf<"acyclic">, imports: readonly Need[]): Conflict[] {
  const memberOf = (region: Region): Region | undefined =>
    rule.members.find(({ key }) => key === region.key) ??
    rule.members.find((member) => isWithin(region, member));
  const edges = imports.flatMap((need) => {
    const [from, to] = [memberOf(need.subject), memberOf(need.target)];
    if (!from || !to || from === to || !binds(rule, need)) return [];
    const counts = (from.key === need.subject.key && to.key === need.target.key) || areApart(from, to);
    return counts ? [{ need, from, to }] : [];
  });
  const leaving = groupBy(edges, ({ from }) => from);
  for (const [start, first] of leaving) {
    const cycle = shortestWalk(
      first,
      ({ to }) => leaving.get(to) ?? [],
      ({ to }) => to === start,
    );
    if (cycle) return [[...cycle.map(({ need }) => need), rule]];
  }
  return [];
}

function emptyRanges(ranges: readonly DemandOf<"range">[]): Conflict[] {
  return [...groupBy(ranges, ({ quantity }) => quantity).values()].flatMap((group) => {
    const floor = { operator: ">=", value: group[0].floor } as const;
    const isEmpty = (some: readonly DemandOf<"range">[]): boolean =>
      !canMeet([floor, ...some.map(({ limit }) => limit)]);
    if (!isEmpty(group)) return [];
    let culprits: readonly DemandOf<"range">[] = group;
    for (const range of group) {
      const others = culprits.filter((other) => other !== range);
      if (isEmpty(others)) culprits = others;
    }
    return [culprits];
  });
}
