/** Shows the projects' diagnostics in the editor, and sends only what has changed. */
import { resolve } from "node:path";
import { type Connection, type Diagnostic as Shown, DiagnosticSeverity } from "vscode-languageserver";
import { addTo } from "../collections/memoize.js";
import { findConfigFile } from "../config/find.js";
import { findSpecFiles } from "../config/spec-files.js";
import { attempt, type Diagnostic } from "../diagnostic/diagnostic.js";
import { diskTree } from "../files/disk.js";
import { isShipped } from "../language/sources.js";
import { explained, labelOf } from "../report/notes.js";
import type { Workspace } from "../workspace/workspace.js";
import { toRange } from "./documents.js";
import type { EditedProject } from "./project.js";
import type { Uris } from "./uris.js";

const SEVERITIES = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  hint: DiagnosticSeverity.Hint,
};

export class Publisher {
  /** As JSON, by URI. */
  private shown = new Map<string, string>();

  constructor(
    private readonly connection: Connection,
    private readonly uris: Uris,
  ) {}

  publish(projects: readonly EditedProject[]): void {
    const byPath = new Map<string, Shown[]>();
    for (const project of projects) {
      const { workspace, diagnostics } = project.check();
      for (const diagnostic of diagnostics) {
        const { file } = diagnostic;
        if (file !== undefined && !isShipped(file))
          addTo(byPath, resolve(project.root, file), toShown(diagnostic));
        else
          addTo(byPath, findMainFile(project.root, workspace), {
            ...toShown(diagnostic),
            range: toRange({}),
          });
      }
    }
    const byUri = new Map([...byPath].map(([path, list]) => [this.uris.toUri(path), distinct(list)]));
    const before = this.shown;
    this.shown = new Map([...byUri].map(([uri, list]) => [uri, JSON.stringify(list)]));
    // Clearing comes first, since two URIs may spell one file.
    for (const uri of before.keys())
      if (!byUri.has(uri)) void this.connection.sendDiagnostics({ uri, diagnostics: [] });
    for (const [uri, diagnostics] of byUri)
      if (before.get(uri) !== this.shown.get(uri)) void this.connection.sendDiagnostics({ uri, diagnostics });
  }
}

export function toShown(diagnostic: Diagnostic): Shown {
  return {
    range: toRange(diagnostic),
    severity: SEVERITIES[diagnostic.severity],
    source: "arch",
    code: labelOf(diagnostic),
    message: explained(diagnostic),
  };
}

/** Two projects that share a file find the same faults in it. */
function distinct(list: readonly Shown[]): Shown[] {
  return [...new Map(list.map((shown) => [JSON.stringify(shown), shown])).values()];
}

/** Where a diagnostic goes that lies in no file of the user's. */
function findMainFile(root: string, workspace: Workspace | undefined): string {
  const spec = workspace && attempt([], () => findSpecFiles(workspace.project)[0]);
  return resolve(root, spec ?? attempt([], () => findConfigFile(diskTree(root))) ?? "package.json");
}
