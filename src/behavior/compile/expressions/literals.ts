/** Numbers, sets, sequences and records as they are written. */
import { duplicateNames } from "../../../language/bind.js";
import type { Expression, ExpressionOf } from "../../../language/expression.js";
import { magnitudeOf } from "../../../language/units.js";
import { applied, type PendingTerm, literal } from "../pending-term.js";
import type { Environment } from "../environment.js";
import { type Open, printType, recordOf, resolved, seqOf, setOf, STRING, unknown } from "../types/open.js";

export function inferNumber(scope: Environment, number: ExpressionOf<"number">): PendingTerm {
  const [scaled, span] = [magnitudeOf(number), number.span];
  if (Number.isSafeInteger(scaled)) return literal(scaled, span);
  if (Number.isInteger(scaled)) return scope.fail("type", "this number is too large to be exact", span);
  return scope.fail(
    "type",
    "a behaviour has whole numbers only",
    span,
    "count in a smaller unit, such as cents",
  );
}

export function inferItems(
  scope: Environment,
  { kind, items, span }: ExpressionOf<"set" | "list">,
): PendingTerm {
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

export function inferRecord(
  scope: Environment,
  { fields, asArguments, span }: ExpressionOf<"record">,
): PendingTerm {
  if (asArguments)
    return scope.fail(
      "type",
      "only the fields of an enum's value are given by name",
      span,
      "leave the names out",
    );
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
export function checkStored(
  scope: Environment,
  expression: Expression,
  type: Open,
  role: string,
): PendingTerm {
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
