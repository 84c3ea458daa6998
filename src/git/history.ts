/** Where a change started, and which files it moved. */
import { copyFileSync, existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { memoize } from "../collections/memoize.js";
import { error, Refusal } from "../diagnostic/diagnostic.js";
import { isWithin, toProjectPath } from "../files/paths.js";
import type { FileTree } from "../files/tree.js";
import { askGit, gitFields, type Repository } from "./repository.js";
import { isGitTree } from "./trees.js";

const UNSHALLOW = "fetch the history with `git fetch --unshallow`, or `fetch-depth: 0` in actions/checkout";

export function findMergeBase(repository: Repository, ref: string, asker = "--since"): string {
  const commitOf = (name: string): string | undefined =>
    askGit(repository, ["rev-parse", "--verify", "--quiet", "--end-of-options", `${name}^{commit}`]);
  const refusal = (message: string, help: string): Refusal => {
    const isShallow = askGit(repository, ["rev-parse", "--is-shallow-repository"]) === "true";
    const fix = isShallow ? `this clone is shallow: ${UNSHALLOW}; ${help}` : help;
    return new Refusal(error("git", `${asker}: ${message}`, {}, fix));
  };
  const [commit, head] = [commitOf(ref), commitOf("HEAD")];
  if (!head) throw refusal("this branch has no commit yet", `leave out ${asker} until it has one`);
  if (!commit)
    throw refusal(
      `git knows no commit "${ref}"`,
      "check the spelling, or get the branch with `git fetch origin BRANCH:refs/remotes/origin/BRANCH`",
    );
  // In the middle of a merge, the files already hold what the other side brings.
  const merging = commitOf("MERGE_HEAD");
  const base = askGit(repository, ["merge-base", commit, head, ...(merging ? [merging] : [])]);
  if (base) return base;
  throw refusal(`"${ref}" and HEAD have no merge base`, "name a branch that this one started from");
}

/** The last commit that changed the file, or HEAD if none has it. */
export function findLastCommit(repository: Repository, tree: FileTree, file: string): string {
  const path = toProjectPath(repository.top, resolve(tree.root, file));
  return askGit(repository, ["--literal-pathspecs", "rev-list", "-1", "HEAD", "--", path]) || "HEAD";
}

/**
 * Gives today's project path of a file or folder that the commit had under `oldRoot`. A folder has moved if it
 * is gone, and its files went to one that is new. Any other text comes back as it is.
 */
export function findMoves(
  repository: Repository,
  commit: string,
  tree: FileTree,
  oldRoot = tree.root,
): (path: string) => string {
  const renames = findRenamesSince(repository, commit, isGitTree(tree));
  const inProject = (path: string): string => toProjectPath(tree.root, resolve(repository.top, path));
  const isNew = memoize(
    (folder: string) => askGit(repository, ["cat-file", "-e", `${commit}:${folder}`]) === undefined,
  );
  return memoize((path: string) => {
    if (path === "") return path;
    const old = toProjectPath(repository.top, resolve(oldRoot, path));
    const file = renames.get(old);
    if (file !== undefined) return inProject(file);
    if (tree.kindOf(path) !== undefined) return path;
    const folders = [...renames].flatMap(([from, to]) => {
      const inside = from.slice(old.length);
      return isWithin(from, old) && to.endsWith(inside) ? to.slice(0, -inside.length) : [];
    });
    const folder = folders.find(isNew);
    return folder === undefined ? path : inProject(folder);
  });
}

/** The new path of each file that moved since the commit, by its old one. Both are from the repository's top. */
function findRenamesSince(repository: Repository, commit: string, isStaged: boolean): Map<string, string> {
  const detect = (within: Repository, ...options: string[]): Map<string, string> => {
    const args = [
      "diff-index",
      "-z",
      "--name-status",
      "-M",
      "-l0",
      "--diff-filter=R",
      ...options,
      commit,
      "--",
    ];
    const fields = gitFields(within, args);
    const renames = new Map<string, string>();
    for (let at = 0; at < fields.length; at += 3) renames.set(fields[at + 1]!, fields[at + 2]!);
    return renames;
  };
  return isStaged ? detect(repository, "--cached") : withUntrackedFiles(repository, detect);
}

/** Git sees a move only if the index names the new path, so a copy of the index is told of untracked files. */
function withUntrackedFiles<Result>(repository: Repository, action: (within: Repository) => Result): Result {
  const index = resolve(repository.top, repository.env.GIT_INDEX_FILE ?? join(repository.gitFolder, "index"));
  if (!existsSync(index) || gitFields(repository, ["ls-files", "-z", "--deleted"]).length === 0)
    return action(repository);
  const folder = mkdtempSync(join(tmpdir(), "arch-index-"));
  try {
    const scratch = { ...repository, env: { ...repository.env, GIT_INDEX_FILE: join(folder, "index") } };
    copyFileSync(index, scratch.env.GIT_INDEX_FILE);
    askGit(scratch, [
      "add",
      "--intent-to-add",
      "--ignore-errors",
      "--",
      ".",
      ":(exclude,glob)**/node_modules/**",
    ]);
    return action(scratch);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
