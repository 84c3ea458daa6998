/** The types of a pattern's parameters, and what a machine sees of them. */
import type { Span } from "../../diagnostic/span.js";
import type { TypeSyntax } from "../behavior.js";
import type { Expression } from "../expression.js";
import { withinLimits } from "../limits.js";
import { isTimeUnit } from "../units.js";
import { rewritten } from "./rewrite.js";

/** What each type parameter stands for; nothing while that is open. */
export type TypeBindings = Map<string, TypeSyntax | undefined>;

const SORTS = {
  Bool: "Bool Boolean",
  Nat: "Nat Natural",
  Int: "Int Integer",
  Duration: "Duration",
  Float: "Float Real Double Decimal",
  Count: "Count",
  String: "String Str State Event Command Action Operation Behavior Identifier Name",
  Scope: "Scope Entity Component",
  Set: "Set",
  Seq: "Seq Sequence List Array",
  Map: "Map Function",
  Any: "Tuple Record",
};

export type Sort = keyof typeof SORTS;

const SORT_BY_NAME = new Map(
  Object.entries(SORTS).flatMap(([sort, names]) => names.split(" ").map((name) => [name, sort as Sort])),
);

const IN_A_MACHINE: Partial<Record<Sort, string>> = {
  ...{ Duration: "Int", Float: "Int", Count: "Nat", String: "String", Scope: "String" },
};

export function sortOf(name: string): Sort | undefined {
  return SORT_BY_NAME.get(name);
}

export function named(name: string, span: Span, ...args: TypeSyntax[]): TypeSyntax {
  return { kind: "named", name, args, span };
}

/** Follows a type parameter, and spells `EventList` and its like as `Seq(Event)`. */
export function unfolded(type: TypeSyntax, bindings: TypeBindings): TypeSyntax {
  if (type.kind !== "named") return type;
  if (bindings.has(type.name)) return bindings.get(type.name) ?? type;
  const item = /^(.+)List$/.exec(type.name)?.[1];
  return item && sortOf(item) ? named("Seq", type.span, named(item, type.span)) : type;
}

function withTypes<T>(syntax: T, replace: (type: Extract<TypeSyntax, { kind: "named" }>) => TypeSyntax): T {
  return rewritten(syntax, (node) => {
    const type = node as TypeSyntax;
    return type.kind === "named" ? replace({ ...type, args: withTypes(type.args, replace) }) : undefined;
  });
}

/** A type argument that names no type is opaque: its values are names. */
export function typeArgument(written: TypeSyntax, outer: TypeBindings): TypeSyntax {
  const argument = withTypes(written, (part) => {
    const type = unfolded(part, outer);
    return type.kind !== "named" || sortOf(type.name) ? type : named("String", type.span);
  });
  return withinLimits(argument, partsOf);
}

function partsOf(type: TypeSyntax): readonly TypeSyntax[] {
  if (type.kind === "record") return type.fields.map((field) => field.type);
  return type.kind === "tuple" ? type.items : type.args;
}

/** Leaves only the types that a behaviour has. A type parameter that nothing decides is opaque. */
export function withMachineTypes<T>(syntax: T, bindings: TypeBindings, declared: readonly string[] = []): T {
  return withTypes(syntax, (part) => {
    if (declared.includes(part.name)) return part;
    if (bindings.has(part.name))
      return withMachineTypes(bindings.get(part.name) ?? named("String", part.span), new Map());
    const type = unfolded(part, bindings);
    if (type !== part) return withMachineTypes(type, bindings);
    return { ...part, name: IN_A_MACHINE[sortOf(part.name) ?? "Any"] ?? part.name };
  });
}

/** The type that a value shows by its form. */
export function evidentType(value: Expression): TypeSyntax | undefined {
  const { span } = value;
  switch (value.kind) {
    case "boolean":
      return named("Bool", span);
    case "number":
      return named(
        isTimeUnit(value.unit) ? "Duration" : Number.isInteger(value.value) ? "Int" : "Float",
        span,
      );
    case "string":
    case "name":
    case "member":
      return named("String", span);
    case "glob":
    case "comprehension":
      return named("Scope", span);
    case "call":
      return /^(?:files|folders|package|global|projects|tagged|directive|(?:undeclared|dev)_packages)$/.test(
        value.callee.text,
      )
        ? named("Scope", span)
        : undefined;
    case "unary":
      return evidentType(value.operand);
    case "binary":
      return /^[-+*/%|&\\]$/.test(value.operator) ? evidentType(value.left) : undefined;
    case "list":
    case "set": {
      const item = value.items[0] && evidentType(value.items[0]);
      return item && named(value.kind === "list" ? "Seq" : "Set", span, item);
    }
    case "record": {
      const fields = value.fields.map(({ name, value }) => ({
        name,
        type: evidentType(value) ?? named("Record", span),
      }));
      return { kind: "record", fields, span };
    }
    default:
      return undefined;
  }
}

/** Some value of the type, with which a pattern that nobody applies can be compiled. */
export function makeSample(written: TypeSyntax, bindings: TypeBindings): Expression {
  const type = unfolded(written, bindings);
  const { span } = type;
  const inner = (part: TypeSyntax): Expression => makeSample(part, bindings);
  if (type.kind === "tuple")
    return { kind: "call", callee: { text: "tuple", span }, args: type.items.map(inner), span };
  if (type.kind === "record")
    return {
      kind: "record",
      fields: type.fields.map(({ name, type }) => ({ name, value: inner(type) })),
      span,
    };
  const sort = sortOf(type.name) ?? "String";
  // The head of an empty sequence has whatever type its uses call for.
  if (sort === "Any")
    return { kind: "call", callee: { text: "head", span }, args: [{ kind: "list", items: [], span }], span };
  if (sort === "Bool") return { kind: "boolean", value: false, span };
  if (sort === "Set" || sort === "Seq" || sort === "Map") return { kind: "set", items: [], span };
  if (sort === "String" || sort === "Scope") return { kind: "string", value: "", span };
  return { kind: "number", value: 1, ...(sort === "Duration" && { unit: "ms" }), span };
}
