/** Writes a set of generated files, all or none, and finds those that an earlier run left behind. */
import { resolve } from "node:path";
import { error, Refusal } from "../diagnostic/diagnostic.js";
import { childPath, foldersUpFrom, toProjectPath } from "./paths.js";
import { type FileTree, readText } from "./tree.js";
import { refuseForeign, writeAtomically } from "./write.js";

/** Texts by project path. */
type Pages = ReadonlyMap<string, string>;

type IsOurs = (text: string) => boolean;

export function pagesIn(folder: string, byName: Iterable<readonly [string, string]>): Pages {
  return new Map([...byName].map(([name, text]) => [childPath(folder, name), text]));
}

/** For links in the pages of a folder: the way from there to a file of the project. */
export function pathsFrom({ root }: FileTree, folder: string): (file: string) => string {
  return (file) => toProjectPath(resolve(root, folder), resolve(root, file));
}

/** `records` are the pages that the spec reads, which stay even if they were once generated. */
export function writePages(
  tree: FileTree,
  pages: Pages,
  isOurs: IsOurs,
  records: readonly string[] = [],
): string[] {
  const kept = new Set(records.map((file) => tree.realPath(file)));
  // All first, so that a refusal leaves no half-written folder.
  for (const file of pages.keys()) {
    if (kept.has(tree.realPath(file))) {
      const message = `${file} is the \`record\` of a rationale, and is not overwritten`;
      throw new Refusal(error("usage", message, {}, "choose another --output"));
    }
    refuseObstacle(tree, file);
    refuseForeign(resolve(tree.root, file), isOurs);
  }
  for (const [file, text] of pages) writeAtomically(resolve(tree.root, file), text);
  return [...pages.keys()];
}

function refuseObstacle(tree: FileTree, file: string): void {
  const obstacle = [...foldersUpFrom(tree.root, file)].find(
    (path) => tree.kindOf(path) === (path === file ? "folder" : "file"),
  );
  if (obstacle === undefined) return;
  const message = `cannot write ${file}: ${obstacle} is a ${tree.kindOf(obstacle)}`;
  throw new Refusal(error("io", message, {}, "move it away, or choose another --output"));
}

/** They are not deleted, since they may come from specs that this call left out. */
export function stalePages(
  tree: FileTree,
  folders: readonly string[],
  current: Pages,
  isOurs: IsOurs,
): string[] {
  return folders
    .flatMap((folder) => tree.entriesOf(folder).map(({ name }) => childPath(folder, name)))
    .filter((file) => file.endsWith(".md") && !current.has(file) && isOurs(readText(tree, file) ?? ""));
}
