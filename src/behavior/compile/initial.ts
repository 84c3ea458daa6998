/** Where a variable starts when the spec gives it no value. */
import type { Span } from "../../diagnostic/span.js";
import type { Bounds } from "../machine.js";
import type { Term } from "../term.js";
import { innerTypes, type Type } from "../type.js";
import { literal, type Locals, operation, test } from "./pending-term.js";
import { INT } from "./types/open.js";

/** The set of all that a `Bool`, an enum without fields or a bounded variable can be. */
export function everyValue(
  locals: Locals,
  type: Type,
  { min, max, among }: Bounds,
  span: Span,
): Term | undefined {
  const set: Type = { kind: "set", of: type };
  const least = min ?? (type.kind === "int" && type.natural ? literal(0, span).build() : undefined);
  if (among && (min ?? max)) {
    const local = locals.declare("value", INT).build();
    const value: Term = { kind: "local", local, type, span };
    const tests = [least && test("atLeast", value, least), max && test("atMost", value, max)];
    const body = tests
      .filter((found) => found !== undefined)
      .reduce((left, right) => test("and", left, right));
    return { kind: "binder", binder: "filter", local, domain: among, body, type: set, span };
  }
  if (among) return among;
  if (least && max) return operation("range", [least, max], set, span);
  if (type.kind === "string" && type.enum) {
    const values = type.enum.values.map((value): Term => ({ kind: "literal", value, type, span }));
    return operation("set", values, set, span);
  }
  if (type.kind !== "bool") return undefined;
  return operation(
    "set",
    [false, true].map((value) => literal(value, span).build()),
    set,
    span,
  );
}

/** The type's zero, or the bound that is nearest to it. */
export function zeroWithin(type: Type, { min, max }: Bounds, span: Span): Term {
  const zero = makeZeroValue(type, span);
  const bound = min ?? max;
  return bound ? operation(min ? "max" : "min", [zero, bound], type, span) : zero;
}

/** Whether its zero would hold a symmetric value. */
export function lacksZero(type: Type): boolean {
  if ("variants" in type) return type.variants[0]!.fields.some((field) => lacksZero(field.type));
  return (
    "symmetric" in type ||
    ((type.kind === "tuple" || type.kind === "record") && innerTypes(type).some(lacksZero))
  );
}

function makeZeroValue(type: Type, span: Span): Term {
  switch (type.kind) {
    case "bool":
      return literal(false, span).build();
    case "int":
      return literal(0, span).build();
    case "string":
      return { kind: "literal", value: type.enum?.values[0] ?? "", type, span };
    case "set":
    case "seq":
      return operation(type.kind, [], type, span);
    case "map":
      return operation("emptyMap", [], type, span);
    case "tuple":
      return operation(
        "tuple",
        type.items.map((item) => makeZeroValue(item, span)),
        type,
        span,
      );
    case "record":
      return operation(
        "record",
        type.fields.map((field) => makeZeroValue(field.type, span)),
        type,
        span,
      );
    case "message":
      return {
        kind: "message",
        variant: 0,
        fields: type.variants[0]!.fields.map((field) => makeZeroValue(field.type, span)),
        type,
        span,
      };
  }
}
