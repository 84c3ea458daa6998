/** From the numbers of the heap back to values. Only the type tells what a number means. */
import type { FieldType, Type } from "../type.js";
import { compareValues, type Value } from "../value.js";
import type { Heap } from "./heap.js";

export function decode(heap: Heap, type: Type, code: number): Value {
  const all = (of: Type): Value[] => heap.items(code).map((item) => decode(heap, of, item));
  const named = (fields: readonly FieldType[], offset: number): Record<string, Value> =>
    Object.fromEntries(
      fields.map((field, index) => [field.name, decode(heap, field.type, heap.item(code, offset + index))]),
    );

  switch (type.kind) {
    case "bool":
      return code === 1;
    case "int":
      // Adding 0 turns -0 into 0.
      return code + 0;
    case "string":
      return type.enum || type.symmetric
        ? { message: heap.strings[code]!, fields: {}, form: "word" }
        : heap.strings[code]!;
    case "set":
      return { set: all(type.of).sort(compareValues) };
    case "seq":
      return { seq: all(type.of) };
    case "tuple":
      return { tuple: type.items.map((item, index) => decode(heap, item, heap.item(code, index))) };
    case "record":
      return { record: named(type.fields, 0) };
    case "message": {
      const { name, fields } = type.variants[heap.item(code, 0)]!;
      const form = type.optional ? "option" : type.enum === undefined ? undefined : "enum";
      return { message: name, fields: named(fields, 1), ...(form && { form }) };
    }
    case "map": {
      const size = heap.length(code) / 2;
      const entries = heap
        .items(code, 0, size)
        .map(
          (key, index) =>
            [decode(heap, type.key, key), decode(heap, type.value, heap.item(code, size + index))] as const,
        );
      return { map: entries.sort(([a], [b]) => compareValues(a, b)) };
    }
  }
}

/** A set whose row is in the order of its values, which the order of their numbers is only for integers. */
export function inAscendingOrder(heap: Heap, of: Type, set: number): number {
  const decoded = heap.items(set).map((code) => ({ code, value: decode(heap, of, code) }));
  return heap.row(decoded.sort((a, b) => compareValues(a.value, b.value)).map(({ code }) => code));
}
