/**
 * A snapshot laid over the disk. Of what it does not track, only that shows which could never be
 * committed and which imports may need: what its .gitignore files name, node_modules, and all
 * outside the repository. Links are followed here, so that they lead back into the snapshot.
 */
import { lstatSync, readlinkSync } from "node:fs";
import { join, posix, resolve } from "node:path";
import { memoize } from "../collections/memoize.js";
import { compareText } from "../collections/order.js";
import { childPath, isWithin, toProjectPath } from "../files/paths.js";
import type { Entry, EntryKind, FileTree } from "../files/tree.js";
import { gitignoreTest } from "./gitignore.js";
import type { TrackedFile, TrackedFolder } from "./snapshot.js";

/** Where a path leads. Without `tracked`, it is on the disk. */
interface Destination {
  readonly real: string;
  readonly kind: EntryKind;
  readonly isLink?: boolean;
  readonly tracked?: TrackedFile | TrackedFolder;
}

const SPEC_OR_CONFIG = /\.intent$|^\.?intentrc(?:\.|$)|^intent\.config\./i;

/** `disk` is rooted at the top of the repository, and so is the result. It takes normalised paths. */
export function snapshotTree(disk: FileTree, snapshot: TrackedFolder): FileTree {
  const known = new Map<string, Destination | undefined>();
  const sought = new Set<string>();

  function find(path: string): Destination | undefined {
    if (path === ".") return { real: path, kind: "folder", tracked: snapshot };
    if (path === ".." || path.endsWith("/..")) return { real: path, kind: "folder" };
    if (known.has(path)) return known.get(path);
    // A loop of links comes back to a path that is still being sought.
    if (sought.has(path)) return undefined;
    sought.add(path);
    try {
      const parent = find(posix.dirname(path));
      known.set(path, parent?.kind === "folder" ? findIn(parent, posix.basename(path)) : undefined);
      return known.get(path);
    } finally {
      sought.delete(path);
    }
  }

  function findIn(parent: Destination, name: string): Destination | undefined {
    const real = childPath(parent.real, name);
    const tracked = childrenOf(parent)?.get(name);
    if (tracked?.type === "link") return follow(parent, tracked.read(real).toString());
    if (tracked) return { real, kind: tracked.type, tracked };
    if (!isWithin(real, ".") && resolve(disk.root, real) === disk.root) return find(".");
    const target = linkTarget(join(disk.root, real));
    const found = target === undefined ? onDisk(real) : follow(parent, target);
    return found && showsThrough(real, found) ? found : undefined;
  }

  function onDisk(real: string): Destination | undefined {
    const kind = disk.kindOf(real);
    return kind && { real, kind };
  }

  function follow(parent: Destination, target: string): Destination | undefined {
    const found = find(toProjectPath(disk.root, resolve(disk.root, parent.real, target)));
    return found && { ...found, isLink: true };
  }

  function showsThrough(path: string, found: Destination): boolean {
    if (!isWithin(path, ".") || /(?:^|\/)node_modules(?:\/|$)/.test(path)) return true;
    if (found.kind === "file") return !SPEC_OR_CONFIG.test(posix.basename(path)) && isIgnored(path, "file");
    if (isIgnored(path, "folder")) return true;
    return !found.isLink && disk.entriesOf(path).some(({ name }) => findIn(found, name));
  }

  const entriesOf = memoize((path: string): Entry[] => {
    const folder = find(path);
    if (folder?.kind !== "folder") return [];
    const names = new Set(childrenOf(folder)?.keys());
    for (const { name } of disk.entriesOf(folder.real)) names.add(name);
    return [...names].sort(compareText).flatMap((name) => {
      const found = find(childPath(folder.real, name));
      return found ? [{ name, kind: found.kind, isLink: found.isLink === true }] : [];
    });
  });

  function fromFile<Answer>(
    ofBlob: (blob: TrackedFile, path: string) => Answer,
    ofDisk: (path: string) => Answer | undefined,
  ): (path: string) => Answer | undefined {
    return (path) => {
      const found = find(path);
      if (found?.kind !== "file") return undefined;
      return found.tracked?.type === "file" && !found.tracked.isOnDisk
        ? ofBlob(found.tracked, found.real)
        : ofDisk(found.real);
    };
  }

  const isIgnored = gitignoreTest(ignoreFiles(disk, snapshot), []);
  return {
    root: disk.root,
    kindOf: (path) => find(path)?.kind,
    entriesOf,
    read: fromFile(
      (blob, path) => blob.read(path),
      (path) => disk.read(path),
    ),
    realPath: (path) => find(path)?.real ?? path,
    isTracked: (path) => find(path)?.tracked !== undefined,
    stampOf: fromFile(
      ({ id }) => `blob:${id}`,
      (path) => disk.stampOf(path),
    ),
  };
}

function childrenOf({
  tracked,
}: Pick<Destination, "tracked">): ReturnType<TrackedFolder["children"]> | undefined {
  return tracked?.type === "folder" ? tracked.children() : undefined;
}

/** The snapshot's .gitignore files, and in a folder that it lacks the disk's: generated folders often ignore themselves. */
function ignoreFiles(disk: FileTree, snapshot: TrackedFolder): FileTree {
  const trackedAt = (path: string): Destination["tracked"] =>
    path === "."
      ? snapshot
      : childrenOf({ tracked: trackedAt(posix.dirname(path)) })?.get(posix.basename(path));
  const isGitMarker = (path: string): boolean => posix.basename(path) === ".git";
  const read = memoize((path: string): Buffer | undefined => {
    if (isGitMarker(path) || !trackedAt(posix.dirname(path))) return disk.read(path);
    const file = trackedAt(path);
    if (file?.type !== "file") return undefined;
    return file.isOnDisk ? disk.read(path) : file.read(path);
  });
  return {
    ...disk,
    read,
    kindOf: (path) =>
      isGitMarker(path)
        ? (disk.kindOf(path) ?? (path === ".git" ? "folder" : undefined))
        : read(path) && "file",
    // Only what the snapshot lacks is asked about.
    isTracked: () => false,
  };
}

function linkTarget(path: string): string | undefined {
  try {
    return lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink() ? readlinkSync(path) : undefined;
  } catch {
    // The disk tree is asked next, and tells an absence from a fault.
    return undefined;
  }
}
