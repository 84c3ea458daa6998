/** What the translator of one ESLint rule is given. */
import type { FileTree } from "../../files/tree.js";
import type { Codebase } from "../../graph/codebase.js";
import type { DraftSpec } from "../draft.js";

/** A rule that is on for some files, with the same options and settings for all of them. */
export interface RuleUse {
  /** As the config spells it: `import-x/no-cycle`. */
  readonly name: string;
  readonly severity: "error" | "warn";
  /** What follows the severity. Nobody has checked it. */
  readonly options: readonly unknown[];
  /** Those of the translator's `settings` that the config has for these files. */
  readonly settings: Readonly<Record<string, unknown>>;
  /** These files as a scope of the spec, in globs, fit to be an operand. Absent if the rule is on everywhere. */
  readonly scope?: string;
  /** The source files that the scope holds today. There is at least one. */
  readonly files: readonly string[];
}

export interface EslintContext {
  readonly draft: DraftSpec;
  readonly tree: FileTree;
  readonly codebase: Codebase;
  /** The folder of the config, where ESLint is taken to be run: "." or a path from the project root. */
  readonly folder: string;
}

export interface Translator {
  /** Every name that the rule goes by. */
  readonly names: readonly string[];
  /** Which keys of ESLint's shared `settings` the rule reads. */
  readonly settings?: RegExp;
  /**
   * Adds to the draft, mostly with `draft.constraint(use, (note) => rules)`. It is called once for each use,
   * and may throw `Untranslatable`, which is listed. Paths in the spec are read from the project root.
   */
  readonly translate: (use: RuleUse, context: EslintContext) => void;
}
