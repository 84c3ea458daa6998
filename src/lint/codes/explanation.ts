import type { Severity } from "../../diagnostic/diagnostic.js";

export interface Explanation {
  /** One line. */
  readonly summary: string;
  /** Why it matters, and what to do. */
  readonly detail: string;
  /** Its usual level. Under `lint`, the config can change the level of any code that has one. */
  readonly severity?: Severity;
}

/** Users know a code about the spec as a lint rule, whether loading, compiling or a file in rules/ finds it. */
export interface LintExplanation extends Explanation {
  readonly severity: Severity;
  /** Runs only under `--pedantic`, or when the config gives it a level. */
  readonly pedantic?: true;
  /** A whole spec that has the fault, and the same spec without it. */
  readonly wrong: string;
  readonly right: string;
}
