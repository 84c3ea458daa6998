/** Turns the editor's URIs into real paths and back. The editor may know a folder through a link. */
import { join, relative } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { toProjectPath, isWithin } from "../files/paths.js";
import { resolveRealPlace } from "../workspace/locate.js";

export class Uris {
  /** The URIs of the open documents, and those of the window's folders, by real path. */
  readonly documents = new Map<string, string>();
  readonly folders = new Map<string, string>();

  toUri(path: string): string {
    const open = this.documents.get(path);
    if (open !== undefined) return open;
    const [folder, uri] = this.findFolder(path) ?? [];
    return pathToFileURL(folder && uri ? join(fileURLToPath(uri), relative(folder, path)) : path).href;
  }

  findFolder(path: string): [folder: string, uri: string] | undefined {
    return [...this.folders].find(([folder]) => isWithin(toProjectPath(folder, path), "."));
  }
}

/** Nothing for a document that is no file, such as a new tab or an old revision. */
export function toPath(uri: string): string | undefined {
  try {
    return resolveRealPlace(fileURLToPath(uri)).path;
  } catch {
    return undefined;
  }
}
