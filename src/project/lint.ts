/** The use case that checks the specs alone. It reads no code. */
import type { Report } from "../diagnostic/report.js";
import { machinesOf } from "./behaviors.js";
import { reportOn, type ReportOptions } from "./reporting.js";
import { specOf } from "./specs.js";

export function lint(options: ReportOptions = {}): Report {
  return reportOn(options, (project) => {
    const { value: spec, diagnostics } = specOf(project);
    return {
      diagnostics: [...diagnostics, ...machinesOf(spec).diagnostics],
      summary: { specs: spec.files.length },
    };
  });
}
