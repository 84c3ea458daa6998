/** The one line that ends a report, for every format that people read. */
import { isFailure, type Report, type Status } from "../diagnostic/report.js";
import { counted } from "../diagnostic/wording.js";
import type { ShownReport } from "./shown.js";

const VERDICTS: Readonly<Record<Status, string>> = {
  pass: "Passed",
  fail: "Failed",
  error: "Could not check",
  incomplete: "Incomplete",
};

export function printSummary(report: ShownReport): string {
  const [found, checked, excused] = [describeFindings(report), checkedIn(report), excusedIn(report)];
  const { unresolved, computed } = report.summary;
  const unchecked = tally([
    ["unresolved import", unresolved],
    ["computed import", computed],
  ]);
  return [
    found ? `${VERDICTS[report.status]}: ${found}.` : `${VERDICTS[report.status]}.`,
    checked && report.status !== "error" ? ` Checked ${checked}.` : "",
    unchecked ? ` Not checked: ${unchecked}.` : "",
    excused ? ` Excused: ${excused}.` : "",
    report.budgets.length > 0 ? ` ${counted(report.budgets.length, "budget")} not measured.` : "",
  ].join("");
}

function describeFindings({ diagnostics: shown, all: diagnostics = shown }: ShownReport): string {
  const errors = diagnostics.filter(({ severity, code }) => severity === "error" && code !== "incomplete");
  const unfinished = diagnostics.filter(({ code }) => code === "incomplete").length;
  const failures = errors.filter(isFailure).length;
  const warnings = diagnostics.filter(({ severity }) => severity === "warning").length;
  const counts = {
    violation: failures,
    error: errors.length - failures,
    "undecided result": unfinished,
    warning: warnings,
    hint: diagnostics.filter(({ severity }) => severity === "hint").length,
  };
  const found = tally(Object.entries(counts).filter(([, count]) => count > 0));
  const hidesHints = shown.filter(({ severity }) => severity === "hint").length < counts.hint;
  return hidesHints ? `${found} (see arch check --hints)` : found;
}

function checkedIn({ summary: { specs, files, imports, rules }, behaviors }: Report): string {
  const state = behaviors.reduce((sum, { states = 0 }) => sum + states, 0) || undefined;
  const behaviour = behaviors.length || undefined;
  return tally(Object.entries({ spec: specs, file: files, import: imports, rule: rules, behaviour, state }));
}

function excusedIn({ summary: { excused } }: Report): string {
  const counts = {
    "by allow": excused?.allow,
    "by the baseline": excused?.baseline,
    "as older than this change": excused?.since,
  };
  return Object.entries(counts)
    .flatMap(([how, count]) => (count ? [`${count} ${how}`] : []))
    .join(", ");
}

function tally(counts: readonly (readonly [noun: string, count: number | undefined])[]): string {
  return counts.flatMap(([noun, count]) => (count === undefined ? [] : [counted(count, noun)])).join(", ");
}
