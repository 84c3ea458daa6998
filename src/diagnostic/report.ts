/** What a run found. Every output format is a function of this alone, and `--format json` prints it as it is. */
import { type Diagnostic, tidy } from "./diagnostic.js";
import type { Place } from "./span.js";
import type { BehaviorReport } from "./verdicts.js";

export type Status = "pass" | "fail" | "error" | "incomplete";

/** How much was checked. A count is absent where the command does not look at that kind of thing. */
export interface Summary {
  readonly specs?: number;
  readonly files?: number;
  readonly imports?: number;
  /** Imports that no rule could check, whatever their level. Absent where there is none. */
  readonly unresolved?: number;
  readonly computed?: number;
  readonly rules?: number;
  /** Violations that do not count, by what excuses them. */
  readonly excused?: { readonly allow?: number; readonly baseline?: number; readonly since?: number };
}

/** A budget is for other tools to measure: it is listed, and never judged. */
export interface ListedBudget extends Place {
  readonly constraint: string;
  readonly text: string;
}

export interface ConstraintReport {
  readonly name: string;
  /** `pass` includes one whose violations are all excused. */
  readonly status: "pass" | "fail" | "unchecked";
  readonly file: string;
  readonly line: number;
}

/** A failure that does not count. */
export interface Excused {
  readonly by: keyof NonNullable<Summary["excused"]>;
  readonly failure: Diagnostic;
  /** A part of it is new, and is among the diagnostics. */
  readonly inPart?: true;
}

export interface Findings {
  readonly diagnostics: readonly Diagnostic[];
  readonly excused?: readonly Excused[];
  readonly constraints?: readonly ConstraintReport[];
  readonly behaviors?: readonly BehaviorReport[];
  readonly budgets?: readonly ListedBudget[];
  readonly summary?: Summary;
}

export interface Report extends Required<Omit<Findings, "excused">> {
  readonly version: 1;
  readonly status: Status;
}

/** The codes that say that the code or a machine is wrong. Any other error is in the spec, config or call. */
const FAILURES = new Set(["violation", "counterexample", "state-drift"]);

export function isFailure({ code }: Diagnostic): boolean {
  return FAILURES.has(code);
}

/** The codes that say that an import may have gone unseen. */
const ABOUT_READING = new Set(["unresolved-import", "source-syntax", "computed-import"]);

/** Like those, they are errors only if the config says so, and then they fail a run as a violation does. */
const ABOUT_CODE = new Set([
  "rule-weakened",
  "baseline-grown",
  "reexported-target",
  "uncovered-file",
  "unused-dependency",
]);

export function isAboutReading({ code }: Diagnostic): boolean {
  return ABOUT_READING.has(code);
}

/** An error in the spec, config or call, or a search that was cut short. */
export function isFault(diagnostic: Diagnostic): boolean {
  const isAboutCode = isFailure(diagnostic) || isAboutReading(diagnostic) || ABOUT_CODE.has(diagnostic.code);
  return diagnostic.severity === "error" && !isAboutCode && diagnostic.code !== "unformatted";
}

export function statusOf(diagnostics: readonly Diagnostic[], { strict = false } = {}): Status {
  const errors = diagnostics.filter(({ severity }) => severity === "error");
  const decided = errors.filter(({ code }) => code !== "incomplete");
  if (decided.some(isFault)) return "error";
  if (decided.length > 0 || (strict && diagnostics.some(({ severity }) => severity === "warning")))
    return "fail";
  return errors.length > 0 ? "incomplete" : "pass";
}

/** A report only counts what is excused. */
export function toReport({ diagnostics, ...findings }: Findings, options?: { strict?: boolean }): Report {
  delete findings.excused;
  return {
    version: 1,
    status: statusOf(diagnostics, options),
    diagnostics,
    constraints: [],
    behaviors: [],
    budgets: [],
    summary: {},
    ...findings,
  };
}

/** The findings as they would be with no baseline and no `--since`. */
export function withDebt(findings: Findings): Findings {
  const debt = findings.excused?.flatMap(({ by, failure }) => (by === "allow" ? [] : failure)) ?? [];
  const broken = new Set(debt.map(({ constraint }) => constraint));
  return {
    ...findings,
    diagnostics: tidy([...findings.diagnostics, ...debt]),
    constraints: findings.constraints?.map((each) =>
      broken.has(each.name) ? { ...each, status: "fail" } : each,
    ),
  };
}

export function joined(...parts: readonly Findings[]): Findings {
  return {
    diagnostics: parts.flatMap(({ diagnostics }) => diagnostics),
    excused: parts.flatMap(({ excused = [] }) => excused),
    constraints: parts.flatMap(({ constraints = [] }) => constraints),
    behaviors: parts.flatMap(({ behaviors = [] }) => behaviors),
    budgets: parts.flatMap(({ budgets = [] }) => budgets),
    summary: parts.reduce((all, { summary }) => ({ ...all, ...summary }), {}),
  };
}
