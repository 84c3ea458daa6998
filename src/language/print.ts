/** Expressions as one line of `.intent` text that parses back to the same tree. */
import type { Allowance, Expression, ExpressionOf, Field } from "./expression.js";
import { groupsRight, levelOf, POSTFIX_LEVEL, PREFIX_LEVEL } from "./precedence.js";

export function printName(name: string): string {
  return /^[\p{L}_$][\p{L}\p{M}\p{N}_$]*$/u.test(name) ? name : `\`${name}\``;
}

export function printString(text: string): string {
  return `"${text.replace(/["\\]/g, "\\$&")}"`;
}

export function printExpression(expression: Expression): string {
  switch (expression.kind) {
    case "boolean":
      return String(expression.value);
    case "number":
      return `${expression.value}${expression.unit ?? ""}`;
    case "string":
      return printString(expression.value);
    case "name":
      return printName(expression.name);
    case "glob":
      return expression.pattern;
    case "list":
      return `[${printAll(expression.items)}]`;
    case "set":
      return expression.items.length > 0 ? `set { ${printAll(expression.items)} }` : "{}";
    case "record":
      if (expression.asArguments) return printFields(expression.fields, ":");
      return `rec { ${printFields(expression.fields, ":")} }`;
    case "member":
      return `${operand(expression.object, POSTFIX_LEVEL)}.${printName(expression.field.text)}`;
    case "index":
      return `${operand(expression.object, POSTFIX_LEVEL)}[${printExpression(expression.key)}]`;
    case "call":
      return `${printName(expression.callee.text)}(${printArguments(expression.args)})`;
    case "method":
      return `${operand(expression.subject, POSTFIX_LEVEL)}.${printName(expression.method.text)}(${printArguments(expression.args)})`;
    case "unary":
      return expression.operator + operand(expression.operand, PREFIX_LEVEL);
    case "binary":
      return printBinary(expression);
    case "quantifier": {
      const { quantifier, variable, domain, body } = expression;
      return `${quantifier} ${printName(variable.text)} in ${operand(domain, 0)}: ${printExpression(body)}`;
    }
    case "binder":
      return `${expression.binder}(${printName(expression.variable.text)}, ${printAll([expression.domain, expression.body])})`;
    case "comprehension": {
      const domain = expression.domain ? ` in ${operand(expression.domain, levelOf("&"))}` : "";
      return `{ ${printName(expression.variable.text)}${domain} | ${printExpression(expression.condition)} }`;
    }
    case "if": {
      const { condition, then, otherwise } = expression;
      return `if ${printExpression(condition)} then ${printExpression(then)} else ${printExpression(otherwise)}`;
    }
    case "let":
      return `let_in { ${printFields(expression.bindings, " =")} } in (${printExpression(expression.body)})`;
    case "case":
      return printCase(expression);
    case "check":
      return `check ${printExpression(expression.comparison)}`;
    case "ignoring": {
      const { kinds, via, throughReexports } = expression.ignoring;
      if (throughReexports) return `${printExpression(expression.rule)} through reexports`;
      const words = [...kinds, ...via.map((scope) => `via(${printExpression(scope)})`)];
      return `${printExpression(expression.rule)} ignoring ${words.join(", ")}`;
    }
    case "allow":
      return `${printExpression(expression.rule)} ${printAllowance(expression.allowance)}`;
  }
}

function printAll(expressions: readonly Expression[]): string {
  return expressions.map(printExpression).join(", ");
}

function printFields(fields: readonly Field[], sign: string): string {
  return fields
    .map(({ name, value }) => `${printName(name.text)}${sign} ${printExpression(value)}`)
    .join(", ");
}

function printBinary({ operator, left, right }: ExpressionOf<"binary">): string {
  const level = levelOf(operator);
  const [leftLevel, rightLevel] = groupsRight(operator) ? [level + 1, level] : [level, level + 1];
  const sign = operator === ".." ? operator : ` ${operator} `;
  return operand(left, leftLevel) + sign + operand(right, rightLevel);
}

function printCase({ arms, otherwise }: ExpressionOf<"case">): string {
  const printed = arms.map(
    ({ condition, value }) => `${operand(condition, levelOf("||"))} => ${printExpression(value)}`,
  );
  if (otherwise) printed.push(`default: ${printExpression(otherwise)}`);
  return `case { ${printed.join(", ")} }`;
}

function printAllowance({ exception, from, to, reason }: Allowance): string {
  const ends = Object.entries({ exception, from, to }).flatMap(([key, scope]) =>
    scope ? `${key}: ${printExpression(scope)}` : [],
  );
  return `allow { ${ends.join(" ")} reason: ${printString(reason)} }`;
}

function operand(expression: Expression, level: number): string {
  return tightnessOf(expression) < level ? `(${printExpression(expression)})` : printExpression(expression);
}

function tightnessOf(expression: Expression): number {
  if (expression.kind === "binary") return levelOf(expression.operator);
  if (expression.kind === "unary") return PREFIX_LEVEL;
  // These run as far right as they can.
  return ["quantifier", "if", "check", "ignoring", "allow"].includes(expression.kind) ? -1 : Infinity;
}

/** Without brackets, the `lazy` of `ignoring types, lazy` would be read as the next argument. */
function printArguments(args: readonly Expression[]): string {
  const needsBrackets = (one: Expression): boolean =>
    one.kind === "ignoring" && one.ignoring.kinds.slice(1).some((kind) => kind !== "dynamic");
  return args
    .map((one) => (needsBrackets(one) ? `(${printExpression(one)})` : printExpression(one)))
    .join(", ");
}
