/** Settles, from a call and a config, where the project is and what of it to read. */
import { existsSync } from "node:fs";
import { posix, resolve } from "node:path";
import { error, Refusal } from "../diagnostic/diagnostic.js";
import { diskTree } from "../files/disk.js";
import { foldersUpFrom, toProjectPath } from "../files/paths.js";
import type { FileTree } from "../files/tree.js";
import { asStored, suggestPath } from "../files/typed-path.js";
import { findConfigFile, folderOfConfig, readConfig } from "./find.js";
import type { Config } from "./schema.js";

export interface ProjectOptions {
  /** Where the call is made. The other paths here are read from it. Default: the working directory. */
  readonly cwd?: string;
  /** The config file. Default: the nearest at or above `cwd`. */
  readonly config?: string;
  /** Spec files, folders or globs, in place of the config's. */
  readonly specs?: readonly string[];
  /** The folders of code, in place of the config's. */
  readonly codebase?: readonly string[];
  /** `false` neither reads nor writes node_modules/.cache/arch-intent. */
  readonly cache?: boolean;
  /** The file of known violations, or `false` for none. */
  readonly baseline?: string | false;
  /** Called now and then during long work, with a line that says how far it is. */
  readonly onProgress?: (status: string) => void;
}

export interface Project {
  readonly tree: FileTree;
  readonly config: Config;
  readonly configFile?: string;
  /** The absolute path of the folder in which the call was made. */
  readonly cwd: string;
  readonly options: ProjectOptions;
}

export function openProject(
  options: ProjectOptions,
  treeAt: (folder: string) => FileTree = diskTree,
): Project {
  const folder = resolve(options.cwd ?? ".");
  if (!existsSync(folder)) throw new Refusal(error("usage", `there is no folder ${folder}`));
  const here = treeAt(folder);
  const found = options.config === undefined ? findConfigFile(here) : configNamed(here, options.config);
  const root = found === undefined ? nearestPackage(here) : folderOfConfig(found);

  const tree = root === "." ? here : treeAt(resolve(here.root, root));
  if (found === undefined) return { tree, config: {}, cwd: here.root, options };
  const configFile = toProjectPath(resolve(here.root, root), resolve(here.root, found));
  return { tree, config: readConfig(tree, configFile), configFile, cwd: here.root, options };
}

function configNamed(tree: FileTree, typed: string): string {
  const path = asStored(tree, toProjectPath(tree.root, typed.replaceAll("\\", "/")));
  const kind = tree.kindOf(path);
  if (kind === "file") return path;
  const help = kind ? "that is a folder: name the file in it" : suggestPath(tree, path);
  throw new Refusal(error("config", `cannot find the config ${path}`, {}, help));
}

function nearestPackage(tree: FileTree): string {
  const hasManifest = (folder: string): boolean => tree.kindOf(posix.join(folder, "package.json")) === "file";
  return [...foldersUpFrom(tree.root, ".")].find(hasManifest) ?? ".";
}
