import { decodeText } from "./decode.js";

export type EntryKind = "file" | "folder";

export interface Entry {
  readonly name: string;
  /** What the entry is, or for a link what it leads to. Links that lead nowhere are not listed. */
  readonly kind: EntryKind;
  readonly isLink: boolean;
}

/**
 * Everything that a check reads comes through here, so that one engine can judge the disk, git's
 * index, an old commit or an editor's unsaved text.
 *
 * Paths are relative to `root` and use `/`. The root itself is `.`, and `..` leads above it.
 * A path that exists but cannot be read is a `Refusal`, never an absence.
 */
export interface FileTree {
  /** The absolute path of the project root. */
  readonly root: string;
  kindOf(path: string): EntryKind | undefined;
  /** A folder's entries, ordered by name; none if it is not a folder. */
  entriesOf(path: string): readonly Entry[];
  read(path: string): Buffer | undefined;
  /** The path with every link on it followed. */
  realPath(path: string): string;
  /** A cheap token that is equal only for equal contents, or nothing if only the contents can tell. */
  stampOf(path: string): string | undefined;
  /** Whether git tracks the file, or any file in the folder. */
  isTracked(path: string): boolean;
}

export function readText(tree: FileTree, path: string): string | undefined {
  const bytes = tree.read(path);
  return bytes && decodeText(bytes);
}
