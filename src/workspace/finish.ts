/** The one way in which findings become what a user sees, whichever entry point asks. */
import { entriesInForce, matchBaseline, warnOfStaleEntries } from "../baseline/apply.js";
import { type Covers, excuse } from "../baseline/excuse.js";
import { placeOfSetting } from "../config/paths.js";
import type { Project } from "../config/project.js";
import { withDecisions } from "../decisions/quote.js";
import { attempt, type Diagnostic, refuseOnError, warning } from "../diagnostic/diagnostic.js";
import { type Findings, isFailure, isFault } from "../diagnostic/report.js";
import { readText } from "../files/tree.js";
import { findIgnores } from "../language/ignores.js";
import { isOwn, applyLevels, type LintSettings, unknownRule } from "../lint/lint.js";
import { MergeBase } from "./since.js";
import type { Workspace } from "./workspace.js";

export interface LintFlags {
  /** Runs the pedantic rules too. */
  readonly pedantic?: boolean;
  /** Reports hints too. */
  readonly hints?: boolean;
  /** The codes of rules to turn off. */
  readonly disable?: readonly string[];
}

interface Finishing extends LintFlags {
  /** Failures that it had too are excused. */
  readonly base?: MergeBase;
  /** The verdict is on the behaviours alone, so a fault in a structural rule is only a warning. */
  readonly isOfBehaviors?: boolean;
}

/**
 * Adds the spec's own warnings, applies the baseline, `--since` and the lint levels, and quotes the decisions.
 * What is excused moves to `excused`, where `allow` has put its share.
 */
export function finish(
  workspace: Workspace,
  found: Findings,
  { base, isOfBehaviors, ...flags }: Finishing = {},
): Findings {
  const { spec, diagnostics, ruleFaults } = workspace.loadedSpec();
  const loading = diagnostics.map((one): Diagnostic =>
    isOfBehaviors && ruleFaults.includes(one) ? { ...one, severity: "warning" } : one,
  );
  const findings = excuseKnownDebts(workspace, found, base);
  const all = [...loading, ...findings.diagnostics];
  // An error means that something went unchecked, so no level lowers it.
  const isError = ({ severity }: Diagnostic): boolean => severity === "error";
  const notes = applyLevels(
    all.filter((diagnostic) => !isError(diagnostic)),
    lintSettings(workspace, { hints: true, ...flags }),
  );
  return { ...findings, diagnostics: withDecisions(spec, [...all.filter(isError), ...notes]) };
}

function excuseKnownDebts(workspace: Workspace, found: Findings, base: MergeBase | undefined): Findings {
  const checkedCode = found.summary?.rules !== undefined;
  if (!checkedCode && !base) return found;
  const [{ project }, spec] = [workspace, workspace.spec()];
  const entries = checkedCode ? entriesInForce(project) : [];
  const occurrences = entries.length > 0 || base ? workspace.occurrences(found.diagnostics) : [];
  // A baseline records the code's debts, and never a machine's.
  const ofCode = occurrences.filter(({ failure }) => failure.code === "violation");
  const match = matchBaseline(project, spec, ofCode, entries);
  if (base || match.restsOnRenames) workspace.restsOnRenames = true;
  // A rule with a fault was not evaluated, so its violations only seem to be gone.
  const isWhole = checkedCode && found.diagnostics.every((one) => !isFault(one) || one.code === "incomplete");
  const notes = isWhole ? warnOfStaleEntries(project, spec, match) : [];
  const covers: Covers = checkedCode ? { baseline: match.covered } : {};
  if (base) {
    const [known, open] = [[...match.covered.keys()], occurrences.filter((one) => !match.covered.has(one))];
    const faults: Diagnostic[] = [];
    // An old violation that the baseline has excused already must not excuse a second one like it.
    const old = open.length > 0 ? attempt(faults, () => base.findOld([...known, ...open])) : undefined;
    covers.since = new Set(open.filter((one) => old?.has(one)));
    for (const { message } of faults.slice(0, 1))
      notes.push({
        ...warning("since", `--since excuses nothing, as the merge base cannot be checked: ${message}`),
        severity: "hint",
      });
    notes.push(...(attempt([], () => base.findAddedEntries(match.covered)) ?? []));
    if (isWhole) notes.push(...(attempt([], () => base.findWeakenedRules(found.diagnostics)) ?? []));
  }
  const findings = excuse(found, occurrences, covers);
  return { ...findings, diagnostics: [...findings.diagnostics, ...notes] };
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
  const ignores = files.flatMap((file) => findIgnores(file, readText(project.tree, file) ?? ""));
  return { levels, ignores, pedantic, hints };
}

/** What reading the code has shown, at the config's levels, for a command that may have no spec. */
export function readingNotes({ config }: Project, diagnostics: readonly Diagnostic[]): Diagnostic[] {
  refuseOnError(diagnostics);
  return applyLevels(diagnostics, {
    levels: new Map(Object.entries(config.lint ?? {})),
    ignores: [],
    hints: true,
  });
}

/** What to say beside a picture or a record, which shows the failures itself. A fault would make it a false one. */
export function sideNotes({ diagnostics }: Findings): Diagnostic[] {
  const notes = diagnostics.filter((diagnostic) => !isFailure(diagnostic));
  refuseOnError(notes.filter((note) => isFault(note) && note.code !== "incomplete"));
  return notes.map((note) => (note.severity === "error" ? { ...note, severity: "warning" } : note));
}
