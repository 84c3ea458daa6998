import { compareText } from "../collections/order.js";
import { isWithin } from "./paths.js";
import type { Entry, FileTree } from "./tree.js";

/** The tree as it would be if `file`, a real path, were saved with this text. Its folders need not exist. */
export function overlaidTree(tree: FileTree, file: string, text: string): FileTree {
  // The mark keeps the text from being taken for another encoding.
  const bytes = Buffer.from(`\uFEFF${text}`);
  const leadsToFile = (path: string): boolean => isWithin(file, path);

  function entriesOf(folder: string): readonly Entry[] {
    const entries = tree.entriesOf(folder);
    if (folder === file || !leadsToFile(folder)) return entries;
    const [name = "", ...below] = (folder === "." ? file : file.slice(folder.length + 1)).split("/");
    if (name === ".." || entries.some((entry) => entry.name === name)) return entries;
    const added: Entry = { name, kind: below.length > 0 ? "folder" : "file", isLink: false };
    return [...entries, added].sort((a, b) => compareText(a.name, b.name));
  }

  return {
    root: tree.root,
    entriesOf,
    kindOf: (path) => (path === file ? "file" : leadsToFile(path) ? "folder" : tree.kindOf(path)),
    read: (path) => (path === file ? bytes : tree.read(path)),
    realPath: (path) => tree.realPath(path),
    stampOf: (path) => (path === file ? undefined : tree.stampOf(path)),
  };
}
