/** Where a file's exports come from, one re-export at a time. In doubt, a name leads on. */
import { addTo, memoize, remembered } from "../collections/memoize.js";
import { groupBy } from "../collections/order.js";
import type { Import, Reexport, Reexports } from "./codebase.js";
import {
  EVERY_NAME,
  type Forward,
  type NameFacts,
  type NameOutline,
  STARRED_NAMES,
} from "./facts/name-facts.js";
import { DEFAULT_EXPORT, WHOLE_MODULE } from "./facts/symbol-facts.js";

interface NameSources {
  outlineOf(file: string): NameOutline | undefined;
  /** None for a file whose exports are unknown. It can cost a parse, so the outline is asked first. */
  factsOf(file: string): NameFacts | undefined;
  /** For each import that the file writes, one entry for each of its targets. */
  writtenIn(file: string): readonly (readonly Import[])[];
}

export function linkReexports(sources: NameSources): Reexports {
  const indexesIn = memoize(
    (file: string) =>
      new Map(sources.writtenIn(file).flatMap((imports, index) => imports.map((one) => [one, index]))),
  );
  const exportsOf = memoize((file: string | undefined) => {
    const facts = file === undefined ? undefined : sources.factsOf(file);
    const forwards = groupBy(facts?.forwards ?? [], ([name]) => name);
    return {
      forwards,
      names: new Set([...(facts?.own ?? []), ...forwards.keys()]),
      isOpen: !facts || facts.isOpen === true,
    };
  });
  const expand = (file: string, forwards: readonly Forward[] = []): Reexport[] =>
    forwards.flatMap(([, index, name]) => sources.writtenIn(file)[index]!.map((via) => ({ via, name })));

  /** The `export *`s of a file: by name where their names are plain to see, so that a wide barrel is not searched for each. */
  const starsOf = memoize((file: string) => {
    const { forwards } = exportsOf(file);
    const byName = new Map<string, Reexport[]>();
    const others = expand(file, forwards.get(WHOLE_MODULE));
    for (const star of expand(file, forwards.get(STARRED_NAMES))) {
      const { names, isOpen } = exportsOf(star.via.to);
      if (isOpen || names.has(STARRED_NAMES)) others.push(star);
      else for (const name of names) addTo(byName, name, star);
    }
    return { byName, others };
  });
  const isWhole = (name: string): boolean => name === EVERY_NAME || name === STARRED_NAMES;
  const starred = new Map<string, Reexport[]>();

  /** Settles a name for every file on its way. Modules with unknown exports count only if no other has the name. */
  function searchStars(start: string, name: string): Reexport[] {
    const arrivals = new Map<string | undefined, Import[]>([[start, []]]);
    const [certain, possible] = [new Set<string | undefined>(), new Set<string | undefined>()];
    const parts: Reexport[] = [];
    for (const file of arrivals.keys()) {
      const { names, isOpen } = exportsOf(file);
      if (names.has(name)) certain.add(file);
      else if (isOpen) possible.add(file);
      if (file === undefined || names.has(name)) continue;
      const { byName, others } = starsOf(file);
      for (const star of [...(byName.get(name) ?? []), ...others]) {
        if (isWhole(star.name)) addTo(arrivals, star.via.to, star.via);
        else parts.push(star);
      }
    }
    const leading = certain.size > 0 ? certain : possible;
    const found = new Map<string, Reexport[]>();
    for (const part of parts) {
      addTo(found, part.via.from, part);
      leading.add(part.via.from);
    }
    for (const file of leading) {
      for (const via of arrivals.get(file) ?? []) {
        addTo(found, via.from, { via, name });
        leading.add(via.from);
      }
    }
    for (const [file, steps] of found) starred.set(`${file}\0${name}`, steps);
    return found.get(start) ?? [];
  }

  const indexOf = (one: Import): number => indexesIn(one.from).get(one) ?? -1;
  const factsIfForwarding = (file: string): NameFacts | undefined =>
    sources.outlineOf(file) === "may-forward" ? sources.factsOf(file) : undefined;

  function takenBy(one: Import): readonly string[] {
    const outline = sources.outlineOf(one.from);
    const known = outline === "may-forward" ? null : outline?.[indexOf(one)];
    return (known === null ? sources.factsOf(one.from)?.taken[indexOf(one)] : known) ?? [EVERY_NAME];
  }

  return {
    takenBy,
    usedBy: (one) => factsIfForwarding(one.from)?.used[indexOf(one)] ?? takenBy(one),
    isBarrel: memoize((file: string) => (factsIfForwarding(file)?.forwards.length ?? 0) > 0),
    onward(file, name) {
      const { forwards, names, isOpen } = exportsOf(file);
      if (isWhole(name) || (name === DEFAULT_EXPORT && isOpen && !names.has(name))) {
        const all = [...forwards.values()].flat();
        return expand(file, name === STARRED_NAMES ? all.filter(([one]) => one !== DEFAULT_EXPORT) : all);
      }
      if (names.has(name) || name === DEFAULT_EXPORT) return expand(file, forwards.get(name));
      return remembered(starred, `${file}\0${name}`, () => searchStars(file, name));
    },
  };
}
