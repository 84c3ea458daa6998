/** What a model-based test that passed has shown, and what it has not. It is public, and stays. */
export interface BehaviorTestResult {
  readonly seed: number;
  readonly runs: number;
  readonly steps: number;
  /** Whether the runs took every step from every reachable state of the model. */
  readonly exhaustive: boolean;
  /** Each written transition counts once for each source and target that it can have. */
  readonly transitions: { readonly covered: number; readonly total: number };
  readonly uncovered: readonly UncoveredTransition[];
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
