/** All that one import may load: the compiler's choice, then what each platform takes instead. */
import { posix } from "node:path";
import { isWithin } from "../../files/paths.js";
import { pathFrom } from "../../files/repository.js";
import type { FileTree } from "../../files/tree.js";
import { EXPLICIT_CODE, fileAt, variantsAt } from "./file-lookup.js";
import { type Manifest, objectIn, stringsIn } from "./manifest.js";
import type { Lookups, Platform, Request, Target } from "./request.js";
import { isRelative } from "./specifier.js";
import { resolveTarget } from "./target.js";
import type { Tsconfig } from "./tsconfig.js";

/** Each of React Native's suffixes, with those that are never in one bundle with it. */
const RIVALS: Readonly<Record<string, readonly string[]>> = {
  ".ios": [".android", ".web"],
  ".android": [".ios", ".web"],
  ".native": [".web"],
  ".web": [".ios", ".android", ".native"],
};
const PLATFORM_SUFFIXES = Object.keys(RIVALS);
const PLATFORMS: readonly string[] = ["browser", "react-native", "node"] satisfies Platform[];
const ENDING = /(?:\.d)?\.\w+$/;

/** What may stand before the extension of a file that is imported from the folder. */
export function findSuffixes(lookups: Lookups, folder: string, config: Tsconfig | undefined): string[] {
  const { packages } = lookups;
  // Metro also bundles the workspace packages that an app imports.
  const isNative = [folder, ...packages.dependents(folder).map((user) => user.folder)].some((home) =>
    findPlatforms(lookups, home).includes("react-native"),
  );
  return [...new Set([...moduleSuffixes(config), ...(isNative ? PLATFORM_SUFFIXES : [])])];
}

function moduleSuffixes(config: Tsconfig | undefined): string[] {
  return stringsIn(config?.options.moduleSuffixes).filter(Boolean);
}

/** The tools nearest to the folder have the say. */
function findPlatforms({ packages, toolchainsOver }: Lookups, folder: string): Platform[] {
  const bundlers = toolchainsOver(folder).filter(({ platform }) => platform !== undefined);
  const manifest = packages.around(folder);
  const home = bundlers[0]?.folder;
  const found: Platform[] = bundlers.flatMap((tool) => (tool.folder === home ? (tool.platform ?? []) : []));
  // A bundler above the package may or may not be what builds it.
  if (manifest && home !== undefined && !isWithin(home, manifest.folder)) found.push("node");
  return found.length > 0 ? [...new Set(found)] : ["node"];
}

export function findTargets(lookups: Lookups, request: Request): Target[] {
  const first = resolveTarget(lookups, request);
  // No bundler sees an import of types.
  if (request.typeOnly) return [first];
  const platforms = findPlatforms(lookups, request.folder);
  const branches = platforms.flatMap((platform) => findBranch(lookups, request, platform, first) ?? []);
  const all = [first, ...branches].flatMap((target) => [
    target,
    ...findVariants(lookups, request, platforms, target),
  ]);
  return all.filter((target, index) => all.findIndex((other) => isSame(other, target)) === index);
}

function isSame(one: Target, other: Target): boolean {
  if ("to" in one) return "to" in other && one.to === other.to;
  return "package" in one ? "package" in other && one.package === other.package : one === other;
}

/** Where `exports`, `imports` or the main fields lead on a platform, unless `customConditions` settles it. */
function findBranch(
  lookups: Lookups,
  request: Request,
  platform: Platform,
  first: Target,
): Target | undefined {
  const { specifier, configs, conditions } = request;
  if (isRelative(specifier) || !("to" in first || specifier.startsWith("#"))) return undefined;
  const without = (names: readonly string[]): string[] =>
    [...conditions].filter((name) => !names.includes(name));
  const custom = stringsIn(configs[0]?.options.customConditions);
  if (custom.some((name) => PLATFORMS.includes(name))) return undefined;
  if (custom.length > 0) {
    const plain = resolveTarget(lookups, { ...request, conditions: new Set(without(custom)) });
    if (!isSame(plain, first)) return undefined;
  }
  const atRunTime = new Set([...without(["types", "node"]), platform]);
  const target = resolveTarget(lookups, { ...request, conditions: atRunTime, platform });
  return "help" in target ? undefined : target;
}

/** The files that a platform loads in place of the target. */
function findVariants(
  { tree, packages }: Lookups,
  { specifier, suffixes, configs }: Request,
  platforms: readonly Platform[],
  target: Target,
): Target[] {
  if (!("to" in target)) return [];
  // Metro takes a name with an extension as it is, but the compiler tries its suffixes there too.
  const tried = EXPLICIT_CODE.test(specifier) ? moduleSuffixes(configs[0]) : suffixes;
  const written = specifier.replace(EXPLICIT_CODE, "");
  const implied = tried.filter((suffix) => !written.endsWith(suffix));
  const { stem, suffix } = splitName(target.to, implied);
  const isIndex = posix.basename(stem) === "index" && posix.basename(written) !== "index";
  const isAsset = !EXPLICIT_CODE.test(target.to) && specifier.endsWith(posix.extname(target.to));
  const stems = isAsset ? [] : [stem, ...(isIndex ? [posix.dirname(stem)] : [])];
  const files = stems.flatMap((one) => variantsAt(tree, one, suffix === "" ? tried : [...tried, ""]));
  const owner = packages.around(posix.dirname(target.to));
  const replacements = owner ? platforms.flatMap((one) => findReplacements(tree, owner, one, target.to)) : [];
  return [...files, ...replacements].map((file) => ({ ...target, to: tree.realPath(file) }));
}

/** `"browser": { "./disk.js": "./memory.js" }` swaps one file of a package for another. */
function findReplacements(
  tree: FileTree,
  { folder, fields }: Manifest,
  platform: Platform,
  file: string,
): string[] {
  if (platform === "node") return [];
  const at = (path: string): string | undefined => fileAt(tree, pathFrom(tree, folder, path));
  return Object.entries({ ...objectIn(fields.browser), ...objectIn(fields[platform]) })
    .filter(([replaced]) => at(replaced) === file)
    .flatMap(([, replacement]) => stringsIn(replacement).flatMap((path) => at(path) ?? []));
}

function splitName(file: string, suffixes: readonly string[]): { stem: string; suffix: string } {
  const name = file.replace(ENDING, "");
  const suffix = suffixes.find((one) => name.endsWith(one)) ?? "";
  return { stem: name.slice(0, name.length - suffix.length), suffix };
}

/** `x.ios.ts` loads no file for Android, and by `./x` it means neither itself nor another of its kind. */
export function keepLoadable(
  file: string,
  targets: readonly Target[],
  suffixes: readonly string[],
  config: Tsconfig | undefined,
): readonly Target[] {
  if (targets.length === 1) return targets;
  const importer = splitName(file, suffixes);
  const loadable = targets.filter((target, index) => {
    const { stem, suffix } = splitName("to" in target ? target.to : "", suffixes);
    if (suffix === "" || importer.suffix === "") return true;
    const isCompilersChoice = index === 0 && moduleSuffixes(config).includes(suffix);
    return stem !== importer.stem && (isCompilersChoice || !RIVALS[importer.suffix]?.includes(suffix));
  });
  return loadable.length > 0 ? loadable : targets.slice(0, 1);
}
