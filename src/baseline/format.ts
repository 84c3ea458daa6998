/**
 * The baseline file: a header, then one JSON object a line, sorted. With no commas or brackets between
 * the entries, two branches that each add or remove some merge without a conflict.
 */
import * as v from "valibot";
import { compareText } from "../collections/order.js";
import { type Debt, keyOf } from "../diagnostic/debt.js";
import { error, Refusal } from "../diagnostic/diagnostic.js";
import { firstLine, splitLines } from "../diagnostic/lines.js";

const FORMAT = "arch-intent baseline";
export const BASELINE_VERSION = 2;

const headerSchema = v.object({ format: v.literal(FORMAT), version: v.number() });

const entrySchema = v.strictObject({
  constraint: v.string(),
  rule: v.optional(v.string()),
  members: v.optional(v.array(v.string()), []),
  file: v.optional(v.string(), ""),
  target: v.string(),
  count: v.optional(v.pipe(v.number(), v.gtValue(0)), 1),
});

export interface BaselineEntry extends Debt {
  readonly line: number;
}

export interface Baseline {
  readonly version: number;
  readonly entries: readonly BaselineEntry[];
}

export function printBaseline(debts: readonly Debt[]): string {
  const entries = debts
    .toSorted((a, b) => compareText(keyOf(a), keyOf(b)))
    .map(({ constraint, file, target, count, rule, members }) => ({
      constraint,
      ...(file && { file }),
      target,
      ...(count !== 1 && { count }),
      rule,
      ...(members.length > 0 && { members }),
    }));
  return [{ format: FORMAT, version: BASELINE_VERSION }, ...entries]
    .map((line) => `${JSON.stringify(line)}\n`)
    .join("");
}

export function isBaseline(text: string): boolean {
  return firstLine(text.trimStart()).includes(`"${FORMAT}"`);
}

export function parseBaseline(file: string, text: string): Baseline {
  const [header = { text: "", line: 1 }, ...entries] = splitLines(text)
    .map((row, index) => ({ text: row, line: index + 1 }))
    .filter((row) => row.text.trim() !== "");
  const { version } = parseLine(headerSchema, file, header, "a baseline's header");
  if (version !== 1 && version !== BASELINE_VERSION) {
    const message = `this baseline has format version ${version}, and this arch reads up to version ${BASELINE_VERSION}`;
    throw new Refusal(
      error("baseline", message, { file, line: header.line, column: 1 }, "upgrade arch-intent"),
    );
  }
  // A merge can leave an entry twice, which must not excuse twice as much.
  const parsed = entries.map((row) => ({ ...parseLine(entrySchema, file, row, "an entry"), line: row.line }));
  const distinct = new Map(
    parsed.toSorted((a, b) => b.count - a.count).map((entry) => [keyOf(entry), entry]),
  );
  return { version, entries: [...distinct.values()] };
}

function parseLine<Output>(
  schema: v.GenericSchema<unknown, Output>,
  file: string,
  { text, line }: { text: string; line: number },
  what: string,
): Output {
  const result = v.safeParse(v.pipe(v.string(), v.parseJson(), schema), text);
  if (result.success) return result.output;
  const isConflict = /^[<=>|]{7}/.test(text);
  const message = `the baseline is damaged: ${isConflict ? "it has a merge conflict" : `this line is not ${what}`}`;
  const help = isConflict
    ? "keep the lines of both sides, then run `arch baseline --prune`"
    : "restore it from git, or delete it and run `arch baseline`";
  throw new Refusal(error("baseline", message, { file, line, column: 1 }, help));
}
