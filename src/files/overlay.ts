import { compareText } from "../collections/order.js";
import { isWithin } from "./paths.js";
import type { Entry, FileTree } from "./tree.js";

/** The tree as it would be if these texts were saved, by real path. The map may change, and folders need not exist. */
export function overlaidTree(tree: FileTree, texts: ReadonlyMap<string, string>): FileTree {
  const filesUnder = (folder: string): string[] =>
    [...texts.keys()].filter((file) => file !== folder && isWithin(file, folder));

  function entriesOf(folder: string): readonly Entry[] {
    const entries = [...tree.entriesOf(folder)];
    for (const file of filesUnder(folder)) {
      const [name = "", ...below] = (folder === "." ? file : file.slice(folder.length + 1)).split("/");
      if (name === ".." || entries.some((entry) => entry.name === name)) continue;
      entries.push({ name, kind: below.length > 0 ? "folder" : "file", isLink: false });
      entries.sort((a, b) => compareText(a.name, b.name));
    }
    return entries;
  }

  return {
    root: tree.root,
    entriesOf,
    kindOf: (path) => (texts.has(path) ? "file" : filesUnder(path).length > 0 ? "folder" : tree.kindOf(path)),
    // The mark keeps the text from being taken for another encoding.
    read: (path) => (texts.has(path) ? Buffer.from(`\uFEFF${texts.get(path)!}`) : tree.read(path)),
    realPath: (path) => tree.realPath(path),
    isTracked: (path) => tree.isTracked(path),
    stampOf: (path) => (texts.has(path) ? undefined : tree.stampOf(path)),
  };
}
