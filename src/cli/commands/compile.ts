import type { Command } from "commander";
import { compile } from "../../commands/compile.js";
import { formatNames } from "../../report/formats.js";
import {
  type CommonFlags,
  type SearchFlags,
  withCommon,
  withExamples,
  withParameters,
  withSpecs,
} from "../options.js";
import { print, printWritten } from "../print.js";
import { run } from "../run.js";
import type { Terminal } from "../terminal.js";

interface CompileFlags extends CommonFlags, Pick<SearchFlags, "set"> {
  readonly output: string;
}

export function addCompile(program: Command, terminal: Terminal): void {
  const command = withSpecs(
    program.command("compile").description("write the behaviours as TLA+"),
  ).requiredOption("-o, --output <folder>", "where to write a .tla and a .cfg for each");
  withExamples(
    withCommon(withParameters(command), formatNames),
    "arch compile --output out/",
    "arch compile commit.intent --set N=9 --output out/",
  ).action((specs: string[], flags: CompileFlags) => {
    const report = run(terminal, specs, flags, (options) =>
      compile({ ...options, output: flags.output, set: flags.set }),
    );
    if (flags.format === "text") printWritten(terminal, report, flags);
    print(terminal, report, flags);
  });
}
