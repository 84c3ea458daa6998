import type { Parameter, Variable } from "../machine.js";
import type { Term } from "../term.js";
import { printValue } from "../value.js";
import { decode } from "./decode.js";
import type { Heap } from "./heap.js";
import { Fault, naturalTest } from "./support.js";

export type BoundsTest = (code: number) => Fault | undefined;

/** Tests a value against the type and the bounds of its variable or parameter; nothing if any value will do. */
export function boundsTest(
  heap: Heap,
  holder: Variable | Parameter,
  constant: (term: Term) => number,
): BoundsTest | undefined {
  const { name, type, bounds, span } = holder;
  const isNatural = naturalTest(heap, type);
  const [min, max, among] = [bounds.min, bounds.max, bounds.among].map((term) => term && constant(term));
  if (!isNatural && [min, max, among].every((bound) => bound === undefined)) return undefined;

  function breach(code: number): string | undefined {
    if (min !== undefined && code < min) return `below its minimum of ${min}`;
    if (max !== undefined && code > max) return `above its maximum of ${max}`;
    if (among !== undefined && !heap.has(among, code)) {
      return `not one of ${printValue(decode(heap, { kind: "set", of: type }, among))}`;
    }
    return isNatural?.(code) === false ? "but a Nat cannot be below 0" : undefined;
  }

  return (code) => {
    const broken = breach(code);
    return broken === undefined
      ? undefined
      : new Fault(`\`${name}\` is ${printValue(decode(heap, type, code))}, ${broken}`, span);
  };
}
