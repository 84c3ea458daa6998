/** The ESLint rules that translate. */
import type { Translator } from "./translator.js";

export const translators: readonly Translator[] = [];
