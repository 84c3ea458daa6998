import type { GraphReport } from "../report/graph.js";
import { countUnchecked, measure } from "../workspace/code.js";
import { readingNotes } from "../workspace/finish.js";
import { type ReportOptions, runCommand } from "./run.js";

/** Lists every import of the codebase, and where it leads. It reads no spec. */
export function graph(options: Omit<ReportOptions, "specs"> = {}): GraphReport {
  const report = runCommand(options, (workspace) => {
    workspace.expectsErasure = true;
    const codebase = workspace.codebase();
    const all = codebase.files.flatMap((file) => codebase.importsOf(file));
    // Taken first: following a re-export may read files outside the codebase.
    const found = codebase.diagnostics();
    const imports = all.map((one) => ({ ...one, erased: codebase.isErased(one) }));
    const summary = { ...measure(codebase), ...countUnchecked(found) };
    return { diagnostics: readingNotes(workspace.project, found), imports, summary };
  });
  return { ...report, imports: report.imports ?? [] };
}
