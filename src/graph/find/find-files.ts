import { once } from "../../collections/memoize.js";
import { compareText } from "../../collections/order.js";
import { childPath, isWithin } from "../../files/paths.js";
import { absolutePath } from "../../files/repository.js";
import type { EntryKind, FileTree } from "../../files/tree.js";
import { gitignoreTest } from "../../git/gitignore.js";
import { excludeTest } from "./exclude.js";
import { ungeneratedFile } from "./ungenerated.js";

/**
 * A file has one name however many links lead to it: its real path, or, if that lies outside the
 * project, the path by which the roots first reach it.
 */
interface FoundFiles {
  readonly roots: readonly string[];
  readonly files: readonly string[];
  readonly projectFiles: () => readonly string[];
  readonly nameOf: (realPath: string) => string;
  readonly isScanned: (file: string) => boolean;
  readonly ungenerated: (paths: readonly string[]) => string | undefined;
}

type SkipTest = (path: string, kind: EntryKind) => boolean;

export function findFiles(tree: FileTree, asked: readonly string[], exclude: readonly string[]): FoundFiles {
  const roots = [...new Set(asked.map((root) => preferredName(root, tree.realPath(root))))];
  const isIgnored = gitignoreTest(tree, roots);
  const isExcluded = excludeTest(exclude, roots);
  const isSkipped: SkipTest = (path, kind) => isExcluded(path, kind) || isIgnored(path, kind);
  const names = walk(tree, roots, isSkipped);
  const files = new Set(names.values());
  return {
    roots,
    files: [...files].sort(compareText),
    projectFiles: once(() =>
      [...new Map([...walk(tree, ["."], isSkipped), ...names]).values()].sort(compareText),
    ),
    nameOf: (realPath) => names.get(realPath) ?? realPath,
    isScanned: (file) => files.has(file) || !isSkipped(file, "file"),
    ungenerated: (paths) => ungeneratedFile(paths, (file) => isIgnored(file, "file")),
  };
}

function preferredName(path: string, realPath: string): string {
  return isWithin(realPath, ".") ? realPath : path;
}

/** The name of each file under the roots, by its real path. */
function walk(tree: FileTree, roots: readonly string[], isSkipped: SkipTest): Map<string, string> {
  const names = new Map<string, string>();
  const entered = new Set<string>();
  const pending = roots.map((path) => ({ path, real: tree.realPath(path), kind: tree.kindOf(path) }));
  for (const { path, real, kind } of pending) {
    if (kind === "file" && !names.has(real)) names.set(real, path);
    if (kind !== "folder" || entered.has(real)) continue;
    entered.add(real);
    for (const entry of tree.entriesOf(path)) {
      const child = childPath(path, entry.name);
      if (isSkipped(child, entry.kind)) continue;
      const target = entry.isLink ? tree.realPath(child) : childPath(real, entry.name);
      const name = preferredName(child, target);
      if (entry.isLink && (leadsUp(tree, real, target) || isSkipped(name, entry.kind))) continue;
      pending.push({ path: name, real: target, kind: entry.kind });
    }
  }
  return names;
}

/** A link to a folder above itself is a loop, and would pull in all that lies beside the roots. */
function leadsUp(tree: FileTree, folder: string, target: string): boolean {
  return `${absolutePath(tree, folder)}/`.startsWith(absolutePath(tree, `${target}/`));
}
