import type { Command } from "commander";
import { diff, type DiffOptions } from "../../commands/diff.js";
import { diffAsMarkdown } from "../../report/diff/markdown.js";
import { diffAsText } from "../../report/diff/text.js";
import { asJson } from "../../report/json.js";
import {
  type CommonFlags,
  repeated,
  withCodebase,
  withCommon,
  withExamples,
  withParameters,
} from "../options.js";
import { printAnswer } from "../print.js";
import { run } from "../run.js";
import type { Terminal } from "../terminal.js";

type DiffFlags = CommonFlags & Pick<DiffOptions, "staged" | "set"> & { readonly spec?: string[] };

const PRINTERS = { text: diffAsText, markdown: diffAsMarkdown, json: asJson };

export function addDiff(program: Command, terminal: Terminal): void {
  const command = program
    .command("diff")
    .description("tell what a change does to the architecture")
    .argument("<ref>", "compare with the merge base of this ref and HEAD")
    .option("--staged", "take git's index in place of the working tree")
    .option("--spec <path>", ".intent file or folder; may repeat (default: *.intent and intent/)", repeated);
  withExamples(
    withCommon(withParameters(withCodebase(command)), Object.keys(PRINTERS)),
    "arch diff HEAD --staged",
    "arch diff origin/main --format markdown",
  ).action((ref: string, flags: DiffFlags) => {
    const { spec = [], staged, set, format } = flags;
    const report = run(terminal, spec, flags, (options) => diff(ref, { ...options, staged, set }));
    if (report.diff) terminal.stdout.write(PRINTERS[format as keyof typeof PRINTERS](report.diff));
    else printAnswer(terminal, report, flags, {});
  });
}
