import type { Parameter, Variable } from "../machine.js";
import type { Term } from "../term.js";
import type { Type } from "../type.js";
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
  if ("localTo" in holder && type.kind === "map") return testEachNode(heap, holder, type.value, constant);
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

function testEachNode(
  heap: Heap,
  { name, bounds, span, initial }: Variable,
  type: Type,
  constant: (term: Term) => number,
): BoundsTest | undefined {
  const testOf = (label: string): BoundsTest | undefined =>
    boundsTest(heap, { name: label, type, bounds, span, initial }, constant);
  const test = testOf(name);
  if (!test) return undefined;
  return (code) => {
    const values = heap.items(code, heap.length(code) / 2);
    const node = values.findIndex((value) => test(value));
    return node < 0 ? undefined : testOf(`node[${node + 1}].${name}`)!(values[node]!);
  };
}
