/** The types that a spec can write. */
import { error } from "../../../diagnostic/diagnostic.js";
import { counted, didYouMean } from "../../../diagnostic/wording.js";
import type { TypeSyntax } from "../../../language/behavior.js";
import { duplicateNames } from "../../../language/bind.js";
import { MAX_NESTING } from "../../../language/limits.js";
import type { Environment } from "../environment.js";
import { type DeclaredType, findType, listTypes } from "./declared.js";
import {
  BOOL,
  INT,
  isTooLarge,
  mapOf,
  type Open,
  optionOf,
  recordOf,
  seqOf,
  setOf,
  type Shape,
  STRING,
  symmetricNamed,
  unknown,
} from "./open.js";

const NAT: Shape = { ...INT, natural: true };

/** Each with the arguments that it has when none is written. */
const NAMED = new Map<string, () => Shape>(
  (
    [
      ["Bool Boolean", () => BOOL],
      ["Nat Natural", () => NAT],
      ["Int Integer Duration", () => INT],
      ["String Str", () => STRING],
      ["Set", () => setOf(unknown())],
      ["Seq Sequence List Array", () => seqOf(unknown())],
      ["Map Function", () => mapOf(unknown(), unknown())],
    ] as const
  ).flatMap(([names, make]) => names.split(" ").map((name) => [name, make] as const)),
);

const FRACTIONAL = ["Float", "Real", "Double", "Decimal"];

/** Where none is written, the type is unknown. */
export function writtenType(syntax: TypeSyntax | undefined, scope: Environment): Open {
  const { diagnostics } = scope.context;
  if (!syntax) return unknown();
  const inner = (part: TypeSyntax): Open => writtenType(part, scope);
  if (syntax.kind === "tuple") return { kind: "tuple", args: syntax.items.map(inner) };
  if (syntax.kind === "record") {
    for (const fault of duplicateNames(
      "field",
      syntax.fields.map(({ name }) => name),
    ))
      diagnostics.push(fault);
    return recordOf(new Map(syntax.fields.map(({ name, type }) => [name.text, inner(type)])));
  }
  const { name, span } = syntax;
  if (scope.context.symmetric.has(name) && syntax.args.length === 0) return symmetricNamed(name);
  const args = syntax.args.map(inner);
  const declared = findType(scope, name.split("."));
  if (declared && args.length > 0)
    return scope.fail("type", `\`${name}\` takes no type arguments`, span).type;
  if (declared) return resolveType(declared);
  if (name === "Option" && args.length > 1)
    return scope.fail("type", "`Option` takes 1 type argument", span).type;
  if (name === "Option") return optionOf(args[0] ?? unknown());
  if (name === "Tuple" && args.length > 0) return { kind: "tuple", args };
  if (name === "Tuple" || name === "Record") return unknown();
  const shape = NAMED.get(name)?.();
  if (shape && args.length === 0) return shape;
  if (shape?.args.length === args.length) return { ...shape, args };
  if (shape) {
    diagnostics.push(error("type", `\`${name}\` takes ${counted(shape.args.length, "type argument")}`, span));
  } else if (FRACTIONAL.includes(name)) {
    const help = "count in a smaller unit, such as cents, with `Int`";
    diagnostics.push(error("type", `a behaviour has whole numbers only, and no \`${name}\``, span, help));
  } else {
    const help =
      didYouMean(name, [
        ...listTypes(scope).map(({ declaration }) => declaration.name.text),
        ...NAMED.keys(),
        "Option",
      ]) ??
      "the types are Bool, Nat, Int, String, Set, Seq, Map, Option, records, tuples and what `enum` or `type` declares";
    diagnostics.push(error("unknown-name", `there is no type \`${name}\``, span, help));
  }
  return unknown();
}

/** Each declaration is read once for a machine, so that its faults are reported once. */
export function resolveType(declared: DeclaredType): Open {
  const {
    declaration: { name },
    scope,
  } = declared;
  const { known, pending } = scope.context.types;
  if (pending.has(name)) {
    const help = "values have a fixed depth: refer to another by a key of a map";
    return scope.fail("type", `the type \`${name.text}\` contains itself`, name.span, help).type;
  }
  if (!known.has(name)) {
    pending.add(name);
    const type = pending.size > MAX_NESTING ? undefined : defineType(declared);
    pending.delete(name);
    const fits = type && !isTooLarge(type);
    known.set(
      name,
      fits ? type : scope.fail("limit", `the type \`${name.text}\` is too large`, name.span).type,
    );
  }
  return known.get(name)!;
}

function defineType({ declaration, scope }: DeclaredType): Open {
  if ("type" in declaration) return writtenType(declaration.type, scope);
  const { name, variants } = declaration;
  scope.report(
    duplicateNames(
      "value",
      variants.map((variant) => variant.name),
    ),
  );
  const head = { enum: name.text, names: variants.map((variant) => variant.name.text) };
  if (variants.every(({ fields }) => fields.length === 0)) return { ...STRING, ...head };
  const args = variants.map(({ fields }) => writtenType({ kind: "record", fields, span: name.span }, scope));
  return { kind: "message", ...head, args };
}
