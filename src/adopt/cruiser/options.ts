/** The options that change what the rules mean. */
import { type Note, Untranslatable } from "../untranslatable.js";
import type { CruiserConfig } from "./config.js";
import { type Files, translatePattern } from "./paths.js";

type Options = CruiserConfig["options"];

const differences: Readonly<Record<string, string>> = {
  webpackConfig:
    "webpack's config is read only beside a package.json, and never run; put any alias that is missed under `aliases` in the config",
  babelConfig:
    "Babel's config is read only beside a package.json, and never run; put any alias that is missed under `aliases` in the config",
  knownViolations: "run `arch baseline` to record the violations of today",
  exoticRequireStrings: "only `require` and `import` load modules",
  detectJSDocImports: "imports in JSDoc comments are read in JavaScript files only",
  builtInModules: "the built-ins are those of Node",
  preserveSymlinks: "links are always followed",
  baseDir: "paths are read from the project root",
  maxDepth: "every file is checked",
  focus: "every file is checked",
  reaches: "every file is checked",
  affected: "every file is checked; see `arch check --since`",
  collapse: "rules see files, and not collapsed folders",
};

/** Each option that has no counterpart, with the reason. */
export function findUnmatchedOptions(options: Options): [name: string, reason: string][] {
  const unmatched = Object.entries(differences).filter(([name]) => Boolean(options[name]));
  const { moduleSystems } = options;
  const systems =
    Array.isArray(moduleSystems) &&
    moduleSystems
      .filter((name) => name !== "tsd")
      .sort()
      .join();
  if (systems !== false && systems !== "cjs,es6")
    unmatched.push(["moduleSystems", "ES modules and CommonJS are always read, and AMD never"]);
  return unmatched;
}

/** `exclude` or `doNotFollow`, as globs for `exclude` in the config. */
export function translateExclusions(filter: Options["exclude"] = {}, files: Files, note: Note): string[] {
  const { path = [], dependencyTypes = [], dynamic } = filter;
  if (dynamic !== undefined) note("`dynamic` is not carried over: add `ignoring dynamic` to the rules");
  if (dependencyTypes.some((type) => !type.startsWith("npm") && type !== "core"))
    note("`dependencyTypes` is not carried over: only imports of packages are not followed");
  return path.flatMap((pattern) => {
    try {
      const paths = translatePattern(pattern, files, note);
      const isShallow = ({ glob }: { glob: string }): boolean =>
        Boolean(files.listing.find(".", glob)?.folders.length);
      if (paths.some((one) => one.filesOnly && isShallow(one)))
        throw new Untranslatable(`a glob for /${pattern}/ would take out whole folders`);
      return paths.map(({ glob }) => glob);
    } catch (fault) {
      if (!(fault instanceof Untranslatable)) throw fault;
      note(`${fault.message}, so those files are still checked`);
      return [];
    }
  });
}
