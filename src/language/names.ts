/** What a name stands for among the declarations of a spec. */
import { groupBy } from "../collections/order.js";
import {
  type Component,
  type Home,
  homeInside,
  type Member,
  pathOf,
  type Section,
  type Spec,
} from "./spec.js";

const indexes = new WeakMap<readonly Member[], Map<string, Member[]>>();

function indexed(members: readonly Member[]): Map<string, Member[]> {
  let index = indexes.get(members);
  if (!index) indexes.set(members, (index = groupBy(members, pathOf)));
  return index;
}

/**
 * Finds the declaration that a dotted name means when written at `from`: in the components around it
 * from the inside out, its system, the top level, the systems it `uses`, and last as `System.Name`.
 * The top level sees into every system, as long as only one has the name.
 */
export function lookUp<S extends Section>(
  spec: Spec,
  section: S,
  name: string,
  from: Home,
): Member<S> | undefined {
  const index = indexed(spec[section]);
  const find = (system: string | undefined, path: string): Member | undefined =>
    index.get(path)?.find(({ home }) => home.system === system);

  for (let depth = from.components.length; depth > 0; depth--) {
    const nested = find(from.system, [...from.components.slice(0, depth), name].join("."));
    if (nested) return nested;
  }
  for (const system of systemsSeenFrom(spec, from)) {
    const found = find(system, name);
    if (found) return found;
  }
  const [system, ...path] = name.split(".");
  const everywhere = from.system === undefined ? (index.get(name) ?? []) : [];
  return find(system, path.join(".")) ?? (everywhere.length === 1 ? everywhere[0] : undefined);
}

function systemsSeenFrom(spec: Spec, from: Home): (string | undefined)[] {
  const uses = spec.systems.find(({ name }) => name.text === from.system)?.uses ?? [];
  return [from.system, undefined, ...uses.map(({ text }) => text)];
}

/** What `all` stands for: the outermost components of the system and of the top level. */
export function topComponents(spec: Spec, from: Home): Component[] {
  const isSeen = ({ system }: Home): boolean =>
    from.system === undefined || system === undefined || system === from.system;
  return spec.components.filter(({ home }) => home.components.length === 0 && isSeen(home));
}

export function nestedComponents(spec: Spec, parent: Component): Component[] {
  const inside = homeInside(parent);
  return spec.components.filter(
    ({ home }) =>
      home.system === inside.system &&
      home.components.length === inside.components.length &&
      home.components.every((name, depth) => name === inside.components[depth]),
  );
}
