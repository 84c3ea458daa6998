/** Which imports the compiler erases. In doubt, an import stays. */
import { memoize } from "../collections/memoize.js";
import { groupBy } from "../collections/order.js";
import type { Codebase, Import } from "./codebase.js";
import type { ErasureFacts, ExportedAs, TakenName } from "./facts/erasure-facts.js";
import { DEFAULT_EXPORT } from "./facts/symbol-facts.js";
import type { EmitOptions } from "./resolve/emit-options.js";

interface ErasureSources {
  /** None for a file that is not read. */
  factsOf(file: string): ErasureFacts | undefined;
  optionsOf(file: string): EmitOptions;
  /** For each import that the file writes, one entry for each of its targets. */
  writtenIn(file: string): readonly (readonly Import[])[];
}

const DECLARATION_FILE = /\.d\.(?:[^./]+\.)?[cm]?ts$/;
const JAVASCRIPT_FILE = /\.[cm]?jsx?$/;

export function erasureTest(sources: ErasureSources): Codebase["isErased"] {
  const indexesIn = memoize(
    (file: string) =>
      new Map(sources.writtenIn(file).flatMap((imports, index) => imports.map((one) => [one, index]))),
  );
  const exportsOf = memoize((file: string) =>
    groupBy(sources.factsOf(file)?.exports ?? [], ([name]) => name),
  );

  /** Whether an export is found, and is a type wherever re-exports lead. */
  function isOnlyType(start: string, exported: string): boolean {
    const pending = new Map([[`${start}\0${exported}`, { file: start, name: exported }]]);
    let isFound = false;
    for (const { file, name } of pending.values()) {
      const own = exportsOf(file).get(name);
      const stars = name === DEFAULT_EXPORT ? [] : (sources.factsOf(file)?.stars ?? []);
      for (const as of own?.map(([, one]) => one) ?? stars.map((index): ExportedAs => [index, name])) {
        if (as === false) return false;
        isFound ||= as === true;
        for (const { to } of as === true ? [] : (sources.writtenIn(file)[as[0]] ?? [])) {
          if (to !== undefined && as !== true) pending.set(`${to}\0${as[1]}`, { file: to, name: as[1] });
          else if (own) return false;
        }
      }
    }
    return isFound;
  }

  function isNameErased({ from, to }: Import, { name, local, use }: TakenName): boolean {
    if (use === "marked") return true;
    const { keepsNames, isolated, metadata, factories } = sources.optionsOf(from);
    if (use === "value" || keepsNames) return false;
    if (local !== undefined && sources.factsOf(from)?.hasJsx && factories?.includes(local)) return false;
    if (use === "type" || (use === "metadata" && !metadata)) return true;
    return !isolated && to !== undefined && name !== undefined && isOnlyType(to, name);
  }

  const decide = memoize((one: Import): { isErased: boolean; names: Map<string | undefined, boolean> } => {
    const taken = sources.factsOf(one.from)?.names[indexesIn(one.from).get(one) ?? -1] ?? [];
    const names = new Map<string | undefined, boolean>();
    for (const each of taken) names.set(each.name, names.get(each.name) !== false && isNameErased(one, each));
    if (taken.length === 0) return { isErased: one.typeOnly, names };
    const isErased = !sources.optionsOf(one.from).keepsStatements && [...names.values()].every(Boolean);
    return { isErased, names };
  });

  return (one, name) => {
    if (DECLARATION_FILE.test(one.from)) return true;
    // What the statement and the options settle needs no look at the rest of the file.
    const { keepsStatements, keepsNames } = sources.optionsOf(one.from);
    if (one.typeOnly ? !keepsStatements : one.dynamic) return one.typeOnly;
    if (!one.typeOnly && name === undefined && (keepsNames || JAVASCRIPT_FILE.test(one.from))) return false;
    const { isErased, names } = decide(one);
    if (isErased || name === undefined) return isErased;
    const bindings = [names.get(name), names.get(undefined)];
    return bindings.includes(true) && !bindings.includes(false);
  };
}
