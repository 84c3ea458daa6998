/** A counterexample, step by step. */
export interface Story {
  /** The first is the initial state. */
  readonly steps: readonly StoryStep[];
  /** The index of the step that an endless run returns to. */
  readonly loop?: number;
  /** The event by which it returns. Without one, the run rests in its last state. */
  readonly loopEvent?: string;
  readonly loopStep?: StoryEvent;
}

export interface StoryEvent {
  readonly event: string;
  /** The event with its chosen values: `prepare(r: 2)`. */
  readonly label: string;
  readonly chosen?: Readonly<Record<string, unknown>>;
  /** The part or node that moved, where there are several. */
  readonly actor?: string;
  readonly emits?: readonly string[];
  /** Where the transition is written. */
  readonly file: string;
  readonly line: number;
}

export type StoryStep = (StoryEvent | { readonly event: null }) & {
  readonly state: string;
  readonly variables: Readonly<Record<string, unknown>>;
  /** What the step changed, such as `tries = 2`. For the first step, every variable. */
  readonly changes: readonly string[];
};
