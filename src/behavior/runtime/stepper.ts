/** A machine one step at a time, for all that walks it and does not search it. */
import type { Machine, Transition } from "../machine.js";
import type { Move, Snapshot } from "../outcome.js";
import type { Term } from "../term.js";
import { Memory } from "./limits.js";
import { Program } from "./program.js";
import { Fault } from "./support.js";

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

type TransitionFault = Fault & { readonly transition: Transition };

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

  /** Draws initial states one variable at a time, however many there are. A draw throws as `initialStates` does. */
  randomStarts(below: (bound: number) => number): () => { state: State; fault?: Fault } {
    const { program } = this;
    const draws = program.machine.variables.map(({ initial }) =>
      "each" in initial ? this.drawFrom(initial.each, below) : program.evaluator(initial.value),
    );
    return () => {
      program.enterInitialControl();
      for (const [slot, draw] of draws.entries()) program.current[slot] = draw();
      return { state: stateOf(program.current), fault: program.boundsFault() };
    };
  }

  /** A range is never built, since it may be too large for a set. */
  private drawFrom(set: Term, below: (bound: number) => number): () => number {
    const { program } = this;
    const indexBelow = (count: number): number => {
      if (count > 0) return below(count);
      throw new Fault("no value fits the bounds of a variable, so there is no initial state", set.span);
    };
    if (set.kind === "operation" && set.operation === "range") {
      const [least, greatest] = set.args.map((end) => program.evaluator(end));
      return () => least!() + indexBelow(greatest!() - least!() + 1);
    }
    const evaluate = program.evaluator(set);
    return () => {
      const items = program.heap.items(evaluate());
      return items[indexBelow(items.length)]!;
    };
  }

  listSteps({ row }: State): Steps {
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

  /** As `test`, of a claim on a step. */
  testStep(condition: Term): (from: State, step: Step) => boolean {
    const evaluate = this.program.stepEvaluator(condition);
    return (from, { to, action }) => {
      this.program.current.set(from.row);
      this.program.next.set(to.row);
      return evaluate(action) === 1;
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

export function stateOf(row: Float64Array): State {
  return { key: row.join(), row: row.slice() };
}
