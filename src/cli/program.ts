import { Command, CommanderError } from "commander";
import { type Diagnostic, error, Refusal } from "../diagnostic/diagnostic.js";
import { toReport } from "../diagnostic/report.js";
import { packageVersion } from "../files/package-root.js";
import { describeCause } from "../files/system-error.js";
import { formatReport } from "../report/formats.js";
import { addBaseline } from "./commands/baseline.js";
import { addCheck } from "./commands/check.js";
import { addCompile } from "./commands/compile.js";
import { addDiagram } from "./commands/diagram.js";
import { addDiff } from "./commands/diff.js";
import { addDistill } from "./commands/distill.js";
import { addDoc } from "./commands/doc.js";
import { addExplain } from "./commands/explain.js";
import { addExtractBenchmarks } from "./commands/extract-benchmarks.js";
import { addFmt } from "./commands/fmt.js";
import { addGenerate } from "./commands/generate.js";
import { addGraph } from "./commands/graph.js";
import { addHook } from "./commands/hook.js";
import { addInit } from "./commands/init.js";
import { addLint } from "./commands/lint.js";
import { addLsp } from "./commands/lsp.js";
import { addPlan } from "./commands/plan.js";
import { addRationale } from "./commands/rationale.js";
import { addSimulate } from "./commands/simulate.js";
import { addVerify } from "./commands/verify.js";
import { addWhy } from "./commands/why.js";
import { withExamples } from "./options.js";
import { EXIT_CODES } from "./run.js";
import type { Terminal } from "./terminal.js";

/** In the order of `arch --help`. */
const COMMANDS = {
  "Check:": [addCheck, addVerify, addLint, addPlan, addFmt],
  "Adopt:": [addInit, addDistill, addBaseline, addHook, addLsp],
  "Understand:": [addWhy, addDiff, addGraph, addSimulate, addExplain],
  "Export:": [addDiagram, addDoc, addRationale, addGenerate, addCompile, addExtractBenchmarks],
};

const EXIT_CODE_HELP = `Exit codes:
  0  all holds                    2  the spec, config or call is wrong
  1  a rule or property fails     3  a search hit its limit`;

export async function main(args: readonly string[], terminal: Terminal): Promise<void> {
  try {
    await createProgram(terminal).parseAsync(args, { from: "user" });
  } catch (thrown) {
    if (thrown instanceof CommanderError && thrown.exitCode === 0) return;
    const report = toReport({ diagnostics: toDiagnostics(thrown, terminal) });
    terminal.exitCode = EXIT_CODES.error;
    if (/(?:^| )(?:--format[ =]|-f ?)json(?: |$)/.test(args.join(" ")))
      terminal.stdout.write(formatReport(report, "json"));
    else terminal.stderr.write(formatReport(report));
  }
}

function createProgram(terminal: Terminal): Command {
  const program = new Command("arch")
    .description("Holds TypeScript code and state machines to the architecture written in .intent files.")
    .version(packageVersion())
    .exitOverride()
    .configureOutput({
      writeOut: (text) => terminal.stdout.write(text),
      writeErr: (text) => terminal.stderr.write(text),
      outputError: () => undefined,
    });
  for (const [heading, commands] of Object.entries(COMMANDS)) {
    program.commandsGroup(heading);
    for (const add of commands) add(program, terminal);
  }
  program.commandsGroup("Help:").helpCommand("help [command]", "show a command's options and examples");
  return withExamples(program, "arch check --codebase src", "arch check --help").addHelpText(
    "after",
    EXIT_CODE_HELP,
  );
}

function toDiagnostics(thrown: unknown, { env }: Terminal): readonly Diagnostic[] {
  if (thrown instanceof Refusal) return thrown.diagnostics;
  if (thrown instanceof CommanderError) {
    const [message = "", guess] = thrown.message.replace(/^error: /, "").split("\n");
    const help =
      guess?.replace(/^\(D(.*)\)$/, "d$1") ??
      "`arch --help` lists the commands, and `arch COMMAND --help` the options";
    return [error("usage", thrown.code === "commander.help" ? "no command was given" : message, {}, help)];
  }
  if (env.ARCH_DEBUG) throw thrown;
  const help = "this is a bug in arch: please report it with the output of the same call under ARCH_DEBUG=1";
  return [error("internal", describeCause(thrown), {}, help)];
}
