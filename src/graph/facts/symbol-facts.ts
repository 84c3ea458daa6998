/** What one file declares, exports and mentions, before any import is resolved. Tuples keep the cache small. */
import type { Declaration } from "../codebase.js";

/**
 * Where a name leads: a root, then the members read from it.
 * The root is the index of an import (its whole module), or a top-level or global name.
 */
export type Reference = readonly [root: number | string, ...members: string[]];

export interface Target {
  readonly path: Reference;
  /** The root is a name that nothing in the file binds. */
  readonly free?: true;
  /** What the file calls a module or its default export, which in a package has no name of its own. */
  readonly alias?: string;
}

export interface DeclarationFact extends Omit<Declaration, "file"> {
  /** Indexes of targets. */
  readonly bases?: readonly number[];
  /** Indexes of the imports that it holds. */
  readonly imports?: readonly number[];
  /** Other files see it without an import. */
  readonly ambient?: true;
}

/** `within` is the index of a declaration, or -1. */
export type Mention = readonly [target: number, line: number, column: number, within: number];

/** The name under which `export =` and `module.exports =` are listed. */
export const WHOLE_MODULE = "export=";

export interface SymbolFacts {
  readonly declarations: readonly DeclarationFact[];
  readonly targets: readonly Target[];
  /** In the order of the text; of each target, the first within each declaration, or all for a free one. */
  readonly mentions: readonly Mention[];
  readonly exports: readonly (readonly [name: string, target: number])[];
  /** Indexes of the imports that `export *` passes on. */
  readonly stars: readonly number[];
}
