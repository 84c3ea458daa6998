/** A workspace for a process that lives through edits. */
import { hasChanged, type Reads, recordingTree, stillHold } from "../cache/reads.js";
import { type SteadyTree, steadyTree } from "../cache/steady-tree.js";
import { remembered } from "../collections/memoize.js";
import { openProject, type Project, type ProjectOptions } from "../config/project.js";
import { attempt, type Diagnostic, Refusal } from "../diagnostic/diagnostic.js";
import { diskTree } from "../files/disk.js";
import { overlaidTree } from "../files/overlay.js";
import { toProjectPath } from "../files/paths.js";
import type { FileTree } from "../files/tree.js";
import { today, Workspace } from "./workspace.js";

/** The files as seen from one folder. The search for the config may start below the project's root. */
interface View {
  readonly tree: SteadyTree;
  /** The same files, with nothing remembered. */
  readonly fresh: FileTree;
  readonly unsaved: Map<string, string>;
  /** What finding and reading the config has read. */
  readonly configReads: Reads;
}

/**
 * After a change, the config is read again only if it changed, and likewise the spec. Of the code, only
 * the changed files are parsed and resolved. Paths here are real and absolute.
 */
export class LiveWorkspace {
  private readonly views = new Map<string, View>();
  private readonly unsaved = new Map<string, string>();
  private opened?: { readonly project?: Project; readonly faults: readonly Diagnostic[] };
  private latest?: Workspace;
  /** The day on which `latest` was opened, until something that it has read changes. */
  private validOn?: string;

  constructor(private readonly options: ProjectOptions) {}

  get hasUnsavedText(): boolean {
    return this.unsaved.size > 0;
  }

  /** How many questions `invalidate` asks the disk when it is given no paths. */
  get size(): number {
    const ofConfig = [...this.views.values()].reduce((sum, { configReads }) => sum + configReads.size, 0);
    return ofConfig + (this.latest?.reads.size ?? 0);
  }

  /** The same object until there is a change. It refuses while the config is broken. */
  current(): Workspace {
    if (this.latest && this.validOn === today()) return this.latest;
    const { project, faults } = (this.opened ??= this.open());
    if (!project) throw new Refusal(faults);
    const earlier = this.latest?.project.tree.root === project.tree.root ? this.latest : undefined;
    this.validOn = today();
    return (this.latest = new Workspace(project, earlier));
  }

  /** These files or folders may have changed, come or gone. Without paths, anything may have. */
  invalidate(paths?: readonly string[]): void {
    for (const { tree, configReads } of this.views.values()) {
      const suspects = tree.forget(paths?.map((path) => toProjectPath(tree.root, path)));
      if (hasChanged(tree, configReads, suspects)) this.opened = this.validOn = undefined;
      if (tree.root === this.latest?.project.tree.root && hasChanged(tree, this.latest.reads, suspects))
        this.validOn = undefined;
    }
  }

  /** Whether the file's stamp shows it to be as it was read. This costs far less than `invalidate`. */
  isUntouched(path: string): boolean {
    const view = this.latest && this.views.get(this.latest.project.tree.root);
    if (!view) return false;
    const question = `stampOf:${toProjectPath(view.tree.root, path)}`;
    const stamp = this.latest?.reads.get(question);
    return !!stamp && stillHold(view.fresh, [[question, stamp]]);
  }

  /** Gives a file the text that it has in an editor or, without one, that on disk again. */
  overlay(path: string, text: string | undefined): void {
    if (this.unsaved.get(path) === text) return;
    setOrDelete(this.unsaved, path, text);
    for (const { tree, unsaved } of this.views.values())
      setOrDelete(unsaved, toProjectPath(tree.root, path), text);
    this.invalidate([path]);
  }

  private open(): NonNullable<LiveWorkspace["opened"]> {
    for (const { configReads } of this.views.values()) configReads.clear();
    const recordedFrom = (folder: string): FileTree => {
      const { tree, configReads } = this.viewFrom(folder);
      return recordingTree(tree, configReads);
    };
    const faults: Diagnostic[] = [];
    const project = attempt(faults, () => openProject(this.options, recordedFrom));
    return { project: project && { ...project, tree: this.viewFrom(project.tree.root).tree }, faults };
  }

  private viewFrom(folder: string): View {
    const disk = diskTree(folder);
    return remembered(this.views, disk.root, () => {
      const unsaved = new Map(
        [...this.unsaved].map(([path, text]) => [toProjectPath(disk.root, path), text]),
      );
      const fresh = overlaidTree(disk, unsaved);
      return { tree: steadyTree(fresh), fresh, unsaved, configReads: new Map() };
    });
  }
}

function setOrDelete(texts: Map<string, string>, path: string, text: string | undefined): void {
  if (text === undefined) texts.delete(path);
  else texts.set(path, text);
}
