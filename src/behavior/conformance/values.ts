/** The model's values as a driver gets them, and the forms in which it may give them back. */
import { flattenVariant, type Value } from "../value.js";

/** Always a fresh copy, so that an implementation may keep and change it. */
export function toPlain(value: Value): unknown {
  if (typeof value !== "object") return value;
  if ("set" in value) return new Set(value.set.map(toPlain));
  if ("seq" in value) return value.seq.map(toPlain);
  if ("tuple" in value) return value.tuple.map(toPlain);
  if ("map" in value) return new Map(value.map.map(([key, item]) => [toPlain(key), toPlain(item)]));
  if ("record" in value) return mapFields(value.record, toPlain);
  return flattenVariant(value, toPlain);
}

export function mapFields<From>(
  fields: Readonly<Record<string, From>>,
  convert: (field: From) => unknown,
): Record<string, unknown> {
  return Object.fromEntries(Object.entries(fields).map(([name, field]) => [name, convert(field)]));
}

export function isRecord(value: unknown): value is Readonly<Record<string, unknown>> {
  return Object.prototype.toString.call(value) === "[object Object]";
}

export function isList(value: unknown): value is readonly unknown[] {
  return Array.isArray(value);
}

/** Whether `actual` is the plain value `expected`, in any form that can mean nothing else. */
export function matches(expected: unknown, actual: unknown): boolean {
  if (expected instanceof Set) {
    const items = actual instanceof Set || isList(actual) ? [...actual] : undefined;
    return items !== undefined && sameEntries([...expected].map(asKey), items.map(asKey));
  }
  if (expected instanceof Map) return matchesMap(expected, actual);
  if (isList(expected))
    return (
      isList(actual) &&
      actual.length === expected.length &&
      expected.every((item, index) => matches(item, actual[index]))
    );
  if (!isRecord(expected)) return narrowed(expected) === narrowed(actual);
  if (typeof actual === "string") return isUnit(expected.value) && namesState(expected.tag, actual);
  return isRecord(actual) && Object.entries(expected).every(([name, field]) => matches(field, actual[name]));
}

/** Case, `-` and `_` aside, unless `actual` is just the name of another of the `states`. With `nodes`, both are arrays. */
export function namesState(expected: unknown, actual: unknown, states: readonly string[] = []): boolean {
  if (isList(expected))
    return (
      isList(actual) &&
      actual.length === expected.length &&
      expected.every((name, node) => namesState(name, actual[node], states))
    );
  if (typeof expected !== "string" || typeof actual !== "string") return false;
  const loosely = (name: string): string => name.toLowerCase().replace(/[-_]/g, "");
  return expected === actual || (!states.includes(actual) && loosely(expected) === loosely(actual));
}

/** A bigint is a number wherever a number can hold it. */
export function narrowed(value: unknown): unknown {
  return typeof value === "bigint" && Number.isSafeInteger(Number(value)) ? Number(value) : value;
}

type MapEntry = readonly [key: unknown, value: unknown];

function asKey(item: unknown): MapEntry {
  return [item, true];
}

function isEntry(item: unknown): item is MapEntry {
  return isList(item) && item.length === 2;
}

function matchesMap(expected: ReadonlyMap<unknown, unknown>, actual: unknown): boolean {
  if (actual instanceof Map) return sameEntries([...expected], [...actual]);
  if (isList(actual)) return actual.every(isEntry) && sameEntries([...expected], actual);
  if (!isRecord(actual)) return false;
  // An object's keys are text, so it cannot stand for a map whose keys are collections.
  if ([...expected.keys()].some((key) => typeof key === "object")) return false;
  const named = [...expected].map(([key, item]): MapEntry => [String(key), item]);
  return sameEntries(named, Object.entries(actual));
}

/** The expected keys are distinct, so equal sizes leave no room for a repeat or a stranger. */
function sameEntries(expected: readonly MapEntry[], actual: readonly MapEntry[]): boolean {
  if (expected.length !== actual.length) return false;
  const byKey = new Map(actual.map((entry) => [narrowed(entry[0]), entry]));
  return expected.every(([key, item]) => {
    const found = typeof key === "object" ? actual.find(([other]) => matches(key, other)) : byKey.get(key);
    return found !== undefined && matches(item, found[1]);
  });
}

/** What a variant without a payload holds: Quint's empty tuple or record, or Apalache's `UNIT`. */
export function isUnit(value: unknown): boolean {
  return value === "U_OF_UNIT" || ((isList(value) || isRecord(value)) && Object.keys(value).length === 0);
}
