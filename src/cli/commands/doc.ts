import type { Command } from "commander";
import { doc } from "../../commands/doc.js";
import {
  type CommonFlags,
  type SearchFlags,
  searchOptions,
  withBaseline,
  withCodebase,
  withCommon,
  withExamples,
  withSearch,
  withSpecs,
} from "../options.js";
import { printAnswer } from "../print.js";
import { run } from "../run.js";
import type { Terminal } from "../terminal.js";

interface DocFlags extends CommonFlags, SearchFlags {
  readonly output: string;
}

export function addDoc(program: Command, terminal: Terminal): void {
  const command = withSpecs(
    program.command("doc").description("write the system as Markdown, with diagrams"),
  ).requiredOption("-o, --output <folder>", "where to write the pages");
  withExamples(
    withCommon(withSearch(withBaseline(withCodebase(command)))),
    "arch doc --codebase src --output docs/architecture",
  ).action((specs: string[], flags: DocFlags) => {
    const own = { ...searchOptions(flags), output: flags.output };
    const report = run(terminal, specs, flags, (options) => doc({ ...options, ...own }));
    printAnswer(terminal, report, flags, { written: report.written });
  });
}
