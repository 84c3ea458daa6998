import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import type { ts } from "ts-morph";
import { requireCached } from "../cache/bytecode.js";

type Compiler = typeof ts;

let loaded: Compiler | undefined;

/** Loading the compiler takes longer than a whole cached run, so it waits until something needs it. */
export function compiler(): Compiler {
  return (loaded ??= load());
}

/** Of ts-morph only its copy of the compiler is needed, and the rest would double the time. */
function load(): Compiler {
  const require = createRequire(import.meta.url);
  const common = createRequire(require.resolve("ts-morph")).resolve("@ts-morph/common");
  const bare = join(dirname(common), "typescript.js");
  return existsSync(bare) ? (requireCached(bare) as Compiler) : (require("ts-morph") as { ts: Compiler }).ts;
}
