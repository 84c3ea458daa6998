import type { Command } from "commander";
import { installHook, uninstallHook } from "../../commands/hook.js";
import { printable } from "../../report/text/printable.js";
import {
  type CommonFlags,
  withBaseline,
  withCodebase,
  withCommon,
  withExamples,
  withSpecs,
} from "../options.js";
import { print, printAnswer } from "../print.js";
import { run } from "../run.js";
import type { Terminal } from "../terminal.js";

const OUTCOMES = {
  installed: "Each commit is now checked by",
  unchanged: "The check is already in",
  removed: "Removed the check from",
  absent: "There is no check to remove in",
};

export function addHook(program: Command, terminal: Terminal): void {
  function perform(useCase: typeof installHook, specs: readonly string[], flags: CommonFlags): void {
    const report = run(terminal, specs, flags, useCase);
    if (!report.hook) return print(terminal, report, flags);
    const { outcome, file } = report.hook;
    // A warning says that the check does not run yet, or will not last.
    const words =
      outcome === "installed" && report.diagnostics.length > 0 ? "Added the check to" : OUTCOMES[outcome];
    printAnswer(terminal, report, flags, { text: flags.quiet ? "" : `${words} ${printable(file)}\n` });
  }

  const hook = program.command("hook").description("check each commit with git's pre-commit hook");
  withExamples(hook, "arch hook install", "arch hook uninstall");

  const install = hook
    .command("install")
    .description("add `check --staged`, with these options, to the hook");
  withExamples(
    withCommon(withBaseline(withCodebase(withSpecs(install)))),
    "arch hook install",
    "arch hook install design/ --codebase src",
  ).action((specs: string[], flags: CommonFlags) => perform(installHook, specs, flags));

  const uninstall = hook
    .command("uninstall")
    .description("take the check out, and leave the rest of the hook");
  withExamples(withCommon(uninstall), "arch hook uninstall").action((flags: CommonFlags) =>
    perform(uninstallHook, [], flags),
  );
}
