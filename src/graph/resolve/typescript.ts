/** TypeScript's own resolver, on the files of a tree. */
import type { ts } from "ts-morph";
import { memoize } from "../../collections/memoize.js";
import { absolutePath, pathFrom } from "../../files/repository.js";
import { type FileTree, readText } from "../../files/tree.js";
import { compiler } from "../compiler.js";
import { objectIn, stringsIn } from "./manifest.js";
import { matchPattern } from "./specifier.js";
import type { Tsconfig } from "./tsconfig.js";

export type TypescriptResolver = (
  specifier: string,
  from: string,
  config: Tsconfig | undefined,
) => string | undefined;

/** It is not shown node_modules: all that matters of an installed package is its name. */
export function typescriptResolver(tree: FileTree): TypescriptResolver {
  const ts = compiler();
  const rootPrefix = absolutePath(tree, "./");
  const toPath = (absolute: string): string =>
    pathFrom(tree, ".", absolute.startsWith(rootPrefix) ? absolute.slice(rootPrefix.length) : absolute);
  const kindOf = memoize((absolute: string) => {
    const path = toPath(absolute);
    return /(?:^|\/)node_modules(?:\/|$)/.test(path) ? undefined : tree.kindOf(path);
  });
  const host: ts.ModuleResolutionHost = {
    fileExists: (path) => kindOf(path) === "file",
    directoryExists: (path) => kindOf(path) === "folder",
    readFile: (path) => readText(tree, toPath(path)),
    getCurrentDirectory: () => rootPrefix,
  };
  const settingsOf = memoize((config: Tsconfig | undefined) => {
    // The bundler mode finds all that the stricter modes do, and the same files.
    const options: ts.CompilerOptions = {
      ...config?.options,
      ...(config?.options.paths && { paths: pathsOf(config) }),
      module: ts.ModuleKind.Preserve,
      moduleResolution: ts.ModuleResolutionKind.Bundler,
      resolvePackageJsonImports: false,
      resolveJsonModule: true,
      allowJs: true,
      traceResolution: false,
    };
    return { options, cache: ts.createModuleResolutionCache(rootPrefix, (name) => name, options) };
  });
  return (specifier, from, config) => {
    const { options, cache } = settingsOf(config);
    const { resolvedModule } = ts.resolveModuleName(
      specifier,
      absolutePath(tree, from),
      options,
      host,
      cache,
    );
    return resolvedModule && toPath(resolvedModule.resolvedFileName);
  };
}

function pathsOf({ options }: Tsconfig): Record<string, string[]> {
  return Object.fromEntries(
    Object.entries(objectIn(options.paths)).map(([alias, to]) => [alias, stringsIn(to)]),
  );
}

interface MappedPaths {
  /** Where `paths` and `baseUrl` send the specifier. */
  readonly paths: readonly string[];
  /** Whether `paths` names it, other than by a catch-all `*`. */
  readonly isAlias: boolean;
}

/** The compiler resolves code only; these are the places at which an asset could be. */
export function mappedPaths(tree: FileTree, { options }: Tsconfig, specifier: string): MappedPaths {
  const { baseUrl, pathsBasePath } = objectIn(options);
  const [base] = stringsIn([baseUrl, pathsBasePath]);
  if (base === undefined) return { paths: [], isAlias: false };
  const match = matchPattern(objectIn(options.paths), specifier);
  const ways = [...(match ? stringsIn(match.value).map(match.fill) : []), ...(baseUrl ? [specifier] : [])];
  return {
    paths: ways.map((way) => pathFrom(tree, pathFrom(tree, ".", base), way)),
    isAlias: match !== undefined && match.pattern !== "*",
  };
}

/** The conditions of `exports` and `imports` that hold for an import. */
export function conditionsFor(
  config: Tsconfig | undefined,
  how: { readonly form: string; readonly isModuleFile: boolean },
): string[] {
  const { ModuleKind, ModuleResolutionKind } = compiler();
  const { module = ModuleKind.Preserve, moduleResolution, customConditions } = config?.options ?? {};
  const isNode =
    (module >= ModuleKind.Node16 && module <= ModuleKind.NodeNext) ||
    moduleResolution === ModuleResolutionKind.Node16 ||
    moduleResolution === ModuleResolutionKind.NodeNext;
  const isRequired = how.form === "require" || (isNode && how.form === "import" && !how.isModuleFile);
  return [
    "types",
    "default",
    isRequired ? "require" : "import",
    ...(isNode ? ["node"] : []),
    ...stringsIn(customConditions),
  ];
}
