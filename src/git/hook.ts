/** Adds the check to git's pre-commit hook, and takes it out again. */
import { isUtf8 } from "node:buffer";
import { chmodSync, existsSync, lstatSync, readFileSync, renameSync, rmSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { type Diagnostic, error, Refusal, warning } from "../diagnostic/diagnostic.js";
import { isWithin, toProjectPath } from "../files/paths.js";
import { describeCause } from "../files/system-error.js";
import { writeAtomically } from "../files/write.js";
import {
  type Call,
  CHAINING_HOOK,
  EMPTY_HOOK,
  isShellScript,
  SET_ASIDE,
  withBlock,
  withoutBlock,
} from "./hook-script.js";
import { askGit, openRepository, type Repository } from "./repository.js";

type Outcome = "installed" | "unchanged" | "removed" | "absent";

export interface HookChange {
  readonly diagnostics: readonly Diagnostic[];
  readonly hook?: { readonly file: string; readonly outcome: Outcome };
}

/** The project's root, and the folder from which paths were typed. Both are absolute. */
export interface HookPlace {
  readonly root: string;
  readonly cwd: string;
}

/** What the hook passes on to `check`. */
export interface HookOptions {
  readonly config?: string;
  readonly codebase?: string | readonly string[];
  readonly specs?: readonly string[];
  readonly baseline?: string | false;
  readonly strict?: boolean;
  readonly cache?: boolean;
}

interface Hook {
  readonly path: string;
  /** husky 9 hands the file to `sh`, whatever its mode or first line. */
  readonly isRunByHusky: boolean;
}

export function addToHook(place: HookPlace, options: HookOptions): HookChange {
  return changeHook(place, options, (hook, call) => {
    const existing = editableText(hook);
    const isInTheWay = existing === undefined && exists(hook.path);
    const script = withBlock(existing ?? (isInTheWay ? CHAINING_HOOK : EMPTY_HOOK), call);
    if (script === existing) return "unchanged";
    if (isInTheWay) setAside(hook.path);
    write(hook.path, script);
    return "installed";
  });
}

export function removeFromHook(place: HookPlace): HookChange {
  return changeHook(place, {}, (hook, { folder }) => {
    const existing = editableText(hook) ?? "";
    const rest = withoutBlock(existing, folder);
    const earlier = join(dirname(hook.path), SET_ASIDE);
    if (rest === existing) return "absent";
    if (rest === CHAINING_HOOK && exists(earlier)) renameSync(earlier, hook.path);
    else if (rest === EMPTY_HOOK) rmSync(hook.path);
    else write(hook.path, rest);
    return "removed";
  });
}

function changeHook(
  place: HookPlace,
  options: HookOptions,
  change: (hook: Hook, call: Call) => Outcome,
): HookChange {
  const repository = openRepository(place.cwd);
  const hook = hookOf(repository);
  const file = toProjectPath(place.root, hook.path);
  try {
    const outcome = change(hook, callFor(place, options, repository, hook));
    return { diagnostics: notesOn(hook, outcome, file), hook: { file, outcome } };
  } catch (thrown) {
    if (thrown instanceof Refusal) throw thrown;
    throw new Refusal(error("io", `cannot change ${file}: ${describeCause(thrown)}`));
  }
}

/** lefthook writes its hook anew whenever its config changes, and the check would be gone without a word. */
function notesOn(hook: Hook, outcome: Outcome, file: string): Diagnostic[] {
  if (outcome === "removed" || outcome === "absent" || !editableText(hook)?.includes("call_lefthook"))
    return [];
  const help = "run `arch hook uninstall`, and add `npx --no -- arch-intent check --staged` to lefthook.yml";
  return [warning("git", `lefthook owns ${file}, and will drop the check when it next writes it`, {}, help)];
}

function hookOf(repository: Repository): Hook {
  const folder = gitPath(repository, "--git-path", "hooks");
  // husky 9 writes `_` anew at each install, and keeps the user's hooks beside it.
  const isRunByHusky =
    basename(folder) === "_" && (basename(dirname(folder)) === ".husky" || existsSync(join(folder, "h")));
  return { path: join(isRunByHusky ? dirname(folder) : folder, "pre-commit"), isRunByHusky };
}

function gitPath(repository: Repository, ...question: string[]): string {
  const path = askGit(repository, ["rev-parse", ...question]);
  if (path) return resolve(repository.top, path);
  throw new Refusal(error("git", "git cannot tell where its hooks are", {}, "check `core.hooksPath`"));
}

function callFor({ root, cwd }: HookPlace, options: HookOptions, repository: Repository, hook: Hook): Call {
  const holds = (folder: string, path: string): boolean => isWithin(toProjectPath(folder, path), ".");
  const home = holds(repository.top, root) ? root : repository.top;
  const flags = (name: string, paths: readonly string[] | string = []): string[] =>
    [paths].flat().map((typed) => `--${name}=${toProjectPath(home, resolve(cwd, typed))}`);
  const args = [
    "check",
    "--staged",
    ...flags("config", options.config),
    ...flags("codebase", options.codebase),
    ...flags("spec", options.specs),
    ...(options.baseline === false ? ["--no-baseline"] : flags("baseline", options.baseline)),
    ...(options.strict ? ["--strict"] : []),
    ...(options.cache === false ? ["--no-cache"] : []),
  ];
  const common = gitPath(repository, "--git-common-dir");
  const isOwn = holds(repository.top, hook.path) || holds(common, hook.path);
  return { folder: toProjectPath(repository.top, home), args, onlyIn: isOwn ? undefined : common };
}

/** Nothing for a link, another language, or a hook that is switched off and that an edit would switch on. */
function editableText({ path, isRunByHusky }: Hook): string | undefined {
  const stats = lstatSync(path, { throwIfNoEntry: false });
  if (!stats?.isFile()) return undefined;
  const bytes = readFileSync(path);
  const isLive = process.platform === "win32" || (stats.mode & 0o100) !== 0;
  const text = bytes.toString();
  return isUtf8(bytes) && (isRunByHusky || (isLive && isShellScript(text))) ? text : undefined;
}

function setAside(path: string): void {
  const aside = join(dirname(path), SET_ASIDE);
  if (exists(aside))
    throw new Refusal(
      error("io", `cannot set the hook aside: ${aside} exists`, {}, "move one of the two away"),
    );
  renameSync(path, aside);
}

function write(path: string, script: string): void {
  const mode = (lstatSync(path, { throwIfNoEntry: false })?.mode ?? 0o755) & 0o777;
  writeAtomically(path, script, mode);
  chmodSync(path, mode);
}

function exists(path: string): boolean {
  return lstatSync(path, { throwIfNoEntry: false }) !== undefined;
}
