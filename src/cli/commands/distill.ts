import { resolve } from "node:path";
import { type Command, InvalidArgumentError } from "commander";
import { error, Refusal } from "../../diagnostic/diagnostic.js";
import { counted } from "../../diagnostic/wording.js";
import { writeGenerated } from "../../files/write.js";
import { distill } from "../../project/use-cases/distill.js";
import { printable } from "../../report/text/printable.js";
import { printNotes } from "../notes.js";
import { type ReportFlags, withCodebase, withExamples, withOutput, withSpecs } from "../options.js";
import { print, run } from "../run.js";
import type { Terminal } from "../terminal.js";

export function addDistill(program: Command, terminal: Terminal): void {
  const command = withSpecs(
    program.command("distill").description("print the rules that the code already follows"),
  )
    .option("--output <file>", "write them to a new .intent file")
    .option(
      "--min-confidence <number>",
      "leave out the rules below this, from 0 to 1 (default: 0.6)",
      fraction,
    );
  withOutput(withCodebase(command), ["text", "json"]);
  withExamples(command, "arch distill --min-confidence 0.9", "arch distill --output distilled.intent").action(
    (specs: string[], flags: ReportFlags & { minConfidence?: number }) => {
      const { output, minConfidence } = flags;
      const report = run(terminal, specs, flags, (options) => distill({ ...options, minConfidence }));
      const { text, distilled = [] } = report;
      const isWritten = output !== undefined && text !== undefined && distilled.length > 0;
      if (isWritten) save(resolve(terminal.cwd, output), text);
      if (flags.format === "json" || text === undefined) return print(terminal, report, flags);
      printNotes(terminal, report, flags);
      if (distilled.length === 0) terminal.stderr.write("No new rule has enough evidence.\n");
      else if (!isWritten) terminal.stdout.write(text);
      else if (!flags.quiet)
        terminal.stdout.write(`Wrote ${printable(output)}: ${counted(distilled.length, "rule")}.\n`);
    },
  );
}

/** Even our own earlier output is kept, since rules in it may have been promoted. */
function save(path: string, text: string): void {
  writeGenerated(path, text, (existing) => {
    if (existing === text) return true;
    throw new Refusal(
      error(
        "io",
        `${path} already exists, and is not overwritten`,
        {},
        "move it away, or choose another --output",
      ),
    );
  });
}

function fraction(text: string): number {
  const number = Number(text);
  if (text.trim() !== "" && number >= 0 && number <= 1) return number;
  throw new InvalidArgumentError("Give a number from 0 to 1.");
}
