/** Finds the project that a source file belongs to. */
import { existsSync, readdirSync, realpathSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { memoize } from "../collections/memoize.js";
import { openProject } from "../config/project.js";
import { findSpecFiles } from "../config/spec-files.js";
import { Refusal } from "../diagnostic/diagnostic.js";

const MARKS = /^(?:package\.json|\.config|\.git)$|intent/;

/** The path with its links followed, and the nearest folder over it that exists: the file may be new. */
export function resolveRealPlace(file: string): { path: string; folder: string } {
  try {
    const path = realpathSync.native(file);
    return { path, folder: dirname(path) };
  } catch {
    let existing = dirname(file);
    while (!existsSync(existing) && existing !== dirname(existing)) existing = dirname(existing);
    const folder = realpathSync.native(existing);
    return { path: join(folder, relative(existing, file)), folder };
  }
}

/** `findProject`, remembered. A folder that holds nothing which could mark a project belongs to its parent's. */
export function projectFinder(): (folder: string) => string | undefined {
  const find: (folder: string) => string | undefined = memoize((folder: string) =>
    folder === dirname(folder) || mayMarkProject(folder) ? findProject(folder) : find(dirname(folder)),
  );
  return find;
}

function mayMarkProject(folder: string): boolean {
  try {
    return readdirSync(folder).some((name) => MARKS.test(name));
  } catch {
    return true;
  }
}

/**
 * Where to make the call that checks the files of `folder`: the root that the command would find from
 * there, or nothing if that is only a package with neither config nor spec, as in most monorepos.
 */
function findProject(folder: string): string | undefined {
  try {
    const project = openProject({ cwd: folder });
    if (project.configFile === undefined) findSpecFiles(project);
    return project.tree.root;
  } catch (thrown) {
    if (!(thrown instanceof Refusal)) throw thrown;
    // A call from the folder meets the same broken config, and reports it.
    return thrown.diagnostics.every(({ code }) => code === "no-spec") ? undefined : folder;
  }
}
