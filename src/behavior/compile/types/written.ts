/** The types that a spec can write. */
import { type Diagnostic, error } from "../../../diagnostic/diagnostic.js";
import { counted, didYouMean } from "../../../diagnostic/wording.js";
import type { TypeSyntax } from "../../../language/behavior.js";
import { duplicateNames } from "../../../language/bind.js";
import { BOOL, INT, mapOf, type Open, recordOf, seqOf, setOf, type Shape, STRING, unknown } from "./open.js";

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
export function writtenType(syntax: TypeSyntax | undefined, diagnostics: Diagnostic[]): Open {
  if (!syntax) return unknown();
  const inner = (part: TypeSyntax): Open => writtenType(part, diagnostics);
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
  const args = syntax.args.map(inner);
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
      didYouMean(name, NAMED.keys()) ??
      "the types are Bool, Nat, Int, String, Set, Seq, Map, records and tuples";
    diagnostics.push(error("unknown-name", `there is no type \`${name}\``, span, help));
  }
  return unknown();
}
