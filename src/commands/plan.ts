/** `arch plan`: validates a design before there is code, by lint, contradictions and the behaviours. */
import { configuredPaths } from "../config/paths.js";
import { attempt, type Diagnostic } from "../diagnostic/diagnostic.js";
import { joined, type Report } from "../diagnostic/report.js";
import { faultsOfIgnore, runLintRules, applyLevels } from "../lint/lint.js";
import { findContradictions } from "../structure/contradictions/contradictions.js";
import { finish, lintSettings } from "../workspace/finish.js";
import { type BehaviorOptions, searchBehaviors } from "../workspace/search.js";
import type { LintOptions } from "./lint.js";
import { runCommand } from "./run.js";

export interface PlanOptions extends LintOptions, BehaviorOptions {}

export function plan(options: PlanOptions = {}): Report {
  return runCommand(options, (workspace) => {
    const { spec, diagnostics: loading, isWhole } = workspace.loadedSpec();
    if (!isWhole) return { diagnostics: loading };
    const settings = lintSettings(workspace, options);
    const faults: Diagnostic[] = [];
    const searched = attempt(faults, () => searchBehaviors(workspace, options)) ?? { diagnostics: faults };
    const told = new Set([...loading, ...searched.diagnostics].map(keyOf));
    const linted = runLintRules(spec, settings).filter((finding) => !told.has(keyOf(finding)));
    // The folders need not exist yet, and `--codebase src` may come with the call of `check`.
    const roots = ["src", ...configuredPaths(workspace.project, "codebase").map(({ path }) => path)];
    const diagnostics = [
      ...applyLevels(linted, settings),
      ...settings.ignores.flatMap(faultsOfIgnore),
      ...findContradictions(spec, roots),
    ];
    const summary = { specs: spec.files.length };
    return finish(workspace, joined(searched, { diagnostics, summary }), {
      ...options,
      hints: options.hints,
    });
  });
}

/** Both lint and the search find an unreachable state. */
function keyOf({ code, file, line, column }: Diagnostic): string {
  return JSON.stringify([code, file, line, column]);
}
