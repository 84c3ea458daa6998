import { decode } from "../runtime/decode.js";
import type { Program } from "../runtime/program.js";
import type { Local, Term } from "../term.js";
import { printValue } from "../value.js";

/** The values of its leading `forall`s for which a condition is false in the program's current state, or of the step by `action`. */
export function describeWitness(program: Program, condition: Term, action?: number): string | undefined {
  const evaluator = (term: Term, bound: readonly Local[]): ((...codes: number[]) => number) =>
    action === undefined
      ? program.evaluator(term, bound)
      : program.stepEvaluator(term, bound).bind(undefined, action);
  const locals: Local[] = [];
  const codes: number[] = [];
  for (let term = condition; term.kind === "binder" && term.binder === "forall"; term = term.body) {
    const domain = evaluator(term.domain, locals)(...codes);
    locals.push(term.local);
    const body = evaluator(term.body, locals);
    codes.push(program.heap.items(domain).find((item) => !body(...codes, item))!);
  }
  const named = locals.map(
    ({ name, type }, index) => `${name} = ${printValue(decode(program.heap, type, codes[index]!))}`,
  );
  return named.length > 0 ? named.join(", ") : undefined;
}
