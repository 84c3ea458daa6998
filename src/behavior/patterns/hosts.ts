/** The checks of patterns that lie outside their own machines. */
import type { Findings } from "../../diagnostic/report.js";
import type { Spec } from "../../language/spec.js";
import type { Machines } from "../compile/compile.js";
import type { SearchOptions } from "../outcome.js";
import { checkHost } from "./host.js";

/** What a pattern asks of its host counts among the checks of `Host.Pattern`. */
export function withHostsChecked(
  findings: Findings,
  spec: Spec,
  { hostings }: Machines,
  options: SearchOptions,
): Findings {
  const reports = new Map(findings.behaviors?.map((report) => [report.name, report]));
  const found = hostings.flatMap((hosting) => {
    const { checks, diagnostics } = checkHost(spec, hosting, options);
    const { name } = hosting.instance;
    const report = reports.get(name) ?? { name, checks: [] };
    reports.set(name, { ...report, checks: [...report.checks, ...checks] });
    return diagnostics;
  });
  return { ...findings, diagnostics: [...findings.diagnostics, ...found], behaviors: [...reports.values()] };
}
