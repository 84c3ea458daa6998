import type { Expression } from "./expression.js";

export function listChildren(expression: Expression): readonly Expression[] {
  switch (expression.kind) {
    case "boolean":
    case "number":
    case "string":
    case "name":
    case "glob":
      return [];
    case "list":
    case "set":
      return expression.items;
    case "record":
      return expression.fields.map(({ value }) => value);
    case "member":
      return [expression.object];
    case "index":
      return [expression.object, expression.key];
    case "call":
      return expression.args;
    case "method":
      return [expression.subject, ...expression.args];
    case "unary":
      return [expression.operand];
    case "binary":
      return [expression.left, expression.right];
    case "quantifier":
    case "binder":
      return [expression.domain, expression.body];
    case "comprehension":
      return expression.domain ? [expression.domain, expression.condition] : [expression.condition];
    case "if":
      return [expression.condition, expression.then, expression.otherwise];
    case "let":
      return [...expression.bindings.map(({ value }) => value), expression.body];
    case "case": {
      const arms = expression.arms.flatMap(({ condition, value }) => [condition, value]);
      return expression.otherwise ? [...arms, expression.otherwise] : arms;
    }
    case "check":
      return [expression.comparison];
    case "ignoring":
      return [expression.rule, ...expression.ignoring.via];
    case "allow":
      return [
        expression.rule,
        expression.allowance.exception,
        expression.allowance.from,
        expression.allowance.to,
      ].filter((part) => part !== undefined);
  }
}

/** The expression and all that it holds, in the order of the text. */
export function* descendantsOf(expression: Expression): Generator<Expression> {
  const pending = [expression];
  for (let next = pending.pop(); next; next = pending.pop()) {
    yield next;
    for (const child of listChildren(next).toReversed()) pending.push(child);
  }
}

/** `["A", "B"]` for `A.B`; nothing if the expression is more than a dotted name. */
export function dottedName(expression: Expression): string[] | undefined {
  if (expression.kind === "name") return [expression.name];
  if (expression.kind !== "member") return undefined;
  const owner = dottedName(expression.object);
  return owner && [...owner, expression.field.text];
}
