/** One project in the editor, and what `arch check` would say of it if all texts were saved. */
import { checkWithoutSearching } from "../commands/check.js";
import { openProject } from "../config/project.js";
import { isScript } from "../config/script-imports.js";
import { attempt, type Diagnostic, error, tidy } from "../diagnostic/diagnostic.js";
import type { Findings } from "../diagnostic/report.js";
import { describeCause } from "../files/system-error.js";
import { LiveWorkspace } from "../workspace/live.js";
import type { Workspace } from "../workspace/workspace.js";
import { searchKey } from "./search-thread.js";
import type { Searcher } from "./searcher.js";

export interface Checked extends Findings {
  /** There is none while the config is broken. */
  readonly workspace?: Workspace;
}

export class EditedProject {
  private live?: LiveWorkspace;
  private last?: { readonly searched?: Findings; readonly checked: Checked };
  private cached?: WeakRef<Workspace>;

  /** `texts` are the editor's, by real path. The caller keeps them current. */
  constructor(
    readonly root: string,
    private readonly texts: ReadonlyMap<string, string>,
    readonly searcher: Searcher,
  ) {}

  noteText(path: string): void {
    this.live?.overlay(path, this.texts.get(path));
  }

  /** Without paths, anything may have changed. */
  noteDiskChange(paths?: readonly string[]): void {
    this.live?.invalidate(paths);
    // A script's imports are not among the recorded reads, so only running it again tells whether they changed.
    const project = this.last?.checked.workspace?.project;
    if (project && !isScript(project.configFile ?? "")) return;
    const fresh = project && attempt([], () => withoutExit(() => openProject({ cwd: this.root })));
    if (!project || JSON.stringify(fresh?.config) !== JSON.stringify(project.config)) this.live = undefined;
  }

  workspace(faults: Diagnostic[] = []): Workspace | undefined {
    if (!this.live) {
      this.live = new LiveWorkspace({ cwd: this.root });
      for (const path of this.texts.keys()) this.noteText(path);
    }
    const { live } = this;
    return attempt(faults, () => withoutExit(() => live.current()));
  }

  check(): Checked {
    const faults: Diagnostic[] = [];
    try {
      const workspace = this.workspace(faults);
      const searched = this.searcher.take(workspace && searchKey(workspace));
      if (workspace && this.last?.checked.workspace === workspace && this.last.searched === searched)
        return this.last.checked;
      const findings = workspace && attempt(faults, () => checkWithoutSearching(workspace, searched));
      const diagnostics = tidy(findings?.diagnostics ?? faults);
      this.last = { searched, checked: { workspace, diagnostics, excused: findings?.excused } };
      return this.last.checked;
    } catch (thrown) {
      console.error(thrown);
      this.live = this.last = undefined;
      const help = "this is a bug in arch: please report it with the language server's log";
      return { diagnostics: [error("internal", describeCause(thrown), {}, help)] };
    }
  }

  /** The work that is too slow for each keystroke. */
  searchAndSaveCache(): void {
    const workspace = this.last?.checked.workspace;
    if (!workspace) return;
    const key = searchKey(workspace);
    if (key !== undefined) this.searcher.start(key, { root: this.root, texts: this.texts });
    if (this.cached?.deref() !== workspace) workspace.saveCache();
    this.cached = new WeakRef(workspace);
  }
}

const exit = process.exit.bind(process);

/** A config that ends the process, as some do over a missing variable, is a broken config and no more. */
function withoutExit<Result>(work: () => Result): Result {
  process.exit = () => {
    throw new Error("it calls `process.exit`");
  };
  try {
    return work();
  } finally {
    process.exit = exit;
  }
}
