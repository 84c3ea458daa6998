import type { Story } from "./story.js";

export interface CheckReport {
  readonly name: string;
  readonly verdict: "holds" | "violated" | "incomplete";
  readonly trace?: Story;
  /** Of a scenario that holds: one of its runs. */
  readonly run?: Story;
}

export interface BehaviorReport {
  readonly name: string;
  /** How many distinct states were reached. An engine that does not enumerate them gives none. */
  readonly states?: number;
  readonly checks: readonly CheckReport[];
}
