import type { Command } from "commander";
import { rationale } from "../../commands/rationale.js";
import { decisionsAsJson } from "../../report/decisions/json.js";
import { decisionsAsDocument } from "../../report/decisions/markdown.js";
import {
  type CommonFlags,
  withCodebase,
  withCommon,
  withExamples,
  withOutputFile,
  withSpecs,
} from "../options.js";
import { print, printNotes, printWritten } from "../print.js";
import { run } from "../run.js";
import type { Terminal } from "../terminal.js";

interface RationaleFlags extends CommonFlags {
  readonly format: "json" | "markdown";
  readonly output?: string;
}

export function addRationale(program: Command, terminal: Terminal): void {
  const command = program
    .command("rationale")
    .description("export the decisions, and whether the code upholds them");
  withCodebase(
    withSpecs(command),
    "the code to hold to the decisions; may repeat (default: the config's, else none)",
  );
  withOutputFile(
    withCommon(command, ["json", "markdown"]),
    "the file to write or, for markdown, the folder (default: print it)",
  );
  withExamples(
    command,
    "arch rationale --codebase src --output decisions.json",
    "arch rationale --format markdown --output docs/adr/",
  ).action((specs: string[], flags: RationaleFlags) => {
    const { format, output, quiet } = flags;
    const report = run(terminal, specs, flags, (options) => rationale({ ...options, format, output }));
    const printsRecords = output === undefined && report.status !== "error";
    const askedForJson = format === "json" && command.getOptionValueSource("format") === "cli";
    if (askedForJson && !printsRecords) return print(terminal, report, { format, quiet });
    if (printsRecords)
      terminal.stdout.write(
        format === "json"
          ? decisionsAsJson(report.systems)
          : decisionsAsDocument(report.systems, (file) => file),
      );
    printWritten(terminal, report, flags);
    printNotes(terminal, report, flags);
  });
}
