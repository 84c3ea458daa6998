/** Whether a variable grows without end. That cannot be decided, so where there is doubt the answer is no. */
import type { Machine, Transition } from "../machine.js";
import { readFinder, termsReachedFrom } from "../reads.js";
import { decode } from "../runtime/decode.js";
import { asLimit, Memory } from "../runtime/limits.js";
import { Program } from "../runtime/program.js";
import { Fault } from "../runtime/support.js";
import type { Operation, Term } from "../term.js";
import { itemsOf, type Value } from "../value.js";

const GROWING: readonly Operation[] = ["add", "subtract", "multiply", "append", "concat"];
const CAPPING: readonly Operation[] = ["less", "atMost", "greater", "atLeast", "unequal", "remainder", "min"];

const PROBED_STATES = 600;
const PROBED_STEPS = 20_000;
const PROBE_WORK = 10_000_000;
const PROBE_MEMORY = 2 ** 24;

export function keepsGrowing(machine: Machine, variable: number): boolean {
  const { max, among } = machine.variables[variable]!.bounds;
  if (max ?? among) return false;
  return (
    machine.transitions.some((step) => mayGrow(machine, step, variable)) && growsInProbe(machine, variable)
  );
}

/** The step computes the variable from the state, and compares nothing that it raises with a limit. */
function mayGrow(machine: Machine, { guard, updates }: Transition, variable: number): boolean {
  const readsOf = readFinder(machine);
  const uses = (root: Term | undefined, operations: readonly Operation[]): Term[] =>
    (root ? termsReachedFrom(machine, root) : []).filter(
      (term) => term.kind === "operation" && operations.includes(term.operation),
    );
  const raised = updates.filter(
    ({ value }) => uses(value, GROWING).length > 0 && readsOf(value).variables.size > 0,
  );
  const own = raised.find((update) => update.variable === variable);
  if (!own) return false;
  return ![...uses(guard, CAPPING), ...uses(own.value, CAPPING)].some((test) =>
    raised.some((update) => readsOf(test).variables.has(update.variable)),
  );
}

/** Goes on from the state with the largest value. A variable with an end soon sets no more records. */
function growsInProbe(machine: Machine, variable: number): boolean {
  const open: { row: Float64Array; size: number }[] = [];
  const seen = new Set<string>();
  let [visited, lastRecord, record] = [0, 0, -1];
  try {
    const program = new Program(machine, new Memory(PROBE_MEMORY));
    const sizes = new Map<number, number>();
    const add = (row: Float64Array): void => {
      if (seen.size >= PROBED_STEPS || seen.size === seen.add(row.join()).size) return;
      const code = row[variable]!;
      const size = sizes.get(code) ?? measure(decode(program.heap, machine.variables[variable]!.type, code));
      sizes.set(code, size);
      open.splice(open.findLastIndex((other) => other.size <= size) + 1, 0, { row: row.slice(), size });
    };
    program.forEachInitial(() => (add(program.current), false));
    for (; visited < PROBED_STATES && seen.size < PROBED_STEPS && program.work < PROBE_WORK; visited++) {
      const largest = open.pop();
      if (!largest) return false;
      if (largest.size > record) [record, lastRecord] = [largest.size, visited];
      program.current.set(largest.row);
      program.expand({ step: (_, fault) => fault ?? add(program.next), fault: () => undefined });
    }
  } catch (thrown) {
    if (!(thrown instanceof Fault)) asLimit(thrown);
  }
  return lastRecord > 2 && lastRecord >= visited * 0.75;
}

function measure(value: Value): number {
  if (typeof value !== "object") return typeof value === "number" ? Math.abs(value) : 0;
  return itemsOf(value).reduce<number>((sum, item) => sum + 1 + measure(item), 0);
}
