/** What can be known of a value in a tool's config without running it. */
import type { ts } from "ts-morph";
import type { Place } from "../../../diagnostic/span.js";

export type ConfigValue = { readonly place: Place } & (
  | { readonly kind: "text"; readonly text: string }
  | { readonly kind: "regex"; readonly source: string; readonly flags: string }
  | { readonly kind: "list"; readonly items: readonly ConfigValue[] }
  | { readonly kind: "object"; readonly entries: readonly ObjectEntry[] }
  | { readonly kind: "function"; readonly node: ts.FunctionLikeDeclaration; readonly scope: ConfigScope }
  /** `false`, `null` or `undefined`. */
  | { readonly kind: "nothing" }
  | { readonly kind: "computed" }
);

/** It has no key if that is computed, or if it stands for a spread of something computed. */
export interface ObjectEntry {
  readonly key: string | undefined;
  readonly value: ConfigValue;
}

export interface ConfigScope {
  readonly file: string;
  readonly source: ts.SourceFile;
  readonly names: ReadonlyMap<string, () => ConfigValue>;
  /** The file's variables that are assigned to or altered, and so are no constants. */
  readonly changed: ReadonlySet<string>;
  readonly outer?: ConfigScope;
}

/** Starts a text that is an absolute path, which `"/src"` in a config need not be. */
export const ABSOLUTE = "\0";

export function textIn(value: ConfigValue | undefined): string | undefined {
  return value?.kind === "text" ? value.text : undefined;
}

/** A single value counts as a list of one. */
export function itemsIn(value: ConfigValue | undefined): readonly ConfigValue[] {
  if (value === undefined || value.kind === "nothing") return [];
  return value.kind === "list" ? value.items : [value];
}

export function entriesIn(value: ConfigValue | undefined): readonly ObjectEntry[] {
  if (value?.kind === "computed") return [{ key: undefined, value }];
  return value?.kind === "object" ? value.entries : [];
}

export function fieldIn(value: ConfigValue | undefined, key: string): ConfigValue | undefined {
  if (value?.kind === "computed") return value;
  return entriesIn(value).findLast((entry) => entry.key === key)?.value;
}

/** Of two entries with one key, the first gives the position and the last the value. */
export function objectFrom(place: Place, entries: readonly ObjectEntry[]): ConfigValue {
  const merged = new Map(entries.map((entry) => [entry.key ?? entry, entry]));
  return { kind: "object", place, entries: [...merged.values()] };
}
