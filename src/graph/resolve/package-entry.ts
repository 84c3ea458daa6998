/** Where `exports`, `imports` and `main` lead in a package whose source is at hand. */
import { childPath } from "../../files/paths.js";
import { pathFrom } from "../../files/repository.js";
import type { FileTree } from "../../files/tree.js";
import type { Builds } from "./built.js";
import { codeAt, EMITTED, EXPLICIT_CODE, fileAt, firstVariant, isDeclaration } from "./file-lookup.js";
import { type JsonObject, type Manifest, objectIn, readManifest, stringsIn } from "./manifest.js";
import type { Platform, Request } from "./request.js";
import { matchPattern } from "./specifier.js";

const ENTRY_FIELDS = ["source", "types", "typings", "module", "main", "svelte", "browser"];
const PLATFORM_FIELDS: Readonly<Record<Platform, readonly string[]>> = {
  browser: ["browser"],
  "react-native": ["react-native", "browser"],
  node: [],
};

/** The targets of an `exports` or `imports` map: those whose conditions hold, then the others. */
export function findMappedTargets(map: JsonObject, key: string, conditions: ReadonlySet<string>): string[] {
  const match = matchPattern(map, key);
  const leaves = (value: unknown, holds: (condition: string) => boolean): string[] => {
    if (typeof value === "string") return [value];
    if (Array.isArray(value)) return value.flatMap((item) => leaves(item, holds));
    return Object.entries(objectIn(value)).flatMap(([name, inner]) =>
      holds(name) ? leaves(inner, holds) : [],
    );
  };
  if (!match) return [];
  const targets = [
    ...leaves(match.value, (name) => conditions.has(name)),
    ...leaves(match.value, () => true),
  ];
  return [...new Set(targets)].map(match.fill);
}

/** The source file behind `subpath`, which is `.` or starts with `./`. */
export function findEntry(
  tree: FileTree,
  builds: Builds,
  manifest: Manifest,
  subpath: string,
  { conditions, suffixes, platform }: Request,
): string | undefined {
  const { folder, fields } = manifest;
  const isMap = Object.keys(objectIn(fields.exports)).some((key) => key.startsWith("."));
  const exported = findMappedTargets(
    isMap ? objectIn(fields.exports) : { ".": fields.exports },
    subpath,
    conditions,
  );
  const classic = classicTargets(tree, manifest, subpath, platform);
  // What `exports` hides is still tried: the import is there, and rules must see it.
  const targets = exported.length > 0 ? exported : classic.length > 0 ? classic : ["index"];
  const guess = (): string | undefined =>
    codeAt(
      tree,
      pathFrom(tree, childPath(folder, "src"), subpath === "." ? "index" : subpath.replace(EMITTED, "")),
    );
  return (
    sourceAmong(tree, builds, folder, targets, guess) ??
    firstVariant(
      tree,
      [...targets, `src/${subpath}`].map((target) =>
        pathFrom(tree, folder, target.replace(EXPLICIT_CODE, "")),
      ),
      suffixes,
    ) ??
    (subpath === "."
      ? (codeAt(tree, childPath(folder, "src/main")) ?? fileAt(tree, childPath(folder, "index")))
      : undefined)
  );
}

/** Where a package leads without `exports`: by `typesVersions`, then by the entry of the folder so named. */
function classicTargets(
  tree: FileTree,
  { folder, fields }: Manifest,
  subpath: string,
  platform?: Platform,
): string[] {
  const inner = subpath === "." ? fields : readManifest(tree, pathFrom(tree, folder, subpath))?.fields;
  const entries = stringsIn(
    [...(platform ? PLATFORM_FIELDS[platform] : []), ...ENTRY_FIELDS].map((field) => inner?.[field]),
  );
  if (subpath === ".") return entries;
  const versioned = Object.entries(objectIn(fields.typesVersions))
    .filter(([range]) => !range.includes("<"))
    .flatMap(([, map]) => {
      const match = matchPattern(objectIn(map), subpath.slice("./".length));
      return match ? stringsIn(match.value).map(match.fill) : [];
    });
  return [...versioned, ...entries.map((entry) => childPath(subpath, entry)), subpath];
}

/** The first target that is or has a source. Failing that a guess, and only then a built file. */
export function sourceAmong(
  tree: FileTree,
  builds: Builds,
  folder: string,
  targets: readonly string[],
  guess?: () => string | undefined,
): string | undefined {
  let declaration: string | undefined;
  let built: string | undefined;
  for (const path of targets.map((target) => pathFrom(tree, folder, target))) {
    const file = fileAt(tree, path);
    const isBuilt = file === undefined || builds.isOutput(folder, file);
    const source = isBuilt
      ? (builds.declaredSourceOf(folder, path) ?? builds.customarySourceOf(folder, path))
      : file;
    if (source !== undefined && !isDeclaration(source)) return source;
    declaration ??= source;
    built ??= file;
  }
  return guess?.() ?? declaration ?? built;
}
