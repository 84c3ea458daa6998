/** What one file declares, exports and mentions, before any import is resolved. Tuples keep the cache small. */
import type { Declaration } from "../codebase.js";

/**
 * Where a name leads: a root, then the members read from it.
 * The root is the index of an import (its whole module), or a top-level or global name.
 */
type Reference = readonly [root: number | string, ...members: string[]];

export interface MentionTarget {
  readonly path: Reference;
  /** The root is a name that nothing in the file binds. */
  readonly free?: true;
  /** What the file calls a module or its default export, which in a package has no name of its own. */
  readonly alias?: string;
  /** It is only given a name here. Were it a module, none of its exports would be used yet. */
  readonly bound?: true;
  /** It is a module that `export *` passes on, which leaves out the default. */
  readonly starred?: true;
}

/** The index of a target; then, for the `Base` of `extends Mix(Base)`, each function that it is passed to. */
export type BaseFact = readonly [target: number, ...calls: (readonly [mixin: number, position: number])[]];

export interface DeclarationFact extends Omit<Declaration, "file"> {
  readonly bases?: readonly BaseFact[];
  /** Of a function that plainly returns a class: the positions of the parameters which that class extends. */
  readonly extended?: readonly number[];
  /** Indexes of the imports that it holds. */
  readonly imports?: readonly number[];
  /** Other files see it without an import. */
  readonly ambient?: true;
}

/** `within` is the index of a declaration, or -1. */
export type Mention = readonly [target: number, line: number, column: number, within: number];

/** The declaration of an anonymous default export has this name too. */
export const DEFAULT_EXPORT = "default";

/** The name under which `export =` and `module.exports =` are listed. */
export const WHOLE_MODULE = "export=";

export const GLOBAL_OBJECTS: ReadonlySet<string> = new Set(["globalThis", "window", "self", "global"]);

export interface SymbolFacts {
  readonly declarations: readonly DeclarationFact[];
  readonly innerClasses?: readonly DeclarationFact[];
  readonly targets: readonly MentionTarget[];
  /** In the order of the text; of each target, only the first within each declaration. */
  readonly mentions: readonly Mention[];
  readonly exports: readonly (readonly [name: string, target: number])[];
  /** Indexes of the imports that `export *` passes on. */
  readonly stars: readonly number[];
  /** Indexes of the imports that have no way to say what they take, such as a worker or a mock. */
  readonly nameless?: readonly number[];
  /** It assigns to `exports` or `module.exports`, so a default import of it is the module itself. */
  readonly commonJs?: true;
}
