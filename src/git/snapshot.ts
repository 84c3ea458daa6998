/** What git's index, or a commit, holds. */
import { once } from "../collections/memoize.js";
import { error, Refusal } from "../diagnostic/diagnostic.js";
import { refuseHugeFile } from "../files/disk.js";
import { canImport } from "../files/source-kinds.js";
import { askGit, git, gitFields, openSubmodule, type Repository } from "./repository.js";

export interface TrackedFile {
  readonly type: "file" | "link";
  readonly id: string;
  /** The working file has the same contents, line endings aside. */
  readonly isOnDisk: boolean;
  /** `name` is what a refusal calls the file. */
  readonly read: (name: string) => Buffer;
}

export interface TrackedFolder {
  readonly type: "folder";
  readonly children: () => Children;
}

type Children = Map<string, TrackedFile | TrackedFolder>;

interface Row {
  readonly path: string;
  readonly mode: string;
  readonly id: string;
  readonly isOnDisk: boolean;
}

const [LINK, SUBMODULE] = ["120000", "160000"];
const SETTINGS_FILE = /\.(?:intent|jsonc?|ya?ml|gitignore|intentrc)$/i;
const LFS_POINTER = /^version \S+\n(?:.+\n)*?size (\d+)\n/;

/** A larger blob waits until it is asked for, since it may well be excluded. */
const MAX_PREFETCHED_BYTES = 2 ** 20;

export function indexSnapshot(repository: Repository): TrackedFolder {
  const { rows, unmerged } = readIndex(repository);
  if (unmerged.size === 0) return buildFolder(repository, rows);
  const help = "resolve the conflict and `git add` the file";
  throw new Refusal(
    [...unmerged].map((path) => error("git", `${path} is unmerged in git's index`, {}, help)),
  );
}

export function commitSnapshot(repository: Repository, commit: string): TrackedFolder {
  const onDisk = new Map(readIndex(repository).rows.map((row) => [row.path, row.isOnDisk && row.id]));
  const rows = gitFields(repository, ["ls-tree", "-r", "-z", "--full-tree", commit]).map((record) => {
    const [path, mode = "", , id = ""] = split(record);
    return { path, mode, id, isOnDisk: onDisk.get(path) === id };
  });
  return buildFolder(repository, rows);
}

function readIndex(repository: Repository): { rows: Row[]; unmerged: Set<string> } {
  const changes = new Map<string, string>();
  const options = ["-z", "--name-status", "--no-renames", "--ignore-submodules", "--ita-invisible-in-index"];
  const fields = gitFields(repository, ["diff-files", ...options]);
  for (let at = 0; at < fields.length; at += 2) changes.set(fields[at + 1]!, fields[at]!);

  const rows: Row[] = [];
  const unmerged = new Set<string>();
  for (const record of gitFields(repository, ["ls-files", "-z", "--stage", "-v"])) {
    const [path, tag, mode = "", id = "", stage] = split(record);
    // Git does not look at a file with another tag than H: it is sparse, or assumed unchanged.
    const isOnDisk = tag === "H" && !changes.has(path);
    const isOnlyIntended = changes.get(path) === "A";
    if (stage !== "0") unmerged.add(path);
    else if (!isOnlyIntended) rows.push({ path, mode, id, isOnDisk });
  }
  return { rows, unmerged };
}

/** A record is words, a tab and a path. The path comes back first. */
function split(record: string): [string, ...string[]] {
  const tab = record.indexOf("\t");
  return [record.slice(tab + 1), ...record.slice(0, tab).split(" ")];
}

function buildFolder(repository: Repository, rows: readonly Row[]): TrackedFolder {
  const readBlob = blobReader(repository, rows);
  const top = emptyFolder();
  for (const row of rows) {
    const { path, mode, id, isOnDisk } = row;
    const names = path.split("/");
    const name = names.pop()!;
    const siblings = names.reduce(enter, top).children();
    if (mode === SUBMODULE)
      siblings.set(name, {
        type: "folder",
        children: once(() => submodule(repository, path, id).children()),
      });
    else
      siblings.set(name, {
        type: mode === LINK ? "link" : "file",
        id,
        isOnDisk,
        read: (name) => readBlob(row, name),
      });
  }
  return top;
}

function emptyFolder(): TrackedFolder {
  const children: Children = new Map();
  return { type: "folder", children: () => children };
}

function enter(parent: TrackedFolder, name: string): TrackedFolder {
  const known = parent.children().get(name);
  if (known?.type === "folder") return known;
  const folder = emptyFolder();
  parent.children().set(name, folder);
  return folder;
}

function submodule(parent: Repository, path: string, commit: string): TrackedFolder {
  const repository = openSubmodule(parent, path);
  if (!repository) return emptyFolder();
  if (askGit(repository, ["cat-file", "-t", commit])) return commitSnapshot(repository, commit);
  const message = `the submodule ${path} lacks the commit ${commit}`;
  throw new Refusal(error("git", message, {}, "fetch it there, or run `git submodule update`"));
}

/** The first read fetches, in one process, all that a check is likely to need and the disk cannot give. */
function blobReader(repository: Repository, rows: readonly Row[]): (row: Row, name: string) => Buffer {
  const isLikely = ({ path, mode, isOnDisk }: Row): boolean =>
    mode === LINK || (mode !== SUBMODULE && !isOnDisk && (canImport(path) || SETTINGS_FILE.test(path)));
  const likely = once(() => readSmallBlobs(repository, new Set(rows.filter(isLikely).map(({ id }) => id))));
  const filtered = once(() => filteredPaths(repository, rows));
  return ({ path, id }, name) => {
    if (!likely().has(id)) refuseHugeFile(name, Number(git(repository, ["cat-file", "-s", id]).toString()));
    const blob = likely().get(id) ?? git(repository, ["cat-file", "blob", id]);
    if (!filtered().has(path)) return blob;
    refuseHugeFile(name, Number(LFS_POINTER.exec(blob.toString("latin1", 0, 1024))?.[1] ?? 0));
    return git(repository, ["cat-file", "--filters", `--path=${path}`, id]);
  };
}

/** Under a filter, such as LFS or git-crypt, a blob is a pointer or a cipher and would seem to import nothing. */
function filteredPaths(repository: Repository, rows: readonly Row[]): Set<string> {
  const paths = rows
    .filter(({ mode, isOnDisk }) => mode !== LINK && !isOnDisk)
    .map(({ path }) => `${path}\0`);
  const fields = gitFields(repository, ["check-attr", "-z", "--stdin", "filter"], paths.join(""));
  const filtered = new Set<string>();
  for (let at = 0; at < fields.length; at += 3)
    if (fields[at + 2] !== "unspecified") filtered.add(fields[at]!);
  return filtered;
}

function readSmallBlobs(repository: Repository, ids: ReadonlySet<string>): Map<string, Buffer> {
  const batch = (option: string, asked: Iterable<string>): Buffer =>
    git(repository, ["cat-file", option, "--buffer"], [...asked, ""].join("\n"));
  const sizes = batch("--batch-check", ids)
    .toString()
    .matchAll(/^(\w+) blob (\d+)$/gm);
  const small = [...sizes].flatMap(([, id, size]) => (Number(size) <= MAX_PREFETCHED_BYTES ? id! : []));
  const output = batch("--batch", small);
  const blobs = new Map<string, Buffer>();
  for (let at = 0; at < output.length;) {
    const start = output.indexOf("\n", at) + 1;
    const [id = "", type, size] = output.toString("latin1", at, start - 1).split(" ");
    if (type === "blob") blobs.set(id, output.subarray(start, start + Number(size)));
    at = size === undefined ? start : start + Number(size) + 1;
  }
  return blobs;
}
