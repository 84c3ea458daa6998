import type { Command } from "commander";
import { whyChain, whyFile } from "../../commands/why.js";
import type { Report } from "../../diagnostic/report.js";
import {
  type ChainAnswer,
  chainAnswerAsText,
  type FileAnswer,
  fileAnswerAsText,
} from "../../report/decisions/why.js";
import { type CommonFlags, repeated, withCodebase, withCommon, withExamples } from "../options.js";
import { printAnswer } from "../print.js";
import { run } from "../run.js";
import type { Terminal } from "../terminal.js";

export function addWhy(program: Command, terminal: Terminal): void {
  const command = program
    .command("why")
    .description("tell what a file may import and why, or show how one part reaches another")
    .argument("<from>", "a file; with <to>, also a folder, component or package")
    .argument("[to]", "where the chain of imports ends")
    .option("--spec <path>", ".intent file or folder; may repeat (default: *.intent and intent/)", repeated);
  withExamples(
    withCommon(withCodebase(command)),
    "arch why src/domain/order.ts",
    "arch why Domain pg",
  ).action((from: string, to: string | undefined, flags: CommonFlags & { spec?: string[] }) => {
    const report = run(terminal, flags.spec ?? [], flags, (options): Report =>
      to === undefined ? whyFile(from, options) : whyChain(from, to, options),
    );
    const asText = to === undefined ? fileAnswerAsText : chainAnswerAsText;
    const text = report.status === "error" ? undefined : asText(report as Report & FileAnswer & ChainAnswer);
    printAnswer(terminal, report, flags, { text, isBrief: true });
  });
}
