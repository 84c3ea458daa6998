/** What a change does to the architecture, as plain data. `arch diff --format json` prints it as it is. */
import type { Reason } from "../../diagnostic/diagnostic.js";
import type { Dependency, ImportView } from "../../diagnostic/overview.js";

export interface Diff {
  readonly version: 1;
  /** The commit of the merge base. */
  readonly base: string;
  /** What could not be compared in the usual way. */
  readonly notes: readonly string[];
  readonly rules: readonly RuleChange[];
  readonly debts: readonly DebtChange[];
  readonly components: readonly { readonly change: Presence; readonly name: string }[];
  readonly dependencies: readonly DependencyChange[];
  readonly packages: readonly PackageChange[];
  readonly behaviors: readonly BehaviorChange[];
}

export type Presence = "added" | "removed";

export type Example = Pick<ImportView, "file" | "line" | "target">;

export interface DependencyChange extends Pick<Dependency, "from" | "to" | "status"> {
  readonly change: Presence;
  readonly imports: number;
  /** Of a removed one, as the base had it. */
  readonly example: Example;
}

export interface PackageChange {
  readonly change: Presence;
  readonly component: string;
  readonly package: string;
  /** No code imports it on the other side of the change. */
  readonly wholeProject: boolean;
  readonly example: Example;
}

export interface DebtChange {
  readonly change: "added" | "paid";
  readonly constraint: string;
  /** Empty where the failure sits in the spec. */
  readonly file: string;
  readonly line?: number;
  readonly target: string;
  readonly inBaseline?: boolean;
}

export interface RuleChange {
  readonly change: Presence | "weakened" | "tightened" | "changed";
  /** A constraint, a definition that rules use, or a key of the config. */
  readonly name: string;
  readonly detail: string;
  readonly reasons: readonly Reason[];
}

export interface BehaviorChange {
  readonly change: Presence | "changed";
  readonly behavior: string;
  readonly kind: "behavior" | "state" | "transition";
  readonly text: string;
  readonly before?: string;
}
