/** What a machine fixes before it runs. */
import { type Diagnostic, error } from "../../diagnostic/diagnostic.js";
import type { Machine } from "../machine.js";
import type { Term } from "../term.js";
import type { Value } from "../value.js";
import { boundsTest } from "./bounds.js";
import { decode } from "./decode.js";
import { Heap } from "./heap.js";
import { layoutOf } from "./layout.js";
import { asLimit, MAX_COPIES, Memory } from "./limits.js";
import { Script } from "./script.js";
import { Fault, Support } from "./support.js";

const MEMORY_FOR_CONSTANTS = 2 ** 28;

export function constantCode(machine: Machine, heap: Heap, term: Term): number {
  const script = new Script(machine, layoutOf(machine, []), heap, new Support(heap));
  return script.run(script.expression(term), {}) as number;
}

/** The value of a term that reads parameters only. */
export function constantValue(machine: Machine, term: Term): Value {
  const heap = new Heap(new Memory(MEMORY_FOR_CONSTANTS));
  return decode(heap, term.type, constantCode(machine, heap, term));
}

/** Parameters outside their bounds, and a number of nodes or a bound that cannot be. */
export function constantFaults(machine: Machine): Diagnostic[] {
  const heap = new Heap(new Memory(MEMORY_FOR_CONSTANTS));
  const constant = (term: Term): number => constantCode(machine, heap, term);
  try {
    for (const parameter of machine.parameters) {
      const value = constant(parameter.value);
      const fault = boundsTest(heap, parameter, constant)?.(value);
      if (fault) throw fault;
    }
    for (const variable of machine.variables) boundsTest(heap, variable, constant);
    for (const { copies } of machine.parts) {
      const count = copies ? constant(copies) : 1;
      if (count < 1 || count > MAX_COPIES)
        throw new Fault(`\`nodes\` is ${count}, and must be from 1 to ${MAX_COPIES}`, copies!.span);
    }
    return [];
  } catch (thrown) {
    if (thrown instanceof Fault) return [error("type", `in ${machine.name}, ${thrown.message}`, thrown.span)];
    return [error("limit", `in the parameters of ${machine.name}, ${asLimit(thrown).message}`, machine.span)];
  }
}
