import { posix } from "node:path";
import { memoize } from "../collections/memoize.js";
import { childPath, isWithin } from "../files/paths.js";
import type { Entry, FileTree } from "../files/tree.js";

/**
 * The tree for the length of one run. It answers from folder listings, so the many paths that a
 * resolver tries cost no system call, and letter case counts on every file system.
 */
export function listedTree(tree: FileTree): FileTree {
  const entriesOf = memoize((folder: string) => tree.entriesOf(folder));
  const entriesByName = memoize(
    (folder: string) =>
      new Map(kindOf(folder) === "folder" ? entriesOf(folder).map((entry) => [entry.name, entry]) : []),
  );
  const entryOf = (path: string): Entry | undefined =>
    entriesByName(posix.dirname(path)).get(posix.basename(path));
  const kindOf: FileTree["kindOf"] = memoize((path: string) =>
    isListed(path) ? entryOf(path)?.kind : tree.kindOf(path),
  );
  const realPath: FileTree["realPath"] = memoize((path: string) => {
    if (!isListed(path)) return tree.realPath(path);
    const [entry, parent] = [entryOf(path), posix.dirname(path)];
    if (entry?.isLink) return tree.realPath(path);
    const real = childPath(realPath(parent), posix.basename(path));
    return entry && realPath(parent) === parent ? real : posix.normalize(real);
  });
  return {
    root: tree.root,
    entriesOf,
    kindOf,
    realPath,
    read: (path) => tree.read(path),
    isTracked: (path) => tree.isTracked(path),
    stampOf: (path) => tree.stampOf(path),
  };
}

/** Listing recurses once a folder. No longer path exists on a Mac, where letter case needs the listing. */
const LONGEST_LISTED = 1024;

/** Folders above the root and in node_modules can be huge or unreadable, and little is asked of them. */
function isListed(path: string): boolean {
  if (path.length > LONGEST_LISTED) return false;
  return path !== "." && isWithin(path, ".") && !posix.isAbsolute(path) && !path.includes("node_modules");
}
