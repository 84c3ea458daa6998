import { mkdirSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { diskTree } from "../../src/files/disk.js";
import { type CodebaseOptions, type OpenCodebase, openCodebase } from "../../src/graph/open.js";
import { project } from "../support/project.js";

/** Text is written as it is, `-> target` makes a link, and anything else is saved as JSON. */
export type Files = Record<string, string | object>;

export function link(root: string, path: string, target: string) {
  mkdirSync(dirname(join(root, path)), { recursive: true });
  symlinkSync(target, join(root, path));
}

export function projectOf(files: Files) {
  const texts = Object.entries(files).map(([path, value]) => [
    path,
    typeof value === "string" ? value : JSON.stringify(value),
  ]);
  const root = project(Object.fromEntries(texts.filter(([, text]) => !text.startsWith("-> "))));
  for (const [path, text] of texts) if (text.startsWith("-> ")) link(root, path, text.slice(3));
  return root;
}

export function open(root: string, options: Partial<CodebaseOptions> = {}) {
  return openCodebase(diskTree(root), { roots: ["."], ...options });
}

export function readAll(codebase: OpenCodebase) {
  const imports = codebase.files.flatMap((file) => codebase.importsOf(file));
  return { files: codebase.files, imports, diagnostics: codebase.diagnostics() };
}

export function empty(...paths: string[]) {
  return Object.fromEntries(paths.map((path) => [path, ""]));
}
