/** Keeps the workspaces of one ESLint process current. ESLint tells a rule of no change and of no run's start. */
import { readFileSync } from "node:fs";
import { remembered } from "../collections/memoize.js";
import { checkFile, type FileReport } from "../commands/check-file.js";
import { decodeText } from "../files/decode.js";
import { canImport } from "../files/source-kinds.js";
import { LiveWorkspace } from "../workspace/live.js";
import { projectFinder, resolveRealPlace } from "../workspace/locate.js";
import type { Settings } from "./settings.js";

export interface LintedFile {
  /** An absolute path. The file need not exist. */
  readonly file: string;
  readonly text: string;
  /** Where the settings' paths are read from, and where a file with no project of its own is checked from. */
  readonly cwd: string;
  readonly settings: Settings;
}

/**
 * Looking at every file again for each one that is linted would be quadratic. So within a run, a look is
 * followed by a rest that grows with its size, which keeps looking to about a percent of the time.
 */
const REST_MS_PER_READ = 2;
/** A project this small gets no rest. */
const FREE_READS = 250;

/** A run does not pause this long between two files. */
const PAUSE_MS = 2000;

export class EslintSession {
  private readonly workspaces = new Map<string, LiveWorkspace>();
  private findProject = projectFinder();
  /** The files and set-up messages of this run. A file that comes again, or after a pause, starts another. */
  private run = { files: new Set<string>(), messages: new Set<string>(), lastFileAt: 0, restsUntil: 0 };
  private unsaved?: { readonly live: LiveWorkspace; readonly path: string };

  check({ file, text, cwd, settings }: LintedFile): FileReport {
    const { path, folder } = resolveRealPlace(file);
    if (!canImport(path)) return { diagnostics: [], faults: [] };
    const { files, lastFileAt } = this.run;
    if (files.has(path) || performance.now() - lastFileAt > PAUSE_MS)
      this.run = { files: new Set(), messages: new Set(), lastFileAt: 0, restsUntil: 0 };
    const isLookDue = performance.now() >= this.run.restsUntil;
    if (isLookDue) this.findProject = projectFinder();
    for (const each of isLookDue ? this.workspaces.values() : []) each.invalidate();

    const options = {
      ...settings,
      cwd: Object.keys(settings).length > 0 ? cwd : (this.findProject(folder) ?? cwd),
    };
    const live = remembered(this.workspaces, JSON.stringify(options), () => new LiveWorkspace(options));
    this.show(live, path, text);
    const report = checkFile(live, path);

    this.run.files.add(path);
    this.run.lastFileAt = performance.now();
    if (isLookDue) {
      const reads = [...this.workspaces.values()].reduce((sum, each) => sum + each.size, 0);
      this.run.restsUntil = performance.now() + (reads - FREE_READS) * REST_MS_PER_READ;
    }
    return report;
  }

  /** A broken set-up is told once in a run, and on every file that is being edited. */
  shouldTell(message: string, text: string): boolean {
    const isNew = !this.run.messages.has(message);
    // A comment may silence this file, and must not silence the run.
    if (!text.includes("lint-disable")) this.run.messages.add(message);
    return isNew || this.unsaved !== undefined;
  }

  /** Unsaved text counts for its own file alone, since nothing tells when an editor discards it. */
  private show(live: LiveWorkspace, path: string, text: string): void {
    if (this.unsaved?.live !== live || this.unsaved.path !== path)
      this.unsaved?.live.overlay(this.unsaved.path, undefined);
    this.unsaved = isSaved(path, text) ? undefined : { live, path };
    live.overlay(path, this.unsaved && text);
    if (!live.isUntouched(path)) live.invalidate([path]);
  }
}

function isSaved(path: string, text: string): boolean {
  try {
    // A caller may have read as UTF-8 a file that is not.
    return readFileSync(path, "utf8") === text || decodeText(readFileSync(path)) === text;
  } catch {
    return false;
  }
}
