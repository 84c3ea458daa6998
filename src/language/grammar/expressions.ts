/** Operators, by precedence climbing, and the whole rules and values that declarations hold. */
import type { IToken } from "chevrotain";
import { warning } from "../../diagnostic/diagnostic.js";
import type { BinaryOperator, Expression, Field } from "../expression.js";
import { MAX_EXPRESSION_HEIGHT, tooDeep, withinLimits } from "../limits.js";
import { groupsRight, isInfix, levelOf } from "../precedence.js";
import { listChildren } from "../walk.js";
import { parseArguments, parseAtom, parsePatternWithBrackets } from "./atoms.js";
import { parseBlock } from "./blocks.js";
import { modifiesOperand, parseModifiers } from "./modifiers.js";
import { defineProduction, type Parser } from "./parser.js";
import * as t from "./tokens.js";

/** A whole rule or scope. */
export function parseRule(p: Parser, level = 0): Expression {
  return parseWhole(p, true, level);
}

/** A whole expression of a behaviour. */
export function parseValue(p: Parser): Expression {
  return parseWhole(p, false, 0);
}

function parseWhole(p: Parser, inRule: boolean, level: number): Expression {
  p.inRule = inRule;
  return checkLimits(p, p.readExpression(level));
}

export function checkLimits(p: Parser, expression: Expression): Expression {
  p.ACTION(() => withinLimits(expression, listChildren));
  return expression;
}

/** `{ e }`. Several conditions in one block must all hold. */
export function parseBracedValue(p: Parser): Expression {
  const open = p.LA(1);
  const faultsBefore = p.diagnostics.length;
  const [first, ...rest] = parseBlock(p, parseValue);
  const span = p.spanFrom(open);
  if (!first && p.diagnostics.length === faultsBefore) p.report("expected an expression in this block", span);
  if (rest.length > MAX_EXPRESSION_HEIGHT) throw tooDeep(span, MAX_EXPRESSION_HEIGHT);
  return rest.reduce<Expression>(
    (left, right) => ({ kind: "binary", operator: "&&", left, right, span }),
    first ?? { kind: "boolean", value: false, span },
  );
}

/** `key: value`. */
export function parseProperty(p: Parser): Field {
  const name = p.readName();
  if (!p.accept(t.Assign)) p.CONSUME(t.Colon);
  return { name, value: parseRule(p) };
}

export const parseInfix = defineProduction("infix", (p, level: number): Expression => {
  const first = p.LA(1);
  let left = parsePrefix(p);
  if (modifiesOperand(p)) left = parseModifiers(p, left, first);
  p.MANY({
    GATE: () => nextLevel(p) >= level,
    DEF: () => {
      const isNegated = atNotIn(p);
      p.OPTION({ GATE: () => isNegated, DEF: () => p.expectWord("not") });
      const operator = p.CONSUME(t.Operator).image as BinaryOperator;
      const right = p.readExpression(levelOf(operator) + (groupsRight(operator) ? 0 : 1));
      left = { kind: "binary", operator, left, right, span: p.spanFrom(first) };
      warnOfMixedOperators(p, left);
      if (isNegated) left = { kind: "unary", operator: "!", operand: left, span: left.span };
    },
  });
  return level === 0 ? parseModifiers(p, left, first) : left;
});

const parsePrefix = defineProduction("prefix", (p): Expression => {
  const first = p.LA(1);
  const operator = p.accept(t.Bang) ? "!" : p.accept(t.Minus) ? "-" : undefined;
  if (!operator) return parsePostfix(p);
  const operand = p.nest(parsePrefix);
  return { kind: "unary", operator, operand, span: p.spanFrom(first) };
});

const parsePostfix = defineProduction("postfix", (p): Expression => {
  const first = p.LA(1);
  let object = parseAtom(p);
  p.MANY({
    GATE: () =>
      p.at(t.Dot) || atIndex(p, object) || (p.atWord("matches") && !p.at(t.Assign, 2) && !p.at(t.Colon, 2)),
    DEF: () => {
      object = p.OR([
        { ALT: () => parseMember(p, object, first) },
        { ALT: () => parseIndex(p, object, first) },
        { ALT: () => parseMatch(p, object, first) },
      ]);
    },
  });
  return object;
});

function parseMember(p: Parser, object: Expression, first: IToken): Expression {
  p.CONSUME(t.Dot);
  const field = p.readName();
  if (!p.at(t.OpenParen) || p.opensLine()) return { kind: "member", object, field, span: p.spanFrom(first) };
  const args = parseArguments(p);
  return { kind: "method", subject: object, method: field, args, span: p.spanFrom(first) };
}

/** Rules have no terminator, so a `[` that opens a line or follows a predicate opens the next one. */
function atIndex(p: Parser, object: Expression): boolean {
  return p.at(t.OpenBracket) && (p.inRule ? p.touchesPrevious() : !p.opensLine()) && object.kind !== "method";
}

function parseIndex(p: Parser, object: Expression, first: IToken): Expression {
  p.CONSUME(t.OpenBracket);
  const key = p.readExpression();
  p.CONSUME(t.CloseBracket);
  return { kind: "index", object, key, span: p.spanFrom(first) };
}

function parseMatch(p: Parser, left: Expression, first: IToken): Expression {
  p.expectWord("matches");
  const right = parsePatternWithBrackets(p) ?? parseAtom(p);
  return { kind: "binary", operator: "matches", left, right, span: p.spanFrom(first) };
}

/** The level of the operator that comes next, or -1 if what comes next opens another item. */
function nextLevel(p: Parser): number {
  if (atNotIn(p)) return levelOf("in");
  const { image } = p.LA(1);
  if (!p.at(t.Operator) || !isInfix(image) || p.at(t.Colon, 2) || p.at(t.Assign, 2)) return -1;
  if (image === "is" && (p.opensLine() || !p.at(t.AnyName, 2) || p.opensLine(2))) return -1;
  const opensGlob = p.at(t.Star) && !p.touchesPrevious() && p.at(t.Word, 2) && p.touchesPrevious(2);
  return p.inRule && opensGlob ? -1 : levelOf(image);
}

function atNotIn(p: Parser): boolean {
  return !p.inRule && p.atWord("not") && p.atWord("in", 2) && !p.opensLine();
}

function warnOfMixedOperators(p: Parser, expression: Expression): void {
  if (p.inRule || expression.kind !== "binary" || expression.operator !== "|") return;
  const isBareAnd = (side: Expression): boolean =>
    side.kind === "binary" && side.operator === "&" && !side.bracketed;
  if (!isBareAnd(expression.left) && !isBareAnd(expression.right)) return;
  const help = "add brackets: here `&` binds tighter than `|`, and in Intent it is the other way round";
  p.diagnostics.push(
    warning("mixed-operators", "`&` and `|` are mixed without brackets", expression.span, help),
  );
}
