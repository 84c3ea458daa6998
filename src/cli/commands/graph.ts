import type { Command } from "commander";
import { graph } from "../../commands/graph.js";
import { formatReport } from "../../report/formats.js";
import { importsAsText } from "../../report/graph.js";
import { type CommonFlags, withCodebase, withCommon, withExamples } from "../options.js";
import { print } from "../print.js";
import { run } from "../run.js";
import type { Terminal } from "../terminal.js";

export function addGraph(program: Command, terminal: Terminal): void {
  const command = program.command("graph").description("print every import and where it leads");
  withCommon(withCodebase(command));
  withExamples(command, "arch graph --codebase src", "arch graph | grep unresolved").action(
    (flags: CommonFlags) => {
      const report = run(terminal, [], flags, graph);
      if (flags.format === "json") return print(terminal, report, flags);
      terminal.stdout.write(importsAsText(report));
      terminal.stderr.write(formatReport(report, "text", { quiet: flags.quiet }));
    },
  );
}
