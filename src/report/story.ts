/** A counterexample as lines of plain text, for every format that people read. */
import { describePlace } from "../diagnostic/span.js";
import type { Story, StoryEvent, StoryStep } from "../diagnostic/story.js";

const LONGEST_STORY = 60;
const WIDEST_COLUMN = 44;

/** `hasJson` tells whether the reader can ask for the steps that a long story leaves out. */
export function storyLines({ steps, loop, loopStep }: Story, { hasJson = true } = {}): string[] {
  const half = LONGEST_STORY / 2;
  const isShown = (index: number): boolean => index < half || index >= steps.length - half || index === loop;
  const shown = [...steps.entries()].filter(([index]) => isShown(index));
  const rows = aligned(shown.map(([index, step]) => printCells(step, index, steps.length)));
  const lines = shown.flatMap(([index], row) => {
    const skipped = index - (shown[row - 1]?.[0] ?? -1) - 1;
    return [
      ...(skipped > 0 ? [`(${skipped} more steps${hasJson ? ", which --format json has" : ""})`] : []),
      ...(index === loop && loopStep ? ["-- the loop starts here --"] : []),
      rows[row]!,
    ];
  });
  if (loop === undefined) return lines;
  const ending = loopStep
    ? `-- ${eventLabel(loopStep)} (${describePlace(loopStep)}) leads back to step ${loop + 1}, and so on for ever --`
    : "-- and there it stays for ever --";
  return [...lines, ending];
}

function printCells(step: StoryStep, index: number, count: number): string[] {
  const number = `${String(index + 1).padStart(String(count).length)}.`;
  if (step.event === null) return [`${number} start`, `in ${step.state}`, step.changes.join(", ")];
  const effects = [...step.changes, ...(step.emits ?? []).map((event) => `emits ${event}`)];
  return [
    `${number} ${eventLabel(step)}`,
    `to ${step.state}`,
    effects.join(", "),
    `(${describePlace(step)})`,
  ];
}

export function eventLabel({ actor, label }: StoryEvent): string {
  return actor === undefined ? label : `${actor}: ${label}`;
}

function aligned(rows: readonly (readonly string[])[]): string[] {
  const widthOf = (column: number): number =>
    Math.min(WIDEST_COLUMN, Math.max(...rows.map((row) => row[column]?.length ?? 0)));
  return rows.map((row) =>
    row
      .map((cell, column) => cell.padEnd(widthOf(column)))
      .filter(Boolean)
      .join("  ")
      .trimEnd(),
  );
}
