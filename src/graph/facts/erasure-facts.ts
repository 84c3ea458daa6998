/** What one file does with the names that it imports, and which of its exports are only types. */

/**
 * From the weakest. `either` stays at run time if the name is a value, as in `export { A }`;
 * `metadata` does the same under `emitDecoratorMetadata`.
 */
export const USES = ["type", "metadata", "either", "value"] as const;
export type Use = (typeof USES)[number];

export interface TakenName {
  /** The export that is taken; none for the whole module. */
  readonly name?: string;
  /** What the file calls it; none in a re-export. */
  readonly local?: string;
  readonly use: Use | "marked";
}

/** Whether it is only a type, or else where it comes from. */
export type ExportedAs = boolean | readonly [index: number, name: string];

export interface ErasureFacts {
  /** For each import, its names. One that is marked as a whole, like `import type`, lists none. */
  readonly names: readonly (readonly TakenName[])[];
  readonly exports: readonly (readonly [name: string, as: ExportedAs])[];
  /** Indexes of the imports that `export *` passes on. */
  readonly stars: readonly number[];
  readonly hasJsx: boolean;
}
