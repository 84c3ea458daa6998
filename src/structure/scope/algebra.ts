/** Union, intersection and difference. A member of both sides counts as a whole; any other by the code in it. */
import { remembered } from "../../collections/memoize.js";
import {
  declarationEntity,
  entity,
  type Entity,
  hasCode,
  holds,
  type Members,
  type Spot,
  spotOf,
  wholeLabel,
} from "./entity.js";
import { changed, liesIn, membersAt, outsidersAmong } from "./members.js";

const identities = new WeakMap<Members, ReadonlyMap<string, Entity>>();

function isMember(members: Members, { id }: Entity): boolean {
  return byId(members).has(id);
}

function byId(members: Members): ReadonlyMap<string, Entity> {
  return remembered(identities, members, () => new Map(members.map((member) => [member.id, member])));
}

export function union(scopes: readonly Members[]): Members {
  if (scopes.length === 1) return scopes[0]!;
  const distinct = new Map<string, Entity>();
  for (const member of scopes.flat()) remembered(distinct, member.id, () => member);
  return [...distinct.values()];
}

const wholes = new WeakMap<Members, Entity>();

/** All the members as one region. */
export function wholeOf(members: Members): Entity {
  if (members.length === 1) return members[0]!;
  return remembered(wholes, members, () => {
    const outsiders = outsidersAmong(members);
    const isImported = outsiders.some(({ kind }) => kind === "imported");
    return entity(isImported ? "imported" : "paths", "", {
      files: new Set(members.flatMap(({ files }) => [...files])),
      declarations: new Set(members.flatMap(({ declarations }) => [...declarations])),
      ...(outsiders.length > 0 ? { fits: (spot) => liesIn(outsiders, spot) } : {}),
    });
  });
}

/** `cut` goes after the label of a member that loses code, to tell it from the whole and from other parts. */
export function intersection(left: Members, right: Members, cut = ""): Members {
  const common = left.flatMap((member) => {
    if (isMember(right, member)) return [member];
    return member.fits && !right.some(({ fits }) => fits)
      ? []
      : trimmed(member, (spot) => liesIn(right, spot), cut);
  });
  if (left.some((member) => isMember(right, member))) return common;
  const declarations = right.flatMap((member) => [...member.declarations]);
  return union([
    common,
    declarations.filter((one) => liesIn(left, { file: one.file })).map(declarationEntity),
  ]);
}

export function difference(left: Members, right: Members, cut = ""): Members {
  const regions = right.filter((member) => member.fits ?? !isMember(left, member));
  const changes = new Map<Entity, Members>();
  for (const member of regions.length > 0 ? touchedBy(regions, left) : [])
    changes.set(
      member,
      trimmed(member, (spot) => !liesIn(regions, spot), cut),
    );
  for (const { id } of right) {
    const member = byId(left).get(id);
    if (member) changes.set(member, []);
  }
  return changed(left, changes);
}

/** The members that may lose code to the regions. */
function touchedBy(regions: Members, members: Members): Set<Entity> {
  const touched = new Set(members.filter(({ fits, declarations }) => fits ?? declarations.size > 0));
  for (const file of wholeOf(regions).files)
    for (const member of membersAt(members, { file })) touched.add(member);
  return touched;
}

/** What is left of a member when only some of its code is kept: itself, a part, or nothing. */
export function trimmed(member: Entity, keeps: (spot: Spot) => boolean, cut = ""): Entity[] {
  const { fits } = member;
  if (fits) return [{ ...member, fits: (spot) => fits(spot) && keeps(spot) }];
  const files = new Set([...member.files].filter((file) => keeps({ file })));
  const declarations = new Set([...member.declarations].filter((declaration) => keeps(spotOf(declaration))));
  if (files.size === member.files.size && declarations.size === member.declarations.size) return [member];
  const id = `${member.id}:${[...files, ...[...declarations].map(({ name }) => name)].join()}`;
  return [
    { ...member, id, label: member.label + cut, cutFrom: wholeLabel(member), files, declarations },
  ].filter(hasCode);
}

/** Whether all the code of `inner` lies in `members`. */
export function covers(members: Members, inner: Entity): boolean {
  return (
    isMember(members, inner) ||
    (hasCode(inner) && trimmed(inner, (spot) => !liesIn(members, spot)).length === 0)
  );
}

/** Whether two regions have code in common. */
export function overlap(first: Entity, second: Entity): boolean {
  const [small, large] = first.files.size < second.files.size ? [first, second] : [second, first];
  for (const file of small.files) if (large.files.has(file)) return true;
  const declared = ({ declarations }: Entity): Spot[] => [...declarations].map(spotOf);
  return (
    declared(first).some((spot) => holds(second, spot)) || declared(second).some((spot) => holds(first, spot))
  );
}
