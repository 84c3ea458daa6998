/** Paths that a user typed, on the command line or in the config. */
import { resolve } from "node:path";
import { type Diagnostic, error, Refusal } from "../diagnostic/diagnostic.js";
import type { Span } from "../diagnostic/span.js";
import { toProjectPath } from "../files/paths.js";
import { readText } from "../files/tree.js";
import { asStored, suggestPath } from "../files/typed-path.js";
import type { Project } from "./project.js";
import { placeOfKey } from "./validate.js";

export interface TypedPath {
  readonly typed: string;
  /** The project path that it means. */
  readonly path: string;
  /** The config key that holds it, unless it is from the command line. */
  readonly key?: string;
}

export function fromCall({ tree, cwd }: Project, typed: string): TypedPath {
  return { typed, path: asStored(tree, toProjectPath(tree.root, resolve(cwd, typed.replaceAll("\\", "/")))) };
}

export function fromConfig({ tree }: Project, key: string, typed: string): TypedPath {
  return { typed, key, path: asStored(tree, toProjectPath(tree.root, typed.replaceAll("\\", "/"))) };
}

/** The call's paths if it has any, else the config's. */
export function configuredPaths(project: Project, key: "specs" | "codebase"): TypedPath[] {
  const called = project.options[key] ?? [];
  if (called.length > 0) return called.map((typed) => fromCall(project, typed));
  return [project.config[key] ?? []].flat().map((typed) => fromConfig(project, key, typed));
}

export function codebaseRoots(project: Project): string[] {
  const roots = configuredPaths(project, "codebase").map((typed) => {
    if (project.tree.kindOf(typed.path) !== "folder")
      throw new Refusal(notFound(project, typed, "codebase folder"));
    return project.tree.realPath(typed.path);
  });
  return roots.length > 0 ? [...new Set(roots)] : ["."];
}

export function notFound(
  project: Project,
  { typed, path, key }: TypedPath,
  what: string,
  code = "config",
): Diagnostic {
  return error(
    code,
    `there is no ${what} "${typed}"`,
    placeOfSetting(project, key),
    suggestPath(project.tree, path),
  );
}

export function placeOfSetting({ tree, configFile }: Project, key: string | undefined): Partial<Span> {
  if (key === undefined || configFile === undefined) return {};
  return { file: configFile, ...placeOfKey(key, readText(tree, configFile) ?? "") };
}
