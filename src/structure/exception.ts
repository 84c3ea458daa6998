/** What one `allow` excuses. */
import type { Place } from "../diagnostic/span.js";
import { covers } from "./scope/algebra.js";
import { type Members, NO_MEMBERS, type Endpoint } from "./scope/entity.js";
import { liesIn } from "./scope/members.js";

export interface Exception {
  /** Where an import or a mention may lead, given who makes it and where it is written. */
  targetsFrom(from: Endpoint, at: Place): Members | "any";
  /** For a violation with no such ends, which is about these members, its subject first. */
  excusesMembers(concerns: Members, at: Place): boolean;
}

export function excusesLink(
  exception: Exception,
  from: Endpoint,
  to: Endpoint | undefined,
  at: Place,
): boolean {
  const targets = exception.targetsFrom(from, at);
  return targets === "any" || (to !== undefined && liesIn(targets, to));
}

/** `exception: [..]` */
export function eitherEndIn(members: Members): Exception {
  return {
    targetsFrom: (from) => (liesIn(members, from) ? "any" : members),
    excusesMembers: (concerns) => concerns.some((member) => covers(members, member)),
  };
}

/** `from: [..] to: [..]`. An end that is not given may be anywhere. */
export function leadingFromTo(importers: Members | undefined, targets: Members | undefined): Exception {
  return {
    targetsFrom: (from) => (!importers || liesIn(importers, from) ? (targets ?? "any") : NO_MEMBERS),
    excusesMembers: (concerns) =>
      [importers, targets].every((end, index) => !end || (concerns[index] && covers(end, concerns[index]))),
  };
}

/** A comment in the code. */
export function writtenAt(isCovered: (at: Place) => boolean): Exception {
  return {
    targetsFrom: (_, at) => (isCovered(at) ? "any" : NO_MEMBERS),
    excusesMembers: (_, at) => isCovered(at),
  };
}
