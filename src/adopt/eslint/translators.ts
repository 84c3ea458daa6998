/** The ESLint rules that translate. */
import { nxBoundaries } from "./nx/boundaries.js";
import type { Translator } from "./translator.js";

export const translators: readonly Translator[] = [nxBoundaries];
