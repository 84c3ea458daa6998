/** Evaluates a config that is written in JavaScript or TypeScript. */
import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname } from "node:path";
import { pathToFileURL } from "node:url";
import { compileFunction } from "node:vm";
import { compiler } from "../graph/compiler.js";

/** Node keeps a module for good, so it can serve only the first text that a path had. */
const textsSeenByNode = new Map<string, string>();

export function evaluateScript(path: string, text: string): unknown {
  const isOnDisk = !/\.[cm]?ts$/.test(path) && existsSync(path) && readFileSync(path, "utf8") === text;
  const isModule = /\.mjs$/.test(path) || /^\s*export\s/m.test(text);
  const canRequire =
    isOnDisk && (textsSeenByNode.get(path) ?? text) === text && (!isModule || path.endsWith(".mjs"));
  if (canRequire) textsSeenByNode.set(path, text);
  const exported: unknown = canRequire ? createRequire(path)(path) : transpileAndRun(path, text);
  return typeof exported === "object" && exported !== null && "default" in exported
    ? exported.default
    : exported;
}

function transpileAndRun(path: string, text: string): unknown {
  const ts = compiler();
  const compilerOptions = {
    module: ts.ModuleKind.CommonJS,
    target: ts.ScriptTarget.ES2022,
    esModuleInterop: true,
  };
  const { outputText, diagnostics = [] } = ts.transpileModule(text, {
    compilerOptions,
    reportDiagnostics: true,
  });
  if (diagnostics[0]) throw new SyntaxError(ts.flattenDiagnosticMessageText(diagnostics[0].messageText, " "));
  const module = { exports: {} };
  const scope = {
    module,
    exports: module.exports,
    require: createRequire(path),
    __dirname: dirname(path),
    __meta: metaOf(path),
  };
  const code = outputText.replaceAll("import.meta", "__meta");
  Reflect.apply(
    compileFunction(code, Object.keys(scope), { filename: path }),
    undefined,
    Object.values(scope),
  );
  return module.exports;
}

function metaOf(path: string): Partial<ImportMeta> {
  return { url: pathToFileURL(path).href, dirname: dirname(path), filename: path };
}
