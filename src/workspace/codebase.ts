/** Opens a project's code with the project's settings. */
import { error, Refusal } from "../diagnostic/diagnostic.js";
import { counted } from "../diagnostic/wording.js";
import { openCodebase, type OpenCodebase } from "../graph/open.js";
import { cacheFolderOf } from "../cache/folder.js";
import type { Project } from "../config/project.js";
import { fromConfig, notFound, pathsOf } from "../config/paths.js";

export function codebaseOf(project: Project, { wantSymbols = false } = {}): OpenCodebase {
  const { tree, config, options } = project;
  const roots = rootsOf(project);
  const codebase = openCodebase(tree, {
    roots,
    exclude: [config.exclude ?? []].flat(),
    tsconfig: tsconfigOf(project),
    aliases: config.aliases,
    cacheFolder: options.cache === false ? undefined : cacheFolderOf(tree),
    wantSymbols,
    onProgress: (done, total) => options.onProgress?.(`reading ${done} of ${counted(total, "file")}`),
  });
  if (codebase.files.some((file) => codebase.isSource(file))) return codebase;
  const help = "point --codebase at the code, and see that .gitignore and `exclude` leave it in";
  throw new Refusal(error("empty-scope", `there is no source file in ${roots.join(", ")}`, {}, help));
}

export function rootsOf(project: Project): string[] {
  const roots = pathsOf(project, "codebase").map((typed) => {
    if (project.tree.kindOf(typed.path) !== "folder")
      throw new Refusal(notFound(project, typed, "codebase folder"));
    return project.tree.realPath(typed.path);
  });
  return roots.length > 0 ? [...new Set(roots)] : ["."];
}

function tsconfigOf(project: Project): string | undefined {
  if (project.config.tsconfig === undefined) return undefined;
  const typed = fromConfig(project, "tsconfig", project.config.tsconfig);
  if (project.tree.kindOf(typed.path) !== "file") throw new Refusal(notFound(project, typed, "tsconfig"));
  return typed.path;
}
