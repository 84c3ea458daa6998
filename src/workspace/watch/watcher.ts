/** The long-lived view of projects, for a caller that asks about one file at a time. */
import { readFileSync } from "node:fs";
import { decodeText } from "../../files/decode.js";
import { isSourceFile } from "../../graph/facts/source-kinds.js";
import type { ProjectOptions } from "../../config/project.js";
import { homeFinder, realPlaceOf } from "./locate.js";
import { type Draft, type FileVerdict, type Verdict, verdictOf } from "./verdict.js";

export type Settings = Pick<ProjectOptions, "config" | "specs" | "codebase">;

export interface Question {
  /** An absolute path. The file need not exist. */
  readonly file: string;
  readonly text: string;
  /** Where the settings' paths are read from, and where a file with no project of its own is checked from. */
  readonly cwd: string;
  readonly settings: Settings;
}

interface Kept {
  readonly verdict: Verdict;
  readonly draft?: Draft;
}

export class Watcher {
  /** For each project, the verdict on the disk and that on the latest draft. */
  readonly #kept = new Map<string, Kept>();
  /** The verdicts that were made or confirmed since the last `doubt`. */
  #trusted = new WeakSet<Verdict>();
  #homeOf = homeFinder();

  /** Files may have changed: each verdict is held against the disk before its next use. */
  doubt(): void {
    this.#trusted = new WeakSet();
    this.#homeOf = homeFinder();
  }

  /** Unsaved text counts for its own file alone, since nothing tells when an editor discards it. */
  judge({ file, text, cwd, settings }: Question): FileVerdict {
    const { path, folder } = realPlaceOf(file);
    if (!isSourceFile(path)) return { diagnostics: [], faults: [] };
    const home = Object.keys(settings).length > 0 ? cwd : (this.#homeOf(folder) ?? cwd);
    return this.#verdictOf({ ...settings, cwd: home }, isSaved(path, text) ? undefined : { path, text }).on(
      path,
    );
  }

  #verdictOf(options: ProjectOptions, draft: Draft | undefined): Verdict {
    const key = JSON.stringify([options, draft !== undefined]);
    let kept = this.#kept.get(key);
    if (!kept || !this.#answers(kept, draft))
      this.#kept.set(key, (kept = { verdict: verdictOf(options, draft), draft }));
    this.#trusted.add(kept.verdict);
    return kept.verdict;
  }

  #answers({ verdict, draft: judged }: Kept, draft: Draft | undefined): boolean {
    if (judged?.path !== draft?.path || judged?.text !== draft?.text) return false;
    return this.#trusted.has(verdict) || verdict.stillStands();
  }
}

function isSaved(path: string, text: string): boolean {
  try {
    const bytes = readFileSync(path);
    // A caller may have read as UTF-8 a file that is not.
    return decodeText(bytes) === text || bytes.toString() === text;
  } catch {
    return false;
  }
}
