import type { GraphReport } from "../report/graph.js";
import { measure } from "../workspace/code.js";
import { type ReportOptions, runCommand } from "./run.js";

/** Lists every import of the codebase, and where it leads. It reads no spec. */
export function graph(options: Omit<ReportOptions, "specs"> = {}): GraphReport {
  const report = runCommand(options, (workspace) => {
    const codebase = workspace.codebase();
    const imports = codebase.files.flatMap((file) => codebase.importsOf(file));
    return { diagnostics: codebase.diagnostics(), imports, summary: measure(codebase) };
  });
  return { ...report, imports: report.imports ?? [] };
}
