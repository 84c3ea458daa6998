import type { Command } from "commander";
import { formatSpecs } from "../../commands/fmt.js";
import { type CommonFlags, withCommon, withExamples, withSpecs } from "../options.js";
import { print, printWritten } from "../print.js";
import { run } from "../run.js";
import type { Terminal } from "../terminal.js";

export function addFmt(program: Command, terminal: Terminal): void {
  const command = withSpecs(program.command("fmt").description("put the specs in the one style")).option(
    "--check",
    "write nothing, and fail if a file would change",
  );
  withExamples(withCommon(command), "arch fmt", "arch fmt design/ --check").action(
    (specs: string[], flags: CommonFlags & { check?: boolean }) => {
      const report = run(terminal, specs, flags, (options) =>
        formatSpecs({ ...options, check: flags.check }),
      );
      if (flags.format === "text") printWritten(terminal, { written: report.written }, flags);
      if (flags.format !== "text" || report.diagnostics.length > 0) print(terminal, report, flags);
    },
  );
}
