import type { Command } from "commander";
import { lint } from "../../project/check.js";
import { formatNames } from "../../report/formats.js";
import { type CommonFlags, withExamples, withOutput, withSpecs } from "../options.js";
import { print, run } from "../run.js";
import type { Terminal } from "../terminal.js";

export function addLint(program: Command, terminal: Terminal): void {
  const command = withOutput(
    withSpecs(program.command("lint").description("check the specs alone")),
    formatNames,
  );
  withExamples(command, "arch lint", "arch lint design/ --strict").action(
    (specs: string[], flags: CommonFlags) => print(terminal, run(terminal, specs, flags, lint), flags),
  );
}
