/** A whole system as plain data: what diagrams, the Markdown manual and the HTML report are drawn from. */
import type { RecordPage } from "./diagnostic.js";
import type { ConstraintReport, ListedBudget } from "./report.js";
import type { CheckReport } from "./verdicts.js";

export interface Overview {
  readonly systems: readonly { readonly name: string; readonly description?: string }[];
  /** Each after its parent. */
  readonly components: readonly ComponentView[];
  /** In the order of the components. */
  readonly dependencies: readonly Dependency[];
  readonly constraints: readonly ConstraintView[];
  readonly machines: readonly MachineView[];
  readonly budgets: readonly ListedBudget[];
  readonly decisions: readonly DecisionView[];
}

export interface ComponentView {
  /** Distinct within an overview: `App.Legacy`, after its system's name where another system has one too. */
  readonly name: string;
  /**
   * Folders stand in where the spec has no components. `unassigned` holds the files that are in none.
   * A package is listed only if an import of it breaks a constraint.
   */
  readonly kind: "component" | "folder" | "unassigned" | "package";
  readonly description?: string;
  /** The name of the component around it. */
  readonly parent?: string;
  /** Its source files, but for those of the components inside it. */
  readonly files: number;
}

/** From a component to itself, or to a package, it holds only the imports that break a constraint. */
export interface Dependency {
  readonly from: string;
  readonly to: string;
  /** `debt`: some imports break a constraint, and a baseline or `--since` excuses them all. */
  readonly status: "allowed" | "debt" | "forbidden";
  readonly imports: readonly ImportView[];
}

export interface ImportView {
  readonly file: string;
  readonly line: number;
  /** A file or a package. */
  readonly target: string;
  readonly typeOnly: boolean;
  readonly breaks: readonly BrokenConstraint[];
}

export interface BrokenConstraint {
  readonly constraint: string;
  readonly excused: boolean;
}

export interface ConstraintView extends ConstraintReport {
  readonly description?: string;
  readonly severity: "error" | "warning";
  readonly rules: readonly string[];
}

export interface MachineView {
  readonly name: string;
  readonly description?: string;
  readonly file: string;
  readonly line: number;
  /** Several only where parts interleave. */
  readonly parts: readonly PartView[];
  /** How many distinct states its search reached. */
  readonly reached?: number;
  /** None if it was not searched. */
  readonly checks: readonly CheckReport[];
}

export interface PartView {
  readonly name: string;
  readonly states: readonly StateView[];
  /** One for each source and target of a written transition. */
  readonly transitions: readonly TransitionView[];
}

export interface StateView {
  readonly name: string;
  /** As a story's step names it: `Part.state` where there are several parts. */
  readonly label: string;
  readonly initial: boolean;
  readonly terminal: boolean;
}

export interface TransitionView {
  /** The names of states of its part. */
  readonly from: string;
  readonly to: string;
  readonly event: string;
  readonly guard?: string;
  readonly after?: string;
  readonly file: string;
  readonly line: number;
}

/** The fields of an exported decision record that people read, under the same names. */
export interface DecisionView {
  readonly system: string;
  readonly name: string;
  readonly id: string | null;
  readonly status: string | null;
  readonly in_force: boolean;
  readonly record: RecordPage | null;
  readonly observation: readonly string[];
  readonly decided_because: readonly string[];
  readonly rejected_alternatives: readonly { readonly name: string; readonly reason: string }[];
  readonly revisit_when: readonly string[];
  readonly superseded_by: readonly string[];
  readonly justifies: readonly string[];
  readonly compliance: "upheld" | "violated" | "unchecked";
  readonly violations: readonly {
    readonly message: string;
    readonly file?: string;
    readonly line?: number;
  }[];
  readonly file: string;
  readonly line: number;
}
