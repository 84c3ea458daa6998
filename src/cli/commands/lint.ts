import type { Command } from "commander";
import { lint } from "../../project/lint.js";
import { type ReportFlags, withExamples, withReport, withSpecs } from "../options.js";
import { deliver, run } from "../run.js";
import type { Terminal } from "../terminal.js";

export function addLint(program: Command, terminal: Terminal): void {
  const command = withReport(withSpecs(program.command("lint").description("check the specs alone")));
  withExamples(command, "arch lint", "arch lint design/ --strict").action(
    (specs: string[], flags: ReportFlags) => deliver(terminal, run(terminal, specs, flags, lint), flags),
  );
}
