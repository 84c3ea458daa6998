import { posix } from "node:path";
import { childPath, foldersUpFrom, toProjectPath } from "./paths.js";
import type { FileTree } from "./tree.js";

/** The top of the git repository that holds the project, if one does. */
export function findGitRoot(tree: FileTree): string | undefined {
  return [...foldersUpFrom(tree.root, ".")].find((folder) => tree.kindOf(childPath(folder, ".git")));
}

/** `folder` and those above it, up to `top` or else to the top of the file system. */
export function foldersUpTo(tree: FileTree, folder: string, top: string | undefined): string[] {
  const folders = [...foldersUpFrom(tree.root, folder)];
  return top !== undefined && folders.includes(top) ? folders.slice(0, folders.indexOf(top) + 1) : folders;
}

/** Follows `path` from `folder`. A way that leaves the root and comes back gets its plain name. */
export function pathFrom(tree: FileTree, folder: string, path: string): string {
  if (/^([a-z]:)?[\\/]/i.test(path)) return toProjectPath(tree.root, path);
  const joined = posix.join(folder, path.replaceAll("\\", "/")).replace(/\/$/, "");
  return joined.startsWith("../") ? toProjectPath(tree.root, joined) : joined;
}

/** The absolute path, with `/`, as the compiler wants it. */
export function absolutePath(tree: FileTree, path: string): string {
  return posix.join(tree.root.replaceAll("\\", "/"), path);
}
