/**
 * The states that a search reached, numbered in breadth-first order, and the steps that change the state.
 * A state that is expanded and has no step repeats for ever.
 */
export interface StateGraph {
  readonly size: number;
  /** The states from 0 up to this are the initial ones. */
  readonly initial: number;
  /** The steps of the states from here on are unknown. It is `size` if the search was complete. */
  readonly expanded: number;
  /** The steps of state s are those from `firstStep[s]` up to `firstStep[s + 1]`. */
  readonly firstStep: Int32Array;
  readonly targets: Int32Array;
  /** Which action took each step: a small number. Two steps may join the same states by different actions. */
  readonly actions: Int32Array;
}

/** `WF_vars` or `SF_vars` of the steps whose action is marked with a 1. */
export interface FairSteps {
  readonly strength: "weak" | "strong";
  readonly actions: Uint8Array;
}
