/** A machine one step at a time, for all that walks it and does not search it. */
import type { Machine, Transition } from "../machine.js";
import type { Move, Snapshot } from "../outcome.js";
import type { Term } from "../term.js";
import { Memory } from "./limits.js";
import { Program } from "./program.js";
import type { Fault } from "./support.js";

export interface State {
  /** Equal for equal states of one stepper. */
  readonly key: string;
  readonly row: Float64Array;
}

export interface Step {
  /** The index of its action in the program. */
  readonly action: number;
  readonly move: Move;
  readonly to: State;
  /** The state that it leads to is out of bounds. */
  readonly fault?: Fault;
}

export type TransitionFault = Fault & { readonly transition: Transition };

export interface Steps {
  /** Those that change nothing too. */
  readonly steps: readonly Step[];
  /** Of the transitions that could not be evaluated. */
  readonly faults: readonly TransitionFault[];
}

/** Any method may throw what `asLimit` takes. */
export class Stepper {
  readonly program: Program;

  constructor(machine: Machine, maxMemoryBytes: number) {
    this.program = new Program(machine, new Memory(maxMemoryBytes));
  }

  /** At most `limit` of them. It throws a `Fault` if an initial value cannot be evaluated. */
  initialStates(limit: number): { state: State; fault?: Fault }[] {
    const found: { state: State; fault?: Fault }[] = [];
    this.program.forEachInitial(
      (fault) => found.push({ state: stateOf(this.program.current), fault }) < limit,
    );
    return found;
  }

  stepsFrom({ row }: State): Steps {
    const { program } = this;
    const [steps, faults]: [Step[], TransitionFault[]] = [[], []];
    program.current.set(row);
    program.expand({
      step: (action, fault) =>
        steps.push({ action, move: program.moveOf(action), to: stateOf(program.next), fault }),
      fault: (action, fault) =>
        faults.push(Object.assign(fault, { transition: program.actions[action]!.transition })),
    });
    return { steps, faults };
  }

  /** The test throws a `Fault` where the condition has no value. One that is no Boolean holds if it has a value. */
  test(condition: Term): (state: State) => boolean {
    const evaluate = this.program.evaluator(condition);
    return ({ row }) => {
      this.program.current.set(row);
      return evaluate() === 1 || condition.type.kind !== "bool";
    };
  }

  isTerminal({ row }: State): boolean {
    this.program.current.set(row);
    return this.program.isTerminal();
  }

  snapshotOf({ row }: State): Snapshot {
    return this.program.snapshot(row);
  }
}

function stateOf(row: Float64Array): State {
  return { key: row.join(), row: row.slice() };
}
