import type { Command } from "commander";
import { explain } from "../../commands/explain.js";
import { asJson } from "../../report/json.js";
import { codeAsPage, codesAsIndex } from "../../report/text/explain.js";
import { type CommonFlags, withCommon, withExamples } from "../options.js";
import type { Terminal } from "../terminal.js";

export function addExplain(program: Command, terminal: Terminal): void {
  const command = program
    .command("explain")
    .description("tell what a diagnostic's code means")
    .argument("[code]", "such as unreachable-state (default: list them all)");
  // It reads no project, so only the format matters.
  for (const option of withCommon(command).options) option.hideHelp(option.long !== "--format");
  withExamples(command, "arch explain", "arch explain overlapping-guards").action(
    (code: string | undefined, { format }: CommonFlags) => {
      const explained = explain(code);
      const { codes } = explained;
      if (format === "json") terminal.stdout.write(asJson(explained));
      else terminal.stdout.write(code === undefined ? codesAsIndex(codes) : codes.map(codeAsPage).join(""));
    },
  );
}
