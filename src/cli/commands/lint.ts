import type { Command } from "commander";
import { lint, type LintOptions } from "../../commands/lint.js";
import { repeated, type ReportFlags, withExamples, withReport, withSpecs } from "../options.js";
import { deliver } from "../print.js";
import { run } from "../run.js";
import type { Terminal } from "../terminal.js";

export type LintFlags = Pick<LintOptions, "pedantic" | "hints" | "disable">;

export function withLint(command: Command): Command {
  return command
    .option("--pedantic", "run the pedantic rules too")
    .option("--hints", "report hints too")
    .option("--disable <code>", "turn a lint rule off; may repeat", repeated);
}

export function lintOptions({ pedantic, hints, disable }: LintFlags): LintFlags {
  return { pedantic, hints, disable: disable?.flatMap((codes) => codes.split(",")) };
}

export function addLint(program: Command, terminal: Terminal): void {
  const command = withReport(
    withLint(withSpecs(program.command("lint").description("check the specs alone"))),
  );
  withExamples(command, "arch lint", "arch lint design/ --pedantic --disable naming").action(
    (specs: string[], flags: ReportFlags & LintFlags) => {
      const report = run(terminal, specs, flags, (options) => lint({ ...options, ...lintOptions(flags) }));
      deliver(terminal, report, flags);
    },
  );
}
