/** The functions that generated code may call. A file gets only those that it needs. */
const SOURCES = {
  fail: `function fail(reason: string): never {
  throw new Error(reason);
}`,
  keyOf: `/** The same text for values with the same contents. */
function keyOf(value: unknown): string {
  if (typeof value !== "object" || value === null) return JSON.stringify(value);
  if (Array.isArray(value)) return "[" + value.map((item) => keyOf(item)).join() + "]";
  const items: unknown[] = value instanceof Set || value instanceof Map ? [...value] : Object.entries(value);
  return "{" + items.map((item) => keyOf(item)).sort().join() + "}";
}`,
  equal: `function equal(a: unknown, b: unknown): boolean {
  return a === b || keyOf(a) === keyOf(b);
}`,
  compare: `/** A smaller collection comes first, and items decide between equal sizes. */
function compare(a: unknown, b: unknown): number {
  if (a === null || b === null) return Number(b === null) - Number(a === null);
  if (typeof a !== "object") return a === b ? 0 : (a as string) < (b as string) ? -1 : 1;
  const [these, those] = [partsOf(a), partsOf(b)];
  return these.reduce<number>((order, item, index) => order || compare(item, those[index]), these.length - those.length);
}`,
  partsOf: `function partsOf(value: unknown): unknown[] {
  if (Array.isArray(value)) return value;
  if (value instanceof Set) return [...value].sort((a, b) => compare(a, b));
  const { message, fields } = value as { message?: unknown; fields?: object };
  if (typeof message === "string" && fields?.constructor === Object) return [message, ...partsOf(fields)];
  const entries: [unknown, unknown][] = value instanceof Map ? [...value] : Object.entries(value as object);
  return entries.sort(([a], [b]) => compare(a, b)).flat();
}`,
  choose: `/** The least item that fits. */
function choose<T>(set: ReadonlySet<T>, fits: (item: T) => boolean): T {
  const item = [...set].sort((a, b) => compare(a, b)).find(fits);
  return item !== undefined ? item : fail("there is nothing to choose");
}`,
  remainder: `/** Of a division that rounds down. */
function remainder(dividend: number, divisor: number): number {
  if (divisor === 0) fail("division by zero");
  const rest = dividend % divisor;
  return rest * divisor < 0 ? rest + divisor : rest + 0; // Adding 0 turns -0 into 0.
}`,
  divide: `function divide(dividend: number, divisor: number): number {
  return (dividend - remainder(dividend, divisor)) / divisor + 0; // Adding 0 turns -0 into 0.
}`,
  setOf: `/** Keeps one of the items that have the same contents. */
function setOf<T>(items: readonly T[]): ReadonlySet<T> {
  return new Set(new Map(items.map((item) => [keyOf(item), item])).values());
}`,
  has: `function has(set: ReadonlySet<unknown>, item: unknown): boolean {
  return set.has(item) || (typeof item === "object" && [...set].some((other) => equal(other, item)));
}`,
  range: `function range(first: number, last: number): ReadonlySet<number> {
  return new Set(Array.from({ length: last - first + 1 }, (_, index) => first + index));
}`,
  union: `function union<T>(a: ReadonlySet<T>, b: ReadonlySet<T>): ReadonlySet<T> {
  return new Set([...a, ...diff(b, a)]);
}`,
  intersect: `function intersect<T>(a: ReadonlySet<T>, b: ReadonlySet<T>): ReadonlySet<T> {
  return new Set([...a].filter((item) => has(b, item)));
}`,
  diff: `function diff<T>(a: ReadonlySet<T>, b: ReadonlySet<T>): ReadonlySet<T> {
  return new Set([...a].filter((item) => !has(b, item)));
}`,
  powerSet: `function powerSet<T>(set: ReadonlySet<T>): ReadonlySet<ReadonlySet<T>> {
  let subsets = [new Set<T>()];
  for (const item of set) subsets = subsets.flatMap((subset) => [subset, new Set(subset).add(item)]);
  return new Set(subsets);
}`,
  unionAll: `function unionAll<T>(sets: ReadonlySet<ReadonlySet<T>>): ReadonlySet<T> {
  return setOf([...sets].flatMap((set) => [...set]));
}`,
  least: `function least(set: ReadonlySet<number>): number {
  return set.size > 0 ? [...set].reduce((a, b) => Math.min(a, b)) : fail("an empty set has no least item");
}`,
  greatest: `function greatest(set: ReadonlySet<number>): number {
  return set.size > 0 ? [...set].reduce((a, b) => Math.max(a, b)) : fail("an empty set has no greatest item");
}`,
  itemAt: `/** Places count from 1. */
function itemAt<T>(sequence: readonly T[], place: number): T {
  const item = sequence[place - 1];
  return item !== undefined ? item : fail("a sequence of length " + sequence.length + " has no item " + place);
}`,
  withItem: `/** Places count from 1. */
function withItem<T>(sequence: readonly T[], place: number, item: T): readonly T[] {
  if (place < 1 || place > sequence.length) fail("a sequence of length " + sequence.length + " has no item " + place);
  return sequence.map((old, index) => (index === place - 1 ? item : old));
}`,
  head: `function head<T>(sequence: readonly T[]): T {
  const item = sequence[0];
  return item !== undefined ? item : fail("an empty sequence has no head");
}`,
  tail: `function tail<T>(sequence: readonly T[]): readonly T[] {
  return sequence.length > 0 ? sequence.slice(1) : fail("an empty sequence has no tail");
}`,
  mapOver: `function mapOver<K, V>(keys: ReadonlySet<K>, valueOf: (key: K) => V): ReadonlyMap<K, V> {
  return new Map([...keys].map((key) => [key, valueOf(key)]));
}`,
  ownKey: `/** The map's own key with the same contents, if it has one. */
function ownKey<K>(map: ReadonlyMap<K, unknown>, key: K): K {
  return typeof key === "object" ? ([...map.keys()].find((own) => equal(own, key)) ?? key) : key;
}`,
  valueAt: `function valueAt<K, V>(map: ReadonlyMap<K, V>, key: K): V {
  const value = map.get(ownKey(map, key));
  return value !== undefined ? value : fail("the map has no key " + keyOf(key));
}`,
  withEntry: `function withEntry<K, V>(map: ReadonlyMap<K, V>, key: K, value: V): ReadonlyMap<K, V> {
  return new Map(map).set(ownKey(map, key), value);
}`,
  fieldsOf: `function fieldsOf<M extends { message: string; fields: unknown }, Name extends M["message"]>(
  message: M,
  name: Name,
): Extract<M, { message: Name }>["fields"] {
  return message.message === name ? message.fields : fail("the message is no " + name);
}`,
  unwrap: `function unwrap<T>(option: T | null): T {
  return option ?? fail("none has no value");
}`,
  countOf: `function countOf(nodes: readonly string[], name: string): number {
  return nodes.filter((node) => node === name).length;
}`,
};

export type Helper = keyof typeof SOURCES;

export const HELPERS = Object.keys(SOURCES) as readonly Helper[];

/** With those that they call in turn. */
export function helperSources(wanted: ReadonlySet<Helper>): string[] {
  const needed = new Set(wanted);
  for (const helper of needed) {
    for (const other of HELPERS)
      if (new RegExp(`(?<![\\w.])${other}\\(`).test(SOURCES[helper].replaceAll("...", " ")))
        needed.add(other);
  }
  return HELPERS.filter((helper) => needed.has(helper)).map((helper) => SOURCES[helper]);
}
