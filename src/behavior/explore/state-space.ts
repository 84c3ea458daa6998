import type { Move, Snapshot, Trace } from "../outcome.js";
import { IntList, type Memory } from "../runtime/limits.js";
import type { Program } from "../runtime/program.js";
import { RowBatch } from "../runtime/row-batch.js";
import { RowTable } from "../runtime/row-table.js";
import { printValue, weightOf } from "../value.js";

const MAX_TRACE_STEPS = 100_000;
const MAX_TRACE_VALUES = 1_000_000;

/** The steps that are told of a run with too many. */
const END_OF_TRACE = 1000;

/** An action, and perhaps the values that it must choose, printed. */
export interface Wanted {
  readonly action: number;
  readonly chosen?: readonly string[];
}

/** The states found so far, each with the state from which it was first reached. */
export class StateSpace {
  readonly rows: RowTable;
  private readonly parents: IntList;
  private readonly batch: RowBatch;

  constructor(
    readonly program: Program,
    memory: Memory,
  ) {
    this.rows = new RowTable(memory, program.layout.width);
    this.batch = new RowBatch(program.layout.width);
    this.parents = new IntList(memory);
  }

  get size(): number {
    return this.parents.length;
  }

  /** How many states wait for `flush`. */
  get queued(): number {
    return this.batch.size;
  }

  /** The number of a state. A new one is added; or, unless `mayAdd`, it is -1. An initial state's parent is -1. */
  numberOf(state: Float64Array, parent: number, mayAdd: boolean): number {
    return this.numberOfRow(this.rowFor(state), parent, mayAdd);
  }

  /** Adds a state, if it is new, by the next `flush`. A large table takes many faster than one by one. */
  enqueue(state: Float64Array, parent: number): void {
    const row = this.rowFor(state);
    if (this.batch.push(row, parent)) return;
    this.flush();
    this.numberOfRow(row, parent, true);
  }

  flush(): void {
    if (this.queued > 0) this.rows.addAll(this.batch, this.parents);
  }

  /** What is stored for a state. */
  protected rowFor(state: Float64Array): Float64Array {
    return state;
  }

  private numberOfRow(row: Float64Array, parent: number, mayAdd: boolean): number {
    const number = this.rows.numberOf(row, row.length, mayAdd);
    if (number === this.parents.length) this.parents.push(parent);
    return number;
  }

  /** Makes a state the one that the program reads. */
  enter(state: number): void {
    this.rows.copyTo(this.program.current, state);
  }

  /** A shortest path, since states are found breadth first. */
  pathTo(state: number): number[] {
    const path: number[] = [];
    for (let step = state; step >= 0; step = this.parents.items[step]!) path.push(step);
    return path.reverse();
  }

  /** `actions[n]`, if given, is the action that leaves `path[n]`. Of a run too large to tell, only the end. */
  traceAlong(path: readonly number[], actions: readonly Wanted[] = []): Trace {
    const states = this.lastSnapshots(path);
    const omitted = path.length - states.length;
    const steps = states.map((state, index) => {
      const from = omitted + index - 1;
      return index === 0
        ? { state }
        : { move: this.findMove(path[from]!, path[from + 1]!, actions[from]), state };
    });
    return { ...(omitted > 0 && { omitted }), steps };
  }

  private lastSnapshots(path: readonly number[]): Snapshot[] {
    const most = path.length > MAX_TRACE_STEPS ? END_OF_TRACE : path.length;
    const found: Snapshot[] = [];
    for (let weight = 0; found.length < most && (weight <= MAX_TRACE_VALUES || found.length < 2);) {
      this.enter(path.at(-1 - found.length)!);
      const snapshot = this.program.snapshot(this.program.current);
      weight += weightOf(snapshot.values) + weightOf(snapshot.control.flat());
      found.push(snapshot);
    }
    return found.reverse();
  }

  /** Moves are not stored: the few that a trace needs are found again. */
  findMove(from: number, to: number, wanted?: Wanted): Move {
    const { program } = this;
    let move: Move | undefined;
    this.enter(from);
    program.expand({
      step: (action) => {
        if (move || action !== (wanted?.action ?? action) || this.numberOf(program.next, from, false) !== to)
          return;
        const found = program.moveOf(action);
        if (wanted?.chosen?.every((text, index) => text === printValue(found.chosen[index]!)) !== false)
          move = found;
      },
      fault: () => undefined,
    });
    return move!;
  }
}
