/** Reads the options of a rule, which nobody has checked. */
import { posix, relative, isAbsolute } from "node:path";
import { Untranslatable } from "../untranslatable.js";
import type { EslintContext } from "./translator.js";

export type Fields = Readonly<Record<string, unknown>>;

export function isFields(value: unknown): value is Fields {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** A key that is passed over would change what the rule means. */
export function readFields(value: unknown, known?: readonly string[]): Fields {
  if (value === undefined) return {};
  if (!isFields(value)) throw new Untranslatable(`${JSON.stringify(value)} should be an object`);
  const other = known && Object.keys(value).find((key) => value[key] !== undefined && !known.includes(key));
  if (other) throw new Untranslatable(`\`${other}\` has no counterpart here`);
  return value;
}

export function readList(value: unknown): unknown[] {
  return value === undefined ? [] : Array.isArray(value) ? (value as unknown[]) : [value];
}

export function readStrings(value: unknown): string[] {
  return readList(value).map((one) => {
    if (typeof one !== "string") throw new Untranslatable(`${JSON.stringify(one)} should be a string`);
    return one;
  });
}

export function readText(value: unknown): string | undefined {
  return readStrings(value)[0];
}

/** From the project root. A script may give a path as an absolute one. */
export function readPath(path: string, base: string, { tree }: EslintContext): string {
  const joined = isAbsolute(path) ? relative(tree.root, path).replaceAll("\\", "/") : posix.join(base, path);
  return joined.replace(/\/$/, "") || ".";
}
