/** Git's index and commits as the tree factories that `openProject` takes. */
import { existsSync, realpathSync } from "node:fs";
import { posix, resolve } from "node:path";
import { attempt, type Diagnostic, Refusal } from "../diagnostic/diagnostic.js";
import { diskTree } from "../files/disk.js";
import { isWithin, toProjectPath } from "../files/paths.js";
import type { FileTree } from "../files/tree.js";
import { openRepository, type Repository } from "./repository.js";
import { commitSnapshot, indexSnapshot, type TrackedFolder } from "./snapshot.js";
import { snapshotTree } from "./snapshot-tree.js";

export interface GitTree extends FileTree {
  readonly repository: Repository;
  readonly snapshot: "index" | "commit";
}

type TreeAt = (folder: string) => GitTree;

export function isGitTree(tree: FileTree): tree is GitTree {
  return "snapshot" in tree;
}

export function repositoryOf(tree: FileTree, folder = tree.root): Repository {
  return isGitTree(tree) ? tree.repository : openRepository(folder);
}

/** The index of the repository around the first folder that is asked for. */
export function indexTrees(): TreeAt {
  let treeAt: TreeAt | undefined;
  return (folder) => {
    if (!treeAt) {
      const repository = openRepository(realpathSync.native(folder));
      treeAt = treesOver(repository, "index", indexSnapshot(repository));
    }
    return treeAt(folder);
  };
}

export function commitTrees(repository: Repository, commit: string): TreeAt {
  return treesOver(repository, "commit", commitSnapshot(repository, commit));
}

function treesOver(repository: Repository, snapshot: GitTree["snapshot"], files: TrackedFolder): TreeAt {
  const whole = snapshotTree(diskTree(repository.top), files);
  return (folder) => ({
    ...rootedAt(whole, existsSync(folder) ? realpathSync.native(folder) : folder),
    repository,
    snapshot,
  });
}

function rootedAt(whole: FileTree, root: string): FileTree {
  const prefix = toProjectPath(whole.root, root);
  function fromTop(path: string): string {
    const joined = posix.join(prefix, path).replace(/\/$/, "");
    return isWithin(joined, ".") ? joined : toProjectPath(whole.root, joined);
  }
  return {
    root,
    kindOf: (path) => whole.kindOf(fromTop(path)),
    entriesOf: (path) => whole.entriesOf(fromTop(path)),
    read(path) {
      const faults: Diagnostic[] = [];
      const bytes = attempt(faults, () => whole.read(fromTop(path)));
      // The whole tree names its files from the repository's top.
      if (faults.length > 0)
        throw new Refusal(faults.map((fault) => ({ ...fault, file: fault.file && path })));
      return bytes;
    },
    realPath: (path) =>
      whole.kindOf(fromTop(path))
        ? toProjectPath(root, resolve(whole.root, whole.realPath(fromTop(path))))
        : path,
    isTracked: (path) => whole.isTracked(fromTop(path)),
    stampOf: (path) => whole.stampOf(fromTop(path)),
  };
}
