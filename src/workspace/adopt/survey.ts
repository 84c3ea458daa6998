/** Finds the code of a project that may have no config yet. */
import { guessRoots } from "../../adopt/roots.js";
import { productionSources } from "../../adopt/survey.js";
import { readManifest } from "../../graph/resolve/manifest.js";
import { readWorkspace } from "../../graph/resolve/workspace.js";
import { codebaseOf, rootsOf } from "../codebase.js";
import type { Project } from "../../config/project.js";
import { pathsOf } from "../../config/paths.js";

export function packageFoldersOf({ tree }: Project): string[] {
  const { members } = readWorkspace(tree, ".", (folder) => readManifest(tree, folder));
  return [...members.values()].map(({ folder }) => folder).filter((folder) => folder !== ".");
}

export function likelyRootsOf(project: Project): string[] {
  if (pathsOf(project, "codebase").length > 0) return rootsOf(project);
  return guessRoots(productionSources(codebaseOf(project)), packageFoldersOf(project));
}
