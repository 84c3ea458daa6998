import { posix } from "node:path";
import ignore, { type Ignore } from "ignore";
import { memoize } from "../collections/memoize.js";
import { linkedGitFolder } from "../files/git-index.js";
import { childPath, isWithin } from "../files/paths.js";
import { findGitRoot, pathFrom } from "../files/repository.js";
import { type EntryKind, type FileTree, readText } from "../files/tree.js";

/** One .gitignore, as seen from a folder at or below its own. */
interface Layer {
  readonly patterns: Ignore;
  /** The way from the .gitignore to that folder: empty, or ending in `/`. */
  readonly prefix: string;
}

/** The layers that apply in a folder, nearest first; nothing if the folder itself is ignored. */
type Layers = readonly Layer[] | undefined;

const NEVER_SCANNED = new Set(["node_modules", ".git"]);

/** Whether git ignores a path. What it tracks it never does, and the project and its roots were asked for by name. */
export function gitignoreTest(
  tree: FileTree,
  roots: readonly string[],
): (path: string, kind: EntryKind) => boolean {
  const top = findGitRoot(tree) ?? ".";
  const isAskedFor = (folder: string): boolean =>
    isAbove(folder) || roots.some((root) => isWithin(root, folder));
  const parentOf = (path: string): string => pathFrom(tree, path, "..");
  const nameOf = (path: string): string =>
    posix.basename(isAbove(path) ? posix.join(tree.root.replaceAll("\\", "/"), path) : path);

  const layersIn: (folder: string) => Layers = memoize((folder: string) => {
    const isTop = isAbove(folder) && folder.length >= top.length;
    const inherited = isTop ? [] : enter(layersIn(parentOf(folder)), nameOf(folder), isAskedFor(folder));
    const file = childPath(folder, ".gitignore");
    if (!inherited) return undefined;
    const texts = [tree.kindOf(file) === "file" && readText(tree, file), localExcludes(tree, folder)];
    const own = texts.flatMap((text) => (text ? [{ patterns: noPatterns().add(text), prefix: "" }] : []));
    return [...own, ...inherited];
  });

  function fitsPattern(path: string, kind: EntryKind): boolean {
    if (kind === "folder") return !layersIn(path);
    if (roots.includes(path)) return false;
    const layers = layersIn(posix.dirname(path));
    return !layers || ignores(layers, posix.basename(path));
  }

  const isNeverScanned = (path: string): boolean => path.split("/").some((name) => NEVER_SCANNED.has(name));
  return (path, kind) => fitsPattern(path, kind) && (isNeverScanned(path) || !tree.isTracked(path));
}

/** The text of `.git/info/exclude`, if the folder is the top of a repository. Worktrees share one. */
function localExcludes(tree: FileTree, folder: string): string | undefined {
  let gitFolder = childPath(folder, ".git");
  const kind = tree.kindOf(gitFolder);
  if (kind === "file") {
    const linked = pathFrom(tree, folder, linkedGitFolder(readText(tree, gitFolder) ?? ""));
    gitFolder = pathFrom(tree, linked, readText(tree, childPath(linked, "commondir"))?.trim() ?? ".");
  }
  return kind && readText(tree, childPath(gitFolder, "info/exclude"));
}

/** Whether the folder is the project root or holds it. */
function isAbove(folder: string): boolean {
  return /^(\.|\.\.(\/\.\.)*)$/.test(folder);
}

function enter(layers: Layers, name: string, isAskedFor: boolean): Layers {
  const hides = (layer: Layer): boolean => layer.patterns.ignores(`${layer.prefix}${name}/`);
  const below = ({ patterns, prefix }: Layer): Layer => ({ patterns, prefix: `${prefix}${name}/` });
  if (isAskedFor) return (layers ?? []).filter((layer) => !hides(layer)).map(below);
  if (!layers || ignores(layers, `${name}/`)) return undefined;
  return layers.map((layer) => (hides(layer) ? reinclude(below(layer)) : below(layer)));
}

/** A nearer .gitignore took the folder back, so this one must stop hiding all that lies in it. */
function reinclude({ patterns, prefix }: Layer): Layer {
  const exception = `!/${prefix.replace(/[\\*?[\]]/g, "\\$&")}`;
  return { patterns: noPatterns().add(patterns).add(exception), prefix };
}

function ignores(layers: readonly Layer[], name: string): boolean {
  if (NEVER_SCANNED.has(name.replace(/\/$/, ""))) return true;
  for (const { patterns, prefix } of layers) {
    const { ignored, unignored } = patterns.test(prefix + name);
    if (ignored || unignored) return ignored;
  }
  return false;
}

function noPatterns(): Ignore {
  return ignore({ ignorecase: false, allowRelativePaths: true });
}
