import { resolve } from "node:path";
import type { Command } from "commander";
import { counted } from "../../diagnostic/wording.js";
import { writeAtomically } from "../../files/write.js";
import { extractBenchmarks } from "../../project/use-cases/benchmarks.js";
import { asJson } from "../../report/json.js";
import { printable } from "../../report/text/printable.js";
import { printNotes } from "../notes.js";
import { type ReportFlags, withExamples, withOutput, withSpecs } from "../options.js";
import { print, run } from "../run.js";
import type { Terminal } from "../terminal.js";

export function addExtractBenchmarks(program: Command, terminal: Terminal): void {
  const command = withSpecs(program.command("extract-benchmarks").description("export the budgets as JSON"));
  withOutput(command, ["text", "json"]).option(
    "-o, --output <file>",
    "the file to write (default: print it)",
  );
  withExamples(command, "arch extract-benchmarks --output budgets.json").action(
    (specs: string[], flags: ReportFlags) => {
      const report = run(terminal, specs, flags, extractBenchmarks);
      const { benchmarks } = report;
      const { output, format, quiet } = flags;
      const document = benchmarks && asJson({ version: 1, benchmarks });
      if (document && output !== undefined) writeAtomically(resolve(terminal.cwd, output), document);
      if (!document || format === "json") return print(terminal, report, flags);
      if (output === undefined) terminal.stdout.write(document);
      else if (!quiet)
        terminal.stdout.write(`Wrote ${printable(output)}: ${counted(benchmarks.length, "budget")}.\n`);
      printNotes(terminal, report, flags);
    },
  );
}
