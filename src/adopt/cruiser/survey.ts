/** What the rules are translated against: the project as dependency-cruiser's options let it be seen. */
import { type Codebase, SECTIONS } from "../../graph/codebase.js";
import { Listing } from "../../structure/scope/listing.js";
import type { CruiserConfig } from "./config.js";
import { type Files, fitsAny, fitsEnd } from "./paths.js";

export type Manifest = Readonly<Record<string, unknown>>;

export interface CruiserSurvey extends Files {
  readonly isSource: (file: string) => boolean;
  /** Whether `exclude` and `includeOnly` leave a path in. */
  readonly sees: (path: string) => boolean;
  readonly seesPackages: boolean;
  /** Whether the spec has the scope `excluded`. */
  readonly hasExcluded: boolean;
  /** Whether `includeOnly` leaves in every path that starts so. */
  readonly includesAll: (start: string) => boolean;
  /** The folders that the scripts of package.json give to dependency-cruiser. None means the whole project. */
  readonly cruised: readonly string[];
  /** The packages that are declared or imported. */
  readonly packages: readonly string[];
  /** The other keys of package.json that give a package a dependency type. */
  readonly otherSections: readonly string[];
  /** Whether imports that the compiler erases are left out. */
  readonly ignoresTypes: boolean;
}

const OTHER_SECTIONS = ["bundleDependencies", "bundledDependencies", "peerDependenciesMeta"];

export function listFiles(paths: readonly string[]): Files {
  return { paths, listing: new Listing([...paths]) };
}

export function surveyProject(
  codebase: Codebase,
  manifest: Manifest,
  options: CruiserConfig["options"],
): CruiserSurvey {
  const imports = codebase.files.flatMap((file) => codebase.importsOf(file));
  const targets = imports.flatMap(({ to }) => (to === undefined || to.startsWith("../") ? [] : [to]));
  const files = listFiles([...new Set([...codebase.files, ...targets])]);
  const listed = SECTIONS.flatMap((section) => Object.keys(manifest[section] ?? {}));
  const imported = imports.flatMap(({ package: name }) => (!name || name.startsWith("node:") ? [] : [name]));
  const packages = [...new Set([...listed, ...imported])];
  const included = options.includeOnly?.path ?? [];
  const sees = fitsEnd({ path: included, pathNot: options.exclude?.path });
  const readsTypes =
    Boolean(options.tsPreCompilationDeps) || options.parser === "tsc" || options.parser === "swc";
  return {
    ...files,
    isSource: (file) => codebase.isSource(file),
    sees,
    seesPackages: sees("node_modules/any-package/") || included.some((one) => one.includes("node_modules")),
    hasExcluded: false,
    includesAll:
      included.length === 0 ? () => true : fitsAny(included.filter((one) => !/\$|\(\?[!=]/.test(one))),
    cruised: findCruisedFolders(manifest, files),
    packages,
    otherSections: OTHER_SECTIONS.filter((key) => key in manifest),
    ignoresTypes: !readsTypes && codebase.files.some((file) => /(?<!\.d)\.[cm]?tsx?$/.test(file)),
  };
}

function findCruisedFolders({ scripts }: Manifest, { listing }: Files): string[] {
  const commands = Object.values(scripts ?? {}).flatMap(
    (script) => String(script).match(/\b(?:depcruise|dependency-cruiser?) [^&|;>]*/g) ?? [],
  );
  const named = commands.map((command) =>
    command
      .split(/\s+/)
      .map((word) => word.replace(/^["']?(\.\/)?|\/?["']?$/g, ""))
      .filter((word) => listing.folders.has(word)),
  );
  // A command that names no folder may have a glob, which could fit anything.
  return named.some((folders) => folders.length === 0 || folders.includes("."))
    ? []
    : [...new Set(named.flat())];
}
