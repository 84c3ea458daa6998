/** Where the code is, when nobody has said. */
import { groupBy } from "../collections/order.js";
import { codebaseRoots, configuredPaths } from "../config/paths.js";
import type { FileTree } from "../files/tree.js";
import { readManifest } from "../graph/resolve/manifest.js";
import { readWorkspace } from "../graph/resolve/workspace.js";
import { Workspace } from "../workspace/workspace.js";
import { productionSources } from "./survey.js";

const USUAL_FOLDERS = ["src", "source", "lib", "app"];

export function withLikelyRoots(workspace: Workspace): Workspace {
  const { project } = workspace;
  const codebase =
    configuredPaths(project, "codebase").length > 0
      ? codebaseRoots(project)
      : guessRoots(productionSources(workspace.codebase()), packageFolders(project.tree));
  return workspace.withConfig({ ...project.config, codebase });
}

export function packageFolders(tree: FileTree): string[] {
  const { members } = readWorkspace(tree, ".", (folder) => readManifest(tree, folder));
  return [...members.values()].map(({ folder }) => folder).filter((folder) => folder !== ".");
}

function guessRoots(sources: readonly string[], packages: readonly string[]): string[] {
  const tops = groupBy(
    sources.filter((file) => file.includes("/")),
    topOf,
  );
  const ofPackages = packages.map(topOf).filter((top) => tops.has(top));
  const sizeOf = (folders: Iterable<string>): number =>
    [...folders].reduce((sum, top) => sum + (tops.get(top)?.length ?? 0), 0);
  const total = sizeOf(tops.keys());
  const workspace = new Set([...ofPackages, ...(tops.has("src") ? ["src"] : [])]);
  // A workspace may be no more than the documentation site of an app that lies at the root.
  if (ofPackages.length > 0 && sizeOf(workspace) > total * 0.6) return [...workspace].sort();
  // `app` and `lib` are often two parts among several, so they must hold more to be taken for the whole.
  const isTheCode = (folder: string): boolean =>
    (tops.get(folder)?.length ?? 0) > total * (folder === "src" ? 0.4 : 0.9);
  return [USUAL_FOLDERS.find(isTheCode) ?? "."];
}

function topOf(path: string): string {
  return path.split("/", 1)[0]!;
}
