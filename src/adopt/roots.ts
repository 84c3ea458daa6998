/** Where the code is, when nobody has said. */
import { groupBy } from "../collections/order.js";
import { codebaseRoots, configuredPaths } from "../config/paths.js";
import type { FileTree } from "../files/tree.js";
import type { Codebase } from "../graph/codebase.js";
import { Workspace } from "../workspace/workspace.js";
import { findLeftOut, listSources, without } from "./left-out.js";

const USUAL_FOLDERS = ["src", "source", "lib", "app"];

export function withLikelyRoots(workspace: Workspace): Workspace {
  const { project } = workspace;
  const isConfigured = configuredPaths(project, "codebase").length > 0;
  const codebase = isConfigured ? codebaseRoots(project) : guessRoots(workspace.codebase(), project.tree);
  return workspace.withConfig({ ...project.config, codebase });
}

function guessRoots(codebase: Codebase, tree: FileTree): string[] {
  const sources = without(findLeftOut(codebase, tree), listSources(codebase));
  const packages = codebase.projects().all.map(({ folder }) => folder);
  const tops = groupBy(
    sources.filter((file) => file.includes("/")),
    topFolder,
  );
  const ofPackages = packages.map(topFolder).filter((top) => tops.has(top));
  const countFiles = (folders: Iterable<string>): number =>
    [...folders].reduce((sum, top) => sum + (tops.get(top)?.length ?? 0), 0);
  const total = countFiles(tops.keys());
  const workspace = new Set([...ofPackages, ...(tops.has("src") ? ["src"] : [])]);
  // A workspace may be no more than the documentation site of an app that lies at the root.
  if (ofPackages.length > 0 && countFiles(workspace) > total * 0.6) return [...workspace].sort();
  // `app` and `lib` are often two parts among several, so they must hold more to be taken for the whole.
  const isTheCode = (folder: string): boolean =>
    (tops.get(folder)?.length ?? 0) > total * (folder === "src" ? 0.4 : 0.9);
  return [USUAL_FOLDERS.find(isTheCode) ?? "."];
}

function topFolder(path: string): string {
  return path.split("/", 1)[0]!;
}
