/** Evaluates a config that is written in JavaScript or TypeScript. */
import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, resolve, sep } from "node:path";
import { types } from "node:util";
import type * as Jiti from "jiti";
import { foldersUpFrom } from "../files/paths.js";

/** Node keeps an ES module for good, with all that it imports, so it serves only the first text of a path. */
const modulesKeptByNode = new Map<string, string>();

/** Such a module can change while its text does not. */
const READS_MORE = /\b(?:from|import)\s*["']|\bprocess\./;

/** The text may differ from the file at the path. What it imports is read from the disk. */
export function evaluateScript(path: string, text: string): unknown {
  const { cache } = createRequire(path);
  const cachedBefore = new Set(Object.keys(cache));
  try {
    const exported = runWithNode(path, text) ?? runWithJiti(path, text);
    // Twice, since jiti gives the whole module for a default export that is null.
    return refusePromises(unwrapDefault(unwrapDefault(exported)));
  } finally {
    // The user's own files are read anew next time, since an editor's process outlives their changes.
    for (const file of Object.keys(cache))
      if (!cachedBefore.has(file) && !file.includes(`${sep}node_modules${sep}`))
        Reflect.deleteProperty(cache, file);
    Reflect.deleteProperty(cache, path);
  }
}

/** The quick way, for plain JavaScript as it is on the disk. Nothing if Node cannot run it. */
function runWithNode(path: string, text: string): unknown {
  if (/\.[cm]?ts$/.test(path) || !existsSync(path) || readFileSync(path, "utf8") !== text) return undefined;
  if ((modulesKeptByNode.get(path) ?? text) !== text) return undefined;
  if (modulesKeptByNode.size > 0 && READS_MORE.test(text)) return undefined;
  // Node ignores the `__esModule` of what is imported, which only an .mjs file can be expected to know.
  if (!path.endsWith(".mjs") && /\bfrom\s*["'](?!node:)/.test(text)) return undefined;
  try {
    // Node would print a warning before it fails.
    if (/^\s*(?:export|import)\s/m.test(text) && isCommonJs(path)) return undefined;
    const exported: unknown = createRequire(path)(path);
    if (types.isModuleNamespaceObject(exported)) modulesKeptByNode.set(path, text);
    return exported;
  } catch {
    // jiti runs more, such as an import of TypeScript, and otherwise meets the same fault.
    return undefined;
  }
}

function isCommonJs(path: string): boolean {
  if (!path.endsWith(".js")) return path.endsWith(".cjs");
  const manifest = [...foldersUpFrom(dirname(path), ".")]
    .map((folder) => resolve(path, "..", folder, "package.json"))
    .find((file) => existsSync(file));
  return manifest !== undefined && /"type"\s*:\s*"commonjs"/.test(readFileSync(manifest, "utf8"));
}

function runWithJiti(path: string, text: string): unknown {
  const { createJiti } = createRequire(import.meta.url)("jiti") as typeof Jiti;
  const jiti = createJiti(path, { fsCache: false, moduleCache: false, nativeModules: ["arch-intent"] });
  // Unless it is made to transpile, jiti hands the path to Node and drops the text.
  return jiti.evalModule(text, { filename: path, ext: ".ts", async: false, forceTranspile: true });
}

function unwrapDefault(exported: unknown): unknown {
  return isObject(exported) && "default" in exported ? exported.default : exported;
}

/** A Promise has no keys, and would pass for a config or a setting that is empty. */
function refusePromises(config: unknown): unknown {
  const settings: unknown[] = isObject(config) ? Object.values(config) : [];
  const promises = [config, ...settings].filter(types.isPromise);
  if (promises.length === 0) return config;
  // A rejection that nobody handles would end the process.
  for (const promise of promises) promise.catch(() => {});
  throw new Error("it exports a Promise, which is not awaited; export the settings themselves");
}

function isObject(value: unknown): value is object {
  return typeof value === "object" && value !== null;
}
