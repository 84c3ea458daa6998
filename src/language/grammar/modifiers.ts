/** The `ignoring`, `through` and `allow` that may follow a rule. */
import type { IToken } from "chevrotain";
import type { Allowance, Expression } from "../expression.js";
import { type Ignoring, importKinds, mergeIgnoring } from "../ignoring.js";
import { parseArguments } from "./atoms.js";
import { onceEach, parseClauses } from "./blocks.js";
import { isoDate } from "./dates.js";
import { defineProduction, type Parser } from "./parser.js";
import * as t from "./tokens.js";

export function parseModifiers(p: Parser, bare: Expression, first: IToken): Expression {
  let rule = bare;
  while (p.inRule && (atIgnoring(p) || atAllow(p))) {
    rule = atAllow(p)
      ? { kind: "allow", rule, allowance: parseAllowance(p), span: p.spanFrom(first) }
      : { kind: "ignoring", rule, ignoring: parseIgnoring(p), span: p.spanFrom(first) };
  }
  return rule;
}

function atIgnoring(p: Parser, ahead = 1): boolean {
  if (p.atWord("through", ahead)) return p.atWord("reexports", ahead + 1);
  return p.atWord("ignoring", ahead) && p.at(t.Word, ahead + 1);
}

function atAllow(p: Parser, ahead = 1): boolean {
  return p.atWord("allow", ahead) && p.at(t.OpenBrace, ahead + 1);
}

/** At the end of a rule, modifiers cover all of it. Before an operator, they cover their own operand. */
export function modifiesOperand(p: Parser): boolean {
  let ahead = 1;
  while (atIgnoring(p, ahead) || atAllow(p, ahead)) {
    if (atAllow(p, ahead)) {
      while (!/^\}?$/.test(p.LA(ahead).image)) ahead++;
      ahead++;
    } else if (p.atWord("through", ahead)) {
      ahead += 2;
    } else {
      do ahead = endOfIgnorable(p, ahead + 1) + 1;
      while (atAnotherIgnorable(p, ahead));
    }
  }
  return ahead > 1 && /^(?:&&?|\|\|?|<?=>)$/.test(p.LA(ahead).image);
}

/** The last token of the word, or of the `via(…)`, that starts there. */
function endOfIgnorable(p: Parser, start: number): number {
  if (!p.atWord("via", start) || !p.at(t.OpenParen, start + 1)) return start;
  let end = start + 1;
  for (let depth = 1; depth > 0 && p.LA(end).image !== "";) {
    end++;
    depth += Number(p.at(t.OpenParen, end)) - Number(p.at(t.CloseParen, end));
  }
  return end;
}

/** A comma may also open the next rule or argument, and that may start with a name of the user's own. */
function atAnotherIgnorable(p: Parser, comma: number): boolean {
  if (!p.at(t.Comma, comma) || !p.at(t.Word, comma + 1) || p.at(t.Dot, comma + 2)) return false;
  const { image: word } = p.LA(comma + 1);
  if (word === "types" || word === "dynamic") return true;
  const isCall = p.at(t.OpenParen, comma + 2) && p.touchesPrevious(comma + 2);
  const isWord = !isCall && !p.inArguments && importKinds.some((kind) => kind === word);
  const isGlob = p.at(t.Star, comma + 2) && p.touchesPrevious(comma + 2);
  const goesOn = isGlob || /^(?:matches|in|[=!<>]=|[<>:=\\&|])$/.test(p.LA(comma + 2).image);
  const fits = word === "via" ? p.at(t.OpenParen, comma + 2) : isWord && !goesOn;
  return fits && p.LA(comma).image === "," && !p.takenWords.includes(word);
}

function parseIgnoring(p: Parser): Ignoring<Expression> {
  if (p.readOneOf("ignoring", "through") === "through") {
    p.expectWord("reexports");
    return { kinds: [], via: [], throughReexports: true };
  }
  let ignoring = parseIgnorable(p);
  while (atAnotherIgnorable(p, 1) && p.accept(t.Comma)) ignoring = mergeIgnoring(ignoring, parseIgnorable(p));
  return ignoring;
}

function parseIgnorable(p: Parser): Ignoring<Expression> {
  const word = p.readOneOf(...importKinds, "via");
  if (word !== "via") return { kinds: [word], via: [] };
  const first = p.LA(0);
  const via = parseArguments(p);
  if (via.length === 0) p.report("`via` needs a scope", p.spanFrom(first), "write the like of via(Api)");
  return { kinds: [], via };
}

const parseAllowance = defineProduction("allowance", (p): Allowance => {
  const first = p.CONSUME(t.Word);
  const span = p.spanFrom(first);
  const found: { -readonly [Key in keyof Allowance]?: Allowance[Key] } = {};
  const clauses = onceEach(p, {
    exception: () => (found.exception = p.readExpression()),
    from: () => (found.from = p.readExpression()),
    to: () => (found.to = p.readExpression()),
    reason: () => (found.reason = p.readText()),
    expires: () => (found.expires = parseDate(p)),
    tracking: () => (found.tracking = p.readText()),
  });
  const faultsBefore = p.diagnostics.length;
  parseClauses(p, clauses);
  if (p.diagnostics.length === faultsBefore) {
    const hasDirection = (found.from ?? found.to) !== undefined;
    if (!found.exception && !hasDirection)
      p.report("`allow` needs `from`, `to` or `exception`", span, "say whom it excuses: from: [Legacy]");
    if (found.exception && hasDirection)
      p.report(
        "`exception` means either end, so it cannot stand with `from` or `to`",
        span,
        "write two `allow`s",
      );
    if (!found.reason?.trim()) p.report("`allow` needs a `reason`", span, 'say why: reason: "…"');
  }
  return { reason: "", ...found, span };
});

function parseDate(p: Parser): string | undefined {
  const { text, span } = p.readTextOrDigits();
  const date = isoDate(text);
  if (!date)
    p.report(`"${text}" is not a date that can be read one way only`, span, 'write it as "YYYY-MM-DD"');
  return date;
}
