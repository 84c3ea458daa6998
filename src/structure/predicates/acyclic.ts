/** `acyclic(scope)`: the members' dependencies form no cycle. Each tangle is one violation, with a shortest cycle. */
import { compareText, groupBy } from "../../collections/order.js";
import { shortestWalk } from "../../collections/walks.js";
import { counted } from "../../diagnostic/wording.js";
import type { Pair } from "../contradictions/demand.js";
import { areApart, isOneEntity, isWithin, type Region, unite } from "../contradictions/region.js";
import { excusesLink } from "../exception.js";
import { atImport, type Dependency, type Imports, listFiles, targetOf } from "../imports.js";
import { union } from "../scope/algebra.js";
import { type Members, wholeLabel } from "../scope/entity.js";
import { liesIn } from "../scope/members.js";
import { findTangles, shortestCycle } from "../tangles.js";
import { spanOf, type Violation } from "../violation.js";
import type { Assertion } from "./predicate.js";

const MAX_NAMED = 6;

export const acyclic: Assertion = {
  kind: "assertion",
  name: "acyclic",
  example: 'acyclic(files("**"))',
  takes: "members",
  followsChains: true,
  violations(items, _targets, imports, via) {
    const members = union(items);
    const seen = imports.among(members).stoppingAt(via).inChains();
    const findDependencies = (view: Imports): readonly Dependency[] =>
      dropTouching(
        via,
        members.flatMap((member) => view.dependencies(member, members)),
      );
    // Whether an import is erased matters only inside a tangle.
    const tangled = seen.narrowedBy((rough) => findTangles(findDependencies(rough)).flat());
    return findCycles(findDependencies(tangled));
  },
  consequences(items) {
    const members = unite(items).members.filter(isOneEntity);
    return [{ kind: "restriction", forbidsTogether: (imports) => findCertainCycle(members, imports) }];
  },
};

/** Some of the imports that make a cycle among the members, whatever the code is. */
function findCertainCycle<Import extends Pair>(
  members: Region[],
  imports: readonly Import[],
): Import[] | undefined {
  const findMember = (region: Region): Region | undefined =>
    members.find(({ key }) => key === region.key) ?? members.find((member) => isWithin(region, member));
  const edges = imports.flatMap((pair) => {
    const [from, to] = [findMember(pair.subject), findMember(pair.target)];
    if (!from || !to || from === to) return [];
    const counts = (from.key === pair.subject.key && to.key === pair.target.key) || areApart(from, to);
    return counts ? [{ pair, from, to }] : [];
  });
  const leaving = groupBy(edges, ({ from }) => from);
  for (const [start, first] of leaving) {
    const cycle = shortestWalk(
      first,
      ({ to }) => leaving.get(to) ?? [],
      ({ to }) => to === start,
    );
    if (cycle) return cycle.map(({ pair }) => pair);
  }
  return undefined;
}

function dropTouching(scope: Members, dependencies: readonly Dependency[]): readonly Dependency[] {
  if (scope.length === 0) return dependencies;
  return dependencies.filter(({ from, to }) => !liesIn(scope, from) && !liesIn(scope, to));
}

function findCycles(dependencies: readonly Dependency[]): Violation[] {
  return findTangles(dependencies).map((tangle) => toViolation(tangle.toSorted(byPlace)));
}

function byPlace({ via: first }: Dependency, { via: second }: Dependency): number {
  return compareText(first.from, second.from) || first.line - second.line || first.column - second.column;
}

function toViolation(tangle: readonly Dependency[]): Violation {
  const first = tangle[0]!;
  const cycle = shortestCycle(first, tangle);
  const members = cycle.map(({ subject }) => subject);
  const names = members.slice(0, MAX_NAMED).map(({ label }) => label);
  if (members.length > MAX_NAMED) names.push(`(${members.length - MAX_NAMED} more)`);
  const others = new Set(tangle.map(({ subject }) => subject)).size - members.length;
  const rest = others > 0 ? `; other cycles tie ${counted(others, "more member")} to these` : "";
  const message = `dependencies must not form a cycle: ${[...names, first.subject.label].join(" -> ")}`;
  return {
    ...atImport(
      first,
      members,
      message,
      `remove one import of the cycle, or move what its members share out of them${rest}`,
    ),
    chain: () => listFiles(cycle.map(({ via }) => via)),
    tangle: () =>
      tangle.map(({ via, subject, target }) => ({
        ...spanOf(via),
        target: targetOf(via),
        between: [wholeLabel(subject), wholeLabel(target)],
        ...(subject.label + target.label !== wholeLabel(subject) + wholeLabel(target) && {
          parts: [subject.label, target.label],
        }),
      })),
    // An exception excuses the cycles through it, and not the others of the same tangle.
    despite(exception) {
      const kept = tangle.filter(({ from, to, via }) => !excusesLink(exception, from, to, spanOf(via)));
      return kept.length === tangle.length ? undefined : findCycles(kept);
    },
  };
}
