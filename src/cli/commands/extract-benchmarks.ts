import type { Command } from "commander";
import { extractBenchmarks } from "../../commands/extract-benchmarks.js";
import { counted } from "../../diagnostic/wording.js";
import { asJson } from "../../report/json.js";
import { type ReportFlags, withCommon, withExamples, withOutputFile, withSpecs } from "../options.js";
import { printAnswer, save } from "../print.js";
import { run } from "../run.js";
import type { Terminal } from "../terminal.js";

export function addExtractBenchmarks(program: Command, terminal: Terminal): void {
  const command = withSpecs(program.command("extract-benchmarks").description("export the budgets as JSON"));
  withOutputFile(withCommon(command), "the file to write (default: print it)");
  withExamples(command, "arch extract-benchmarks --output budgets.json").action(
    (specs: string[], flags: ReportFlags) => {
      const report = run(terminal, specs, flags, extractBenchmarks);
      const { benchmarks } = report;
      if (!benchmarks) return printAnswer(terminal, report, flags, {});
      const text = asJson({ version: 1, benchmarks });
      const written = flags.output === undefined ? [] : [flags.output];
      for (const file of written) save(terminal, file, text, flags);
      printAnswer(terminal, report, flags, { text, written, contents: counted(benchmarks.length, "budget") });
    },
  );
}
