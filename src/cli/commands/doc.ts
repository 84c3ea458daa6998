import type { Command } from "commander";
import { doc } from "../../project/use-cases/doc.js";
import { printable } from "../../report/text/printable.js";
import { printNotes } from "../notes.js";
import {
  type CommonFlags,
  type SearchFlags,
  searchOptions,
  withBaseline,
  withCodebase,
  withExamples,
  withOutput,
  withSearch,
  withSpecs,
} from "../options.js";
import { print, run } from "../run.js";
import type { Terminal } from "../terminal.js";

interface DocFlags extends CommonFlags, SearchFlags {
  readonly output: string;
}

export function addDoc(program: Command, terminal: Terminal): void {
  const command = withSpecs(
    program.command("doc").description("write the system as Markdown, with diagrams"),
  ).requiredOption("-o, --output <folder>", "where to write the pages");
  withExamples(
    withOutput(withSearch(withBaseline(withCodebase(command))), ["text", "json"]),
    "arch doc --codebase src --output docs/architecture",
  ).action((specs: string[], flags: DocFlags) => {
    const own = { ...searchOptions(flags), output: flags.output };
    const report = run(terminal, specs, flags, (options) => doc({ ...options, ...own }));
    if (flags.format === "json") return print(terminal, report, flags);
    if (!flags.quiet)
      for (const file of report.written ?? []) terminal.stdout.write(`Wrote ${printable(file)}\n`);
    printNotes(terminal, report, flags);
  });
}
