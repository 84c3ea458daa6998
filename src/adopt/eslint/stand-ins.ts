/** What a config gets in place of a package that is not installed, so that its own rules can still be read. */

const MARK = "\0unread";
const callArguments = new WeakMap<object, readonly unknown[]>();

/** Can be read from, called, spread and printed, and leaves a mark wherever it goes. */
export function standIn(
  known: Readonly<Record<string, unknown>> = {},
  given: readonly unknown[] = [],
): object {
  const proxy: object = new Proxy(Object.assign(function () {}.bind(null), { [MARK]: true }), {
    get(_, key): unknown {
      if (typeof key === "string" && Object.hasOwn(known, key)) return known[key];
      if (key === Symbol.iterator) return () => [proxy].values();
      if (key === Symbol.toPrimitive || key === "toJSON") return () => MARK;
      return key === "then" || typeof key === "symbol" ? undefined : proxy;
    },
    apply: (_, __, values: unknown[]) => standIn({}, [...given, ...values]),
    construct: () => proxy,
  });
  callArguments.set(proxy, given);
  return proxy;
}

/** What a stand-in was called with, as in `withNuxt({ rules })`. Nothing for any other value. */
export function standInArguments(value: unknown): readonly unknown[] | undefined {
  return typeof value === "function" ? callArguments.get(value) : undefined;
}

export function hasStandIn(value: unknown, seen = new Set<unknown>()): boolean {
  if (typeof value === "string") return value.includes(MARK);
  if (standInArguments(value)) return true;
  if (typeof value !== "object" || value === null || seen.has(value)) return false;
  seen.add(value);
  return Object.entries(value).some((entry) => entry.some((part) => hasStandIn(part, seen)));
}
