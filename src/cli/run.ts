/** What every command does around its use case: options in, progress, then output and an exit code. */
import { resolve } from "node:path";
import { writeAtomically } from "../files/write.js";
import { folderInRepository } from "../project/git/folder.js";
import type { ReportOptions } from "../project/reporting.js";
import { type Format, formatReport } from "../report/formats.js";
import type { Overview } from "../diagnostic/overview.js";
import type { Report, Status } from "../diagnostic/report.js";
import type { CommonFlags, ReportFlags } from "./options.js";
import { progressOn } from "./progress.js";
import { type Terminal, wantsColor } from "./terminal.js";

export const EXIT_CODES: Readonly<Record<Status, number>> = { pass: 0, fail: 1, error: 2, incomplete: 3 };

/** A report, with what only the HTML page shows. */
type Printable = Report & { readonly overview?: Overview };

export function run<Result extends Report>(
  terminal: Terminal,
  specs: readonly string[],
  { config, codebase, cache, baseline, strict, quiet }: CommonFlags,
  useCase: (options: ReportOptions) => Result,
): Result {
  const progress = progressOn(terminal.stderr);
  const onProgress = quiet ? undefined : progress.show;
  try {
    const report = useCase({
      cwd: terminal.cwd,
      specs,
      config,
      codebase,
      cache,
      baseline,
      strict,
      onProgress,
    });
    terminal.exitCode = EXIT_CODES[report.status];
    return report;
  } finally {
    progress.clear();
  }
}

export function print(terminal: Terminal, report: Printable, flags: CommonFlags): void {
  terminal.stdout.write(formatted(terminal, report, flags, wantsColor(terminal)));
}

/** With `--output`, the file gets the format that was asked for, and the log still shows what happened. */
export function deliver(terminal: Terminal, report: Printable, flags: ReportFlags): void {
  if (flags.output === undefined) return print(terminal, report, flags);
  writeAtomically(
    resolve(terminal.cwd, flags.output),
    formatted(terminal, report, { ...flags, quiet: false }, false),
  );
  print(terminal, report, { ...flags, format: flags.format === "json" ? "json" : "text" });
}

function formatted(
  { cwd }: Terminal,
  { overview, ...report }: Printable,
  { format, quiet, config }: CommonFlags,
  color: boolean,
): string {
  const prefix = format === "text" || format === "json" ? undefined : folderInRepository({ cwd, config });
  return formatReport(report, format as Format, { color, quiet, prefix, overview });
}
