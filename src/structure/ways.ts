/** Follows the names of an import through re-exports. */
import { readPath } from "../collections/walks.js";
import type { Import, Reexports, Way } from "../graph/codebase.js";
import { EVERY_NAME, STARRED_NAMES } from "../graph/facts/name-facts.js";
import type { Effort } from "./limits.js";

export interface ReexportPolicy {
  readonly reexports: Reexports;
  readonly effort: Effort;
  /** Whether the re-exports of this file are seen through. */
  opens(file: string): boolean;
  counts(reexport: Import, name: string): boolean;
}

/** A copy of the import for each file and package that these names are re-exported from, the nearest first. */
export function followReexports(one: Import, names: readonly string[], policy: ReexportPolicy): Import[] {
  const { reexports } = policy;
  const pending = names.map((name): Way => ({ via: one, name }));
  const visited = new Set<string>();
  const reached = new Set([one.to, one.from]);
  const found: Import[] = [];
  for (const way of pending) {
    const { to, package: name, aliasOf, specifier } = way.via;
    const target = to ?? `\0${specifier}`;
    if (way.before && (to ?? name) !== undefined && !reached.has(target)) {
      reached.add(target);
      found.push({ ...one, to, package: name, aliasOf, way });
    }
    const state = `${to}\0${way.name}`;
    if (to === undefined || visited.has(state) || !policy.opens(to) || !reexports.isBarrel(to)) continue;
    visited.add(state);
    for (const next of reexports.onward(to, way.name))
      if (policy.counts(next.via, next.name)) pending.push({ ...next, before: way });
  }
  policy.effort.spend(pending.length);
  return found;
}

/** The import as it is written, and then each re-export that it passes. */
export function listSteps(one: Import): Import[] {
  return one.way ? readPath(one.way).map(({ via }) => via) : [one];
}

/** For a message: which name the import takes, and who passes it on. */
export function describeWay(way: Way): string {
  const { name, via } = readPath(way)[0]!;
  const isOne = (taken: string): boolean => taken !== EVERY_NAME && taken !== STARRED_NAMES;
  if (!isOne(name)) return `through ${via.to}, which it takes as a whole`;
  const renamed = isOne(way.name) && way.name !== name ? `\`${way.name}\` as ` : "";
  return `${renamed}\`${name}\`, re-exported by ${via.to}`;
}
