import type { Overview } from "../diagnostic/overview.js";

export interface FormatOptions {
  readonly color?: boolean;
  /** Text holds only what fails the run, so a pass prints nothing. */
  readonly quiet?: boolean;
  /** Hints are printed, and not just counted. */
  readonly hints?: boolean;
  /** The project's folder in its repository, with `/`. Hosts want paths from the repository's root. */
  readonly prefix?: string;
  /** The version of arch-intent, which SARIF names. */
  readonly toolVersion?: string;
  /** With it, HTML also has the diagrams, the dependency matrix and the decisions. */
  readonly overview?: Overview;
}
