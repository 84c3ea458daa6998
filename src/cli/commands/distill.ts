import { resolve } from "node:path";
import { type Command, InvalidArgumentError } from "commander";
import { error, Refusal } from "../../diagnostic/diagnostic.js";
import { counted } from "../../diagnostic/wording.js";
import { writeGenerated } from "../../files/write.js";
import { distill } from "../../commands/distill.js";
import {
  type ReportFlags,
  withCodebase,
  withCommon,
  withExamples,
  withOutputFile,
  withSpecs,
} from "../options.js";
import { printAnswer } from "../print.js";
import { run } from "../run.js";
import type { Terminal } from "../terminal.js";

export function addDistill(program: Command, terminal: Terminal): void {
  const command = withSpecs(
    program.command("distill").description("print the rules that the code already follows"),
  ).option(
    "--min-confidence <number>",
    "leave out the rules below this, from 0 to 1 (default: 0.6)",
    fraction,
  );
  withOutputFile(withCommon(withCodebase(command)), "write them to a new .intent file");
  withExamples(command, "arch distill --min-confidence 0.9", "arch distill --output distilled.intent").action(
    (specs: string[], flags: ReportFlags & { minConfidence?: number }) => {
      const { output, minConfidence } = flags;
      const report = run(terminal, specs, flags, (options) => distill({ ...options, minConfidence }));
      const { text, distilled = [] } = report;
      if (text === undefined) return printAnswer(terminal, report, flags, {});
      const written = output === undefined || distilled.length === 0 ? [] : [output];
      for (const file of written) saveAsNew(resolve(terminal.cwd, file), text);
      const answer = { text, written, contents: counted(distilled.length, "rule") };
      printAnswer(terminal, report, flags, distilled.length > 0 ? answer : {});
      if (distilled.length === 0 && flags.format === "text")
        terminal.stderr.write("No new rule has enough evidence.\n");
    },
  );
}

/** Even our own earlier output is kept, since rules in it may have been promoted. */
function saveAsNew(path: string, text: string): void {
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
