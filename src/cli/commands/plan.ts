import type { Command } from "commander";
import { plan } from "../../commands/plan.js";
import {
  type ReportFlags,
  type SearchFlags,
  searchOptions,
  withExamples,
  withReport,
  withSearch,
  withSpecs,
} from "../options.js";
import { deliver } from "../print.js";
import { run } from "../run.js";
import type { Terminal } from "../terminal.js";
import { type LintFlags, lintOptions, withLint } from "./lint.js";

export function addPlan(program: Command, terminal: Terminal): void {
  const command = program.command("plan").description("validate a design before there is code");
  withExamples(
    withReport(withSearch(withLint(withSpecs(command)))),
    "arch plan",
    "arch plan design/ --strict",
  ).action((specs: string[], flags: ReportFlags & SearchFlags & LintFlags) => {
    const report = run(terminal, specs, flags, (options) =>
      plan({ ...options, ...lintOptions(flags), ...searchOptions(flags) }),
    );
    deliver(terminal, report, flags);
  });
}
