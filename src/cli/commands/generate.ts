import type { Command } from "commander";
import { generate } from "../../project/use-cases/generate.js";
import { formatReport } from "../../report/formats.js";
import { printable } from "../../report/text/printable.js";
import {
  type ReportFlags,
  type SearchFlags,
  withExamples,
  withOutput,
  withParameters,
  withSpecs,
} from "../options.js";
import { print, run } from "../run.js";
import type { Terminal } from "../terminal.js";

interface GenerateFlags extends ReportFlags, Pick<SearchFlags, "set"> {
  readonly behavior: string;
}

export function addGenerate(program: Command, terminal: Terminal): void {
  const command = withSpecs(program.command("generate").description("write a behaviour as TypeScript"))
    .requiredOption("--behavior <name>", "the behaviour; an applied pattern is Host.Pattern")
    .option("-o, --output <file>", "where to write it (default: standard output)");
  withExamples(
    withOutput(withParameters(command), ["text", "json"]),
    "arch generate --behavior Payment --output src/payment.machine.ts",
    "arch generate --behavior Client.Retry --set max_attempts=5",
  ).action((specs: string[], flags: GenerateFlags) => {
    const { behavior, output, set, quiet } = flags;
    const report = run(terminal, specs, flags, (options) => generate({ ...options, behavior, output, set }));
    if (flags.format === "json") return print(terminal, report, flags);
    if (output === undefined) terminal.stdout.write(report.code ?? "");
    for (const file of quiet ? [] : (report.written ?? []))
      terminal.stdout.write(`Wrote ${printable(file)}\n`);
    if (report.diagnostics.length > 0) terminal.stderr.write(formatReport(report, "text", { quiet }));
  });
}
