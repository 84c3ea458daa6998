/** The commands that add the check to git's pre-commit hook, and take it out again. */
import { codebaseRoots } from "../config/paths.js";
import { findSpecFiles } from "../config/spec-files.js";
import type { Report } from "../diagnostic/report.js";
import { addToHook, type HookChange, removeFromHook } from "../git/hook.js";
import { type ReportOptions, runCommand } from "./run.js";

export type HookReport = Report & HookChange;

export function installHook(options: ReportOptions = {}): HookReport {
  return runCommand(options, ({ project }) => {
    // A mistyped path is refused now, and not at every commit.
    if (options.specs?.length) findSpecFiles(project);
    codebaseRoots(project);
    return addToHook({ root: project.tree.root, cwd: project.cwd }, options);
  });
}

export function uninstallHook(options: ReportOptions = {}): HookReport {
  return runCommand(options, ({ project: { tree, cwd } }) => removeFromHook({ root: tree.root, cwd }));
}
