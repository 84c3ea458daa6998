import type { Command } from "commander";
import { planInit, writePlan } from "../../commands/init.js";
import { type InitPlan, SPEC_FILE } from "../../commands/init-plan.js";
import { findConfigToOffer } from "../../commands/init-from.js";
import { error, Refusal } from "../../diagnostic/diagnostic.js";
import type { Report } from "../../diagnostic/report.js";
import { counted } from "../../diagnostic/wording.js";
import { asJson } from "../../report/json.js";
import { printable } from "../../report/text/printable.js";
import { type CommonFlags, withCodebase, withCommon, withExamples } from "../options.js";
import { print, printNotes } from "../print.js";
import { run } from "../run.js";
import type { Terminal } from "../terminal.js";

interface InitFlags extends CommonFlags {
  readonly yes?: boolean;
  readonly from?: string;
}

export function addInit(program: Command, terminal: Terminal): void {
  const command = program
    .command("init")
    .description("write a config and a first spec, of the architecture as it is")
    .option("-y, --yes", "write without asking")
    .option("--from <file>", "translate the rules of a dependency-cruiser or ESLint config instead");
  withCommon(
    withCodebase(
      command,
      "the code to describe; may repeat (default: the workspaces, src/ or the like, or the root)",
    ),
  );
  withExamples(
    command,
    "arch init",
    "arch init --codebase src --yes",
    "arch init --from .dependency-cruiser.js",
    "arch init --from eslint.config.js",
  ).action((flags: InitFlags) => init(terminal, flags));
}

async function init(terminal: Terminal, flags: InitFlags): Promise<void> {
  const { plan, ...report } = run(terminal, [], flags, (options) =>
    planInit({ ...options, from: flags.from }),
  );
  if (!plan || report.status !== "pass") return print(terminal, report, flags);
  const from = await offerTranslation(terminal, flags);
  if (from !== undefined) return init(terminal, { ...flags, from });
  // A rule that was not translated is news; the code's own warnings are left to `arch check`.
  if (flags.format === "text" && flags.from !== undefined) printNotes(terminal, report, flags);
  if (!flags.yes && !(await isAgreed(terminal, plan, flags)))
    return void terminal.stdout.write("Nothing was written.\n");
  writePlan(plan);
  const written = plan.files.map(({ path }) => path);
  if (flags.format === "json") terminal.stdout.write(asJson({ ...report, written, debt: plan.debt }));
  else if (!flags.quiet)
    terminal.stdout.write(`Wrote ${printable(written.join(", "))}.\n${nextSteps(plan, report, flags)}`);
}

/** The config to translate instead, if there is one and the user wants that. */
async function offerTranslation(
  { project, ask, stdout, stderr }: Terminal,
  flags: InitFlags,
): Promise<string | undefined> {
  const file = flags.from === undefined && project && findConfigToOffer(project);
  if (!file) return undefined;
  const news = `${printable(file)} has rules about imports`;
  if (ask && !flags.yes && flags.format === "text") {
    const answer = await ask(
      `${news}. Translate them, instead of reading the architecture from the code? [y/N] `,
    );
    return isYes(answer) ? file : undefined;
  }
  const line = `${news}: to translate them instead, start over with \`arch init --from ${printable(file)}\`.\n`;
  if (!flags.quiet) (flags.format === "text" ? stdout : stderr).write(line);
  return undefined;
}

function isYes(answer: string): boolean {
  return /^y(?:es)?$/i.test(answer.trim());
}

async function isAgreed(
  { stdout, ask }: Terminal,
  { files }: InitPlan,
  { format }: InitFlags,
): Promise<boolean> {
  if (format === "text")
    for (const { path, text } of files)
      stdout.write(`${`--- ${path}\n${text}`.split("\n").map(printable).join("\n")}\n`);
  if (ask && format === "text") return isYes(await ask("Write these files? [y/N] "));
  throw new Refusal(
    error(
      "usage",
      "nothing was written: there is no terminal to ask on",
      {},
      "pass --yes to write the files",
    ),
  );
}

function nextSteps({ debt, hasAutoImports }: InitPlan, report: Report, { from }: InitFlags): string {
  const diagnostics = report.diagnostics.filter(({ severity }) => severity !== "hint");
  const isObserved = from === undefined;
  const steps = [
    `Read ${SPEC_FILE}, and correct what is an accident and not a decision.`,
    isObserved
      ? "Run `arch check`: it passes now, and fails on the next import that breaks a rule."
      : "Run `arch check`. If it finds old violations, `arch baseline` sets them apart as debt.",
    debt > 0 && `The baseline excuses ${counted(debt, "old violation")}: see \`arch check --no-baseline\`.`,
    isObserved &&
      diagnostics.length > 0 &&
      `The code has ${counted(diagnostics.length, "warning")}, such as ${diagnostics[0]!.code}: \`arch check --strict\` fails until that is put right.`,
    hasAutoImports &&
      "Nuxt's auto-imports are not seen: the rules hold only for the imports that are written.",
    "Commit the files, and add `arch check` to CI.",
  ];
  return `\nNext:\n${steps.map((step) => (step ? `  - ${step}\n` : "")).join("")}`;
}
