/** A bundler's rules for getting from a path to a file. */
import { posix } from "node:path";
import { childPath } from "../../files/paths.js";
import type { FileTree } from "../../files/tree.js";

const CODE = [".ts", ".tsx", ".mts", ".cts", ".js", ".jsx", ".mjs", ".cjs", ".vue", ".svelte", ".astro"];
const IMPLIED = [...CODE, ".d.ts", ".json"];
const DECLARATION = /\.d\.([cm]?)ts$/;

/** The ending of a file that a compiler may have written. */
export const EMITTED = /\.(?:d\.[cm]?ts|[cm]?js|jsx)$/;

export const EXPLICIT_CODE = /\.[cm]?[jt]sx?$/;

export function isDeclaration(file: string): boolean {
  return DECLARATION.test(file);
}

export function firstFile(tree: FileTree, paths: readonly string[]): string | undefined {
  return paths.find((path) => tree.kindOf(path) === "file");
}

export function fileAt(tree: FileTree, path: string): string | undefined {
  return firstFile(tree, spellingsOf(path));
}

/** The code called `stem`, whatever its extension, or the index of the folder so called. */
export function codeAt(tree: FileTree, stem: string): string | undefined {
  return firstFile(tree, withEndings(stem, CODE));
}

/** For each suffix, the code called `stem` with it: `pay.ios.ts`. */
export function variantsAt(tree: FileTree, stem: string, suffixes: readonly string[]): string[] {
  return suffixes.flatMap(
    (suffix) =>
      firstFile(
        tree,
        [...CODE, ".json"].map((ending) => stem + suffix + ending),
      ) ?? [],
  );
}

/** Where a module has a file for each platform and no plain one, the first of them. */
export function firstVariant(
  tree: FileTree,
  paths: readonly string[],
  suffixes: readonly string[],
): string | undefined {
  return paths
    .flatMap((path) => [path, childPath(path, "index")])
    .flatMap((stem) => variantsAt(tree, stem, suffixes))[0];
}

function spellingsOf(path: string): string[] {
  const sources = /\.[cm]?jsx?$/.test(path)
    ? [path.replace(/js(x?)$/, "ts$1"), path.replace(/jsx?$/, "tsx")]
    : [];
  return [...sources, path, ...withEndings(path, IMPLIED)];
}

function withEndings(stem: string, endings: readonly string[]): string[] {
  return [stem, childPath(stem, "index")].flatMap((start) => endings.map((ending) => start + ending));
}

/** The script or asset that a declaration file describes: `a.js` for `a.d.ts`, `a.css` for `a.css.d.ts`. */
export function describedBy(tree: FileTree, file: string, typeOnly: boolean): string | undefined {
  const asset = file.replace(/(\.\w+)\.d\.ts$|\.d(\.\w+)\.ts$/, "$1$2");
  const scripts = typeOnly ? [] : [file.replace(DECLARATION, ".$1js"), file.replace(DECLARATION, ".jsx")];
  return firstFile(
    tree,
    [asset, ...scripts].filter((path) => path !== file),
  );
}

/** The file that `path` would name if letter case and Unicode form did not count. */
export function lookalikeOf(tree: FileTree, path: string): string | undefined {
  return firstFile(
    tree,
    spellingsOf(path).flatMap((spelling) => followLoosely(tree, spelling) ?? []),
  );
}

function followLoosely(tree: FileTree, path: string): string | undefined {
  const fold = (name: string): string => name.normalize().toLowerCase();
  let reached = ".";
  for (const segment of path.split("/")) {
    const name = tree.kindOf(posix.join(reached, segment))
      ? segment
      : tree.entriesOf(reached).find((entry) => fold(entry.name) === fold(segment))?.name;
    if (name === undefined) return undefined;
    reached = posix.join(reached, name);
  }
  return reached;
}
