/** What `ignoring` leaves out of a rule and `through reexports` adds, and how two such clauses combine and compare. */

export const importKinds = ["types", "dynamic", "lazy", "relative", "aliased", "cross_imports"] as const;
export type ImportKind = (typeof importKinds)[number];

/** `Scope` is an expression as written, or what that compiles to. */
export interface Ignoring<Scope> {
  /** In the order of `importKinds`. */
  readonly kinds: readonly ImportKind[];
  /** Chains that pass through any of these are left out. */
  readonly via: readonly Scope[];
  readonly throughReexports?: true;
}

export const IGNORING_NOTHING: Ignoring<never> = { kinds: [], via: [] };

export function mergeIgnoring<Scope>(first: Ignoring<Scope>, second: Ignoring<Scope>): Ignoring<Scope> {
  return {
    kinds: importKinds.filter((kind) => first.kinds.includes(kind) || second.kinds.includes(kind)),
    via: [...first.via, ...second.via],
    ...((first.throughReexports ?? second.throughReexports) && { throughReexports: true }),
  };
}

export function ignores({ kinds }: Ignoring<unknown>, kind: ImportKind): boolean {
  return kinds.includes(kind) || (kind === "dynamic" && kinds.includes("lazy"));
}

/** The same for two clauses that see the same single imports. `via` leaves out none of those. */
export function ignoringKey(ignoring: Ignoring<unknown>): string {
  return (
    importKinds.filter((kind) => ignores(ignoring, kind)).join() + (ignoring.throughReexports ? "+" : "")
  );
}

/** Whether a rule under `first` is sure to see each single import that a rule under `second` does. */
export function seesAllOf(first: Ignoring<unknown>, second: Ignoring<unknown>): boolean {
  if (second.throughReexports && !first.throughReexports) return false;
  return first.via.length === 0 && first.kinds.every((kind) => ignores(second, kind));
}
