import { posix } from "node:path";
import { remembered } from "../collections/memoize.js";
import { attempt } from "../diagnostic/diagnostic.js";
import { pathsDownTo } from "../files/paths.js";
import type { Entry, FileTree } from "../files/tree.js";

/** A tree that lists each folder and stamps each file once, until it is told of a change. */
export interface SteadyTree extends FileTree {
  /** Returns the paths whose answers may now differ, or nothing if any may. Without paths it forgets all. */
  forget(paths?: readonly string[]): readonly string[] | undefined;
}

export function steadyTree(tree: FileTree): SteadyTree {
  const listings = new Map<string, readonly Entry[]>();
  const stamps = new Map<string, string | null>();

  /** Whether it is a file, and every listing on the way to it has it already. */
  function isOnlyEdited(path: string): boolean {
    const isListed = (entry: string): boolean =>
      listings.get(posix.dirname(entry))?.some(({ name }) => name === posix.basename(entry)) ?? true;
    return attempt([], () => tree.kindOf(path)) === "file" && pathsDownTo(path).every(isListed);
  }

  return {
    ...tree,
    entriesOf: (path) => remembered(listings, path, () => tree.entriesOf(path)),
    stampOf: (path) => remembered(stamps, path, () => tree.stampOf(path) ?? null) ?? undefined,
    forget(paths) {
      if (paths?.every(isOnlyEdited)) {
        for (const path of paths) stamps.delete(path);
        return paths;
      }
      listings.clear();
      stamps.clear();
      return undefined;
    },
  };
}
