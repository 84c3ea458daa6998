import { type Command, Option } from "commander";
import { diagram, type DiagramOptions } from "../../project/use-cases/diagram.js";
import { DIAGRAM_FORMATS, type DiagramFormat, DRAWERS } from "../../report/diagram/formats.js";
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

type DiagramFlags = CommonFlags &
  SearchFlags &
  Pick<DiagramOptions, "output" | "behavior" | "scenario" | "counterexample">;

export function addDiagram(program: Command, terminal: Terminal): void {
  const command = withSpecs(
    program.command("diagram").description("draw the components, a behaviour, or a run of it"),
  )
    .option("--behavior <name>", "draw this behaviour's states")
    .addOption(
      new Option("--scenario <name>", "draw a scenario of that behaviour").conflicts("counterexample"),
    )
    .option("--counterexample <check>", "draw the run that violates a check of that behaviour")
    .option(
      "-o, --output <file>",
      "the file to write; .svg and .dot imply their formats (default: print it)",
    );
  withExamples(
    withOutput(withSearch(withBaseline(withCodebase(command))), [...DIAGRAM_FORMATS, "json"]),
    "arch diagram --codebase src --output architecture.svg",
    "arch diagram --behavior Payment",
    "arch diagram --behavior Payment --counterexample ends",
  ).action((specs: string[], flags: DiagramFlags) => {
    const { output, behavior, scenario, counterexample } = flags;
    const format = formatOf(
      command.getOptionValueSource("format") === "cli" ? flags.format : undefined,
      output,
    );
    const own = { ...searchOptions(flags), format, output, behavior, scenario, counterexample };
    const report = run(terminal, specs, flags, (options) => diagram({ ...options, ...own }));
    if (flags.format === "json") return print(terminal, report, flags);
    if (output === undefined) terminal.stdout.write(report.diagram ?? "");
    if (!flags.quiet)
      for (const file of report.written ?? []) terminal.stdout.write(`Wrote ${printable(file)}\n`);
    printNotes(terminal, report, flags);
  });
}

function formatOf(asked: string | undefined, output = ""): DiagramFormat {
  return (
    DIAGRAM_FORMATS.find((format) => format === asked) ??
    DIAGRAM_FORMATS.find((format) => DRAWERS[format].extension.test(output)) ??
    "mermaid"
  );
}
