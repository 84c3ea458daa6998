/** Operators that the standard modules lack. They come before a module's own names, which so cannot clash with their parameters. */
export const HELPERS = {
  Div: ["(Int, Int) => Int", "(a, b) == IF b > 0 THEN a \\div b ELSE (-a) \\div (-b)"],
  Mod: ["(Int, Int) => Int", "(a, b) == IF b > 0 THEN a % b ELSE -((-a) % (-b))"],
  Least: ["Set(Int) => Int", "(S) == CHOOSE a \\in S: \\A b \\in S: a <= b"],
  Greatest: ["Set(Int) => Int", "(S) == CHOOSE a \\in S: \\A b \\in S: a >= b"],
  Items: ["Seq(a) => Set(a)", "(s) == {s[i] : i \\in DOMAIN s}"],
  Put: [
    "(a -> b, a, b) => (a -> b)",
    "(f, k, v) == [i \\in (DOMAIN f) \\union {k} |-> IF i = k THEN v ELSE f[i]]",
  ],
} as const;

export type Helper = keyof typeof HELPERS;
