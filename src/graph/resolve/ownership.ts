import { posix } from "node:path";
import { memoize } from "../../collections/memoize.js";
import { type Diagnostic, error, Refusal } from "../../diagnostic/diagnostic.js";
import { childPath } from "../../files/paths.js";
import type { FileTree } from "../../files/tree.js";
import { firstFile } from "./file-lookup.js";
import type { Tsconfig } from "./tsconfig.js";

interface Ownership {
  /** The config that includes the file, then the nearest one if that is another. */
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

  function candidatesFor(file: string): string[] {
    if (override !== undefined) {
      const named = firstFile(tree, [override, childPath(override, "tsconfig.json")]);
      if (named !== undefined) return [named];
      throw new Refusal(error("config", `the tsconfig \`${override}\` does not exist`));
    }
    const names = /\.[cm]?jsx?$/.test(file)
      ? ["jsconfig.json", "tsconfig.json"]
      : ["tsconfig.json", "jsconfig.json"];
    return foldersUp(posix.dirname(file))
      .flatMap((folder) => names.map((name) => childPath(folder, name)))
      .filter((path) => tree.kindOf(path) === "file");
  }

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
      if (owner) return { configs: [...new Set([owner, nearest])], faults: [...faults] };
    }
    return { configs: nearest ? [nearest] : [], faults: [...faults] };
  };
}

function hasAliases({ options }: Tsconfig): boolean {
  return "paths" in options || "baseUrl" in options;
}

function isBeside(config: Tsconfig, other: string): boolean {
  return posix.dirname(config.file) === posix.dirname(other);
}

function deeper(best: Tsconfig | undefined, next: Tsconfig): Tsconfig {
  const depthOf = ({ file }: Tsconfig): number => posix.resolve("/", file).split("/").length;
  return best && depthOf(best) >= depthOf(next) ? best : next;
}
