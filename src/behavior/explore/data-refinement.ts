/** Why the abstract machine of `refines … with data` cannot follow a start or a step. */
import type { DataRefinement } from "../machine.js";
import { decode } from "../runtime/decode.js";
import { asFault, type Program } from "../runtime/program.js";
import { printValue } from "../value.js";

export interface DataWatch {
  /** Of the program's current state. */
  readonly explainStart: () => string | undefined;
  /** Of the step that the program's sink is being told of. */
  readonly explainStep: (action: number) => string | undefined;
}

export function watchData(
  program: Program,
  abstract: string,
  { start, step, images }: DataRefinement,
): DataWatch {
  const [starts, follows] = [program.evaluator(start), program.stepEvaluator(step)];
  const describe = (action?: number): string =>
    images
      .map(({ name, value }) => {
        const code = action === undefined ? program.evaluator(value)() : program.stepEvaluator(value)(action);
        return `${name} = ${printValue(decode(program.heap, value.type, code))}`;
      })
      .join(", ");
  const orFault = (explain: () => string | undefined): string | undefined => {
    try {
      return explain();
    } catch (thrown) {
      return `as a state of ${abstract} it has no value: ${asFault(thrown).message}`;
    }
  };
  return {
    explainStart: () => orFault(() => (starts() ? undefined : `${abstract} cannot start with ${describe()}`)),
    explainStep: (action) =>
      orFault(() => {
        if (follows(action)) return undefined;
        const { abstractStates, imageOf } = program.machine.refinement!;
        const { from, to } = program.actions[action]!;
        const [source, target] = [from, to].map((state) => abstractStates[imageOf[state]!]!);
        return `${abstract} has no step from ${source!} (${describe()}) to ${target!} (${describe(action)})`;
      }),
  };
}
