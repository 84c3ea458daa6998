import type { IToken } from "chevrotain";

const YIELDING_WORDS = ["lazy", "relative", "aliased", "cross_imports", "via"];

/** The words of `ignoring` that a file gives to a `let`, a predicate or a parameter. */
export function findTakenWords(tokens: readonly IToken[]): string[] {
  const names = new Set<string>();
  let opener = "";
  for (const { image } of tokens) {
    if (opener) names.add(image);
    if (image === "let" || image === "predicate") opener = image;
    else if (opener === "let" || image === ")" || image === "{") opener = "";
  }
  return takenAmong([...names]);
}

/** Those of the names that are also such words. */
export function takenAmong(names: readonly string[]): string[] {
  return YIELDING_WORDS.filter((word) => names.includes(word));
}
