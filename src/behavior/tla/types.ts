/** What follows from a type alone: its annotation, its fields, its zero and its `Nat` bounds. */
import type { FieldType, Type } from "../type.js";
import type { TlaContext } from "./context.js";
import { allOf, distinctNames, forAll, TRUE, tupleOf } from "./text.js";

/** A message is one record type, as Apalache needs: its `kind`, then each variant's fields, all zero but its own. */
export function fieldsOf(type: Type): readonly FieldType[] {
  if (type.kind === "record") return type.fields;
  if (type.kind !== "message") return [];
  const fields = type.variants.flatMap(({ name, fields }) =>
    fields.map((field) => ({ ...field, name: `${name}_${field.name}` })),
  );
  return [{ name: "kind", type: { kind: "string" } }, ...fields];
}

/** Where the fields of a variant start among `fieldsOf` its message. */
export function offsetOf(type: Type, variant: number): number {
  const earlier = type.kind === "message" ? type.variants.slice(0, variant) : [];
  return earlier.reduce((sum, { fields }) => sum + fields.length, 1);
}

function labelsOf(type: Type): string[] {
  return distinctNames(fieldsOf(type).map(({ name }) => name));
}

export function memberTypes(type: Type): readonly Type[] {
  return type.kind === "tuple" ? type.items : fieldsOf(type).map((field) => field.type);
}

/** `.name` or `[position]`. */
export function selector(type: Type, index: number): string {
  return type.kind === "tuple" ? `[${index + 1}]` : `.${labelsOf(type)[index]!}`;
}

export function recordOf(type: Type, values: readonly string[]): string {
  const entries = labelsOf(type).map((label, index) => `${label} |-> ${values[index]!}`);
  return entries.length > 0 ? `[${entries.join(", ")}]` : "<<>>";
}

export function typeText(type: Type): string {
  switch (type.kind) {
    case "bool":
      return "Bool";
    case "int":
      return "Int";
    case "string":
      return "Str";
    case "set":
      return `Set(${typeText(type.of)})`;
    case "seq":
      return `Seq(${typeText(type.of)})`;
    case "map":
      return `(${typeText(type.key)} -> ${typeText(type.value)})`;
    case "tuple":
      return tupleOf(type.items.map(typeText));
    default: {
      const types = memberTypes(type).map(typeText);
      const entries = labelsOf(type).map((label, index) => `${label}: ${types[index]!}`);
      return entries.length > 0 ? `{ ${entries.join(", ")} }` : "Seq(Int)";
    }
  }
}

export function annotation(result: string, parameters: readonly Type[] = []): string {
  return `\\* @type: ${parameters.length > 0 ? `(${parameters.map(typeText).join(", ")}) => ` : ""}${result};`;
}

const ZEROS = { bool: "FALSE", int: "0", string: '""', set: "{}", seq: "<<>>" };

export function zeroOf(scope: TlaContext, type: Type): string {
  if (type.kind === "map")
    return scope.fresh("key", (key) => `[${key} \\in {} |-> ${zeroOf(scope, type.value)}]`);
  if (type.kind !== "tuple" && type.kind !== "record" && type.kind !== "message") return ZEROS[type.kind];
  const zeros = memberTypes(type).map((member) => zeroOf(scope, member));
  return type.kind === "tuple" ? tupleOf(zeros) : recordOf(type, zeros);
}

/** That no `Nat` inside the value is below 0. */
export function printNaturalBounds(scope: TlaContext, type: Type, value: string): string {
  const each = (domain: string, print: (item: string) => string): string =>
    scope.fresh("item", (item) => forAll(item, domain, print(item)));
  switch (type.kind) {
    case "int":
      return type.natural ? `${value} >= 0` : TRUE;
    case "set":
      return each(value, (item) => printNaturalBounds(scope, type.of, item));
    case "seq":
      return each(`DOMAIN ${value}`, (index) => printNaturalBounds(scope, type.of, `${value}[${index}]`));
    case "map":
      return each(`DOMAIN ${value}`, (key) =>
        allOf([
          printNaturalBounds(scope, type.key, key),
          printNaturalBounds(scope, type.value, `${value}[${key}]`),
        ]),
      );
    default:
      return allOf(
        memberTypes(type).map((member, index) =>
          printNaturalBounds(scope, member, value + selector(type, index)),
        ),
      );
  }
}
