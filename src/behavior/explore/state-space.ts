import type { Move, Trace } from "../outcome.js";
import { IntList, type Memory } from "../runtime/limits.js";
import type { Program } from "../runtime/program.js";
import { RowTable } from "../runtime/row-table.js";

/** The states found so far, each with the state from which it was first reached. */
export class StateSpace {
  readonly rows: RowTable;
  private readonly parents: IntList;

  constructor(
    readonly program: Program,
    memory: Memory,
  ) {
    this.rows = new RowTable(memory, program.layout.width);
    this.parents = new IntList(memory);
  }

  get size(): number {
    return this.parents.length;
  }

  /** The number of a state. A new one is added; or, unless `mayAdd`, it is -1. An initial state's parent is -1. */
  numberOf(state: Float64Array, parent: number, mayAdd: boolean): number {
    const number = this.rows.numberOf(state, state.length, mayAdd);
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

  /** `actions[n]`, if given, is the action that leaves `path[n]`. */
  stepsAlong(path: readonly number[], actions: readonly number[] = []): Trace["steps"] {
    return path.map((state, index) => {
      const move = index > 0 ? { move: this.moveBetween(path[index - 1]!, state, actions[index - 1]) } : {};
      this.enter(state);
      return { ...move, state: this.program.snapshot(this.program.current) };
    });
  }

  /** Moves are not stored: the few that a trace needs are found again. */
  moveBetween(from: number, to: number, wanted?: number): Move {
    const { program } = this;
    let move: Move | undefined;
    this.enter(from);
    program.expand({
      step: (action) => {
        if (move || action !== (wanted ?? action) || this.numberOf(program.next, from, false) !== to) return;
        move = program.moveOf(action);
      },
      fault: () => undefined,
    });
    return move!;
  }
}
