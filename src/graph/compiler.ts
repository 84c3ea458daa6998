import { createRequire } from "node:module";
import type { ts } from "ts-morph";

export type Compiler = typeof ts;

let loaded: Compiler | undefined;

/** Loading the compiler takes longer than a whole cached run, so it waits until something needs it. */
export function compiler(): Compiler {
  loaded ??= (createRequire(import.meta.url)("ts-morph") as { ts: Compiler }).ts;
  return loaded;
}
