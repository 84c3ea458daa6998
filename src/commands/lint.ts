/** `arch lint`: checks the specs alone. It reads no code. */
import type { Report } from "../diagnostic/report.js";
import { faultsOfIgnore, runLintRules, applyLevels } from "../lint/lint.js";
import { type LintFlags, lintSettings } from "../workspace/finish.js";
import { machineFaults } from "../workspace/machines.js";
import { type ReportOptions, runCommand } from "./run.js";

export interface LintOptions extends ReportOptions, LintFlags {}

/** It gives no verdict on the code or a machine, so here a level may lower an error too. */
export function lint(options: LintOptions = {}): Report {
  return runCommand(options, (workspace) => {
    const { spec, diagnostics, isWhole } = workspace.loadedSpec();
    const settings = lintSettings(workspace, options);
    // In a part of a spec, what is missing would seem unused or undeclared.
    const found = isWhole ? [...machineFaults(spec), ...runLintRules(spec, settings)] : [];
    return {
      diagnostics: [
        ...applyLevels([...diagnostics, ...found], settings),
        ...settings.ignores.flatMap(faultsOfIgnore),
      ],
      summary: { specs: spec.files.length },
    };
  });
}
