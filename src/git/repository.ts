/** Finds the git repository around a folder, and runs git in it. */
import { spawnSync } from "node:child_process";
import { existsSync, realpathSync } from "node:fs";
import { isAbsolute, join, resolve } from "node:path";
import { error, Refusal } from "../diagnostic/diagnostic.js";
import { foldersUpFrom } from "../files/paths.js";
import { describeCause } from "../files/system-error.js";

export interface Repository {
  /** The absolute path of the working tree, where every command runs. */
  readonly top: string;
  readonly gitFolder: string;
  readonly env: NodeJS.ProcessEnv;
}

type Place = Pick<Repository, "top" | "env">;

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
  const start = { top: above.find((path) => existsSync(join(path, marker))) ?? folder, env };
  const { status, stdout, stderr } = spawnGit(start, ["rev-parse", "--show-toplevel", "--absolute-git-dir"]);
  const [top, gitFolder] = stdout.toString().split("\n");
  if (status !== 0 || !top || !gitFolder) {
    const help = "run it inside a clone, or start one with `git init`";
    throw new Refusal(error("git", `cannot open a git repository here: ${causeIn(stderr)}`, {}, help));
  }
  if (env.GIT_DIR) Object.assign(env, { GIT_DIR: gitFolder, GIT_WORK_TREE: top });
  return { top: realpathSync.native(top), gitFolder, env };
}

/** Nothing if the submodule is not checked out. */
export function openSubmodule(parent: Repository, path: string): Repository | undefined {
  const top = join(parent.top, path);
  if (!existsSync(join(top, ".git"))) return undefined;
  const env = Object.fromEntries(Object.entries(parent.env).filter(([name]) => !LOCAL_VARIABLE.test(name)));
  return { top, env, gitFolder: parent.gitFolder };
}

export function git(repository: Place, args: readonly string[], input?: string): Buffer {
  const { status, stdout, stderr } = spawnGit(repository, args, input);
  if (status === 0) return stdout;
  throw new Refusal(error("git", `\`git ${args[0]}\` failed: ${causeIn(stderr)}`));
}

/** The fields that a command prints under `-z`. */
export function gitFields(repository: Place, args: readonly string[], input?: string): string[] {
  return git(repository, args, input).toString().split("\0").slice(0, -1);
}

/** The one line that a command prints, or nothing if it fails. */
export function askGit(repository: Place, args: readonly string[]): string | undefined {
  const { status, stdout } = spawnGit(repository, args);
  return status === 0 ? stdout.toString().replace(/\n$/, "") : undefined;
}

function spawnGit(
  { top, env }: Place,
  args: readonly string[],
  input?: string,
): { status: number | null; stdout: Buffer; stderr: Buffer } {
  const result = spawnSync("git", args, { cwd: top, env, input, maxBuffer: Infinity });
  if (!result.error) return result;
  const message = `cannot run git: ${describeCause(result.error)}`;
  throw new Refusal(error("git", message, {}, "install git, and put it on the PATH"));
}

function causeIn(stderr: Buffer): string {
  return stderr
    .toString()
    .replace(/^(?:fatal|error): /, "")
    .split("\n")[0]!;
}
