/** Workflow commands, which GitHub Actions shows as annotations on the lines of a pull request. */
import type { Diagnostic } from "../diagnostic/diagnostic.js";
import type { Report } from "../diagnostic/report.js";
import { repositoryPath } from "./host.js";
import { explained, labelOf, placeOf } from "./notes.js";
import type { FormatOptions } from "./options.js";
import { printSummary } from "./summary.js";
import { printable } from "./text/printable.js";

const COMMANDS = { error: "error", warning: "warning", hint: "notice" } as const;

export function asGithub(report: Report, { prefix }: FormatOptions): string {
  const annotations = report.diagnostics.map((diagnostic) => printAnnotation(diagnostic, prefix));
  return `${[...annotations, printSummary(report)].join("\n")}\n`;
}

function printAnnotation(diagnostic: Diagnostic, prefix: string | undefined): string {
  const properties = Object.entries<string | number | undefined>({
    ...positionOf(diagnostic, prefix),
    title: labelOf(diagnostic),
  })
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => `${name}=${printable(String(value)).replace(/[%:,]/g, encodeURIComponent)}`);
  // The job's log shows the message alone, and it is the only full list: GitHub caps the annotations.
  const place = diagnostic.file === undefined ? "" : `\nat: ${placeOf(diagnostic)}`;
  const message = `${explained(diagnostic)}${place}`.replace(/[%\n]/g, encodeURIComponent);
  return `::${COMMANDS[diagnostic.severity]} ${properties.join(",")}::${message}`;
}

function positionOf(
  { file, line, column, endLine = line, endColumn }: Diagnostic,
  prefix: string | undefined,
): Record<string, string | number | undefined> {
  if (file === undefined) return {};
  // GitHub takes columns only within one line.
  const extent = endLine === line ? { col: column, endColumn } : { endLine };
  return { file: repositoryPath(file, prefix), line, ...extent };
}
