/** The report for a terminal. */
import picocolors from "picocolors";
import type { Colors } from "picocolors/types.js";
import { groupBy } from "../../collections/order.js";
import type { Diagnostic } from "../../diagnostic/diagnostic.js";
import type { Report } from "../../diagnostic/report.js";
import { describePlace } from "../../diagnostic/span.js";
import { counted } from "../../diagnostic/wording.js";
import { labelOf } from "../notes.js";
import type { FormatOptions } from "../options.js";
import { printSummary } from "../summary.js";
import { inBrief, inFull, paintOf } from "./diagnostic.js";
import { printable, withoutCommands } from "./printable.js";

/** Past this many, each kind of diagnostic is explained once, and its other cases take a line each. */
const MOST_IN_FULL = 20;

export function asText(report: Report, { color = false, quiet = false }: FormatOptions): string {
  if (quiet && report.status === "pass") return "";
  const colors = picocolors.createColors(color);
  const errors = report.diagnostics.filter(({ severity }) => severity === "error");
  const others = report.diagnostics.filter(({ severity }) => severity !== "error");
  // Errors come last, where a terminal leaves them in view.
  const shown = quiet && errors.length > 0 ? errors : [...others, ...errors];
  const paragraphs =
    shown.length > MOST_IN_FULL ? printGroups(shown, colors) : shown.map((one) => inFull(one, colors));
  const lists = quiet ? [] : [printVerdicts(report, colors), budgetsOf(report, colors)];
  const summary = colors.bold((report.status === "pass" ? colors.green : colors.red)(printSummary(report)));
  return withoutCommands(`${[...paragraphs, ...lists, summary].filter(Boolean).join("\n\n")}\n`);
}

function printGroups(diagnostics: readonly Diagnostic[], colors: Colors): string[] {
  const groups = [...groupBy(diagnostics, (one) => `${one.severity} ${labelOf(one)}`).values()];
  // Cases of one rule may break different decisions, and each decision is quoted.
  const alike = groups.flatMap((group) => [
    ...groupBy(group, ({ decisions = [] }) => decisions.join()).values(),
  ]);
  const explained = alike.flatMap(([first, ...rest]) => {
    if (first.code === "counterexample") return [first, ...rest].map((one) => inFull(one, colors));
    const more = [
      `${counted(rest.length, "more", "more")} of ${labelOf(first)}:`,
      ...rest.map((one) => inBrief(one, colors)),
    ];
    return rest.length > 0 ? [inFull(first, colors), more.join("\n")] : [inFull(first, colors)];
  });
  const tally = groups.map(
    (group) => `${String(group.length).padStart(6)}  ${paintOf(group[0], colors)(labelOf(group[0]))}`,
  );
  return [...explained, tally.join("\n")];
}

function printVerdicts({ behaviors }: Report, colors: Colors): string {
  const paints = { holds: colors.green, violated: colors.red, incomplete: colors.yellow };
  const lines = behaviors.map(({ name, states, checks }) => {
    const verdicts = [...groupBy(checks, ({ verdict }) => verdict)].map(
      ([verdict, group]) =>
        `${paints[verdict](verdict)}: ${printable(group.map((check) => check.name).join(", "))}`,
    );
    return `${printable(name)}${states === undefined ? "" : ` (${counted(states, "state")})`}  ${verdicts.join("; ")}`;
  });
  return lines.join("\n");
}

function budgetsOf({ budgets }: Report, colors: Colors): string {
  return budgets
    .map(
      (budget) => `${colors.dim("not measured:")} ${printable(`${budget.text}  (${describePlace(budget)})`)}`,
    )
    .join("\n");
}
