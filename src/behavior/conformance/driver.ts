/** What a user writes to hold an implementation against a model. It is public, and stays. */
export interface ModelEvent {
  readonly name: string;
  /** The values of `on prepare(r in Nodes)`, by name. */
  readonly chosen: Readonly<Record<string, unknown>>;
  /** The part that moves, where parts interleave. */
  readonly part?: string;
  /** The node that moves, from 1, in a behaviour with `nodes`. */
  readonly node?: number;
}

/** The control state under `state` (or `Part.state`), and each variable under its name. */
export type ModelState = Readonly<Record<string, unknown>>;

export interface Driver<System, Event extends ModelEvent = ModelEvent, State extends object = ModelState> {
  /** A fresh implementation, in the initial state that the model picked. */
  start(initial: State): System | Promise<System>;
  /** It may be async. Throwing is a mismatch. */
  apply(system: System, event: Event): unknown;
  /** What it leaves out is not compared. */
  read(system: System): Partial<State> | Promise<Partial<State>>;
  /** Called after each run, however it ended. */
  stop?(system: System): unknown;
}
