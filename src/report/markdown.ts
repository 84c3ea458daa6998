/** A job summary or a comment on a pull request. */
import { groupBy } from "../collections/order.js";
import type { Diagnostic } from "../diagnostic/diagnostic.js";
import type { Report } from "../diagnostic/report.js";
import { counted } from "../diagnostic/wording.js";
import { codeBlock, codeSpan, escapeMarkdown } from "./escape.js";
import { repositoryPath } from "./host.js";
import { labelOf, type Note, listNotes, placeOf } from "./notes.js";
import type { FormatOptions } from "./options.js";
import { printSummary } from "./summary.js";

/** A comment may have 65,536 characters, and a job summary 1 MiB. The rest is room for the caller's own words. */
export const MOST_BYTES = 60_000;
/** More than this could never fit. */
const MOST_CASES = 2000;
const MOST_UNFOLDED = 10;
const LONGEST_LINE = 1000;
const SEVERITIES = ["error", "warning", "hint"] as const;

/** Diagnostics that have one explanation. */
type Group = readonly [Diagnostic, ...Diagnostic[]];

export function asMarkdown(report: Report, { prefix }: FormatOptions): string {
  const worstFirst = SEVERITIES.flatMap((wanted) =>
    report.diagnostics.filter(({ severity }) => severity === wanted),
  );
  let groups = [...groupBy(worstFirst, kindOf).values()].slice(0, MOST_CASES);
  const longest = groups.reduce((most, group) => Math.max(most, group.length), 0);
  let mostCases = Math.min(longest, MOST_CASES);
  // Every rule keeps a case for as long as can be: cases go first, and then whole rules.
  for (;;) {
    const page = printPage(report, groups, mostCases, prefix);
    if (Buffer.byteLength(page) <= MOST_BYTES) return page;
    if (mostCases > 1) mostCases = Math.floor(mostCases * 0.75);
    else groups = groups.slice(0, Math.floor(groups.length * 0.75));
  }
}

function kindOf(diagnostic: Diagnostic): string {
  const { severity, rule, reasons, behavior, check } = diagnostic;
  return JSON.stringify([severity, labelOf(diagnostic), rule, reasons, behavior, check]);
}

function printPage(
  report: Report,
  groups: readonly Group[],
  mostCases: number,
  prefix: string | undefined,
): string {
  const total = report.diagnostics.length;
  const shown = groups.reduce((sum, group) => sum + Math.min(group.length, mostCases), 0);
  const omission = `Left out to fit: ${counted(total - shown, "finding")} of ${total}. \`--format json\` has them all.`;
  const blocks = [
    "## Architecture",
    printSummary(report),
    ...(shown < total ? [omission] : []),
    ...groups.flatMap((group) => printSection(group, mostCases, prefix)),
  ];
  return `${blocks.join("\n\n")}\n`;
}

function printSection(group: Group, mostCases: number, prefix: string | undefined): string[] {
  const shown = group.slice(0, mostCases);
  const shared = sharedNotes(shown.map(listNotes));
  const said = new Set(shared.map(keyOf));
  const cases = shown.map((diagnostic) => caseOf(diagnostic, said, prefix));
  const folded = cases.slice(MOST_UNFOLDED);
  return [
    `### ${codeSpan(clipped(labelOf(group[0])))}: ${counted(group.length, group[0].severity)}`,
    ...shared.map((note) => noteLines(note).join("\n")),
    cases.slice(0, MOST_UNFOLDED).join("\n"),
    ...(folded.length > 0
      ? [`<details><summary>${folded.length} more</summary>`, folded.join("\n"), "</details>"]
      : []),
    ...(group.length > shown.length ? [`And ${group.length - shown.length} more, left out.`] : []),
  ];
}

/** What is true of every case is said once, above them. */
function sharedNotes([first = [], ...others]: readonly (readonly Note[])[]): Note[] {
  const isGeneral = ({ label }: Note): boolean =>
    label === "rule" || label === "why" || (label === "help" && others.length > 0);
  return first.filter(
    (note) => isGeneral(note) && others.every((notes) => notes.some((other) => keyOf(other) === keyOf(note))),
  );
}

function keyOf(note: Note): string {
  return JSON.stringify(note);
}

function caseOf(diagnostic: Diagnostic, said: ReadonlySet<string>, prefix: string | undefined): string {
  const { file, message } = diagnostic;
  const place =
    file === undefined ? "" : `${codeSpan(placeOf({ ...diagnostic, file: repositoryPath(file, prefix) }))} `;
  const notes = listNotes(diagnostic)
    .filter((note) => !said.has(keyOf(note)))
    .map((note) => `  - ${noteLines(note).join("\n    ")}`);
  return [`- ${place}${prose(message)}`, ...notes].join("\n");
}

function noteLines({ label, lines }: Note): string[] {
  if (label === "run") return ["**run:**", ...codeBlock(lines.map(clipped))];
  const text = lines.join(" ");
  const render = { rule: codeSpan, chain: codeSpan, also: escapeMarkdown, why: escapeMarkdown, help: prose }[
    label
  ];
  return [`**${label}:** ${render(clipped(text))}`];
}

/** Messages put names in backticks. Those become code, if each stands apart from its neighbours. */
function prose(text: string): string {
  return clipped(text)
    .split(/(?<!\S)`([^`]+)`(?=[,.:;?]?(?:\s|$))/)
    .map((part, index) => (index % 2 ? codeSpan(part) : part.replace(/\S(?:.*\S)?/s, escapeMarkdown)))
    .map((part) => part.replace(/\s/g, " "))
    .join("");
}

function clipped(text: string): string {
  return text.length > LONGEST_LINE ? `${text.slice(0, LONGEST_LINE)}… (cut short)` : text;
}
