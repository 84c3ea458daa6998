/** An architecture as data, before it is tried on the code and printed. */

export interface Architecture {
  /** Ends the sentence "The code is organised as …". */
  readonly name: string;
  /** The preset that its rules call, without `arch:`. */
  readonly preset?: string;
  readonly components: readonly ComponentDraft[];
  /** Named scopes, each as `name = scope`. */
  readonly lets?: readonly string[];
  readonly constraints: readonly ConstraintDraft[];
  /** Folders that may have an architecture of their own. */
  readonly apps?: readonly string[];
}

export interface ComponentDraft {
  readonly name: string;
  readonly paths: readonly string[];
  readonly comment?: string;
}

export interface ConstraintDraft {
  readonly name: string;
  readonly comment: string;
  /** Of a list, the first rule that can be written is taken. */
  readonly rules: readonly (string | readonly string[])[];
  /** Not every team means these rules, so one is left out if it would cost more debt than this. */
  readonly mostDebt?: number;
}

/** So many violations are slips. More of them show that the team does not follow the rule. */
export const FEW = 10;
