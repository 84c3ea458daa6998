import { posix } from "node:path";
import { memoize } from "../../collections/memoize.js";
import { type Diagnostic, error, Refusal } from "../../diagnostic/diagnostic.js";
import { childPath } from "../../files/paths.js";
import type { FileTree } from "../../files/tree.js";
import { firstFile } from "./file-lookup.js";
import { objectIn } from "./manifest.js";
import type { Tsconfig } from "./tsconfig.js";

interface Ownership {
  /** The config that includes the file, then the nearest one, then others that have aliases for it. */
  readonly configs: readonly Tsconfig[];
  /** What is wrong with the configs that had a say. */
  readonly faults: readonly Diagnostic[];
}

/** Finds the tsconfig of a file as an editor does: upwards, and at each step through `references`. */
export function ownershipFinder(
  tree: FileTree,
  configAt: (file: string) => Tsconfig,
  foldersUp: (folder: string) => readonly string[],
  override: string | undefined,
): (file: string) => Ownership {
  const withReferences = memoize((file: string) => {
    const family = new Set([configAt(file)]);
    for (const { references } of family) {
      for (const reference of references)
        if (tree.kindOf(reference) === "file") family.add(configAt(reference));
    }
    return [...family];
  });

  const configsOver = (...names: string[]): ((folder: string) => string[]) =>
    memoize((start: string) =>
      foldersUp(start)
        .flatMap((folder) => names.map((name) => childPath(folder, name)))
        .filter((path) => tree.kindOf(path) === "file"),
    );
  const overJavaScript = configsOver("jsconfig.json", "tsconfig.json");
  const overTypeScript = configsOver("tsconfig.json", "jsconfig.json");

  function candidatesFor(file: string): string[] {
    if (override !== undefined) {
      const named = firstFile(tree, [override, childPath(override, "tsconfig.json")]);
      if (named !== undefined) return [named];
      throw new Refusal(error("config", `the tsconfig \`${override}\` does not exist`));
    }
    return (/\.[cm]?jsx?$/.test(file) ? overJavaScript : overTypeScript)(posix.dirname(file));
  }

  /** The `tsconfig.*.json` of a folder. Nothing need use one, so a fault in it stops no check. */
  const siblingsIn = memoize((folder: string) =>
    tree
      .entriesOf(folder)
      .filter(({ name, kind }) => kind === "file" && /^tsconfig\..+\.json$/.test(name))
      .map(({ name }) => ({ ...leniently(configAt(childPath(folder, name))), isSibling: true })),
  );

  function withSiblings(
    file: string,
    configs: readonly Tsconfig[],
    faults: readonly Diagnostic[],
  ): Ownership {
    const siblings = override === undefined && configs[0] ? siblingsIn(posix.dirname(configs[0].file)) : [];
    const all = [...configs];
    for (const sibling of siblings) {
      const isNew = hasAliases(sibling) && !all.some((config) => haveSameAliases(config, sibling));
      if (isNew && sibling.includes(file)) all.push(sibling);
    }
    const isTold = ({ message }: Diagnostic): boolean => faults.some((fault) => fault.message === message);
    const more = siblings.flatMap((sibling) => sibling.faults).filter((fault) => !isTold(fault));
    return { configs: all, faults: [...faults, ...more] };
  }

  /** Nx keeps all aliases in tsconfig.base.json, and they hold for a library that has no tsconfig. */
  const baseOver = memoize((folder: string) => {
    const file = firstFile(
      tree,
      foldersUp(folder).map((up) => childPath(up, "tsconfig.base.json")),
    );
    return file === undefined ? [] : [leniently(configAt(file))];
  });

  return (file) => {
    const faults = new Set<Diagnostic>();
    let nearest: Tsconfig | undefined;
    for (const candidate of candidatesFor(file)) {
      const family = withReferences(candidate);
      for (const config of family) for (const fault of config.faults) faults.add(fault);
      nearest ??= family.find((config) => hasAliases(config) && isBeside(config, candidate)) ?? family[0]!;
      // A config without `include` covers even the projects that it refers to, so they come first.
      const owners = [...family.slice(1), family[0]!].filter((config) => config.includes(file));
      const owner = owners.reduce<Tsconfig | undefined>(deeper, undefined);
      if (owner) return withSiblings(file, [...new Set([owner, nearest])], [...faults]);
    }
    const base = override === undefined ? baseOver(posix.dirname(file)) : [];
    return withSiblings(
      file,
      [...(nearest ? [nearest] : []), ...base],
      [...faults, ...base.flatMap((one) => one.faults)],
    );
  };
}

function hasAliases({ options }: Tsconfig): boolean {
  return "paths" in options || "baseUrl" in options;
}

function haveSameAliases({ options: one }: Tsconfig, { options: other }: Tsconfig): boolean {
  return (
    objectIn(one).baseUrl === objectIn(other).baseUrl &&
    JSON.stringify(one.paths) === JSON.stringify(other.paths)
  );
}

/** With its errors as warnings, and without its warnings. */
function leniently(config: Tsconfig): Tsconfig {
  const errors = config.faults.filter(({ severity }) => severity === "error");
  return { ...config, faults: errors.map((fault) => ({ ...fault, severity: "warning" })) };
}

function isBeside(config: Tsconfig, other: string): boolean {
  return posix.dirname(config.file) === posix.dirname(other);
}

function deeper(best: Tsconfig | undefined, next: Tsconfig): Tsconfig {
  const depthOf = ({ file }: Tsconfig): number => posix.resolve("/", file).split("/").length;
  return best && depthOf(best) >= depthOf(next) ? best : next;
}
