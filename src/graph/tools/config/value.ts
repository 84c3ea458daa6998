/** What can be known of a value in a tool's config without running it. */
import type { ts } from "ts-morph";
import type { Place } from "../../../diagnostic/span.js";

export type Value = { readonly place: Place } & (
  | { readonly kind: "text"; readonly text: string }
  | { readonly kind: "regex"; readonly source: string; readonly flags: string }
  | { readonly kind: "list"; readonly items: readonly Value[] }
  | { readonly kind: "object"; readonly entries: readonly Entry[] }
  | { readonly kind: "function"; readonly node: ts.FunctionLikeDeclaration; readonly scope: Scope }
  /** `false`, `null` or `undefined`. */
  | { readonly kind: "nothing" }
  | { readonly kind: "computed" }
);

/** It has no key if that is computed, or if it stands for a spread of something computed. */
export interface Entry {
  readonly key: string | undefined;
  readonly value: Value;
}

export interface Scope {
  readonly file: string;
  readonly source: ts.SourceFile;
  readonly names: ReadonlyMap<string, () => Value>;
  /** The file's variables that are assigned to or altered, and so are no constants. */
  readonly changed: ReadonlySet<string>;
  readonly outer?: Scope;
}

/** Starts a text that is an absolute path, which `"/src"` in a config need not be. */
export const ABSOLUTE = "\0";

export function textIn(value: Value | undefined): string | undefined {
  return value?.kind === "text" ? value.text : undefined;
}

/** A single value counts as a list of one. */
export function itemsIn(value: Value | undefined): readonly Value[] {
  if (value === undefined || value.kind === "nothing") return [];
  return value.kind === "list" ? value.items : [value];
}

export function entriesIn(value: Value | undefined): readonly Entry[] {
  if (value?.kind === "computed") return [{ key: undefined, value }];
  return value?.kind === "object" ? value.entries : [];
}

export function fieldIn(value: Value | undefined, key: string): Value | undefined {
  if (value?.kind === "computed") return value;
  return entriesIn(value).findLast((entry) => entry.key === key)?.value;
}

/** Of two entries with one key, the first gives the position and the last the value. */
export function objectFrom(place: Place, entries: readonly Entry[]): Value {
  const merged = new Map(entries.map((entry) => [entry.key ?? entry, entry]));
  return { kind: "object", place, entries: [...merged.values()] };
}
