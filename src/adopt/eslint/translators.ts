/** The ESLint rules that translate. */
import { boundaries } from "./boundaries/translate.js";
import { noCycle } from "./no-cycle.js";
import { nxBoundaries } from "./nx/boundaries.js";
import { restrictedImports } from "./restricted-imports.js";
import { restrictedPaths } from "./restricted-paths.js";
import type { Translator } from "./translator.js";

export const translators: readonly Translator[] = [
  nxBoundaries,
  ...boundaries,
  restrictedPaths,
  noCycle,
  restrictedImports,
];
