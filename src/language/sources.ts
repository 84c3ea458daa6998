/** Where the text of a spec comes from: the project, an installed package, or the shipped rules/. */
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { once } from "../collections/memoize.js";
import { type Diagnostic, error } from "../diagnostic/diagnostic.js";
import { didYouMean, listed } from "../diagnostic/wording.js";
import { packageRoot } from "../files/package-root.js";
import { foldersUpFrom } from "../files/paths.js";
import type { FileTree } from "../files/tree.js";
import type { Name } from "./expression.js";

const SHIPPED = "arch:";

export function isShipped(file: string): boolean {
  return file.startsWith(SHIPPED);
}

export function readSpecFile(tree: FileTree, file: string): Buffer | undefined {
  return isShipped(file) ? readShipped(file) : tree.read(file);
}

export function locateShipped(file: string): string {
  return join(packageRoot(), "rules", `${file.slice(SHIPPED.length)}.intent`);
}

export function readShipped(file: string): Buffer | undefined {
  const path = locateShipped(file);
  return existsSync(path) ? readFileSync(path) : undefined;
}

export const shippedFiles = once((): readonly string[] =>
  readdirSync(join(packageRoot(), "rules"), { recursive: true, encoding: "utf8" })
    .filter((name) => name.endsWith(".intent"))
    .map((name) => SHIPPED + name.replaceAll("\\", "/").slice(0, -".intent".length))
    .sort(),
);

/** The file that `import "source"` in `importer` names, or why there is none. */
export function resolveSpecImport(
  tree: FileTree,
  importer: string,
  { text, span }: Name,
): string | Diagnostic {
  if (isShipped(text)) {
    const shipped = shippedFiles();
    const help = didYouMean(text, shipped) ?? `there are ${listed(shipped, "and")}`;
    return shipped.includes(text) ? text : error("unknown-name", `arch ships no \`${text}\``, span, help);
  }
  const found = candidatesFor(tree, importer, text.replaceAll("\\", "/")).find(
    (path) => tree.kindOf(path) === "file",
  );
  if (found !== undefined) return tree.realPath(found);
  if (/^(?:[a-z][a-z+]+:|git@|[\w-]+(?:\.[\w-]+)*\.[a-z]{2,}\/)/i.test(text)) {
    const help = "nothing is ever downloaded: install it as a package, or copy the file into the project";
    return error("unsupported", `"${text}" is a remote address`, span, help);
  }
  const help = text.startsWith(".")
    ? "the path is read from this file's folder"
    : "is its package installed?";
  return error("unknown-name", `cannot find the spec "${text}"`, span, help);
}

function candidatesFor(tree: FileTree, importer: string, source: string): string[] {
  const folder = posix.dirname(importer);
  const packageFolders = source.startsWith(".") ? [] : [...foldersUpFrom(tree.root, folder)];
  return [folder, ...packageFolders.map((above) => posix.join(above, "node_modules"))]
    .map((base) => posix.join(base, source))
    .flatMap((path) => (path.endsWith(".intent") ? [path] : [`${path}.intent`]));
}
