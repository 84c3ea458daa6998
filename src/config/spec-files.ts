/** Finds a project's `.intent` files. */
import picomatch from "picomatch";
import { error, Refusal } from "../diagnostic/diagnostic.js";
import { childPath } from "../files/paths.js";
import type { FileTree } from "../files/tree.js";
import { configuredPaths, notFound } from "./paths.js";
import type { Project } from "./project.js";

export function findSpecFiles(project: Project): string[] {
  const { tree } = project;
  const named = configuredPaths(project, "specs");
  if (named.length === 0) return defaultSpecFiles(tree);
  const files = named.flatMap((typed) => {
    const found = specFilesAt(tree, typed.path);
    if (found.length > 0) return found;
    throw new Refusal(
      notFound(project, typed, tree.kindOf(typed.path) ? ".intent file in" : "spec", "no-spec"),
    );
  });
  return [...new Set(files)];
}

/** `arch distill > new.intent` finds the empty file that the shell has just made, which is no spec yet. */
export function hasSpec(project: Project): boolean {
  const { tree } = project;
  const isWritten = (file: string): boolean => Boolean(tree.read(file)?.length);
  return configuredPaths(project, "specs").length > 0 || specFilesByConvention(tree).some(isWritten);
}

export function specFilesByConvention(tree: FileTree): string[] {
  const atRoot = tree.entriesOf(".").filter(({ name, kind }) => kind === "file" && isSpecFile(name));
  return [...atRoot.map(({ name }) => name), ...findSpecFilesUnder(tree, "intent")];
}

function defaultSpecFiles(tree: FileTree): string[] {
  const files = specFilesByConvention(tree);
  if (files.length > 0) return files;
  const help =
    "write one at the project root or under intent/, or name yours on the command line or in `specs`";
  throw new Refusal(error("no-spec", "found no .intent file", {}, help));
}

export function specFilesAt(tree: FileTree, path: string): string[] {
  const kind = tree.kindOf(path);
  if (kind) return kind === "file" ? [path] : findSpecFilesUnder(tree, path);
  const { base, isGlob } = picomatch.scan(path);
  const fits = picomatch(path, { dot: true });
  return isGlob ? findSpecFilesUnder(tree, base || ".").filter((file) => fits(file)) : [];
}

function findSpecFilesUnder(tree: FileTree, folder: string, seen = new Set<string>()): string[] {
  const real = tree.realPath(folder);
  if (seen.has(real)) return [];
  seen.add(real);
  return tree.entriesOf(folder).flatMap(({ name, kind }) => {
    if (kind === "file") return isSpecFile(name) ? [childPath(folder, name)] : [];
    return name === "node_modules" || name === ".git"
      ? []
      : findSpecFilesUnder(tree, childPath(folder, name), seen);
  });
}

/** macOS leaves a binary `._name` beside each file that it copies to another file system. */
export function isSpecFile(name: string): boolean {
  return /\.intent$/i.test(name) && !name.startsWith("._");
}
