import type { Command } from "commander";
import { recordBaseline } from "../../commands/baseline.js";
import { counted } from "../../diagnostic/wording.js";
import { type CommonFlags, withCodebase, withCommon, withExamples, withSpecs } from "../options.js";
import { print, printWritten } from "../print.js";
import { run } from "../run.js";
import type { Terminal } from "../terminal.js";

export function addBaseline(program: Command, terminal: Terminal): void {
  const command = withSpecs(
    program.command("baseline").description("record today's violations, so that only new ones fail"),
  )
    .option("--prune", "only remove the entries that are fixed")
    .option("--baseline <file>", "the file to write (default: intent-baseline.jsonl)");
  withCommon(withCodebase(command));
  withExamples(command, "arch baseline --codebase src", "arch baseline --prune").action(
    (specs: string[], flags: CommonFlags & { prune?: boolean }) => {
      const report = run(terminal, specs, flags, (options) =>
        recordBaseline({ ...options, prune: flags.prune }),
      );
      if (flags.format !== "text" || !report.baseline) return print(terminal, report, flags);
      if (report.diagnostics.length > 0) print(terminal, report, flags);
      const { file, entries, added, removed, upgradedFrom } = report.baseline;
      const upgrade = upgradedFrom ? `, upgraded from format version ${upgradedFrom}` : "";
      const change = `${counted(entries, "entry", "entries")} (${added} added, ${removed} removed)${upgrade}`;
      printWritten(terminal, { written: [file], contents: change }, flags);
    },
  );
}
