import { posix } from "node:path";
import { readAliasObject, readRoots, withoutStubs } from "./aliases.js";
import type { Alias, Tool } from "./tool.js";

export const jest: Tool = {
  files: /^jest\.config\.(?:json|[cm]?[jt]s)$/,
  packageKeys: ["jest"],
  read(config) {
    const rootDir = config.path(config.settings("rootDir")[0]) ?? ".";
    const expand = (path: string): string =>
      path.startsWith("<rootDir>") ? `./${posix.join(rootDir, path.replace("<rootDir>", "./"))}` : path;
    const create = (name: string, target: string): Alias[] => {
      const pattern = new RegExp(`^.*?(?:${name}).*$`);
      // Sending many names to one module, as for `\.css$`, is stubbing. So is replacing a package with another.
      const isForOneName = /^\^?(?:[\w@~#/-]|\\\W)+\$?$/.test(name) && !name.startsWith("\\.");
      const keepsRest = target === "" ? /\(\.[*+]\)\$?$/.test(name) : /\$\d/.test(target);
      const isAlias = keepsRest || (isForOneName && /^(?:$|\.|<rootDir>)/.test(target));
      return isAlias ? [{ name, pattern, targets: [expand(target).replaceAll("$0", "$$&")] }] : [];
    };
    const mappers = config
      .settings("moduleNameMapper")
      .flatMap((one) => readAliasObject(config, one, create));
    const folders = readRoots(
      config,
      ["modulePaths", "moduleDirectories"].flatMap((key) => config.settings(key)),
    );
    return [...mappers.map(withoutStubs), { ...folders, roots: folders.roots?.map(expand) }];
  },
};
