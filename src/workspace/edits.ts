/** Most edits touch no import. A result that took only the imports of a file outlasts such an edit. */
import { attempt } from "../diagnostic/diagnostic.js";
import type { FileTree } from "../files/tree.js";
import { readDigest } from "../graph/facts/cached.js";

export interface Remembered<Result> {
  readonly result: Result;
  /** By file, where the result took no more from it than the digest covers. */
  readonly digests: Readonly<Record<string, string>>;
}

/** After more, as on another branch, some import has surely changed, and looking would parse files twice. */
const MOST_EDITED = 30;

export function outlastsEdits(
  { digests }: Remembered<unknown>,
  edited: readonly string[],
  tree: FileTree,
): boolean {
  if (edited.length > MOST_EDITED || !edited.every((file) => Object.hasOwn(digests, file))) return false;
  return edited.every((file) => attempt([], () => readDigest(tree, file)) === digests[file]);
}

/** The tree, adding to `files` each one whose contents it is asked about. */
export function notingContents(tree: FileTree, files: Set<string>): FileTree {
  return {
    ...tree,
    read(path) {
      files.add(path);
      return tree.read(path);
    },
    stampOf(path) {
      files.add(path);
      return tree.stampOf(path);
    },
  };
}
