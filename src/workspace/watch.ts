/** Watches the folders that a check has looked into, and so none that it skips. */
import { type Stats, statSync } from "node:fs";
import { dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import type { FSWatcher } from "chokidar";
import { findConfigFile } from "../config/find.js";
import type { ProjectOptions } from "../config/project.js";
import { findScriptImports } from "../config/script-imports.js";
import { attempt } from "../diagnostic/diagnostic.js";
import { diskTree } from "../files/disk.js";
import { findGitRoot } from "../files/repository.js";
import type { Workspace } from "./workspace.js";

/** One save or one checkout is many events. */
const GATHER_MS = 40;

export interface WatchListener {
  /** With absolute paths. There are none when new folders have come under watch: anything may have changed. */
  onChange(paths?: readonly string[]): void;
  /** Some changes will go unseen, as when the system allows no more watches. */
  onError(cause: unknown): void;
}

export class FolderWatcher {
  private watcher?: FSWatcher;
  private watched = "";
  private isClosed = false;
  private timer?: NodeJS.Timeout;
  private queue = Promise.resolve();
  private readonly changed = new Set<string>();

  constructor(private readonly listener: WatchListener) {}

  /** Watches these folders, without their subfolders, in place of the earlier ones. Call it after each check. */
  follow(folders: Iterable<string>): Promise<void> {
    return (this.queue = this.queue
      .then(() => this.restart(folders))
      .catch((thrown: unknown) => this.listener.onError(thrown)));
  }

  async close(): Promise<void> {
    this.isClosed = true;
    await this.queue;
    clearTimeout(this.timer);
    await this.watcher?.close();
  }

  private async restart(wanted: Iterable<string>): Promise<void> {
    const folders = new Map([...wanted].sort().map(nearestFolder));
    // A watch ends with its folder, so one that was made anew under the same name is another.
    const watched = JSON.stringify([...folders]);
    if (this.isClosed || watched === this.watched) return;
    this.watched = watched;
    const { watch } = await import("chokidar");
    await this.watcher?.close();
    const watcher = watch([...folders.keys()], {
      depth: 0,
      ignoreInitial: true,
      ignorePermissionErrors: true,
      // A folder's watch tells of its files too. Polling needs each of them.
      ignored: (path, stats) =>
        stats !== undefined &&
        !folders.has(resolve(path)) &&
        !(stats.isFile() && process.env.CHOKIDAR_USEPOLLING),
    });
    this.watcher = watcher;
    // Raw events, since chokidar drops a change that closely follows another.
    watcher.on("raw", (_, name, details) => {
      const { watchedPath = "" } = details as { watchedPath?: string };
      this.note(resolve(watchedPath, name || "."));
    });
    watcher.on("error", (cause) => this.listener.onError(cause));
    await new Promise<void>((ready) => watcher.once("ready", ready));
    this.listener.onChange();
  }

  private note(path: string): void {
    if (this.isClosed) return;
    this.changed.add(path);
    this.timer ??= setTimeout(() => {
      const paths = [...this.changed];
      this.changed.clear();
      this.timer = undefined;
      this.listener.onChange(paths);
    }, GATHER_MS);
  }
}

/** Where a change can alter what the workspace has found. Without one, where its config can be mended. */
export function foldersToWatch(
  options: ProjectOptions & { readonly since?: string },
  workspace?: Workspace,
): Set<string> {
  const cwd = resolve(options.cwd ?? ".");
  const config = options.config ?? attempt([], () => findConfigFile(diskTree(nearestFolder(cwd)[0])));
  const folders = new Set([cwd, dirname(resolve(cwd, config ?? "package.json"))]);
  for (const path of config ? findScriptImports(resolve(cwd, config)) : []) folders.add(dirname(path));
  if (!workspace) return folders;

  const { tree } = workspace.project;
  const top = resolve(tree.root, attempt([], () => findGitRoot(tree)) ?? ".");
  folders.add(tree.root).add(join(top, ".git"));
  // A fetch can move the merge base.
  if (options.since !== undefined)
    for (const kind of ["heads", "remotes"])
      folders.add(dirname(join(top, ".git/refs", kind, options.since)));
  for (const [key, answer] of workspace.reads) {
    const [question, path] = [key.slice(0, key.indexOf(":")), key.slice(key.indexOf(":") + 1)];
    if (question === "isTracked" || path.split("/").includes("node_modules")) continue;
    const absolute = resolve(tree.root, path);
    const folder = question === "entriesOf" ? absolute : dirname(absolute);
    // The search for a config goes up to the top of the disk, where most things change for other reasons.
    const wasRead = question === "read" ? answer !== "" : question === "stampOf" || question === "entriesOf";
    if (wasRead || isInside(folder, top)) folders.add(folder);
    if (question === "realPath" && answer.startsWith(":") && !answer.includes("node_modules"))
      folders.add(dirname(resolve(tree.root, answer.slice(1))));
  }
  return folders;
}

function isInside(path: string, folder: string): boolean {
  const way = relative(folder, path);
  return way.split(sep)[0] !== ".." && !isAbsolute(way);
}

/** The folder or, while it is missing, the one in which it would appear; and what tells it from a namesake. */
function nearestFolder(path: string): [string, string] {
  let stats: Stats | undefined;
  try {
    stats = statSync(path, { throwIfNoEntry: false });
  } catch {
    // The check itself reports what it cannot read.
  }
  if (stats?.isDirectory() || dirname(path) === path) return [path, `${stats?.ino}:${stats?.birthtimeMs}`];
  return nearestFolder(dirname(path));
}
