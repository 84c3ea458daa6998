/** Where a change started, and which files it moved. */
import { copyFileSync, existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { error, Refusal } from "../diagnostic/diagnostic.js";
import { askGit, gitFields, type Repository } from "./repository.js";

const UNSHALLOW = "fetch the history with `git fetch --unshallow`, or `fetch-depth: 0` in actions/checkout";

export function mergeBaseOf(repository: Repository, ref: string): string {
  const commitOf = (name: string): string | undefined =>
    askGit(repository, ["rev-parse", "--verify", "--quiet", "--end-of-options", `${name}^{commit}`]);
  const refusal = (message: string, help: string): Refusal => {
    const isShallow = askGit(repository, ["rev-parse", "--is-shallow-repository"]) === "true";
    const fix = isShallow ? `this clone is shallow: ${UNSHALLOW}; ${help}` : help;
    return new Refusal(error("git", `--since: ${message}`, {}, fix));
  };
  const [commit, head] = [commitOf(ref), commitOf("HEAD")];
  if (!head) throw refusal("this branch has no commit yet", "leave out --since until it has one");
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

/** The new path of each file that moved since the commit, by its old one. Both are from the repository's top. */
export function renamesSince(repository: Repository, commit: string, isStaged: boolean): Map<string, string> {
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
