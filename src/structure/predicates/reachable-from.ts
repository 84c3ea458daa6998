/** `s.reachable_from(t)`: imports lead from t to each source file of s. */
import { remembered } from "../../collections/memoize.js";
import { findReachable } from "../../collections/walks.js";
import { areApart, type Region, unite } from "../contradictions/region.js";
import type { Imports } from "../imports.js";
import { filesWithCode, type Members } from "../scope/entity.js";
import { liesIn } from "../scope/members.js";
import { atFile } from "../violation.js";
import { dependsTransitively } from "./depends-transitively.js";
import type { Assertion } from "./predicate.js";

const MAX_NAMED = 3;

/** One search serves every member of a quantifier. */
const searches = new WeakMap<Imports, WeakMap<Members, WeakMap<Members, Set<string>>>>();

export const reachableFrom: Assertion = {
  kind: "assertion",
  name: "reachable_from",
  example: 'files("**").reachable_from("main.ts")',
  takes: "subject",
  followsChains: true,
  startsAtTargets: true,
  yieldsToUser: true,
  violations(subjects, starts, imports, via) {
    const byStarts = remembered(searches, imports, () => new WeakMap());
    const byVia = remembered(byStarts, starts, () => new WeakMap());
    const reached = remembered(byVia, via, () => findReached(starts, imports.stoppingAt(via), via));
    const names = starts.slice(0, MAX_NAMED).map(({ label }) => label);
    if (starts.length > MAX_NAMED) names.push(`${starts.length - MAX_NAMED} more`);
    const origin = names.join(", ") || "an entry point";
    const help =
      "delete it if it is dead, or import it where it is needed; if a tool loads it, add it to `reachable_from`";
    return subjects.flat().flatMap((subject) =>
      imports
        .sourcesIn(subject)
        .filter((file) => !reached.has(file))
        .map((file) =>
          atFile("unreached", file, subject, `no chain of imports leads from ${origin} to ${file}`, help),
        ),
    );
  },
  consequences(subjects, { members: [start, ...others], isAll }) {
    // A chain may start anywhere in the file of a declaration, so only paths are sure to be its ends.
    const isPath = ({ bounds, isByName }: Region): boolean => bounds !== undefined && !isByName;
    if (!start || others.length > 0 || !isAll || !isPath(start)) return [];
    return unite(subjects)
      .members.filter((target) => isPath(target) && areApart(start, target))
      .map((target) => ({ kind: "required", relation: dependsTransitively, subject: start, target }));
  },
};

function findReached(starts: Members, imports: Imports, via: Members): Set<string> {
  const entries = new Set(starts.flatMap(filesWithCode));
  const reached = findReachable(entries, (file) => {
    // What an entry point re-exports is used by whatever loads it.
    const onward = entries.has(file)
      ? imports.in(file)
      : liesIn(via, { file })
        ? []
        : imports.inChains().in(file);
    imports.effort.spend(1 + onward.length);
    return onward.map(({ to }) => to).filter((to) => to !== undefined);
  });
  return new Set(reached);
}
