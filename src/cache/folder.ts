import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import type { FileTree } from "../files/tree.js";
import { writeAtomically } from "../files/write.js";
import { isGitTree } from "../git/trees.js";
import { hashOf } from "./store.js";

/**
 * The index and commits have caches of their own, in git's folder, so that they neither write to the
 * working tree nor evict its entries. Each starts from the cache of the tree that is most like it.
 */
export function cacheFolderFor(tree: FileTree): string {
  const ofDisk = join(tree.root, "node_modules/.cache/arch-intent");
  if (!isGitTree(tree)) return ofDisk;
  const home = join(tree.repository.gitFolder, "arch-intent", hashOf(tree.root));
  const own = join(home, tree.snapshot);
  copyNewer(ofDisk, own);
  if (tree.snapshot === "commit") copyNewer(join(home, "index"), own);
  return own;
}

function copyNewer(from: string, to: string): void {
  const timeOf = (path: string): number => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
  try {
    for (const entry of readdirSync(from, { withFileTypes: true })) {
      const [source, copy] = [join(from, entry.name), join(to, entry.name)];
      if (entry.isFile() && !entry.name.endsWith(".tmp") && timeOf(source) > timeOf(copy))
        writeAtomically(copy, readFileSync(source));
    }
  } catch {
    // A cache that is missing or unwritable only costs time.
  }
}
