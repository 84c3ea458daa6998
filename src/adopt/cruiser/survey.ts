/** What the rules are translated against: the project as dependency-cruiser's options let it be seen. */
import type { Codebase } from "../../graph/codebase.js";
import { Listing } from "../../structure/scope/listing.js";
import type { CruiserConfig } from "./config.js";
import { type Files, fitsAny, fitsEnd } from "./paths.js";

export interface Survey extends Files {
  readonly isSource: (file: string) => boolean;
  /** Whether `exclude` and `includeOnly` leave a path in. */
  readonly sees: (path: string) => boolean;
  readonly exclude: readonly string[];
  /** Whether `includeOnly` leaves in every path that starts so. */
  readonly includesAll: (start: string) => boolean;
  /** The packages of package.json, each with its dependency types. */
  readonly declared: ReadonlyMap<string, readonly string[]>;
  /** Those that are declared or imported. */
  readonly packages: readonly string[];
  /** Whether imports that the compiler erases are left out. */
  readonly ignoresTypes: boolean;
}

const sections = {
  dependencies: "npm",
  devDependencies: "npm-dev",
  peerDependencies: "npm-peer",
  optionalDependencies: "npm-optional",
};

export const MANIFEST_TYPES = Object.values(sections);

export function filesOf(paths: readonly string[]): Files {
  return { paths, listing: new Listing([...paths]) };
}

export function surveyOf(
  codebase: Codebase,
  manifest: Readonly<Record<string, unknown>>,
  options: CruiserConfig["options"],
): Survey {
  const imports = codebase.files.flatMap((file) => codebase.importsOf(file));
  const targets = imports.flatMap(({ to }) => (to === undefined || to.startsWith("../") ? [] : [to]));
  const declared = new Map<string, string[]>();
  for (const [section, type] of Object.entries(sections))
    for (const name of Object.keys(manifest[section] ?? {}))
      declared.set(name, [...(declared.get(name) ?? []), type]);
  const imported = imports.flatMap(({ package: name }) => (!name || name.startsWith("node:") ? [] : [name]));
  const included = options.includeOnly?.path ?? [];
  const readsTypes =
    Boolean(options.tsPreCompilationDeps) || options.parser === "tsc" || options.parser === "swc";
  return {
    ...filesOf([...new Set([...codebase.files, ...targets])]),
    isSource: (file) => codebase.isSource(file),
    sees: fitsEnd({ path: options.includeOnly?.path, pathNot: options.exclude?.path }),
    exclude: (options.exclude?.path ?? []).filter((pattern) => targets.some(fitsAny([pattern]))),
    includesAll:
      included.length === 0 ? () => true : fitsAny(included.filter((one) => !/\$|\(\?[!=]/.test(one))),
    declared,
    packages: [...new Set([...declared.keys(), ...imported])],
    ignoresTypes: !readsTypes && codebase.files.some((file) => /(?<!\.d)\.[cm]?tsx?$/.test(file)),
  };
}
