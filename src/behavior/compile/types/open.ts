/** Types while they are being inferred: any part may still be unknown. */
import type { FieldType, Type } from "../../type.js";

export interface Unknown {
  readonly kind: "unknown";
  bound?: Open;
  /** What waits for this type to be known. */
  readonly waiting: (() => void)[];
}

export interface Shape {
  readonly kind: Type["kind"];
  readonly args: readonly Open[];
  /** One for each argument: a record's fields, or a channel's messages, each of which is a record. */
  readonly names?: readonly string[];
  readonly natural?: true;
  /** The name of an enum. One without fields is a string, and has its values as `names`. */
  readonly enum?: string;
  readonly optional?: true;
  readonly symmetric?: string;
}

export type Open = Unknown | Shape;

export const BOOL: Shape = { kind: "bool", args: [] };
export const INT: Shape = { kind: "int", args: [] };
export const STRING: Shape = { kind: "string", args: [] };

export const unknown = (): Unknown => ({ kind: "unknown", waiting: [] });
export const symmetricNamed = (symmetric: string): Shape => ({ ...STRING, symmetric });
export const setOf = (item: Open): Shape => ({ kind: "set", args: [item] });
export const seqOf = (item: Open): Shape => ({ kind: "seq", args: [item] });
export const mapOf = (key: Open, value: Open): Shape => ({ kind: "map", args: [key, value] });

export function recordOf(fields: ReadonlyMap<string, Open>): Shape {
  const names = [...fields.keys()].sort();
  return { kind: "record", names, args: names.map((name) => fields.get(name)!) };
}

export function optionOf(value: Open): Shape {
  const args = [recordOf(new Map()), recordOf(new Map([["value", value]]))];
  return { kind: "message", optional: true, names: ["none", "some"], args };
}

/** Whether two types are the same but for their arguments. */
export function isSameSort(left: Shape, right: Shape): boolean {
  return (
    left.kind === right.kind &&
    left.enum === right.enum &&
    left.symmetric === right.symmetric &&
    left.args.length === right.args.length &&
    left.names?.length === right.names?.length &&
    (left.names ?? []).every((name, index) => name === right.names![index])
  );
}

export function resolved(type: Open): Open {
  let current = type;
  while (current.kind === "unknown" && current.bound) current = current.bound;
  return current;
}

export function holdsUnknown(type: Open, wanted?: Unknown): boolean {
  const parts = new Set([resolved(type)]);
  for (const part of parts) {
    if (part.kind !== "unknown") for (const arg of part.args) parts.add(resolved(arg));
    else if (!wanted || part === wanted) return true;
  }
  return false;
}

/** Types share their parts, so a few lines can double one until nothing could hold its values. */
export const MAX_TYPE_PARTS = 2000;

export function isTooLarge(type: Open): boolean {
  const parts = [type];
  for (const part of parts) {
    if (parts.length > MAX_TYPE_PARTS) return true;
    const shape = resolved(part);
    if (shape.kind !== "unknown") for (const arg of shape.args) parts.push(arg);
  }
  return false;
}

/** What is still unknown becomes `Int`. `Nat` is a bound, so it counts where written and is never inferred. */
export function closed(type: Open, isWritten = true): Type {
  if (type.kind === "unknown") return type.bound ? closed(resolved(type), false) : { kind: "int" };
  if (type.symmetric !== undefined) return { kind: "string", symmetric: type.symmetric };
  const args = type.args.map((arg) => closed(arg, isWritten));
  const named = (): FieldType[] => args.map((arg, index) => ({ name: type.names![index]!, type: arg }));
  switch (type.kind) {
    case "int":
      return type.natural && isWritten ? { kind: "int", natural: true } : { kind: "int" };
    case "bool":
      return { kind: "bool" };
    case "string":
      return {
        kind: "string",
        ...(type.enum !== undefined && { enum: { name: type.enum, values: type.names! } }),
      };
    case "set":
    case "seq":
      return { kind: type.kind, of: args[0]! };
    case "map":
      return { kind: "map", key: args[0]!, value: args[1]! };
    case "tuple":
      return { kind: "tuple", items: args };
    case "record":
      return { kind: "record", fields: named() };
    case "message": {
      const fieldsOf = (payload: Type): readonly FieldType[] =>
        payload.kind === "record" ? payload.fields : [];
      return {
        kind: "message",
        variants: named().map(({ name, type }) => ({ name, fields: fieldsOf(type) })),
        ...(type.enum !== undefined && { enum: type.enum }),
        ...(type.optional && { optional: true }),
      };
    }
  }
}

/** A type as a spec would write it, with `?` for what is unknown. */
export function printType(type: Open): string {
  const shape = resolved(type);
  if (shape.kind === "unknown") return "?";
  if (shape.optional) return `Option(${printType((shape.args[1] as Shape).args[0]!)})`;
  if (shape.enum !== undefined) return shape.enum;
  if (shape.symmetric !== undefined) return shape.symmetric;
  if (shape.kind === "message") return "Message";
  const args = isTooLarge(shape) ? shape.args.map(() => "…") : shape.args.map(printType);
  if (shape.kind === "tuple") return `(${args.join(", ")})`;
  if (shape.kind === "record")
    return `{ ${args.map((arg, index) => `${shape.names![index]!}: ${arg}`).join(", ")} }`;
  const name = shape.kind.charAt(0).toUpperCase() + shape.kind.slice(1);
  return args.length > 0 ? `${name}(${args.join(", ")})` : name;
}
