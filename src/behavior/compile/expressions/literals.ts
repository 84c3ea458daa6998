/** Numbers, sets, sequences and records as they are written. */
import { duplicateNames } from "../../../language/bind.js";
import type { Expression, ExpressionOf } from "../../../language/expression.js";
import { applied, type Draft, literal } from "../draft.js";
import type { Scope } from "../scope.js";
import { type Open, printType, recordOf, resolved, seqOf, setOf, STRING, unknown } from "../types/open.js";

/** Time counts in milliseconds, and size in bytes. */
const UNIT_FACTORS: Readonly<Record<string, number>> = {
  ...{ ns: 1e-6, us: 1e-3, "\u03bcs": 1e-3, "\u00b5s": 1e-3, ms: 1, s: 1e3, m: 6e4, h: 36e5, d: 864e5 },
  ...{ B: 1, KB: 1e3, MB: 1e6, GB: 1e9, TB: 1e12, KiB: 2 ** 10, MiB: 2 ** 20, GiB: 2 ** 30, TiB: 2 ** 40 },
  "%": 0.01,
};

export function inferNumber(scope: Scope, { value, unit, span }: ExpressionOf<"number">): Draft {
  // Rounding to 15 digits drops the error of binary fractions: 1.1s is 1100.
  const scaled = unit === undefined ? value : Number((value * (UNIT_FACTORS[unit] ?? 1)).toPrecision(15));
  if (Number.isSafeInteger(scaled)) return literal(scaled, span);
  if (Number.isInteger(scaled)) return scope.fail("type", "this number is too large to be exact", span);
  return scope.fail(
    "type",
    "a behaviour has whole numbers only",
    span,
    "count in a smaller unit, such as cents",
  );
}

export function inferItems(scope: Scope, { kind, items, span }: ExpressionOf<"set" | "list">): Draft {
  const item = unknown();
  const args = items.map((written) => scope.check(written, item, "each item, like the first,"));
  if (kind === "list") return applied("seq", args, seqOf(item), span);
  if (args.length > 0) return applied("set", args, setOf(item), span);
  const type = unknown();
  scope.when(type, "collection", setOf(item), (shape) => {
    if (shape.kind === "set" || shape.kind === "map") return;
    const help = shape.kind === "seq" ? "the empty sequence is `[]`" : undefined;
    scope.fail("type", `\`{}\` is an empty set or map, but this must be \`${printType(shape)}\``, span, help);
  });
  return applied(() => (resolved(type).kind === "map" ? "emptyMap" : "set"), [], type, span);
}

export function inferRecord(scope: Scope, { fields, span }: ExpressionOf<"record">): Draft {
  scope.report(
    duplicateNames(
      "field",
      fields.map(({ name }) => name),
    ),
  );
  const values = new Map(fields.map(({ name, value }) => [name.text, scope.infer(value)]));
  const type = recordOf(new Map([...values].map(([name, value]) => [name, value.type])));
  return applied(
    "record",
    type.names!.map((name) => values.get(name)!),
    type,
    span,
  );
}

/** What is stored where a map from strings is declared may be written `{ "a": 1, "b": 2 }`. */
export function checkStored(scope: Scope, expression: Expression, type: Open, role: string): Draft {
  const shape = resolved(type);
  if (
    expression.kind !== "record" ||
    shape.kind !== "map" ||
    !scope.context.solver.unify(shape.args[0]!, STRING)
  )
    return scope.check(expression, type, role);
  const { fields, span } = expression;
  scope.report(
    duplicateNames(
      "key",
      fields.map(({ name }) => name),
    ),
  );
  return fields.reduce(
    (map, { name, value }) =>
      applied(
        "put",
        [map, literal(name.text, name.span), checkStored(scope, value, shape.args[1]!, role)],
        type,
        span,
      ),
    applied("emptyMap", [], type, span),
  );
}
