/** What a model-based test that passed has shown, and what it has not. It is public, and stays. */
export interface BehaviorTestResult {
  readonly seed: number;
  readonly runs: number;
  readonly steps: number;
  /** Whether the runs took every step from every reachable state of the model. */
  readonly exhaustive: boolean;
  readonly coverage: StepCoverage;
  /** Each written transition counts once for each source and target that it can have. */
  readonly transitions: { readonly covered: number; readonly total: number };
  readonly uncovered: readonly UncoveredTransition[];
}

/** A step is one outcome of one event in one state of the model. */
export interface StepCoverage {
  readonly taken: number;
  /** In the part of the model that was searched. */
  readonly total: number;
  /** From 0 to 1. There is none unless the whole model was searched. */
  readonly share?: number;
  /** Why not every step was taken: the option that was too low, or `choice` as for a transition. */
  readonly reason?: "maxSteps" | "maxStates" | "choice";
}

export interface UncoveredTransition {
  readonly from: string;
  readonly to: string;
  readonly event: string;
  readonly file: string;
  readonly line: number;
  /**
   * `choice`: the implementation always chose another outcome, or `read` tells too little to know that the event is enabled.
   * `limit`: it is not enabled in the part of the model that was searched.
   */
  readonly reason: "choice" | "limit";
}
