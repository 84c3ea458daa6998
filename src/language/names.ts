/** What a name stands for among the declarations of a spec. */
import { addTo, memoizeWeakly, remembered } from "../collections/memoize.js";
import { groupBy } from "../collections/order.js";
import {
  type Component,
  type Home,
  homeInside,
  keyOfHome,
  type Member,
  pathOf,
  type Rationale,
  type SpecList,
  type Spec,
  type System,
} from "./spec.js";

type BySystem<T> = Map<string | undefined, T[]>;

function bySystemUnder<T extends Member>(
  members: readonly T[],
  keyOf: (member: T) => string | undefined,
): Map<string | undefined, BySystem<T>> {
  const index = new Map<string | undefined, BySystem<T>>();
  for (const member of members) {
    const systems = remembered(index, keyOf(member), () => new Map());
    addTo(systems, member.home.system, member);
  }
  return index;
}

const byPath = memoizeWeakly((members: readonly Member[]) => bySystemUnder(members, pathOf));
const byId = memoizeWeakly((rationales: readonly Rationale[]) => bySystemUnder(rationales, ({ id }) => id));
const byHome = memoizeWeakly((components: readonly Component[]) =>
  groupBy(components, ({ home }) => keyOfHome(home)),
);
const byName = memoizeWeakly((systems: readonly System[]) => groupBy(systems, ({ name }) => name.text));

/**
 * Finds the declaration that a dotted name means when written at `from`: in the components around it
 * from the inside out, its system, the top level, the systems it `uses`, and last as `System.Name`.
 * The top level sees into every system, as long as only one has the name.
 */
export function lookUp<S extends SpecList>(
  spec: Spec,
  section: S,
  name: string,
  from: Home,
): Member<S> | undefined {
  return lookUpAll(spec, section, name, from)[0];
}

/** A name stands for several declarations where one pattern is applied twice. */
export function lookUpAll<S extends SpecList>(
  spec: Spec,
  section: S,
  name: string,
  from: Home,
): readonly Member<S>[] {
  const index = byPath(spec[section]);
  for (let depth = from.components.length; depth > 0; depth--) {
    const nested = index.get([...from.components.slice(0, depth), name].join("."))?.get(from.system);
    if (nested) return nested;
  }
  const holders = index.get(name);
  const near = holders && systemsSeenFrom(spec, from).find((system) => holders.has(system));
  const [system, ...path] = name.split(".");
  return (
    holders?.get(near) ??
    index.get(path.join("."))?.get(system) ??
    (from.system === undefined ? inOnlySystem(holders) : [])
  );
}

/** The rationale with that name or else that id, which is looked for in the own system first. */
export function findRationale(spec: Spec, nameOrId: string, from: Home): Rationale | undefined {
  const holders = byId(spec.rationales).get(nameOrId);
  return (
    lookUp(spec, "rationales", nameOrId, from) ?? (holders?.get(from.system) ?? inOnlySystem(holders))[0]
  );
}

export function findSystem(spec: Spec, name: string): System | undefined {
  return byName(spec.systems).get(name)?.[0];
}

function inOnlySystem<T>(holders: BySystem<T> | undefined): T[] {
  return holders?.size === 1 ? [...holders.values()][0]! : [];
}

function systemsSeenFrom(spec: Spec, { system }: Home): (string | undefined)[] {
  const uses = system === undefined ? [] : (findSystem(spec, system)?.uses ?? []);
  return [system, undefined, ...uses.map(({ text }) => text)];
}

/** What `all` stands for: the outermost components of the system and of the top level. */
export function topComponents(spec: Spec, from: Home): Component[] {
  const isSeen = ({ system }: Home): boolean =>
    from.system === undefined || system === undefined || system === from.system;
  return spec.components.filter(({ home }) => home.components.length === 0 && isSeen(home));
}

export function nestedComponents(spec: Spec, parent: Component): readonly Component[] {
  return byHome(spec.components).get(keyOfHome(homeInside(parent))) ?? [];
}
