import { type Benchmark, benchmarksOf } from "../decisions/benchmarks.js";
import { refuseOnError, warning } from "../diagnostic/diagnostic.js";
import type { Report } from "../diagnostic/report.js";
import { reportOn, type ReportOptions } from "../workspace/reporting.js";
import { specOf } from "../workspace/specs.js";

export function extractBenchmarks(options: ReportOptions): Report & { benchmarks?: Benchmark[] } {
  return reportOn(options, (project) => {
    const { value: benchmarks, diagnostics } = benchmarksOf(specOf(project).value);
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
