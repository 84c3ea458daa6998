/** Finds the git repository around a folder, and runs git in it. */
import { spawnSync } from "node:child_process";
import { existsSync, realpathSync } from "node:fs";
import { isAbsolute, join, resolve } from "node:path";
import { error, Refusal } from "../diagnostic/diagnostic.js";
import { firstLine } from "../diagnostic/lines.js";
import { foldersUpFrom } from "../files/paths.js";
import { describeCause } from "../files/system-error.js";

export interface Repository {
  /** The absolute path of the working tree, where every command runs. */
  readonly top: string;
  readonly gitFolder: string;
  readonly env: NodeJS.ProcessEnv;
}

type RepositoryPlace = Pick<Repository, "top" | "env">;

/** What git sets for a hook, and what holds for that one repository only. */
const LOCAL_VARIABLE = /^GIT_(?:DIR|WORK_TREE|INDEX_FILE|COMMON_DIR|OBJECT_DIRECTORY|PREFIX)$/;

/**
 * Git starts a hook at the top of the working tree, and the variables that it sets are meant from
 * there. The hook may have changed folder since, so git is always run at the top.
 */
export function openRepository(folder: string): Repository {
  const env = { ...process.env };
  const above = [...foldersUpFrom(folder, ".")].map((path) => resolve(folder, path));
  const marker = env.GIT_DIR && !isAbsolute(env.GIT_DIR) ? env.GIT_DIR : ".git";
  const start = above.find((path) => existsSync(join(path, marker))) ?? folder;
  // The advice is chosen by git's English words.
  const { status, stdout, stderr } = spawnGit({ top: start, env: { ...env, LC_ALL: "C" } }, [
    "rev-parse",
    "--show-toplevel",
    "--absolute-git-dir",
  ]);
  const [top, gitFolder] = stdout.toString().split("\n");
  if (status !== 0 || !top || !gitFolder) {
    const help = adviseOn(stderr.toString(), env);
    throw new Refusal(error("git", `cannot open a git repository here: ${causeIn(stderr)}`, {}, help));
  }
  if (env.GIT_DIR) Object.assign(env, { GIT_DIR: gitFolder, GIT_WORK_TREE: top });
  return { top: realpathSync.native(top), gitFolder, env };
}

function adviseOn(complaint: string, env: NodeJS.ProcessEnv): string {
  const [trust] = /git config --global --add safe\.directory .*/.exec(complaint) ?? [];
  if (trust) return `another user owns the repository; if you trust it, run \`${trust}\``;
  if (/not a git repository \(or any/.test(complaint))
    return "run it inside a clone, or start one with `git init`";
  if (/not a git repository|gitfile/.test(complaint))
    return env.GIT_DIR
      ? "correct or unset GIT_DIR"
      : "the `.git` file leads to no repository; for a worktree that was moved, run `git worktree repair` in the main one";
  if (/work tree|bare repository/.test(complaint))
    return "run it in a working tree, not in a bare repository";
  if (/repository extension|repo version/.test(complaint))
    return "a newer git made this repository: upgrade git";
  if (/config/.test(complaint)) return "correct git's config";
  return "run `git status` here, and mend what it reports";
}

/** Nothing if the submodule is not checked out. */
export function openSubmodule(parent: Repository, path: string): Repository | undefined {
  const top = join(parent.top, path);
  if (!existsSync(join(top, ".git"))) return undefined;
  const env = Object.fromEntries(Object.entries(parent.env).filter(([name]) => !LOCAL_VARIABLE.test(name)));
  return { top, env, gitFolder: parent.gitFolder };
}

export function git(repository: RepositoryPlace, args: readonly string[], input?: string): Buffer {
  const { status, stdout, stderr } = spawnGit(repository, args, input);
  if (status === 0) return stdout;
  throw new Refusal(error("git", `\`git ${args[0]}\` failed: ${causeIn(stderr)}`));
}

/** The fields that a command prints under `-z`. */
export function gitFields(repository: RepositoryPlace, args: readonly string[], input?: string): string[] {
  return git(repository, args, input).toString().split("\0").slice(0, -1);
}

/** The one line that a command prints, or nothing if it fails. */
export function askGit(repository: RepositoryPlace, args: readonly string[]): string | undefined {
  const { status, stdout } = spawnGit(repository, args);
  return status === 0 ? stdout.toString().replace(/\n$/, "") : undefined;
}

function spawnGit(
  { top, env }: RepositoryPlace,
  args: readonly string[],
  input?: string,
): { status: number | null; stdout: Buffer; stderr: Buffer } {
  const result = spawnSync("git", args, { cwd: top, env, input, maxBuffer: Infinity });
  if (!result.error) return result;
  const message = `cannot run git: ${describeCause(result.error)}`;
  throw new Refusal(error("git", message, {}, "install git, and put it on the PATH"));
}

function causeIn(stderr: Buffer): string {
  return firstLine(stderr.toString().replace(/^(?:fatal|error): /, ""));
}
