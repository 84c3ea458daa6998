import { compareText } from "../collections/order.js";
import type { Excerpt } from "./excerpt.js";
import type { Place, Span } from "./span.js";
import type { Story } from "./story.js";

export type Severity = "error" | "warning" | "hint";

/** The one type in which every stage reports. It is also the shape of `--format json`. */
export interface Diagnostic extends Partial<Span> {
  readonly code: string;
  readonly severity: Severity;
  /** What is wrong, in one line. */
  readonly message: string;
  /** What to do next. */
  readonly help?: string;
  readonly excerpt?: Excerpt;
  /** The name of the constraint that is broken. */
  readonly constraint?: string;
  /** The broken rule, and where the spec states it. */
  readonly rule?: Place & { readonly text: string };
  /** The component, folder, file or declaration that breaks it. */
  readonly subject?: string;
  /** The file, package or name on the other end of the violation, or the specifier that is unresolved. */
  readonly target?: string;
  /** Of an unresolved import: the package that it is taken for, though nothing declares one of that name. */
  readonly undeclared?: string;
  /** The files that lead from the subject to the target, or around a cycle. */
  readonly chain?: readonly string[];
  /** What the import leads to behind re-exports, where that is what breaks the rule. */
  readonly reexported?: string;
  /** Of a cycle: every import of its tangle. */
  readonly tangle?: readonly TangledImport[];
  /** Of a failed `check`: how far it is from holding. */
  readonly excess?: number;
  /** The components that the violation concerns, by their dotted names. */
  readonly components?: readonly string[];
  /** The behaviour that it is about, and which of its checks. */
  readonly behavior?: string;
  readonly check?: string;
  readonly trace?: Story;
  /** The names of the decisions that it breaks, and what each gives as its reason. */
  readonly decisions?: readonly string[];
  readonly reasons?: readonly Reason[];
}

export interface TangledImport extends Span {
  readonly target: string;
  /** The two members of the rule's scope that it joins. */
  readonly between: readonly [from: string, to: string];
  /** Their names in full, where `&` or `\` has cut one of them. */
  readonly parts?: readonly string[];
}

export interface Reason {
  readonly decision: string;
  readonly text: string;
  readonly file: string;
  readonly line: number;
  readonly record?: RecordPage;
}

/** An existing page that records a decision, and the line on which the decision starts. */
export interface RecordPage {
  readonly file: string;
  readonly line: number;
  readonly title?: string;
}

/** A stage's result, with what it found wrong on the way. */
export interface Reported<T> {
  readonly value: T;
  readonly diagnostics: readonly Diagnostic[];
}

export function error(code: string, message: string, at?: Partial<Span>, help?: string): Diagnostic {
  return { code, severity: "error", message, ...(help === undefined ? {} : { help }), ...at };
}

export function warning(code: string, message: string, at?: Partial<Span>, help?: string): Diagnostic {
  return { ...error(code, message, at, help), severity: "warning" };
}

export function hasErrors(diagnostics: readonly Diagnostic[]): boolean {
  return diagnostics.some(({ severity }) => severity === "error");
}

/** Orders by place, and drops repeats: a rule that is expanded twice meets the same fault twice. */
export function tidy(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  const distinct = new Map(diagnostics.map((diagnostic) => [JSON.stringify(diagnostic), diagnostic]));
  return [...distinct.values()].sort(
    (a, b) =>
      compareText(a.file ?? "", b.file ?? "") ||
      (a.line ?? 0) - (b.line ?? 0) ||
      (a.column ?? 0) - (b.column ?? 0) ||
      compareText(a.constraint ?? a.code, b.constraint ?? b.code),
  );
}

/** Thrown where a stage cannot go on at all. `runCommand` turns it back into a report. */
export class Refusal extends Error {
  readonly diagnostics: readonly Diagnostic[];

  constructor(...diagnostics: (Diagnostic | readonly Diagnostic[])[]) {
    super(diagnostics.flat()[0]?.message);
    this.diagnostics = diagnostics.flat();
  }
}

export function refuseOnError(diagnostics: readonly Diagnostic[]): void {
  if (hasErrors(diagnostics)) throw new Refusal(diagnostics);
}

/** The result of `work`, or nothing if it is refused, with the reason added to `faults`. */
export function attempt<T>(faults: Diagnostic[], work: () => T): T | undefined {
  try {
    return work();
  } catch (thrown) {
    if (!(thrown instanceof Refusal)) throw thrown;
    for (const diagnostic of thrown.diagnostics) faults.push(diagnostic);
    return undefined;
  }
}
