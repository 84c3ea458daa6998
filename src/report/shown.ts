/** What people see of a report. JSON alone has every diagnostic as it is. */
import { groupBy } from "../collections/order.js";
import type { Diagnostic } from "../diagnostic/diagnostic.js";
import type { Report } from "../diagnostic/report.js";
import { counted } from "../diagnostic/wording.js";

/** One that stands for several with the same cause. */
export interface Merged extends Diagnostic {
  readonly others?: readonly Diagnostic[];
}

export interface ShownReport extends Report {
  /** All the diagnostics, for counting. */
  readonly all?: readonly Diagnostic[];
}

/** The hint of `--since` tells why nothing was excused, so it is never hidden. */
export function withoutHints(report: ShownReport): ShownReport {
  const diagnostics = report.diagnostics.filter(
    ({ severity, code }) => severity !== "hint" || code === "since",
  );
  return { all: report.diagnostics, ...report, diagnostics };
}

/** Unresolved imports that one step would settle become one diagnostic, at the place of the first. */
export function withCausesMerged(report: ShownReport): ShownReport {
  const causes = groupBy(report.diagnostics, (one) => (one.code === "unresolved-import" && one.help) || one);
  return { all: report.diagnostics, ...report, diagnostics: [...causes.values()].map(merge) };
}

function merge([first, ...others]: readonly [Diagnostic, ...Diagnostic[]]): Merged {
  if (others.length === 0) return first;
  const isOneSpecifier = others.every(({ target }) => target === first.target);
  const message = `${counted(others.length + 1, "import")}${isOneSpecifier ? "" : " like this"}: ${first.message}`;
  return { ...first, message, excerpt: undefined, others };
}
