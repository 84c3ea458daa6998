/** The commands that add the check to git's pre-commit hook, and take it out again. */
import type { Report } from "../diagnostic/report.js";
import { addToHook, type HookChange, removeFromHook } from "../git/hook.js";
import { rootsOf } from "../workspace/codebase.js";
import { reportOn, type ReportOptions } from "../workspace/reporting.js";
import { specFilesOf } from "../workspace/specs.js";

export type HookReport = Report & HookChange;

export function installHook(options: ReportOptions = {}): HookReport {
  return reportOn(options, (project) => {
    // A mistyped path is refused now, and not at every commit.
    if (options.specs?.length) specFilesOf(project);
    rootsOf(project);
    return addToHook({ root: project.tree.root, cwd: project.cwd }, options);
  });
}

export function uninstallHook(options: ReportOptions = {}): HookReport {
  return reportOn(options, ({ tree, cwd }) => removeFromHook({ root: tree.root, cwd }));
}
