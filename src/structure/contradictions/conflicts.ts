/** Finds the demands that rule each other out. Choices are left to the search. */
import { groupBy } from "../../collections/order.js";
import { shortestWalk } from "../../collections/walks.js";
import { seesAllOf } from "../../language/ignoring.js";
import type { Conflict, Demand, DemandOf } from "./demand.js";
import { canMeet } from "./ranges.js";
import { areApart, isOneFile, escapesExceptions, isWithin, type Region } from "./region.js";

type Need = DemandOf<"required">;

export function findConflicts(demands: readonly Demand[]): Conflict[] {
  const needs = demands.filter((demand) => demand.kind === "required");
  const imports = needs.filter(({ relation }) => relation.imports === "one");
  const restrictions = demands.filter((demand) => demand.kind === "restriction");
  return [
    ...needs.flatMap((need) => demands.filter((other) => forbids(other, need)).map((other) => [need, other])),
    ...needs.flatMap((need) => findBlockedChain(need, restrictions)),
    ...demands.flatMap((demand) => {
      // A required import may be a re-export, which under `through reexports` is no link of a chain.
      if (demand.ignoring.throughReexports) return [];
      if (demand.kind === "forbidden") return findRequiredChain(demand, needs);
      if (demand.kind !== "restriction") return [];
      const together = demand.forbidsTogether?.(imports.filter((need) => binds(demand, need)));
      return together ? [[...together, demand]] : [];
    }),
    ...findEmptyRanges(demands.filter((demand) => demand.kind === "range")),
  ];
}

/** Whether `rule` sees every import that could meet `need`. */
function sees(rule: Demand, { ignoring, relation }: Need): boolean {
  // Through re-exports there are fewer chains, and a public entry may be the way to what it guards.
  if (rule.ignoring.throughReexports) {
    const mayMiss = ignoring.throughReexports ? rule.kind === "restriction" : relation.imports === "chain";
    if (mayMiss) return false;
  }
  return seesAllOf(rule.ignoring, ignoring);
}

function binds(rule: Demand, need: Need): boolean {
  return sees(rule, need) && escapesExceptions(need.subject, need.target, rule.exceptions);
}

function forbids(rule: Demand, need: Need): boolean {
  const { subject, target, relation } = need;
  const isImport = relation.imports === "one";
  if (rule.kind === "restriction") return isImport && rule.forbids?.(need) === true && binds(rule, need);
  if (rule.kind !== "forbidden") return false;
  const isCovered = rule.relation === relation || (isImport && rule.relation.imports === "chain");
  return isCovered && spans(rule, subject, target) && binds(rule, need);
}

/** An import that lies in the rule's target and points into its subject is internal, and is not forbidden. */
function spans(rule: DemandOf<"forbidden">, subject: Region, target: Region): boolean {
  if (!isWithin(subject, rule.subject) || !isWithin(target, rule.target)) return false;
  const isSame = subject.key === rule.subject.key && target.key === rule.target.key;
  return (
    isSame || rule.relation.locatesTarget || areApart(subject, rule.target) || areApart(target, rule.subject)
  );
}

/** A required chain cannot arrive if all that its subject can reach has a list of imports without the target. */
function findBlockedChain(need: Need, restrictions: readonly DemandOf<"restriction">[]): Conflict[] {
  if (need.relation.imports !== "chain") return [];
  const binding = restrictions.filter((one) => one.exceptions.length === 0 && sees(one, need));
  const used = new Set<Demand>();
  const reached = new Set([need.subject]);
  for (const region of reached) {
    const restriction = binding.find((one) => one.importList?.(region));
    const list = restriction?.importList?.(region);
    if (!restriction || !list?.excludes(need.target)) return [];
    used.add(restriction);
    for (const next of list.targets) if (next.package === undefined || next.mayBeWorkspace) reached.add(next);
  }
  return [[need, ...used]];
}

/** A chain runs through files: that A needs B and B needs C makes one only if B is a single file. */
function findRequiredChain(ban: DemandOf<"forbidden">, needs: readonly Need[]): Conflict[] {
  if (ban.relation.imports !== "chain" || !areApart(ban.subject, ban.target)) return [];
  const links = needs.filter((need) => need.relation.imports && binds(ban, need));
  const chain = shortestWalk(
    links.filter(({ subject }) => isWithin(subject, ban.subject)),
    ({ target }) => (isOneFile(target) ? links.filter(({ subject }) => isWithin(subject, target)) : []),
    ({ target }) => isWithin(target, ban.target),
  );
  return chain && chain.length > 1 ? [[...chain, ban]] : [];
}

function findEmptyRanges(ranges: readonly DemandOf<"range">[]): Conflict[] {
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
