/** The code that an architecture is read from: the sources and their imports, without tests and tool settings. */
import { posix } from "node:path";
import { isWithin } from "../files/paths.js";
import type { FileTree } from "../files/tree.js";
import type { Codebase, CodeProject, Import } from "../graph/codebase.js";
import { listSources, without } from "./left-out.js";

export interface Survey {
  readonly tree: FileTree;
  readonly roots: readonly string[];
  readonly files: readonly string[];
  readonly imports: readonly Import[];
  /** The imports that the compiler does not erase. */
  readonly runtimeImports: readonly Import[];
  readonly projects: readonly CodeProject[];
  /** The folders of the outermost projects that have sources. */
  readonly packages: readonly string[];
  /** Globs for the files that are left out here, but not by the config. A spec's paths must leave them out. */
  readonly unexcluded: readonly string[];
}

export function surveyCode(codebase: Codebase, tree: FileTree, unexcluded: readonly string[]): Survey {
  const files = without(unexcluded, listSources(codebase));
  const imports = files.flatMap((file) => codebase.importsOf(file));
  const projects = codebase.projects().all;
  // A repository may keep apps side by side without declaring a workspace.
  const undeclared = codebase.files
    .filter((file) => /^(?:apps|packages|libs)\/[^/]+\/package\.json$/.test(file))
    .map((file) => posix.dirname(file));
  const folders = [...new Set([...projects.map(({ folder }) => folder), ...undeclared])].filter(
    (folder) => folder !== "." && files.some((file) => isWithin(file, folder)),
  );
  const packages = folders.filter(
    (folder) => !folders.some((other) => other !== folder && isWithin(folder, other)),
  );
  const runtimeImports = imports.filter((one) => !codebase.isErased(one));
  return { tree, roots: codebase.roots, files, imports, runtimeImports, projects, packages, unexcluded };
}

export function isEntryFile(file: string): boolean {
  return /^(?:index|main|app|server)\./i.test(posix.basename(file));
}
