/** Paths that a user typed, on the command line or in the config. */
import { posix, resolve } from "node:path";
import { type Diagnostic, error } from "../diagnostic/diagnostic.js";
import type { Span } from "../diagnostic/span.js";
import { didYouMean } from "../diagnostic/wording.js";
import { childPath, toProjectPath } from "../files/paths.js";
import { type FileTree, readText } from "../files/tree.js";
import { placeOfKey } from "./validate.js";
import type { Project } from "./project.js";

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
export function pathsOf(project: Project, key: "specs" | "codebase"): TypedPath[] {
  const called = project.options[key] ?? [];
  if (called.length > 0) return called.map((typed) => fromCall(project, typed));
  return [project.config[key] ?? []].flat().map((typed) => fromConfig(project, key, typed));
}

/** Accents are stored in either Unicode form, whichever way they were typed. */
export function asStored(tree: FileTree, path: string): string {
  return [path, path.normalize("NFC"), path.normalize("NFD")].find((form) => tree.kindOf(form)) ?? path;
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
    hintFor(project.tree, path),
  );
}

function placeOfSetting({ tree, configFile }: Project, key: string | undefined): Partial<Span> {
  if (key === undefined || configFile === undefined) return {};
  return { file: configFile, ...placeOfKey(key, readText(tree, configFile) ?? "") };
}

export function hintFor(tree: FileTree, path: string): string {
  let missing = path;
  while (!tree.kindOf(posix.dirname(missing))) missing = posix.dirname(missing);
  const folder = posix.dirname(missing);
  const siblings = tree.entriesOf(folder).map(({ name }) => childPath(folder, name));
  const twin = siblings.find(
    (sibling) => sibling !== missing && sibling.toLowerCase() === missing.toLowerCase(),
  );
  if (twin) return `\`${twin}\` differs only in letter case`;
  const fallback =
    "paths on the command line are read from the working directory, and the config's from its folder";
  return didYouMean(missing, siblings) ?? fallback;
}
