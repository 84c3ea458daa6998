/** What is said of a diagnostic beside its message, in every format and in ESLint. */
import type { Diagnostic, RecordPage } from "../diagnostic/diagnostic.js";
import { describePlace } from "../diagnostic/span.js";
import type { Merged } from "./shown.js";
import { storyLines } from "./story.js";
import { printable } from "./text/printable.js";

export interface Note {
  readonly label: "rule" | "why" | "chain" | "run" | "also" | "help";
  /** Plain text, free of line breaks and control characters. */
  readonly lines: readonly string[];
}

const LONGEST_CHAIN = 30;
const MOST_PLACES = 2;

export function listNotes({ rule, reasons = [], chain = [], trace, others, help }: Merged): Note[] {
  const notes: Note[] = [];
  const add = (label: Note["label"], lines: readonly string[]): void => {
    notes.push({ label, lines: lines.map(printable) });
  };
  if (rule) add("rule", [`${rule.text}  (${describePlace(rule)})`]);
  for (const reason of reasons) {
    const quote = reason.text ? `${reason.decision}: ${reason.text}` : reason.decision;
    add("why", [
      `${quote}  (${describePlace(reason)})`,
      ...(reason.record ? [`See ${describeRecord(reason.record)}`] : []),
    ]);
  }
  if (chain.length > 2) add("chain", chainLines(chain));
  if (trace?.steps.length) add("run", storyLines(trace));
  if (others) add("also", [somePlaces(others)]);
  if (help !== undefined) add("help", [help]);
  return notes;
}

export function describeRecord(page: RecordPage): string {
  return page.title === undefined ? describePlace(page) : `"${page.title}"  (${describePlace(page)})`;
}

/** The message, and under it each note. */
export function explained(diagnostic: Diagnostic): string {
  const notes = listNotes(diagnostic).map(
    ({ label, lines }) => `${label}: ${lines.join(`\n${" ".repeat(label.length)}  `)}`,
  );
  return [printable(diagnostic.message), ...notes].join("\n");
}

/** The broken constraint, or else the code. */
export function labelOf({ code, constraint }: Diagnostic): string {
  return printable(code === "violation" && constraint !== undefined ? constraint : code);
}

/** As much of `file:line:column` as there is. */
export function placeOf({ file, line, column }: Diagnostic): string {
  return printable([file, line, column].filter((part) => part !== undefined).join(":"));
}

export function somePlaces(diagnostics: readonly Diagnostic[]): string {
  const more = diagnostics.length - MOST_PLACES;
  return diagnostics.slice(0, MOST_PLACES).map(placeOf).join(", ") + (more > 0 ? `, and ${more} more` : "");
}

function chainLines(chain: readonly string[]): string[] {
  const half = LONGEST_CHAIN / 2;
  const shown =
    chain.length <= LONGEST_CHAIN
      ? chain
      : [...chain.slice(0, half), `(${chain.length - LONGEST_CHAIN} more)`, ...chain.slice(-half)];
  return shown.map((file, step) => (step ? `-> ${file}` : file));
}
