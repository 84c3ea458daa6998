import { resolve } from "node:path";
import { Refusal } from "../diagnostic/diagnostic.js";
import { toProjectPath } from "../files/paths.js";
import { findGitRoot } from "../graph/repository.js";
import { openProject, type ProjectOptions } from "../config/project.js";

/** Where the project lies in its git repository; nothing if it is the root, or if that cannot be told. */
export function folderInRepository(options: ProjectOptions): string | undefined {
  try {
    const { tree } = openProject(options);
    const top = findGitRoot(tree) ?? ".";
    return top === "." ? undefined : toProjectPath(resolve(tree.root, top), tree.root);
  } catch (thrown) {
    if (thrown instanceof Refusal) return undefined;
    throw thrown;
  }
}
