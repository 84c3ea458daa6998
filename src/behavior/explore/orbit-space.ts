import type { Trace } from "../outcome.js";
import type { Memory } from "../runtime/limits.js";
import type { Program } from "../runtime/program.js";
import { Symmetry } from "../runtime/symmetry.js";
import { StateSpace, type Wanted } from "./state-space.js";

/** The space in which a search of the program stores the fewest states. */
export function reducedSpace(program: Program, memory: Memory): StateSpace {
  return new (program.machine.symmetric ? OrbitSpace : StateSpace)(program, memory);
}

/** Stores one state for all that differ by a renaming of symmetric values. */
class OrbitSpace extends StateSpace {
  private readonly symmetry: Symmetry;

  constructor(
    program: Program,
    private readonly memory: Memory,
  ) {
    super(program, memory);
    this.symmetry = new Symmetry(program, memory);
  }

  protected override rowFor(state: Float64Array): Float64Array {
    return this.symmetry.representative(state);
  }

  /**
   * A step from a stored state leads only to a renaming of the next. So the states are renamed into a real run,
   * from the end backwards: the last stays as it is, since messages speak of its values.
   */
  override traceAlong(path: readonly number[], actions?: readonly Wanted[]): Trace {
    const { program, symmetry } = this;
    // A search that ran out of memory must still tell its runs.
    this.memory.lift();
    const run = new StateSpace(program, this.memory);
    let targets: Float64Array = symmetry.applied.map((_, value) => value);
    const states: number[] = [];
    for (let index = path.length - 1; index >= 0; index--) {
      const later = targets;
      if (index < path.length - 1)
        targets = this.findRenaming(path[index]!, path[index + 1]!).map((value) => later[value]!);
      this.enter(path[index]!);
      states.push(run.numberOf(symmetry.rename(program.current, targets), -1, true));
    }
    return run.traceAlong(states.reverse(), actions);
  }

  private findRenaming(from: number, to: number): Float64Array {
    let found: Float64Array | undefined;
    this.enter(from);
    this.program.expand({
      step: (_, fault) => {
        if (!found && !fault && this.numberOf(this.program.next, from, false) === to)
          found = this.symmetry.applied.slice();
      },
      fault: () => undefined,
    });
    return found!;
  }
}
