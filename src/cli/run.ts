/** What every command does around its work: options in, progress, and an exit code. */
import type { ReportOptions } from "../commands/run.js";
import type { Report, Status } from "../diagnostic/report.js";
import type { CommonFlags } from "./options.js";
import { progressOn } from "./progress.js";
import type { Terminal } from "./terminal.js";

export const EXIT_CODES: Readonly<Record<Status, number>> = { pass: 0, fail: 1, error: 2, incomplete: 3 };

export function run<Result extends Report>(
  terminal: Terminal,
  specs: readonly string[],
  flags: CommonFlags,
  command: (options: ReportOptions) => Result,
): Result {
  const progress = progressOn(terminal.stderr);
  const onProgress = flags.quiet ? undefined : progress.show;
  try {
    const report = command({ ...reportOptions(terminal, specs, flags), onProgress });
    terminal.exitCode = EXIT_CODES[report.status];
    return report;
  } finally {
    progress.clear();
  }
}

export function reportOptions(
  terminal: Terminal,
  specs: readonly string[],
  { config, codebase, cache, baseline, strict }: CommonFlags,
): ReportOptions {
  return {
    cwd: terminal.cwd,
    specs,
    config,
    codebase,
    cache,
    baseline,
    strict,
    onOpen: (project) => (terminal.project = project),
  };
}
