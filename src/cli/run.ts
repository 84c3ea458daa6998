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
  { config, codebase, cache, baseline, strict, quiet }: CommonFlags,
  command: (options: ReportOptions) => Result,
): Result {
  const progress = progressOn(terminal.stderr);
  const onProgress = quiet ? undefined : progress.show;
  try {
    const report = command({
      cwd: terminal.cwd,
      specs,
      config,
      codebase,
      cache,
      baseline,
      strict,
      onProgress,
      onOpen: (project) => (terminal.project = project),
    });
    terminal.exitCode = EXIT_CODES[report.status];
    return report;
  } finally {
    progress.clear();
  }
}
