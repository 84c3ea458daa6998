import { type Command, Option } from "commander";
import { diagram, type DiagramOptions } from "../../commands/diagram.js";
import { DIAGRAM_FORMATS, type DiagramFormat, DRAWERS } from "../../report/diagram/formats.js";
import {
  type CommonFlags,
  type SearchFlags,
  searchOptions,
  withBaseline,
  withCodebase,
  withCommon,
  withExamples,
  withOutputFile,
  withSearch,
  withSpecs,
} from "../options.js";
import { printAnswer } from "../print.js";
import { run } from "../run.js";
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
    .option("--counterexample <check>", "draw the run that violates a check of that behaviour");
  withOutputFile(command, "the file to write; .svg and .dot imply their formats (default: print it)");
  withExamples(
    withCommon(withSearch(withBaseline(withCodebase(command))), [...DIAGRAM_FORMATS, "json"]),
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
    printAnswer(terminal, report, flags, { text: report.diagram, written: report.written, isBrief: true });
  });
}

function formatOf(asked: string | undefined, output = ""): DiagramFormat {
  return (
    DIAGRAM_FORMATS.find((format) => format === asked) ??
    DIAGRAM_FORMATS.find((format) => DRAWERS[format].extension.test(output)) ??
    "mermaid"
  );
}
