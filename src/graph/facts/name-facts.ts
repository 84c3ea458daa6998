/** The names that one file takes from its imports and passes on. */

/** Stands for all that a module exports. */
export const EVERY_NAME = "*";

/** Stands for what `export *` takes, which leaves out the default. */
export const STARRED_NAMES = "**";

/** An export that comes from the import of that index. */
export type Forward = readonly [exported: string, index: number, taken: string];

/**
 * What is known without the whole syntax tree. Of a file that surely re-exports nothing, it has the exports
 * that each import takes, or `null` where only the uses of a namespace can tell.
 */
export type NameOutline = "may-forward" | readonly (readonly string[] | null)[];

export interface NameFacts {
  /** For each import, the exports that it takes. */
  readonly taken: readonly (readonly string[])[];
  /** For each import that is re-exported, those that the file also uses itself. */
  readonly used: Readonly<Record<number, readonly string[]>>;
  /** The exports that the file declares. */
  readonly own: readonly string[];
  /** `export *` is listed under `STARRED_NAMES`, and `module.exports =` under `WHOLE_MODULE`. */
  readonly forwards: readonly Forward[];
  /** It may export more than is listed, as CommonJS does, and its default may be the whole module. */
  readonly isOpen?: true;
}
