/** `acyclic(scope)`: the members' dependencies form no cycle. Each tangle is one violation, with a shortest cycle. */
import { compareText } from "../../collections/order.js";
import { counted } from "../../diagnostic/wording.js";
import { atImport, type Dependency, targetOf } from "../imports.js";
import { union } from "../scope/algebra.js";
import { liesIn } from "../scope/members.js";
import { shortestCycle, tanglesOf } from "../tangles.js";
import { spanOf, type Violation } from "../violation.js";
import type { Assertion } from "./predicate.js";

const namedAtMost = 6;

export const acyclic: Assertion = {
  kind: "assertion",
  name: "acyclic",
  example: 'acyclic(files("**"))',
  takes: "members",
  violations(items, _targets, imports) {
    const members = union(items);
    return cyclesAmong(members.flatMap((member) => imports.dependencies(member, members)));
  },
};

function cyclesAmong(dependencies: readonly Dependency[]): Violation[] {
  return tanglesOf(dependencies).map((tangle) => reported(tangle.toSorted(byPlace)));
}

function byPlace({ via: first }: Dependency, { via: second }: Dependency): number {
  return compareText(first.from, second.from) || first.line - second.line || first.column - second.column;
}

function reported(tangle: readonly Dependency[]): Violation {
  const first = tangle[0]!;
  const cycle = shortestCycle(first, tangle);
  const members = cycle.map(({ subject }) => subject);
  const names = members.slice(0, namedAtMost).map(({ label }) => label);
  if (members.length > namedAtMost) names.push(`(${members.length - namedAtMost} more)`);
  const others = new Set(tangle.map(({ subject }) => subject)).size - members.length;
  const rest = others > 0 ? `; other cycles tie ${counted(others, "more member")} to these` : "";
  const message = `dependencies must not form a cycle: ${[...names, first.subject.label].join(" -> ")}`;
  const violation: Violation = {
    ...atImport(
      first,
      members,
      message,
      `remove one import of the cycle, or move what its members share out of them${rest}`,
    ),
    chain: () =>
      cycle
        .flatMap(({ via }) => [via.from, targetOf(via)])
        .filter((file, index, files) => file !== files[index - 1]),
    tangle: () =>
      tangle.map(({ via, subject, target }) => ({
        ...spanOf(via),
        target: targetOf(via),
        between: [subject.label, target.label],
      })),
    // An exception excuses the cycles through it, and not the others of the same tangle.
    despite(exception) {
      const kept = tangle.filter(({ from, to }) => !liesIn(exception, from) && !liesIn(exception, to));
      return kept.length === tangle.length ? [violation] : cyclesAmong(kept);
    },
  };
  return violation;
}
