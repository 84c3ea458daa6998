/** The projects of one window. Each has all unsaved texts, since one may import from another. */
import { basename, resolve } from "node:path";
import { memoize } from "../collections/memoize.js";
import { findConfigFile, folderOfConfig } from "../config/find.js";
import { attempt, type Diagnostic } from "../diagnostic/diagnostic.js";
import { diskTree } from "../files/disk.js";
import { toProjectPath } from "../files/paths.js";
import { projectFinder, resolveRealPlace } from "../workspace/locate.js";
import type { ProjectDocument } from "./documents.js";
import { EditedProject } from "./project.js";
import { type SearchListener, Searcher } from "./searcher.js";
import { toPath, type Uris } from "./uris.js";

/** Half-typed code must not run, so such a config counts as it is saved. */
const SCRIPT_CONFIG = /^\.?intent(?:rc|\.config)\.[cm]?[jt]s$/;

export class OpenProjects {
  private readonly byRoot = new Map<string, EditedProject>();
  private readonly texts = new Map<string, string>();
  /** Projects in the window stay when their last file is closed, and come back when their spec does. */
  readonly visited = new Set<string>();
  private findRoot = rootFinder();

  constructor(
    private readonly uris: Uris,
    private readonly listener: SearchListener,
  ) {}

  setText(uri: string, text: string | undefined): void {
    const path = toPath(uri);
    if (path === undefined) return;
    if (text === undefined) this.uris.documents.delete(path);
    else this.uris.documents.set(path, uri);
    if (text === undefined || SCRIPT_CONFIG.test(basename(path))) this.texts.delete(path);
    else this.texts.set(path, text);
    for (const project of this.byRoot.values()) project.noteText(path);
  }

  /** Without paths, anything may have changed. */
  noteDiskChange(paths?: readonly string[]): void {
    this.findRoot = rootFinder();
    for (const project of this.byRoot.values()) project.noteDiskChange(paths);
  }

  /** Those of the window's folders and of the files that have been opened. */
  list(): EditedProject[] {
    const { documents, folders } = this.uris;
    for (const root of this.visited) if (!this.uris.findFolder(root)) this.visited.delete(root);
    const places = [...folders.keys(), ...this.visited];
    for (const path of documents.keys()) places.push(resolveRealPlace(path).folder);
    const wanted = new Set(places.flatMap((folder) => this.findProject(folder) ?? []));
    for (const [root, project] of this.byRoot) {
      if (wanted.has(project)) continue;
      project.searcher.stop();
      this.byRoot.delete(root);
    }
    return [...wanted];
  }

  find(uri: string): { project: EditedProject; file: string } | undefined {
    const path = toPath(uri);
    const project = path === undefined ? undefined : this.findProject(resolveRealPlace(path).folder);
    return project && { project, file: toProjectPath(project.root, path!) };
  }

  locate(uri: string): ProjectDocument | undefined {
    const found = this.find(uri);
    const workspace = found?.project.workspace();
    if (!found || !workspace) return undefined;
    return {
      file: found.file,
      workspace,
      toUri: (file) => this.uris.toUri(resolve(found.project.root, file)),
    };
  }

  private findProject(folder: string): EditedProject | undefined {
    const root = this.findRoot(folder);
    if (root === undefined) return undefined;
    if (!this.byRoot.has(root))
      this.byRoot.set(root, new EditedProject(root, this.texts, new Searcher(this.listener)));
    this.visited.add(root);
    return this.byRoot.get(root);
  }
}

/** A config marks its folder without being run, so a broken one leaves its project where it was. */
function rootFinder(): (folder: string) => string | undefined {
  const findWithoutConfig = projectFinder();
  return memoize((wanted: string) => {
    const folder = resolveRealPlace(resolve(wanted, "package.json")).folder;
    // A library that the user only looks into is not theirs to check, and its config not theirs to run.
    if (/[\\/]node_modules(?:[\\/]|$)/.test(folder)) return undefined;
    const faults: Diagnostic[] = [];
    const config = attempt(faults, () => findConfigFile(diskTree(folder)));
    if (config !== undefined) return resolve(folder, folderOfConfig(config));
    return faults[0] ? resolve(folder, folderOfConfig(faults[0].file ?? ".")) : findWithoutConfig(folder);
  });
}
