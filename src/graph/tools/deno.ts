/** Deno's import maps, and the members of its workspaces. */
import { posix } from "node:path";
import { warning } from "../../diagnostic/diagnostic.js";
import { pathFrom } from "../../files/repository.js";
import { objectIn, stringsIn } from "../resolve/manifest.js";
import { isRelative } from "../resolve/specifier.js";
import { denoPatterns, foldersFitting, readDenoJson } from "../resolve/workspace.js";
import { escapeRegex, escapeTarget, namedAlias } from "./aliases.js";
import { type ToolConfig, readConfig } from "./config/config.js";
import { entriesIn, fieldIn, textIn, type ConfigValue } from "./config/value.js";
import type { Alias, ToolSettings, Tool } from "./tool.js";

export const deno: Tool = {
  files: /^deno\.jsonc?$/,
  read: (config) => [...readOwnMap(config), { aliases: memberAliases(config) }],
};

function readOwnMap(config: ToolConfig): ToolSettings[] {
  const { tree, folder } = config;
  const json = config.json();
  const named = fieldIn(json, "importMap");
  const way = textIn(named);
  if (!named || way === undefined || fieldIn(json, "imports") || fieldIn(json, "scopes"))
    return readMap(json, ".");
  if (way.includes("://")) return [{ unreadAliases: named.place }];
  const file = pathFrom(tree, folder, way);
  if (tree.kindOf(file) !== "file") {
    const message = `${named.place.file} names the import map \`${file}\`, which was not found`;
    return [{ faults: [warning("config", message, named.place, "correct the path, or generate the file")] }];
  }
  const map = readConfig(tree, folder, file);
  return [...readMap(map.json(), posix.dirname(way)), { faults: map.faults }];
}

/** `base` is the folder of the map. The most specific scope comes first, and in each the longest name. */
function readMap(map: ConfigValue | undefined, base: string): ToolSettings[] {
  const byLength = (object: ConfigValue | undefined): [string, ConfigValue][] =>
    entriesIn(object)
      .flatMap(({ key, value }): [string, ConfigValue][] => (key ? [[key, value]] : []))
      .sort(([a], [b]) => b.length - a.length);
  const aliasesIn = (imports: ConfigValue | undefined): Alias[] =>
    byLength(imports).flatMap(([name, value]) => {
      const target = textIn(value);
      if (target === undefined) return [];
      return namedAlias(name, isRelative(target) ? `./${posix.join(base, target)}` : target);
    });
  const scopes = byLength(fieldIn(map, "scopes")).map(([scope, imports]) => ({
    within: posix.join(base, scope),
    aliases: aliasesIn(imports),
  }));
  return [
    ...scopes,
    { aliases: aliasesIn(fieldIn(map, "imports")), isImportMap: fieldIn(map, "imports") !== undefined },
  ];
}

/** A member is imported by its name, with or without `jsr:` and a version. */
function memberAliases({ tree, folder }: ToolConfig): Alias[] {
  const members = denoPatterns(tree, folder).flatMap((glob) =>
    foldersFitting(tree, folder, posix.join(glob, ".")),
  );
  return [".", ...members].flatMap((way) => {
    const { name, exports } = readDenoJson(tree, pathFrom(tree, folder, way));
    if (typeof name !== "string") return [];
    const entries = typeof exports === "string" ? { ".": exports } : objectIn(exports);
    return Object.entries(entries).map(([subpath, file]) => ({
      name,
      pattern: new RegExp(`^(?:jsr:)?${escapeRegex(name)}(?:@[^/]+)?${escapeRegex(subpath.slice(1))}$`),
      targets: stringsIn(file).map((path) => escapeTarget(`./${posix.join(way, path)}`)),
    }));
  });
}
