/** The infix operators. */
import type { Span } from "../../../diagnostic/span.js";
import type { BinaryOperator, ExpressionOf } from "../../../language/expression.js";
import type { Operation } from "../../term.js";
import { applied, type PendingTerm } from "../pending-term.js";
import type { Environment } from "../environment.js";
import { BOOL, INT, printType, resolved, setOf, type Shape } from "../types/open.js";
import { asSet } from "./collections.js";
import { inferIs } from "./enums.js";
import { comparedWith } from "./names.js";

const FIXED: Partial<Record<BinaryOperator, [Operation, operand: Shape, result: Shape]>> = {
  "<=>": ["iff", BOOL, BOOL],
  "=>": ["implies", BOOL, BOOL],
  "||": ["or", BOOL, BOOL],
  "&&": ["and", BOOL, BOOL],
  "<": ["less", INT, BOOL],
  "<=": ["atMost", INT, BOOL],
  ">": ["greater", INT, BOOL],
  ">=": ["atLeast", INT, BOOL],
  "*": ["multiply", INT, INT],
  "/": ["divide", INT, INT],
  "%": ["remainder", INT, INT],
  "..": ["range", INT, setOf(INT)],
};

interface Overload {
  readonly meanings: Partial<Record<Shape["kind"], Operation>>;
  readonly usual: Shape;
  readonly takes: string;
}

const OVERLOADED: Partial<Record<BinaryOperator, Overload>> = {
  "+": {
    meanings: { int: "add", set: "union", seq: "concat" },
    usual: INT,
    takes: "numbers, sets or sequences",
  },
  "-": { meanings: { int: "subtract", set: "diff" }, usual: INT, takes: "numbers or sets" },
  "|": { meanings: { bool: "or", set: "union" }, usual: BOOL, takes: "Booleans or sets" },
  "&": { meanings: { bool: "and", set: "intersect" }, usual: BOOL, takes: "Booleans or sets" },
};

export function inferBinary(scope: Environment, expression: ExpressionOf<"binary">): PendingTerm {
  const { operator, left, right, span } = expression;
  const role = `each side of \`${operator}\``;
  const fixed = FIXED[operator];
  if (fixed)
    return applied(
      fixed[0],
      [left, right].map((side) => scope.check(side, fixed[1], role)),
      fixed[2],
      span,
    );
  const overload = OVERLOADED[operator];
  if (overload) return inferOverloaded(scope, expression, overload);
  switch (operator) {
    case "==":
    case "!=": {
      const first = scope.infer(comparedWith(scope, right, left));
      const second = scope.check(
        comparedWith(scope, left, right),
        first.type,
        `the right side of \`${operator}\`, like the left,`,
      );
      return applied(operator === "==" ? "equal" : "unequal", [first, second], BOOL, span);
    }
    case "in": {
      const set = asSet(scope, scope.infer(comparedWith(scope, left, right)), "the right side of `in`");
      return applied("member", [scope.check(left, set.item, "the left side of `in`"), set], BOOL, span);
    }
    case "is":
      return inferIs(scope, expression);
    case "\\":
      return combineSets(scope, "diff", [scope.infer(left), scope.infer(right)], span);
    case "matches":
      return scope.fail("type", "`matches` is about code, and means nothing in a behaviour", span);
    default:
      return misplacedTemporal(scope, operator, span);
  }
}

function inferOverloaded(
  scope: Environment,
  expression: ExpressionOf<"binary">,
  { meanings, usual, takes }: Overload,
): PendingTerm {
  const { operator, span } = expression;
  const left = scope.infer(expression.left);
  const right = scope.check(expression.right, left.type, `the right side of \`${operator}\`, like the left,`);
  scope.when(left.type, "scalar", usual, (shape) => {
    if (!meanings[shape.kind])
      scope.fail("type", `\`${operator}\` takes ${takes}, not \`${printType(shape)}\``, span);
  });
  return applied(() => meanings[(resolved(left.type) as Shape).kind]!, [left, right], left.type, span);
}

export function combineSets(
  scope: Environment,
  name: Operation,
  operands: readonly PendingTerm[],
  span: Span,
): PendingTerm {
  const role = `each set of \`${name}\``;
  return operands
    .map((operand): PendingTerm => asSet(scope, operand, role))
    .reduce((left, right) => applied(name, [left, scope.expect(right, left.type, role)], left.type, span));
}

export function misplacedTemporal(scope: Environment, operator: string, span: Span): PendingTerm {
  const help =
    "it can stand only in a `property`, under Boolean operators, quantifiers, `if` and the body of `let_in`";
  return scope.fail(
    "type",
    `\`${operator}\` speaks of a whole run, and this needs a value in one state`,
    span,
    help,
  );
}
