import { type Benchmark, extractBudgets } from "../decisions/benchmarks.js";
import { refuseOnError, warning } from "../diagnostic/diagnostic.js";
import type { Report } from "../diagnostic/report.js";
import { type ReportOptions, runCommand } from "./run.js";

export function extractBenchmarks(options: ReportOptions): Report & { benchmarks?: Benchmark[] } {
  return runCommand(options, (workspace) => {
    const { value: benchmarks, diagnostics } = extractBudgets(workspace.spec());
    refuseOnError(diagnostics);
    const none = warning(
      "no-rules",
      "the spec has no budget",
      {},
      "write one in a constraint: p99(checkout) < 200ms",
    );
    return { diagnostics: benchmarks.length > 0 ? [] : [none], benchmarks };
  });
}
