import { posix } from "node:path";
import picomatch from "picomatch";
import { addTo } from "../../collections/memoize.js";

/** What a path names: files, and folders. */
export interface PathMatch {
  readonly files: readonly string[];
  readonly folders: readonly string[];
  readonly isLiteral: boolean;
}

/** Some files, by path and by folder. It is asked in NFC, as specs are, and answers with files as they are on disk. */
export class Listing {
  private readonly files = new Map<string, string>();
  readonly folders = new Map<string, string[]>();

  constructor(files: readonly string[]) {
    for (const file of files) {
      const path = file.normalize();
      this.files.set(path, file);
      for (const folder of foldersAbove(path)) addTo(this.folders, folder, file);
    }
  }

  filesUnder(folder: string): readonly string[] {
    return this.folders.get(folder) ?? [];
  }

  /** What `text` names when it is read from the folder `base`. */
  find(base: string, text: string): PathMatch | undefined {
    const slashed = joinPath(base, text.replaceAll("\\", "/"));
    const file = this.files.get(slashed);
    if (file !== undefined) return { files: [file], folders: [], isLiteral: true };
    if (this.folders.has(slashed)) return { files: [], folders: [slashed], isLiteral: true };
    return this.glob(slashed) ?? (text.includes("\\") ? this.glob(joinPath(base, text)) : undefined);
  }

  /** The folders that open a glob are literal as far as they exist, so `app/(shop)/**` needs no escapes. */
  private glob(pattern: string): PathMatch | undefined {
    const start = foldersAbove(pattern).find((folder) => this.folders.has(folder));
    if (start === undefined) return undefined;
    const offset = start === "." ? 0 : start.length + 1;
    if (!/^[^/]*[*?[({\\]/.test(pattern.slice(offset))) return undefined;
    const fits = picomatch(pattern.slice(offset), { dot: true, nonegate: true, windows: false });
    const below = this.filesUnder(start);
    const files = below.filter((file) => fits(file.normalize().slice(offset)));
    const folders = this.foldersOf(below, start).filter((folder) => fits(folder.slice(offset)));
    return files.length + folders.length > 0 ? { files, folders, isLiteral: false } : undefined;
  }

  private foldersOf(files: readonly string[], start: string): string[] {
    const folders = new Set<string>();
    for (const file of files) {
      let folder = posix.dirname(file.normalize());
      for (; folder !== start && !folders.has(folder); folder = posix.dirname(folder)) folders.add(folder);
    }
    return [...folders].sort();
  }
}

export function joinPath(base: string, path: string): string {
  return posix.join(base, path).replace(/\/$/, "").normalize();
}

/** Nearest first, up to the project root or, for a path outside it, to the `..` that leads there. */
export function foldersAbove(path: string): string[] {
  const folders: string[] = [];
  for (let end = path.lastIndexOf("/"); end > 0; end = path.lastIndexOf("/", end - 1)) {
    folders.push(path.slice(0, end));
    if (path.endsWith("..", end) && /^[./]+$/.test(path.slice(0, end))) return folders;
  }
  return [...folders, "."];
}
