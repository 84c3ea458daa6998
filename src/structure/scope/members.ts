/** Finding the members of a scope in which a point of the code lies. */
import { addTo, remembered } from "../../collections/memoize.js";
import type { Declaration } from "../../graph/codebase.js";
import { type Entity, holds, type Members, type Spot } from "./entity.js";

type Index = Map<string | Declaration, Entity[]>;

type Changes = ReadonlyMap<Entity, Members>;

const origins = new WeakMap<Members, { members: Members; changes: Changes }>();
const indexes = new WeakMap<Members, Index>();
const outsiders = new WeakMap<Members, Members>();
const fewMembers = 8;

function indexOf(members: Members): Index {
  const index: Index = new Map();
  for (const member of members) {
    for (const file of member.files) addTo(index, file, member);
    for (const declaration of member.declarations) addTo(index, declaration, member);
  }
  return index;
}

/** The members in which a spot lies. Many members are indexed, so that this does not grow with their number. */
export function membersAt(members: Members, spot: Spot): Members {
  if (members.length <= fewMembers) return members.filter((member) => holds(member, spot));
  const origin = origins.get(members);
  if (origin)
    return membersAt(origin.members, spot).flatMap(
      (one) => origin.changes.get(one)?.filter((part) => holds(part, spot)) ?? one,
    );
  const outside = outsidersAmong(members).filter((member) => holds(member, spot));
  if (spot.file === undefined) return outside;
  const index = remembered(indexes, members, () => indexOf(members));
  const byDeclaration = spot.declaration && index.get(spot.declaration);
  return outside.concat(index.get(spot.file) ?? [], byDeclaration ?? []);
}

/** The members with some of them cut down or dropped. They share one index, which `all \ c` would build for each `c`. */
export function changed(members: Members, changes: Changes): Members {
  if (changes.size === 0) return members;
  const result: Entity[] = [];
  for (const member of members) {
    const parts = changes.get(member);
    if (parts) result.push(...parts);
    else result.push(member);
  }
  origins.set(result, { members, changes });
  return result;
}

/** The members that are packages, their names, or globals. */
export function outsidersAmong(members: Members): Members {
  if (members.length <= fewMembers) return members.filter(({ fits }) => fits);
  return remembered(outsiders, members, () => members.filter(({ fits }) => fits));
}

export function liesIn(members: Members, spot: Spot): boolean {
  return membersAt(members, spot).length > 0;
}
