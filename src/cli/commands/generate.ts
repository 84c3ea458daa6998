import type { Command } from "commander";
import { generate } from "../../commands/generate.js";
import {
  type ReportFlags,
  type SearchFlags,
  withCommon,
  withExamples,
  withOutputFile,
  withParameters,
  withSpecs,
} from "../options.js";
import { printAnswer } from "../print.js";
import { run } from "../run.js";
import type { Terminal } from "../terminal.js";

interface GenerateFlags extends ReportFlags, Pick<SearchFlags, "set"> {
  readonly behavior: string;
}

export function addGenerate(program: Command, terminal: Terminal): void {
  const command = withSpecs(
    program.command("generate").description("write a behaviour as TypeScript"),
  ).requiredOption("--behavior <name>", "the behaviour; an applied pattern is Host.Pattern");
  withOutputFile(command, "the file to write (default: print it)");
  withExamples(
    withCommon(withParameters(command)),
    "arch generate --behavior Payment --output src/payment.machine.ts",
    "arch generate --behavior Client.Retry --set max_attempts=5",
  ).action((specs: string[], flags: GenerateFlags) => {
    const { behavior, output, set } = flags;
    const report = run(terminal, specs, flags, (options) => generate({ ...options, behavior, output, set }));
    printAnswer(terminal, report, flags, { text: report.code, written: report.written });
  });
}
