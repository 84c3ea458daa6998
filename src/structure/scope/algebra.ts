/** Union, intersection and difference. A member of both sides counts as a whole; any other by the code in it. */
import { remembered } from "../../collections/memoize.js";
import {
  declarationEntity,
  entity,
  type Entity,
  hasCode,
  holds,
  type Members,
  NO_MEMBERS,
  type Endpoint,
  endpointOf,
  wholeLabel,
} from "./entity.js";
import { exampleImport } from "./external.js";
import { applyChanges, liesIn, membersAt, externalsAmong } from "./members.js";

const identities = new WeakMap<Members, ReadonlyMap<string, Entity>>();

function isMember(members: Members, { id }: Entity): boolean {
  return byId(members).has(id);
}

/** Whether it is one of the members, or a package or a global that was cut from one. */
function isPartOfMember(members: Members, { id, wholeId = id }: Entity): boolean {
  return byId(members).has(id) || byId(members).has(wholeId);
}

const keys = new WeakMap<Members, string>();

function keyOf(members: Members): string {
  return remembered(keys, members, () => members.map(({ id }) => id).join());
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
    const externals = externalsAmong(members);
    const isImported = externals.some(({ kind }) => kind === "imported");
    return entity(isImported ? "imported" : "paths", "", {
      files: new Set(members.flatMap(({ files }) => [...files])),
      declarations: new Set(members.flatMap(({ declarations }) => [...declarations])),
      ...(externals.length > 0 ? { fits: (endpoint) => liesIn(externals, endpoint) } : {}),
    });
  });
}

/** `cut` goes after the label of a member that loses code, to tell it from the whole and from other parts. */
export function intersection(left: Members, right: Members, cut = ""): Members {
  const common = left.flatMap((member) => {
    if (isPartOfMember(right, member)) return [member];
    return member.fits && !right.some(({ fits }) => fits)
      ? []
      : trim(member, (endpoint) => liesIn(right, endpoint), { key: "&", by: right, label: cut });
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
  for (const member of regions.length > 0 ? findAffected(regions, left) : [])
    changes.set(
      member,
      trim(member, (endpoint) => !liesIn(regions, endpoint), { key: "-", by: regions, label: cut }),
    );
  for (const { id } of right) {
    const member = byId(left).get(id);
    if (member) changes.set(member, []);
  }
  for (const member of externalsAmong(left)) if (isPartOfMember(right, member)) changes.set(member, []);
  return applyChanges(left, changes);
}

/** The members that may lose code to the regions. */
function findAffected(regions: Members, members: Members): Set<Entity> {
  const touched = new Set(members.filter(({ fits, declarations }) => fits ?? declarations.size > 0));
  for (const file of wholeOf(regions).files)
    for (const member of membersAt(members, { file })) touched.add(member);
  return touched;
}

interface Cut {
  /** What is left of a package cannot be listed, so `key` and `by` tell it from the whole and from other parts. */
  readonly key?: string;
  readonly by?: Members;
  readonly label?: string;
}

/** What is left of a member when only some of its code is kept: itself, a part, or nothing. */
export function trim(
  member: Entity,
  keeps: (endpoint: Endpoint) => boolean,
  { key = "", by = NO_MEMBERS, label = "" }: Cut = {},
): Entity[] {
  const { fits, wholeId = member.id, cutBy = [] } = member;
  if (fits) {
    const id = `${member.id}(${key}${keyOf(by)})`;
    return [
      {
        ...member,
        id,
        wholeId,
        cutBy: [...cutBy, ...externalsAmong(by)],
        fits: (endpoint) => fits(endpoint) && keeps(endpoint),
      },
    ];
  }
  const files = new Set([...member.files].filter((file) => keeps({ file })));
  const declarations = new Set(
    [...member.declarations].filter((declaration) => keeps(endpointOf(declaration))),
  );
  if (files.size === member.files.size && declarations.size === member.declarations.size) return [member];
  const id = `${member.id}:${[...files, ...[...declarations].map(({ file, name }) => `${file}#${name}`)].join()}`;
  return [
    { ...member, id, label: member.label + label, cutFrom: wholeLabel(member), files, declarations },
  ].filter(hasCode);
}

/** Whether all the code of `inner` lies in `members`. */
export function covers(members: Members, inner: Entity): boolean {
  return (
    isPartOfMember(members, inner) ||
    keepsExamples(members, inner) ||
    (hasCode(inner) && trim(inner, (endpoint) => !liesIn(members, endpoint)).length === 0)
  );
}

/** A cut may have taken nothing of a package, as in `package("a", "b") \ package("b")`. Examples of both sides tell. */
function keepsExamples(members: Members, inner: Entity): boolean {
  const parts = externalsAmong(members).filter(({ wholeId }) => wholeId === (inner.wholeId ?? inner.id));
  const isKept = (endpoint: Endpoint): boolean => !holds(inner, endpoint) || liesIn(members, endpoint);
  return parts.length > 0 && [inner, ...parts].flatMap(listExamples).every(isKept);
}

function listExamples({ kind, name, examples, cutBy = [] }: Entity): Endpoint[] {
  const own = examples?.("") ?? [kind === "global" ? { global: name } : exampleImport(name)];
  return [...own, ...cutBy.flatMap(listExamples)];
}

/** Whether two regions have code in common. */
export function overlap(first: Entity, second: Entity): boolean {
  const [small, large] = first.files.size < second.files.size ? [first, second] : [second, first];
  for (const file of small.files) if (large.files.has(file)) return true;
  const declared = ({ declarations }: Entity): Endpoint[] => [...declarations].map(endpointOf);
  return (
    declared(first).some((endpoint) => holds(second, endpoint)) ||
    declared(second).some((endpoint) => holds(first, endpoint))
  );
}
