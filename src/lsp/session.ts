/** Gathers what has changed in one window, and checks again as soon as no more messages wait. */
import { sep } from "node:path";
import type { Connection } from "vscode-languageserver";
import { isSpecFile } from "../config/spec-files.js";
import { describeCause } from "../files/system-error.js";
import { FolderWatcher, foldersToWatch } from "../workspace/watch.js";
import { Publisher } from "./diagnostics.js";
import type { EditedProject } from "./project.js";
import { OpenProjects } from "./projects.js";
import { toPath, Uris } from "./uris.js";

/** Just long enough to read the keystrokes that came during the last check. */
const GATHER_MS = 2;

export class LspSession {
  /** Whether the editor tells of changes to the files in its folders. */
  clientWatches = false;
  readonly projects: OpenProjects;
  private readonly uris = new Uris();
  private readonly publisher: Publisher;
  private readonly watcher: FolderWatcher;
  private timer?: NodeJS.Timeout;
  private isClosed = false;
  /** What has changed on disk since the last check. */
  private changed?: Set<string> | "anything";

  constructor(connection: Connection) {
    this.publisher = new Publisher(connection, this.uris);
    this.projects = new OpenProjects(this.uris, {
      showProgress: () => connection.window.createWorkDoneProgress(),
      onVerdicts: () => this.schedule(),
    });
    this.watcher = new FolderWatcher({
      onChange: (paths) => (paths ? this.noteWatchedFiles(paths) : this.noteDiskChange()),
      onError: (cause) =>
        connection.console.warn(`Some changes will show only at the next save: ${describeCause(cause)}`),
    });
  }

  changeFolders(added: readonly { uri: string }[], removed: readonly { uri: string }[]): void {
    for (const { uri } of removed) this.uris.folders.delete(toPath(uri) ?? "");
    for (const { uri } of added) {
      const path = toPath(uri);
      if (path !== undefined) this.uris.folders.set(path, uri);
    }
  }

  noteText(uri: string, text: string | undefined): void {
    this.projects.setText(uri, text);
    this.schedule();
  }

  /** On opening, saving or closing. Watchers skip folders such as node_modules, so all is looked at again. */
  noteDocumentEvent(uri: string): void {
    if (toPath(uri) === undefined) return;
    if (isSpecFile(uri)) this.projects.find(uri)?.project.searcher.forgetCancel();
    this.noteDiskChange();
  }

  noteWatchedFiles(paths: readonly string[]): void {
    const isUnder = (path: string, folder: string): boolean => path.includes(`${sep}${folder}${sep}`);
    // Git's index says which ignored files count, and no read is recorded under its name.
    if (paths.some((path) => path.endsWith(`${sep}.git${sep}index`))) return this.noteDiskChange();
    const others = paths.filter(
      (path) => !isUnder(path, ".git") && !isUnder(path, `node_modules${sep}.cache`),
    );
    if (others.length > 0) this.noteDiskChange(others);
  }

  /** Without paths, anything may have changed. */
  noteDiskChange(paths?: readonly string[]): void {
    if (!paths || this.changed === "anything") this.changed = "anything";
    else {
      this.changed ??= new Set();
      for (const path of paths) this.changed.add(path);
    }
    this.schedule();
  }

  async close(): Promise<void> {
    this.isClosed = true;
    clearTimeout(this.timer);
    await this.watcher.close();
  }

  private schedule(): void {
    clearTimeout(this.timer);
    if (!this.isClosed) this.timer = setTimeout(() => this.check(), GATHER_MS);
  }

  private check(): void {
    const { changed } = this;
    this.changed = undefined;
    if (changed) this.projects.noteDiskChange(changed === "anything" ? undefined : [...changed]);
    const projects = this.projects.list();
    this.publisher.publish(projects);
    if (!changed) return;
    // The diagnostics are written first.
    setTimeout(() => {
      for (const project of projects) project.searchAndSaveCache();
      void this.watcher.follow(this.listUnwatchedFolders(projects));
    }, GATHER_MS);
  }

  private listUnwatchedFolders(projects: readonly EditedProject[]): string[] {
    const folders = [
      ...this.uris.folders.keys(),
      ...this.projects.visited,
      ...projects.flatMap((project) => [...foldersToWatch({ cwd: project.root }, project.workspace())]),
    ];
    return folders.filter((folder) => !this.clientWatches || !this.uris.findFolder(folder));
  }
}
