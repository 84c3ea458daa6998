import { posix, relative, resolve, sep } from "node:path";

/** Turns a path of the operating system, absolute or from the root, into a project path. */
export function toProjectPath(root: string, path: string): string {
  return relative(root, resolve(root, path)).split(sep).join("/") || ".";
}

/** Whether `path` is `folder` or lies under it. */
export function isWithin(path: string, folder: string): boolean {
  if (folder === ".") return path !== ".." && !path.startsWith("../");
  return path.startsWith(folder) && (path.length === folder.length || path[folder.length] === "/");
}

export function childPath(folder: string, name: string): string {
  return folder === "." ? name : `${folder}/${name}`;
}

/** `folder` and each folder above it, up to the root of the file system, as project paths. */
export function* foldersUpFrom(root: string, folder: string): Generator<string> {
  for (let current = folder; ; current = posix.join(current, "..")) {
    yield current;
    if (resolve(root, current) === resolve(root, current, "..")) return;
  }
}

/** `a`, `a/b` and `a/b/c` for `a/b/c`. */
export function pathsDownTo(path: string): string[] {
  return path.split("/").map((_, depth, names) => names.slice(0, depth + 1).join("/"));
}
