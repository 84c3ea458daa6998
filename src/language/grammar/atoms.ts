/** The expressions that no operator holds together: literals, calls, and forms that open with a keyword. */
import type { IOrAlt } from "chevrotain";
import { memoize } from "../../collections/memoize.js";
import { listed } from "../../diagnostic/wording.js";
import type { Expression, ExpressionOf, Field, Name } from "../expression.js";
import { isInfix, levelOf } from "../precedence.js";
import { numberOf, UNITS } from "./literals.js";
import { defineProduction, type Parse, type Parser, type Spanless } from "./parser.js";
import * as t from "./tokens.js";

type Form = Spanless<Expression>;

const BINDERS = ["choose", "fun", "filter", "map"] as const;

export const parseAtom = defineProduction("atom", (p): Expression => {
  const first = p.LA(1);
  const form = p.OR({ DEF: listForms(p), ERR_MSG: p.inRule ? "a rule or a name" : "a value" });
  return { ...form, span: p.spanFrom(first) };
});

/** In the order in which they are tried. */
const listForms = memoize((p: Parser): IOrAlt<Form>[] => [
  { ALT: () => parseNumeral(p) },
  { ALT: () => ({ kind: "string", value: p.readText() }) },
  { ALT: () => ({ kind: "list", items: p.readList(t.Brackets, () => p.readExpression()) }) },
  { ALT: () => parseBracketed(p) },
  { GATE: () => p.at(t.Pipe, 3) || p.atWord("in", 3), ALT: () => parseComprehension(p) },
  { GATE: () => p.at(t.Colon, 3) || p.at(t.Arrow, 3), ALT: () => parseRecord(p) },
  { ALT: () => parseSet(p) },
  { GATE: () => atGlob(p), ALT: () => parseGlob(p, t.Star) },
  { GATE: () => atGlob(p), ALT: () => parseGlob(p, t.Word) },
  bracedForm(p, "set", parseSet),
  bracedForm(p, "rec", parseRecord),
  bracedForm(p, "case", parseCases),
  bracedForm(p, "let_in", parseLetIn),
  { GATE: () => p.atWord("if") && atOperand(p, 2), ALT: () => parseConditional(p) },
  { GATE: () => p.inRule && p.atWord("check") && atOperand(p, 2), ALT: () => parseCheck(p) },
  { GATE: () => atQuantifier(p), ALT: () => parseQuantifier(p) },
  {
    GATE: () => p.atWord("true") || p.atWord("false"),
    ALT: () => ({ kind: "boolean", value: p.readFlag() }),
  },
  { GATE: () => p.at(t.OpenParen, 2) && !p.opensLine(2), ALT: () => parseCall(p) },
  { ALT: () => ({ kind: "name", name: p.readName().text }) },
]);

export function parseArguments(p: Parser): Expression[] {
  if (p.at(t.AnyName, 2) && p.at(t.Colon, 3)) {
    const first = p.LA(1);
    const fields = p.readList(t.Parens, parseField);
    return [{ kind: "record", fields, asArguments: true, span: p.spanFrom(first) }];
  }
  return p.readList(t.Parens, () => parseInnerExpression(p, true));
}

function parseInnerExpression(p: Parser, isArgument: boolean): Expression {
  const outer = p.inArguments;
  p.inArguments = isArgument;
  try {
    return p.readExpression();
  } finally {
    p.inArguments = outer;
  }
}

function parseField(p: Parser): Field {
  const name = p.readNameOrText();
  if (!p.accept(t.Arrow) && !p.accept(t.Assign)) p.CONSUME(t.Colon);
  return { name, value: p.readExpression() };
}

function atGlob(p: Parser): boolean {
  if (p.at(t.Star)) return p.inRule || (p.at(t.Word, 2) && p.touchesPrevious(2));
  return p.inRule && p.at(t.Star, 2) && p.touchesPrevious(2) && !p.at(t.Numeral, 3);
}

function bracedForm(p: Parser, keyword: string, parse: Parse<Form>): IOrAlt<Form> {
  return {
    GATE: () => p.atWord(keyword) && p.at(t.OpenBrace, 2),
    ALT: () => {
      p.expectWord(keyword);
      return parse(p);
    },
  };
}

function atOperand(p: Parser, ahead: number): boolean {
  const { image } = p.LA(ahead);
  if (p.at(t.Word, ahead)) return image === "is" || (!isInfix(image) && image !== "matches");
  return /^[([{!-]$/.test(image) || [t.AnyName, t.Numeral, t.Text].some((type) => p.at(type, ahead));
}

function atQuantifier(p: Parser): boolean {
  const isKeyword = p.atWord("forall") || p.atWord("exists");
  return isKeyword && p.at(t.AnyName, 2) && !p.opensLine(2) && !p.atWord("then", 2);
}

function parseNumeral(p: Parser): Form {
  const token = p.CONSUME(t.Numeral);
  const { value, unit } = numberOf(token);
  if (unit !== undefined && !UNITS.includes(unit)) {
    p.report(`\`${unit}\` is not a unit`, p.spanFrom(token), `the units are ${listed(UNITS, "and")}`);
  }
  if (value > Number.MAX_SAFE_INTEGER) p.report("this number is too large to be exact", p.spanFrom(token));
  if (atThousands(p)) p.report("a comma ends a number", p.nextSpan(), "group digits with `_`, as in 10_000");
  return unit === undefined ? { kind: "number", value } : { kind: "number", value, unit };
}

/** `[1,000]` would be two numbers. */
function atThousands(p: Parser): boolean {
  return p.at(t.Comma) && p.touchesPrevious(2) && /^0\d\d/.test(p.LA(2).image);
}

function parseGlob(p: Parser, opening: typeof t.Star): Form {
  let pattern = p.CONSUME(opening).image;
  while ((p.at(t.Star) || p.at(t.Word) || p.at(t.Numeral)) && p.touchesPrevious()) {
    pattern += p.advance().image;
  }
  return { kind: "glob", pattern: pattern.normalize() };
}

/** `[A-Z]*Job` without quotes is the same as with them. */
export function parsePatternWithBrackets(p: Parser): Expression | undefined {
  const first = p.LA(1);
  let value = "";
  let tokens = 0;
  for (let depth = 0; tokens === 0 || p.touchesPrevious(tokens + 1); tokens++) {
    const { image } = p.LA(tokens + 1);
    if (image === "" || (depth === 0 && !/^[\p{L}\p{N}_*[]/u.test(image))) break;
    depth += image === "[" ? 1 : image === "]" ? -1 : 0;
    value += image;
  }
  if (!/\[[^"]*\]/.test(value)) return undefined;
  while (tokens-- > 0) p.advance();
  return { kind: "string", value, span: p.spanFrom(first) };
}

/** `(e)`, or the tuple `(a, b)`. */
function parseBracketed(p: Parser): Form {
  const open = p.CONSUME(t.OpenParen);
  const first = parseInnerExpression(p, false);
  const args = [first];
  while (p.accept(t.Comma)) args.push(p.readExpression());
  p.CONSUME(t.CloseParen);
  if (args.length > 1) return { kind: "call", callee: { text: "tuple", span: p.spanFrom(open) }, args };
  return first.kind === "binary" ? { ...first, bracketed: true } : first;
}

function parseSet(p: Parser): Form {
  return { kind: "set", items: p.readList(t.Braces, () => p.readExpression()) };
}

function parseRecord(p: Parser): Form {
  return { kind: "record", fields: p.readList(t.Braces, parseField) };
}

function parseComprehension(p: Parser): Form {
  p.CONSUME(t.OpenBrace);
  const variable = p.readName();
  const domain = p.accept("in") ? { domain: p.readExpression(levelOf("&")) } : {};
  p.CONSUME(t.Pipe);
  const condition = parseInnerExpression(p, false);
  p.CONSUME(t.CloseBrace);
  return { kind: "comprehension", variable, ...domain, condition };
}

function parseCases(p: Parser): Form {
  const arms: ExpressionOf<"case">["arms"][number][] = [];
  const fallback: { otherwise?: Expression } = {};
  p.readList(t.Braces, () => {
    if (fallback.otherwise) p.report("nothing can follow `default`", p.nextSpan());
    if (p.at(t.Colon, 2) && p.accept("default") && p.accept(t.Colon)) {
      fallback.otherwise = p.readExpression();
      return;
    }
    const condition = p.readExpression(levelOf("||"));
    p.CONSUME(t.Implies);
    arms.push({ condition, value: p.readExpression() });
  });
  return { kind: "case", arms, ...fallback };
}

function parseLetIn(p: Parser): Form {
  const bindings = p.readList(t.Braces, parseField);
  p.expectWord("in");
  // As in Intent, a body in brackets ends at its bracket.
  return { kind: "let", bindings, body: p.at(t.OpenParen) ? parseAtom(p) : p.readExpression() };
}

function parseConditional(p: Parser): Form {
  p.expectWord("if");
  const condition = p.readExpression();
  p.expectWord("then");
  const then = p.readExpression();
  p.expectWord("else");
  return { kind: "if", condition, then, otherwise: p.readExpression() };
}

function parseCheck(p: Parser): Form {
  p.expectWord("check");
  return { kind: "check", comparison: p.readExpression(levelOf("==")) };
}

/** `forall a, b in S: p` is short for two quantifiers. */
function parseQuantifier(p: Parser): Form {
  const first = p.LA(1);
  const quantifier = p.readOneOf("forall", "exists");
  const variables: Name[] = [p.readName()];
  while (p.accept(t.Comma)) variables.push(p.readName());
  p.expectWord("in");
  const domain = p.readExpression();
  p.CONSUME(t.Colon);
  return variables.reduceRight<Expression>(
    (body, variable) => ({ kind: "quantifier", quantifier, variable, domain, body, span: p.spanFrom(first) }),
    p.readExpression(),
  );
}

function parseCall(p: Parser): Form {
  const callee = p.readName();
  const args = parseArguments(p);
  const binder = BINDERS.find((known) => known === callee.text);
  const [variable, domain, body] = args;
  if (!binder || variable?.kind !== "name" || !domain || !body || args.length > 3) {
    return { kind: "call", callee, args };
  }
  return { kind: "binder", binder, variable: { text: variable.name, span: variable.span }, domain, body };
}
