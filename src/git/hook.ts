/** Adds the check to git's pre-commit hook, and takes it out again. */
import { isUtf8 } from "node:buffer";
import { chmodSync, existsSync, lstatSync, readFileSync, renameSync, rmSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { type Diagnostic, error, Refusal } from "../diagnostic/diagnostic.js";
import { isWithin, toProjectPath } from "../files/paths.js";
import { describeCause } from "../files/system-error.js";
import { writeAtomically } from "../files/write.js";
import {
  type HookCall,
  CHAINING_HOOK,
  EMPTY_HOOK,
  isShellScript,
  SET_ASIDE,
  withBlock,
  withoutBlock,
} from "./hook-script.js";
import {
  findHuskyFolder,
  type Package,
  readPackages,
  warnOfIdleHusky,
  warnOfManager,
} from "./hook-managers.js";
import { askGit, openRepository, type Repository } from "./repository.js";

type HookOutcome = "installed" | "unchanged" | "removed" | "absent";

export interface HookChange {
  readonly diagnostics: readonly Diagnostic[];
  readonly hook?: { readonly file: string; readonly outcome: HookOutcome };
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
  const repository = openRepository(place.cwd);
  const { live, pending, packages, hasHusky } = findHooks(repository, place);
  const hook = pending ?? live;
  const call = buildCall(place, options, repository, hook);
  const { file, outcome } = changeHook(place, hook, () => addBlock(hook, call));
  // Beside husky, the config of another manager is left over, or is run by husky.
  const rivals = hasHusky ? [] : packages;
  const diagnostics = isRun(hook, repository)
    ? warnOfManager(hook.path, file, rivals, call)
    : [warnOfIdleHusky(file)];
  return { diagnostics, hook: { file, outcome } };
}

export function removeFromHook(place: HookPlace): HookChange {
  const repository = openRepository(place.cwd);
  const { live, pending } = findHooks(repository, place);
  const changes = (pending ? [pending, live] : [live]).map((hook) =>
    changeHook(place, hook, () => removeBlock(hook, buildCall(place, {}, repository, hook))),
  );
  return { diagnostics: [], hook: changes.find(({ outcome }) => outcome === "removed") ?? changes[0] };
}

function addBlock(hook: Hook, call: HookCall): HookOutcome {
  const existing = editableText(hook);
  const isInTheWay = existing === undefined && exists(hook.path);
  const script = withBlock(existing ?? (isInTheWay ? CHAINING_HOOK : EMPTY_HOOK), call);
  if (script === existing) return "unchanged";
  if (isInTheWay) setAside(hook.path);
  write(hook.path, script);
  return "installed";
}

function removeBlock(hook: Hook, { folder }: HookCall): HookOutcome {
  const existing = editableText(hook) ?? "";
  const rest = withoutBlock(existing, folder);
  const earlier = join(dirname(hook.path), SET_ASIDE);
  if (rest === existing) return "absent";
  if (rest === CHAINING_HOOK && exists(earlier)) renameSync(earlier, hook.path);
  else if (rest === EMPTY_HOOK) rmSync(hook.path);
  else write(hook.path, rest);
  return "removed";
}

function changeHook(
  { root }: HookPlace,
  hook: Hook,
  change: () => HookOutcome,
): Required<HookChange>["hook"] {
  const file = toProjectPath(root, hook.path);
  try {
    return { file, outcome: change() };
  } catch (thrown) {
    if (thrown instanceof Refusal) throw thrown;
    throw new Refusal(error("io", `cannot change ${file}: ${describeCause(thrown)}`));
  }
}

/** The hook that git runs now, and the one that it will run once husky has been run in this clone. */
function findHooks(
  repository: Repository,
  { root }: HookPlace,
): { live: Hook; pending?: Hook; packages: Package[]; hasHusky: boolean } {
  const folder = gitPath(repository, "--git-path", "hooks");
  // husky 9 writes `_` anew at each install, and keeps the user's hooks beside it.
  const isRunByHusky =
    basename(folder) === "_" && (basename(dirname(folder)) === ".husky" || existsSync(join(folder, "h")));
  const live = { path: join(isRunByHusky ? dirname(folder) : folder, "pre-commit"), isRunByHusky };
  const packages = readPackages(repository.top, root);
  const husky = isRunByHusky ? dirname(folder) : findHuskyFolder(repository.top, packages);
  const isPending = husky !== undefined && husky !== dirname(live.path);
  const pending = isPending ? { path: join(husky, "pre-commit"), isRunByHusky: true } : undefined;
  return { live, pending, packages, hasHusky: husky !== undefined };
}

/** husky's `_` is not committed, so a new worktree lacks it though `core.hooksPath` names it. */
function isRun({ path, isRunByHusky }: Hook, repository: Repository): boolean {
  if (!isRunByHusky) return true;
  const folder = gitPath(repository, "--git-path", "hooks");
  return dirname(folder) === dirname(path) && existsSync(join(folder, "pre-commit"));
}

function gitPath(repository: Repository, ...question: string[]): string {
  const path = askGit(repository, ["rev-parse", ...question]);
  if (path) return resolve(repository.top, path);
  throw new Refusal(error("git", "git cannot tell where its hooks are", {}, "check `core.hooksPath`"));
}

function buildCall(
  { root, cwd }: HookPlace,
  options: HookOptions,
  repository: Repository,
  hook: Hook,
): HookCall {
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
