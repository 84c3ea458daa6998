/** What bundlers and frameworks add to resolution, which in a fresh clone no tsconfig tells yet. */
import { memoize } from "../../collections/memoize.js";
import type { Diagnostic } from "../../diagnostic/diagnostic.js";
import type { Place } from "../../diagnostic/span.js";
import { childPath, isWithin } from "../../files/paths.js";
import { pathFrom } from "../../files/repository.js";
import type { FileTree } from "../../files/tree.js";
import { readConfig } from "../tools/config/config.js";
import type { Alias, Framework, Platform, ToolSettings, Tool } from "../tools/tool.js";
import { TOOLS } from "../tools/tools.js";
import { firstFile } from "./file-lookup.js";
import { dependencyOn, readManifest } from "./manifest.js";

/** One tool, as it is set up for the files of a folder. */
export interface Toolchain {
  /** The folder of its config, from which its aliases and roots lead. */
  readonly folder: string;
  readonly aliases: readonly Alias[];
  /** Folders that are searched as node_modules is. */
  readonly roots: readonly string[];
  readonly framework?: Framework;
  /** The runtime that it bundles for. */
  readonly platform?: Platform;
  /** Where its config has aliases whose names only running it would tell. */
  readonly unreadAliases?: Place;
  readonly isImportMap: boolean;
  readonly faults: readonly Diagnostic[];
}

interface Setup {
  readonly tool: Tool;
  readonly folder: string;
  readonly settings: readonly ToolSettings[];
}

/** Only a folder with one of these is listed, so that a new file in any other leaves the cache good. */
const PROJECT_FILES = [
  "package.json",
  "tsconfig.json",
  "jsconfig.json",
  "project.json",
  "deno.json",
  "deno.jsonc",
];

/** The tools that are configured at or above a folder, nearest first. */
export function toolchainFinder(
  tree: FileTree,
  foldersUp: (folder: string) => readonly string[],
): (folder: string) => readonly Toolchain[] {
  const setupsIn = memoize((folder: string) => findSetups(tree, folder));
  return memoize((folder: string) =>
    foldersUp(folder)
      .flatMap(setupsIn)
      .map((setup) => narrowTo(tree, setup, folder)),
  );
}

function findSetups(tree: FileTree, folder: string): Setup[] {
  const marks = PROJECT_FILES.map((name) => childPath(folder, name));
  if (folder !== "." && firstFile(tree, marks) === undefined) return [];
  const names = tree.entriesOf(folder).flatMap(({ name, kind }) => (kind === "file" ? [name] : []));
  const manifest = readManifest(tree, folder);
  return TOOLS.flatMap((tool) => {
    const files = names.filter((name) => tool.files?.test(name));
    if (tool.packageKeys?.some((key) => manifest?.fields[key] !== undefined)) files.push("package.json");
    const isAskedFor = tool.dependencies?.some(
      (name) => manifest && dependencyOn(manifest, name) !== undefined,
    );
    if (files.length === 0 && !isAskedFor) return [];
    const settings = files.flatMap((name) => {
      if (!tool.read) return [];
      const config = readConfig(tree, folder, childPath(folder, name));
      return [...tool.read(config), { faults: config.faults }];
    });
    return [{ tool, folder, settings }];
  });
}

function narrowTo(tree: FileTree, { tool, folder, settings }: Setup, importer: string): Toolchain {
  const parts = settings.filter(
    ({ within }) => within === undefined || isWithin(importer, pathFrom(tree, folder, within)),
  );
  return {
    folder,
    aliases: parts.flatMap(({ aliases = [] }) => aliases),
    roots: parts.flatMap(({ roots = [] }) => roots),
    framework: tool.framework,
    platform: tool.platform ?? parts.find(({ platform }) => platform)?.platform,
    unreadAliases: parts.find(({ unreadAliases }) => unreadAliases)?.unreadAliases,
    isImportMap: parts.some(({ isImportMap }) => isImportMap),
    faults: parts.flatMap(({ faults = [] }) => faults),
  };
}
