/** babel-plugin-module-resolver. */
import { posix } from "node:path";
import { foldersFitting } from "../resolve/workspace.js";
import { escapeTarget, namedAlias, readAliasObject, readRoots } from "./aliases.js";
import type { ToolConfig } from "./config/config.js";
import { fieldIn, itemsIn, textIn, type ConfigValue } from "./config/value.js";
import type { Alias, ToolSettings, Tool } from "./tool.js";

export const babel: Tool = {
  files: /^(?:\.babelrc(?:\.(?:json|[cm]?js|cts))?|babel\.config\.(?:json|[cm]?[jt]s))$/,
  packageKeys: ["babel"],
  read: (config) =>
    config.lists().flatMap((list) => {
      const [name, options] = itemsIn(list);
      return /^(?:babel-plugin-)?module-resolver$/.test(textIn(name) ?? "")
        ? readOptions(config, options)
        : [];
    }),
};

function readOptions(config: ToolConfig, options: ConfigValue | undefined): ToolSettings[] {
  const cwd = config.path(fieldIn(options, "cwd"))?.replace(/^(?:babelrc|packagejson)$/, ".") ?? ".";
  const fromCwd = (path: string): string => `./${posix.join(cwd, path)}`;
  const create = (name: string, written: string): Alias[] => {
    const target = written.startsWith(".") ? fromCwd(written) : written;
    if (!name.startsWith("^") && !name.endsWith("$")) return namedAlias(name, target);
    const replacement = escapeTarget(target).replace(/\\(\d+)/g, (_, group) =>
      group === "0" ? "$&" : `$${group}`,
    );
    return [{ name, pattern: new RegExp(`^.*?(?:${name}).*$`), targets: [replacement] }];
  };
  const { roots = [], unreadAliases } = readRoots(config, [fieldIn(options, "root")]);
  const folders = roots.flatMap((root) => foldersFitting(config.tree, config.folder, posix.join(cwd, root)));
  return [
    ...itemsIn(fieldIn(options, "alias")).flatMap((aliases) => readAliasObject(config, aliases, create)),
    { roots: folders, unreadAliases },
  ];
}
