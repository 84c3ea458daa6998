/** What git tracks, read from its index file: a cached run cannot wait for a process, and git may be absent. */
import { readFileSync, statSync } from "node:fs";
import { dirname, join, relative, resolve, sep } from "node:path";

/** Of an entry's times, mode, owner and size, which come before its hash. */
const STAT_BYTES = 40;
const EXTENDED_FLAGS = 0x4000;

/** Whether git tracks the file at an absolute path, or a file in that folder. The nearest repository answers. */
export function trackedTest(): (path: string) => boolean {
  const known = new Map<string, { readonly stamp: string; readonly names: readonly string[] }>();

  function namesIn(gitFolder: string): readonly string[] {
    // Git replaces the index and never edits it, so even a young stamp holds.
    const { ino, size, ctimeMs } = statSync(join(gitFolder, "index"));
    const stamp = `${ino}:${size}:${ctimeMs}`;
    if (known.get(gitFolder)?.stamp !== stamp) known.set(gitFolder, { stamp, names: readNames(gitFolder) });
    return known.get(gitFolder)!.names;
  }

  return (path) => {
    try {
      for (let top = dirname(path), below = path; top !== below; below = top, top = dirname(top)) {
        const marker = statSync(join(top, ".git"), { throwIfNoEntry: false });
        if (!marker) continue;
        const names = namesIn(marker.isFile() ? linkedFolder(top) : join(top, ".git"));
        const name = relative(top, path).replaceAll(sep, "/");
        return holds(names, name) || holds(names, name.normalize());
      }
    } catch {
      // A new repository has no index, and with a broken one git tracks nothing either.
    }
    return false;
  };
}

/** In a worktree or a submodule, `.git` is a file that names the folder. */
export function linkedGitFolder(text: string): string {
  return text.replace(/^gitdir:/, "").trim();
}

function linkedFolder(top: string): string {
  return resolve(top, linkedGitFolder(readFileSync(join(top, ".git"), "utf8")));
}

function holds(names: readonly string[], path: string): boolean {
  const name = Buffer.from(path).toString("latin1");
  return firstFrom(names, name) === name || firstFrom(names, `${name}/`).startsWith(`${name}/`);
}

function firstFrom(names: readonly string[], name: string): string {
  let [low, high] = [0, names.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (names[middle]! < name) low = middle + 1;
    else high = middle;
  }
  return names[low] ?? "";
}

/** In order, with a character for each byte, which is how git sorts them. */
function readNames(gitFolder: string): string[] {
  const hashBytes = usesSha256(gitFolder) ? 32 : 20;
  const bytes = readFileSync(join(gitFolder, "index"));
  const { names, end } = readEntries(bytes, hashBytes);
  if (bytes.toString("latin1", end, end + 4) !== "link") return names;
  // A split index keeps most names in a second file. One that was removed since still counts, which hides nothing.
  const hash = bytes.toString("hex", end + 8, end + 8 + hashBytes);
  if (/^0+$/.test(hash)) return names;
  const shared = readEntries(readFileSync(join(gitFolder, `sharedindex.${hash}`)), hashBytes);
  return [...names, ...shared.names].sort();
}

function usesSha256(gitFolder: string): boolean {
  const textOf = (file: string): string =>
    statSync(file, { throwIfNoEntry: false }) ? readFileSync(file, "utf8").trim() : "";
  const common = resolve(gitFolder, textOf(join(gitFolder, "commondir")));
  return /^\s*objectformat\s*=\s*sha256/im.test(textOf(join(common, "config")));
}

/** Versions 2 to 4 of the format that `git help format-index` describes. */
function readEntries(bytes: Buffer, hashBytes: number): { names: string[]; end: number } {
  const text = bytes.toString("latin1");
  const sharesPrefixes = bytes.readUInt32BE(4) === 4;
  const names: string[] = [];
  let entry = 12;
  for (let left = bytes.readUInt32BE(8); left > 0; left--) {
    let at = entry + STAT_BYTES + hashBytes;
    at += bytes.readUInt16BE(at) & EXTENDED_FLAGS ? 4 : 2;
    let prefix = "";
    if (sharesPrefixes) {
      let dropped = bytes.readUInt8(at) & 0x7f;
      while (bytes.readUInt8(at++) & 0x80) dropped = (dropped + 1) * 0x80 + (bytes.readUInt8(at) & 0x7f);
      const previous = names.at(-1) ?? "";
      prefix = previous.slice(0, previous.length - dropped);
    }
    const end = text.indexOf("\0", at);
    if (end < 0) break;
    names.push(prefix + text.slice(at, end));
    entry = sharesPrefixes ? end + 1 : entry + ((end - entry + 8) & ~7);
  }
  return { names, end: entry };
}
