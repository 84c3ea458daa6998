/** The one way in which findings become what a user sees, whichever entry point asks. */
import { applyBaseline } from "../baseline/apply.js";
import { placeOfSetting } from "../config/paths.js";
import type { Project } from "../config/project.js";
import { withDecisions } from "../decisions/quote.js";
import { type Diagnostic, refuseOnError } from "../diagnostic/diagnostic.js";
import { type Findings, isAboutReading, isFailure } from "../diagnostic/report.js";
import { readText } from "../files/tree.js";
import { ignoresIn } from "../lint/ignores.js";
import { isOwn, leveled, type LintSettings, unknownRule } from "../lint/lint.js";
import type { Workspace } from "./workspace.js";

export interface LintFlags {
  /** Runs the pedantic rules too. */
  readonly pedantic?: boolean;
  /** Reports hints too. */
  readonly hints?: boolean;
  /** The codes of rules to turn off. */
  readonly disable?: readonly string[];
}

/**
 * Adds the spec's own warnings, applies the baseline and the lint levels, and quotes the decisions. What is
 * excused moves to `excused`, where `allow` has put its share and `--since` will.
 */
export function finish(workspace: Workspace, found: Findings, flags: LintFlags = { hints: true }): Findings {
  const { project } = workspace;
  const { spec, diagnostics: loading } = workspace.loadedSpec();
  const checkedCode = found.summary?.rules !== undefined;
  const findings = checkedCode ? applyBaseline(project, spec, found) : found;
  const all = [...loading, ...findings.diagnostics];
  // An error means that something went unchecked, so no level lowers it.
  const isError = ({ severity }: Diagnostic): boolean => severity === "error";
  const notes = leveled(
    all.filter((diagnostic) => !isError(diagnostic)),
    lintSettings(workspace, flags),
  );
  return { ...findings, diagnostics: withDecisions(spec, [...all.filter(isError), ...notes]) };
}

export function lintSettings(
  workspace: Workspace,
  { pedantic, hints, disable = [] }: LintFlags,
): LintSettings {
  const { project } = workspace;
  const levels = new Map(Object.entries(project.config.lint ?? {}));
  refuseOnError([
    ...[...levels.keys()].flatMap((code) => unknownRule(code, "config", placeOfSetting(project, code))),
    ...disable.flatMap((code) => unknownRule(code, "usage", {})),
  ]);
  for (const code of disable) levels.set(code, "off");
  const files = workspace.loadedSpec().spec.files.filter(isOwn);
  const ignores = files.flatMap((file) => ignoresIn(file, readText(project.tree, file) ?? ""));
  return { levels, ignores, pedantic, hints };
}

/** What reading the code has shown, at the config's levels, for a command that may have no spec. */
export function readingNotes({ config }: Project, diagnostics: readonly Diagnostic[]): Diagnostic[] {
  refuseOnError(diagnostics);
  return leveled(diagnostics, {
    levels: new Map(Object.entries(config.lint ?? {})),
    ignores: [],
    hints: true,
  });
}

/** What to say beside a picture or a record, which shows the failures itself. A fault would make it a false one. */
export function sideNotes({ diagnostics }: Findings): Diagnostic[] {
  const notes = diagnostics.filter((diagnostic) => !isFailure(diagnostic));
  refuseOnError(notes.filter((note) => note.code !== "incomplete" && !isAboutReading(note)));
  return notes.map((note) => (note.severity === "error" ? { ...note, severity: "warning" } : note));
}
