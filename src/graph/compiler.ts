/** ts-morph's copy of the TypeScript compiler, cut down by scripts/compiler.js to the parts that are named here. */
import { createRequire } from "node:module";
import { join } from "node:path";
import type { ts } from "ts-morph";
import { requireCached } from "../cache/bytecode.js";
import { packageRoot } from "../files/package-root.js";

/** Beside these, it has all the guards, such as `isIdentifier`. */
export const COMPILER_PARTS = [
  "JSDocParsingMode",
  "JsxEmit",
  "ModuleKind",
  "ModuleResolutionKind",
  "NodeFlags",
  "ScriptTarget",
  "SyntaxKind",
  "createModuleResolutionCache",
  "createSourceFile",
  "flattenDiagnosticMessageText",
  "forEachChild",
  "parseConfigFileTextToJson",
  "parseJsonSourceFileConfigFileContent",
  "parseJsonText",
  "preProcessFile",
  "resolveModuleName",
  "resolveProjectReferencePath",
  "tokenToString",
] as const;

type Compiler = Pick<typeof ts, (typeof COMPILER_PARTS)[number] | Extract<keyof typeof ts, `is${string}`>>;

let loaded: Compiler | undefined;

/** A run that finds all its facts in the cache never loads it. */
export function compiler(): Compiler {
  return (loaded ??= requireCached(join(packageRoot(), "dist/compiler.cjs")) as Compiler);
}

/** With the transformers and the printer. It takes ten times as long to load. */
export function wholeCompiler(): typeof ts {
  return (createRequire(import.meta.url)("ts-morph") as { ts: typeof ts }).ts;
}
