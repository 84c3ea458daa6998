/** Variables, parameters and functions. */
import type { Bounds, Parameter, Variable } from "../behavior.js";
import type { FunctionDeclaration } from "../declaration.js";
import type { Expression } from "../expression.js";
import { type Mutable, onceEach, parseClauses } from "./blocks.js";
import { parseBracedValue, parseValue } from "./expressions.js";
import { defineProduction, type Parser } from "./parser.js";
import * as t from "./tokens.js";
import { parseAnnotation } from "./types.js";

/** `n: Nat = 0 where { max: 9 }`. */
export const parseVariable = defineProduction("variable", (p): Variable => {
  const head = { name: p.readName(), ...parseAnnotation(p) };
  const { value: initial, bounds } = parseValueAndBounds(p);
  return { ...head, ...(initial && { initial }), bounds };
});

/** `limit: Nat { default: 3, min: 1 }`, or written like a variable. */
export const parseParameter = defineProduction("parameter", (p): Parameter => {
  const head = { name: p.readName(), ...parseAnnotation(p) };
  const { value, bounds } = parseValueAndBounds(p);
  return { ...head, ...(value && { default: value }), bounds };
});

function parseValueAndBounds(p: Parser): { value?: Expression; bounds: Bounds } {
  let value = p.accept(t.Assign) ? parseValue(p) : undefined;
  const bounds: Mutable<Bounds> = {};
  const clauses = onceEach(p, {
    default: () => {
      if (value) p.report("the value is given twice", p.nextSpan(), "keep `=` or `default`");
      value = parseValue(p);
    },
    min: () => (bounds.min = parseValue(p)),
    max: () => (bounds.max = parseValue(p)),
    in: () => (bounds.in = parseValue(p)),
  });
  p.OPTION({ GATE: () => p.atWord("where") && p.at(t.OpenBrace, 2), DEF: () => p.expectWord("where") });
  p.OPTION2(() => parseClauses(p, clauses));
  if (!value && p.accept(t.Assign)) value = parseValue(p);
  return { value, bounds };
}

export const parseFunction = defineProduction("function", (p): FunctionDeclaration => {
  const name = p.readName();
  const parameters = p.readList(t.Parens, () => ({ name: p.readName(), ...parseAnnotation(p) }));
  const { type: result } = parseAnnotation(p);
  return { kind: "function", name, parameters, ...(result && { result }), body: parseBracedValue(p) };
});
