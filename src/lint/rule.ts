import type { Diagnostic, Severity } from "../diagnostic/diagnostic.js";
import type { Span } from "../diagnostic/span.js";
import type { Spec } from "../language/spec.js";

export interface Explanation {
  /** One line. */
  readonly summary: string;
  /** Why it matters, and what to do. */
  readonly detail: string;
}

export interface LintRule extends Explanation {
  readonly code: string;
  readonly severity: Severity;
  /** Runs only under `--pedantic`, or when the config gives it a level. */
  readonly pedantic?: true;
  /** A whole spec that has the fault, and the same spec without it. */
  readonly wrong: string;
  readonly right: string;
  /** Absent where loading or compiling the spec finds the fault: the rule then takes their findings of its code. */
  readonly find?: (spec: Spec) => readonly Finding[];
}

export type Finding = Pick<Diagnostic, "message" | "help"> & { readonly span: Span };
