/** Bounds on a spec, far above real use, that keep every later stage within its stack and its memory. */

export const MAX_SPEC_BYTES = 4 * 1024 * 1024;
export const MAX_SPEC_FILES = 5000;

/** Brackets and blocks inside one another. */
export const MAX_NESTING = 100;

/** The height of one expression's tree, in which each operator of `a + b + c` is a level. */
export const MAX_EXPRESSION_HEIGHT = 500;
