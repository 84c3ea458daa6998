import {
  closeSync,
  constants,
  type Dirent,
  fstatSync,
  openSync,
  readdirSync,
  readFileSync,
  readSync,
  realpathSync,
  type Stats,
  statSync,
} from "node:fs";
import { resolve } from "node:path";
import { compareText } from "../collections/order.js";
import { error, Refusal } from "../diagnostic/diagnostic.js";
import { trackedTest } from "./git-index.js";
import { childPath, toProjectPath } from "./paths.js";
import { describeCause, errorCode } from "./system-error.js";
import type { Entry, EntryKind, FileTree } from "./tree.js";

const ABSENT = new Set(["ENOENT", "ENOTDIR", "EISDIR", "ELOOP", "ERR_INVALID_ARG_VALUE"]);

/** An import may spell a path too long to exist. But a folder too deep to list must not pass for empty. */
const ABSENT_OR_TOO_LONG = new Set([...ABSENT, "ENAMETOOLONG"]);

/** File times are coarse: a file younger than this may change again without its times changing. */
const SETTLING_MS = 2000;

/** Each kind of file has its own limit, or none. This one keeps any file from being read only to be refused. */
const MAX_MEGABYTES = 128;

export function refuseHugeFile(file: string, size: number): void {
  if (size <= MAX_MEGABYTES * 2 ** 20) return;
  const message = `${file} is larger than ${MAX_MEGABYTES} MB, the limit for any file`;
  throw new Refusal(error("limit", message, { file }, "if it is generated, add it to `exclude`"));
}

/** The files as they are on disk. It remembers nothing, so it never goes stale. */
export function diskTree(folder: string): FileTree {
  const root = realpathSync.native(folder);
  const isTracked = trackedTest();

  function attempt<T>(
    path: string,
    action: (absolute: string) => T,
    absent = ABSENT_OR_TOO_LONG,
  ): T | undefined {
    try {
      return action(`${root}/${path}`);
    } catch (thrown) {
      if (thrown instanceof Refusal) throw thrown;
      if (absent.has(errorCode(thrown) ?? "")) return undefined;
      const message = `cannot read ${path}: ${describeCause(thrown)}`;
      throw new Refusal(error("io", message, { file: path }, "make it readable, or add it to `exclude`"));
    }
  }

  const statOf = (path: string): Stats | undefined =>
    attempt(path, (absolute) => statSync(absolute, { throwIfNoEntry: false }));

  function toEntry(parent: string, found: Dirent): Entry[] {
    const isLink = found.isSymbolicLink();
    const kind = kindOf(isLink ? statOf(childPath(parent, found.name)) : found);
    return kind ? [{ name: found.name, kind, isLink }] : [];
  }

  return {
    root,
    kindOf: (path) => kindOf(statOf(path)),
    entriesOf: (path) =>
      (attempt(path, (absolute) => readdirSync(absolute, { withFileTypes: true }), ABSENT) ?? [])
        .flatMap((found) => toEntry(path, found))
        .sort((a, b) => compareText(a.name, b.name)),
    read: (path) => attempt(path, (absolute) => readFile(absolute, path), ABSENT),
    realPath: (path) =>
      attempt(path, (absolute) => toProjectPath(root, realpathSync.native(absolute))) ?? path,
    isTracked: (path) => isTracked(resolve(root, path)),
    stampOf(path) {
      // The change time is in the stamp because, unlike the modification time, no tool can set it back.
      const stats = statOf(path);
      if (!stats || Date.now() - stats.ctimeMs < SETTLING_MS) return undefined;
      return `${stats.ino}:${stats.size}:${stats.mtimeMs}:${stats.ctimeMs}`;
    },
  };
}

function readFile(absolute: string, path: string): Buffer | undefined {
  // Without the flag, opening a named pipe would wait for ever.
  const descriptor = openSync(absolute, constants.O_RDONLY | constants.O_NONBLOCK);
  try {
    const stats = fstatSync(descriptor);
    if (stats.isFIFO()) throw new Error("it is a named pipe");
    if (!stats.isFile()) return readFileSync(descriptor);
    refuseHugeFile(path, stats.size);
    const bytes = Buffer.allocUnsafe(stats.size + 1);
    const length = readSync(descriptor, bytes, 0, bytes.length, 0);
    return length === stats.size ? bytes.subarray(0, length) : readFileSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

/** A pipe is listed, so that one with the name of a source file is refused rather than skipped. */
function kindOf(found: Stats | Dirent | undefined): EntryKind | undefined {
  return found?.isFile() || found?.isFIFO() ? "file" : found?.isDirectory() ? "folder" : undefined;
}
