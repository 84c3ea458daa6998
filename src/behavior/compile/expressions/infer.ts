/** Binds the names of an expression and infers its type. */
import type { Span } from "../../../diagnostic/span.js";
import type { Expression, ExpressionOf, Field } from "../../../language/expression.js";
import { dottedName } from "../../../language/walk.js";
import type { TermOf } from "../../term.js";
import {
  applied,
  type PendingTerm,
  pendingTerm,
  letIn,
  literal,
  type PendingLocal,
} from "../pending-term.js";
import type { Environment } from "../environment.js";
import { withoutOrder } from "../symmetric.js";
import { BOOL, INT, mapOf, type Open, setOf, unknown } from "../types/open.js";
import { inferCall } from "./builtins.js";
import { asSet, inferItemType } from "./collections.js";
import { inferEnum } from "./enums.js";
import { compileFunctionCall, findFunction } from "./functions.js";
import { inferItems, inferNumber, inferRecord } from "./literals.js";
import { inferName } from "./names.js";
import { inferBinary } from "./operators.js";
import { compileAccess, type Selector } from "./paths.js";

export function infer(expression: Expression, scope: Environment): PendingTerm {
  const { span } = expression;
  switch (expression.kind) {
    case "boolean":
    case "string":
      return literal(expression.value, span);
    case "number":
      return inferNumber(scope, expression);
    case "list":
    case "set":
      return inferItems(scope, expression);
    case "record":
      return inferRecord(scope, expression);
    case "name":
      return inferName(scope, expression)!;
    case "member":
      return (
        inferName(scope, expression) ?? inferPart(scope, expression.object, { field: expression.field }, span)
      );
    case "index":
      return inferPart(scope, expression.object, { key: expression.key }, span);
    case "call":
      return inferCall(scope, expression);
    case "method":
      return inferMethod(scope, expression);
    case "unary": {
      const [name, type] =
        expression.operator === "!" ? (["not", BOOL] as const) : (["negate", INT] as const);
      return applied(
        name,
        [scope.check(expression.operand, type, `the operand of \`${expression.operator}\``)],
        type,
        span,
      );
    }
    case "binary":
      return inferBinary(scope, expression);
    case "quantifier":
      return inferBinder(scope, expression.quantifier, expression);
    case "binder":
      return inferBinder(scope, expression.binder, expression);
    case "comprehension": {
      const { variable, domain, condition: body } = expression;
      if (!domain)
        return scope.fail("type", "this set needs a domain", span, `write \`{ ${variable.text} in S | … }\``);
      return asSet(scope, inferBinder(scope, "filter", { variable, domain, body, span }), "the domain");
    }
    case "if":
      return inferIf(scope, expression);
    case "case":
      return inferCase(scope, expression);
    case "let": {
      const { inner, bound } = bindAll(scope, expression.bindings);
      return bound.reduceRight(
        (body, { local, value }) => letIn(local, value, body, span),
        inner.infer(expression.body),
      );
    }
    case "glob":
      return scope.fail("type", "this reads as a name glob", span, "to multiply, put spaces around `*`");
    case "check":
    case "ignoring":
    case "allow":
      return scope.fail("type", "this is about code, and means nothing in a behaviour", span);
  }
}

function inferPart(scope: Environment, object: Expression, selector: Selector, span: Span): PendingTerm {
  const whole = scope.infer(object);
  const access = compileAccess(scope, whole.type, selector, span);
  return { type: access.type, span, build: () => access.read(whole.build()) };
}

/** Only `Part.f(x)`, `System.f(x)` and `Enum.Variant(x: 1)`: values have no methods. */
function inferMethod(
  scope: Environment,
  { subject, method, args, span }: ExpressionOf<"method">,
): PendingTerm {
  const path = dottedName(subject);
  const definition = path && findFunction(scope, [...path, method.text]);
  if (definition) return compileFunctionCall(scope, definition, args, span);
  const value = path && inferEnum(scope, [...path, method.text], args, span);
  if (value) return value;
  const help = "write `f(x)` for `x.f()`; a rule about code belongs in a `constraint`";
  return scope.fail("unknown-name", `a behaviour has no method \`${method.text}\``, method.span, help);
}

function inferBinder(
  scope: Environment,
  binder: TermOf<"binder">["binder"],
  written: Pick<ExpressionOf<"binder">, "variable" | "domain" | "body" | "span">,
): PendingTerm {
  const role = `the domain of \`${written.variable.text}\``;
  const given = scope.infer(written.domain);
  const keepsOrder = binder === "filter" || binder === "map";
  const domain = keepsOrder
    ? { ...given, item: inferItemType(scope, given, role) }
    : asSet(scope, given, role);
  const local = scope.context.locals.declare(written.variable.text, domain.item);
  const body = scope.with([local]).infer(written.body);
  if (binder !== "fun" && binder !== "map") scope.require(body, BOOL, `the condition of \`${binder}\``);
  const types = {
    forall: BOOL,
    exists: BOOL,
    choose: local.type,
    filter: domain.type,
    fun: mapOf(local.type, body.type),
  };
  const type = binder === "map" ? mappedType(scope, domain, body.type, written.span) : types[binder];
  const plain = pendingTerm(type, written.span, () => ({
    kind: "binder",
    binder,
    local: local.build(),
    domain: domain.build(),
    body: body.build(),
  }));
  return { ...plain, build: () => withoutOrder(plain.build(), scope.context.locals) };
}

function mappedType(scope: Environment, domain: PendingTerm, item: Open, span: Span): Open {
  const type = unknown();
  scope.when(domain.type, "collection", setOf(unknown()), ({ kind }) => {
    scope.require(
      { type: { kind: kind === "seq" ? kind : "set", args: [item] }, span },
      type,
      "the result of `map`",
    );
  });
  return type;
}

function inferIf(scope: Environment, written: ExpressionOf<"if">): PendingTerm {
  const condition = scope.check(written.condition, BOOL, "a condition");
  const then = scope.infer(written.then);
  const otherwise = scope.check(written.otherwise, then.type, "`else`, like `then`,");
  return pendingTerm(then.type, written.span, () => ({
    kind: "if",
    condition: condition.build(),
    then: then.build(),
    otherwise: otherwise.build(),
  }));
}

function inferCase(scope: Environment, written: ExpressionOf<"case">): PendingTerm {
  const type = unknown();
  const role = "each arm, like the first,";
  const arms = written.arms.map(({ condition, value }) => ({
    condition: scope.check(condition, BOOL, "a condition"),
    value: scope.check(value, type, role),
  }));
  const otherwise = written.otherwise && scope.check(written.otherwise, type, role);
  if (arms.length === 0) return otherwise ?? scope.fail("type", "this `case` has no arm", written.span);
  return pendingTerm(type, written.span, () => ({
    kind: "case",
    arms: arms.map(({ condition, value }) => ({ condition: condition.build(), value: value.build() })),
    ...(otherwise && { otherwise: otherwise.build() }),
  }));
}

interface Bindings {
  readonly inner: Environment;
  readonly bound: readonly { readonly local: PendingLocal; readonly value: PendingTerm }[];
}

/** The bindings of `let_in`. Each sees those before it. */
export function bindAll(scope: Environment, fields: readonly Field[]): Bindings {
  let inner = scope;
  const bound = fields.map(({ name, value: written }): { local: PendingLocal; value: PendingTerm } => {
    const value = inner.infer(written);
    const local = scope.context.locals.declare(name.text, value.type);
    inner = inner.with([local]);
    return { local, value };
  });
  return { inner, bound };
}
