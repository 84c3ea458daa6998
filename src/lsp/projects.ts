/** The projects of one window. Each has all unsaved texts, since one may import from another. */
import { resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { remembered } from "../collections/memoize.js";
import { attempt } from "../diagnostic/diagnostic.js";
import { toProjectPath } from "../files/paths.js";
import { LiveWorkspace } from "../workspace/live.js";
import { projectFinder, realPlaceOf } from "../workspace/locate.js";
import type { ProjectDocument } from "./documents.js";

export class Projects {
  private readonly byRoot = new Map<string, LiveWorkspace>();
  private readonly texts = new Map<string, string>();
  private readonly findRoot = projectFinder();

  setText(uri: string, text: string | undefined): void {
    if (!uri.startsWith("file:")) return;
    const { path } = realPlaceOf(fileURLToPath(uri));
    if (text === undefined) this.texts.delete(path);
    else this.texts.set(path, text);
    for (const live of this.byRoot.values()) live.overlay(path, text);
  }

  locate(uri: string): ProjectDocument | undefined {
    if (!uri.startsWith("file:")) return undefined;
    const { path, folder } = realPlaceOf(fileURLToPath(uri));
    const root = this.findRoot(folder);
    if (root === undefined) return undefined;
    const live = remembered(this.byRoot, root, () => {
      const opened = new LiveWorkspace({ cwd: root });
      for (const [file, text] of this.texts) opened.overlay(file, text);
      return opened;
    });
    const workspace = attempt([], () => live.current());
    const toUri = (file: string): string => pathToFileURL(resolve(root, file)).href;
    return workspace && { file: toProjectPath(root, path), workspace, toUri };
  }
}
