/** Paths as people type them. */
import { posix } from "node:path";
import { didYouMean } from "../diagnostic/wording.js";
import { childPath } from "./paths.js";
import type { FileTree } from "./tree.js";

/** Accents are stored in either Unicode form, whichever way they were typed. */
export function asStored(tree: FileTree, path: string): string {
  return [path, path.normalize("NFC"), path.normalize("NFD")].find((form) => tree.kindOf(form)) ?? path;
}

/** What to tell a user whose path leads nowhere. */
export function suggestPath(tree: FileTree, path: string): string {
  let missing = path;
  while (!tree.kindOf(posix.dirname(missing))) missing = posix.dirname(missing);
  const folder = posix.dirname(missing);
  const siblings = tree.entriesOf(folder).map(({ name }) => childPath(folder, name));
  const twin = siblings.find(
    (sibling) => sibling !== missing && sibling.toLowerCase() === missing.toLowerCase(),
  );
  if (twin) return `\`${twin}\` differs only in letter case`;
  const fallback =
    "paths on the command line are read from the working directory, and the config's from its folder";
  return didYouMean(missing, siblings) ?? fallback;
}
