/** Fits what is written as an argument to the type of its parameter, and gives the value that a machine reads. */
import type { Span } from "../../diagnostic/span.js";
import { didYouMean, listed } from "../../diagnostic/wording.js";
import type { TypeSyntax } from "../behavior.js";
import type { Expression, ExpressionOf } from "../expression.js";
import { printExpression } from "../print.js";
import { isTimeUnit, magnitudeOf } from "../units.js";
import { dottedName } from "../walk.js";
import { evidentType, makeSample, type Sort, sortOf, type TypeBindings, unfolded } from "./types.js";

export interface Fitting {
  readonly types: TypeBindings;
  /** The pattern's own defaults and bounds may give a duration as a bare number, and may read parameters. */
  readonly parameters?: ReadonlySet<string>;
  readonly fail: (message: string, span: Span, help?: string) => void;
}

const WANTED: Readonly<Record<Sort, string>> = {
  Bool: "`true` or `false`",
  Nat: "a whole number from 0 up",
  Int: "a whole number",
  Duration: "a duration in whole milliseconds, such as `30s`",
  Float: "a number with at most three decimals",
  Count: "a whole number or a list",
  String: "a name or a string",
  Scope: "a scope",
  Set: "a list, such as `[a, b]`",
  Seq: "a list, such as `[a, b]`",
  Map: "a map, such as `{ a -> b }`",
  Any: "a value",
};

const LITERALS = new Set(["boolean", "number", "string", "name", "glob", "list", "set", "record"]);

/** What is computed, and no literal, is left for the machine's own type check. */
export function fitToType(written: Expression, wanted: TypeSyntax | undefined, fitting: Fitting): Expression {
  const value = withSignFolded(written);
  if (value.kind === "name" && fitting.parameters?.has(value.name)) return value;
  const type = decided(wanted, value, fitting.types);
  if (!type) return value;
  if (type.kind === "tuple") return asTuple(value, type.items, fitting) ?? misfit(value, "a tuple", fitting);
  if (type.kind === "record")
    return value.kind === "record" ? asRecord(value, type, fitting) : misfit(value, "a record", fitting);
  const sort = sortOf(type.name) ?? "Any";
  const result = asSort(value, sort, type.args, fitting);
  if (result) return result;
  const open = wanted?.kind === "named" && fitting.types.has(wanted.name) ? wanted.name : undefined;
  return misfit(value, WANTED[sort] + (open ? `, as \`${open}\` is \`${type.name}\` here` : ""), fitting);
}

/** The first value that meets a type parameter decides it. */
function decided(
  wanted: TypeSyntax | undefined,
  value: Expression,
  types: TypeBindings,
): TypeSyntax | undefined {
  if (!wanted) return evidentType(value);
  if (wanted.kind !== "named" || !types.has(wanted.name)) return unfolded(wanted, types);
  types.set(wanted.name, types.get(wanted.name) ?? evidentType(value));
  return types.get(wanted.name);
}

function misfit(value: Expression, wanted: string, { fail }: Fitting): Expression {
  if (LITERALS.has(value.kind)) fail(`\`${printExpression(value)}\` is not ${wanted}`, value.span);
  return value;
}

function withSignFolded(value: Expression): Expression {
  if (value.kind !== "unary" || value.operator !== "-" || value.operand.kind !== "number") return value;
  return { ...value.operand, value: -value.operand.value, span: value.span };
}

function asSort(
  value: Expression,
  sort: Sort,
  args: readonly TypeSyntax[],
  fitting: Fitting,
): Expression | undefined {
  const { span } = value;
  switch (sort) {
    case "Any":
      return value;
    case "Bool":
      return value.kind === "boolean" ? value : undefined;
    case "String": {
      const name = dottedName(value)?.join(".");
      return name !== undefined
        ? { kind: "string", value: name, span }
        : value.kind === "string"
          ? value
          : undefined;
    }
    case "Scope":
      if (["boolean", "number", "record"].includes(value.kind)) return undefined;
      return value.kind === "string" ? value : { kind: "string", value: printExpression(value), span };
    case "Set":
    case "Seq": {
      const isOfScopes = args[0]?.kind === "named" && sortOf(args[0].name) === "Scope";
      const items = "items" in value ? value.items : isOfScopes ? [value] : undefined;
      const kind = sort === "Set" ? "set" : "list";
      return items && { kind, items: items.map((item) => fitToType(item, args[0], fitting)), span };
    }
    case "Map":
      if ("items" in value && value.items.length === 0) return { kind: "set", items: [], span };
      if (value.kind !== "record") return undefined;
      for (const { name } of value.fields)
        fitToType({ kind: "name", name: name.text, span: name.span }, args[0], fitting);
      return {
        ...value,
        fields: value.fields.map(({ name, value }) => ({ name, value: fitToType(value, args[1], fitting) })),
      };
    default:
      return asNumber(value, sort, fitting);
  }
}

function asNumber(value: Expression, sort: Sort, fitting: Fitting): Expression | undefined {
  const { span } = value;
  if (sort === "Count" && "items" in value) return { kind: "number", value: value.items.length, span };
  if (sort === "Float" && !LITERALS.has(value.kind))
    fitting.fail("a `Float` cannot be computed", span, "write the number itself");
  if (value.kind !== "number") return undefined;
  const { unit } = value;
  const isUnitRight =
    sort === "Duration"
      ? isTimeUnit(unit) || (unit === undefined && fitting.parameters !== undefined)
      : unit === undefined || (sort === "Float" ? unit === "%" : unit.endsWith("B"));
  const magnitude = magnitudeOf(value, sort === "Float" ? 1000 : 1);
  const isSignRight = magnitude >= 0 || sort === "Int" || sort === "Float";
  return isUnitRight && isSignRight && Number.isSafeInteger(magnitude)
    ? { kind: "number", value: magnitude, span }
    : undefined;
}

function asTuple(value: Expression, items: readonly TypeSyntax[], fitting: Fitting): Expression | undefined {
  if (value.kind !== "call" || value.callee.text !== "tuple") return undefined;
  return { ...value, args: value.args.map((item, index) => fitToType(item, items[index], fitting)) };
}

function asRecord(
  value: ExpressionOf<"record">,
  { fields }: Extract<TypeSyntax, { kind: "record" }>,
  fitting: Fitting,
): Expression {
  const { span } = value;
  const known = fields.map(({ name }) => name.text);
  const given = new Map<string, Expression>();
  for (const { name, value: field } of value.fields) {
    const help = didYouMean(name.text, known) ?? `the fields are ${listed(known, "and")}`;
    if (!known.includes(name.text)) fitting.fail(`there is no field \`${name.text}\``, name.span, help);
    else if (given.has(name.text)) fitting.fail(`the field \`${name.text}\` is given twice`, name.span);
    given.set(name.text, field);
  }
  const completed = fields.map(({ name, type }) => {
    const field = given.get(name.text);
    if (field) return { name, value: fitToType(field, type, fitting) };
    if (makeSample(type, fitting.types).kind !== "string")
      fitting.fail(`the field \`${name.text}\` is missing`, span);
    return { name, value: { kind: "string", value: "", span } as const };
  });
  return { ...value, fields: completed };
}
