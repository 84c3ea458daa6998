/** Finding the members of a scope in which a point of the code lies. */
import { addTo, remembered } from "../../collections/memoize.js";
import type { Declaration } from "../../graph/codebase.js";
import { type Entity, holds, type Members, type Endpoint } from "./entity.js";

type Index = Map<string | Declaration, Entity[]>;

type Changes = ReadonlyMap<Entity, Members>;

const origins = new WeakMap<Members, { members: Members; changes: Changes }>();
const indexes = new WeakMap<Members, Index>();
const externals = new WeakMap<Members, Members>();
const FEW_MEMBERS = 8;

function buildIndex(members: Members): Index {
  const index: Index = new Map();
  for (const member of members) {
    for (const file of member.files) addTo(index, file, member);
    for (const declaration of member.declarations) addTo(index, declaration, member);
  }
  return index;
}

/** The members in which an endpoint lies. Many members are indexed, so that this does not grow with their number. */
export function membersAt(members: Members, endpoint: Endpoint): Members {
  if (members.length <= FEW_MEMBERS) return members.filter((member) => holds(member, endpoint));
  const origin = origins.get(members);
  if (origin)
    return membersAt(origin.members, endpoint).flatMap(
      (one) => origin.changes.get(one)?.filter((part) => holds(part, endpoint)) ?? one,
    );
  const outside = externalsAmong(members).filter((member) => holds(member, endpoint));
  if (endpoint.file === undefined) return outside;
  const index = remembered(indexes, members, () => buildIndex(members));
  const byDeclaration = endpoint.declaration && index.get(endpoint.declaration);
  return outside.concat(index.get(endpoint.file) ?? [], byDeclaration ?? []);
}

/** The members with some of them cut down or dropped. They share one index, which `all \ c` would build for each `c`. */
export function applyChanges(members: Members, changes: Changes): Members {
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
export function externalsAmong(members: Members): Members {
  if (members.length <= FEW_MEMBERS) return members.filter(({ fits }) => fits);
  return remembered(externals, members, () => members.filter(({ fits }) => fits));
}

export function liesIn(members: Members, endpoint: Endpoint): boolean {
  return membersAt(members, endpoint).length > 0;
}
