import type { GraphReport } from "../report/graph.js";
import { codebaseOf } from "../workspace/codebase.js";
import { reportOn, type ReportOptions } from "../workspace/reporting.js";

/** Lists every import of the codebase, and where it leads. It reads no spec. */
export function graph(options: Omit<ReportOptions, "specs"> = {}): GraphReport {
  const report = reportOn(options, (project) => {
    const codebase = codebaseOf(project);
    const sources = codebase.files.filter((file) => codebase.isSource(file));
    const imports = sources.flatMap((file) => codebase.importsOf(file));
    codebase.saveCache();
    return {
      diagnostics: codebase.diagnostics(),
      imports,
      summary: { files: sources.length, imports: imports.length },
    };
  });
  return { ...report, imports: report.imports ?? [] };
}
