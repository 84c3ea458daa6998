import { readAliasObject, readRoots } from "./aliases.js";
import { fieldIn } from "./config/value.js";
import type { Tool } from "./tool.js";

export const moduleAlias: Tool = {
  packageKeys: ["_moduleAliases", "_moduleDirectories"],
  read(config) {
    const manifest = config.json();
    const aliases = readAliasObject(config, fieldIn(manifest, "_moduleAliases")).flatMap(
      (one) => one.aliases ?? [],
    );
    return [
      { aliases: aliases.sort((a, b) => b.name.length - a.name.length) },
      readRoots(config, [fieldIn(manifest, "_moduleDirectories")]),
    ];
  },
};
