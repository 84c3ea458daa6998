import type { Command } from "commander";
import { compile } from "../../project/use-cases/compile.js";
import { formatNames } from "../../report/formats.js";
import { printable } from "../../report/text/printable.js";
import {
  type CommonFlags,
  type SearchFlags,
  withExamples,
  withOutput,
  withParameters,
  withSpecs,
} from "../options.js";
import { print, run } from "../run.js";
import type { Terminal } from "../terminal.js";

interface CompileFlags extends CommonFlags, Pick<SearchFlags, "set"> {
  readonly output: string;
}

export function addCompile(program: Command, terminal: Terminal): void {
  const command = withSpecs(
    program.command("compile").description("write the behaviours as TLA+"),
  ).requiredOption("-o, --output <folder>", "where to write a .tla and a .cfg for each");
  withExamples(
    withOutput(withParameters(command), formatNames),
    "arch compile --output out/",
    "arch compile commit.intent --set N=9 --output out/",
  ).action((specs: string[], flags: CompileFlags) => {
    const report = run(terminal, specs, flags, (options) =>
      compile({ ...options, output: flags.output, set: flags.set }),
    );
    if (flags.format === "text" && !flags.quiet)
      for (const file of report.written ?? []) terminal.stdout.write(`Wrote ${printable(file)}\n`);
    print(terminal, report, flags);
  });
}
