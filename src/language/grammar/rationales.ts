import type { RationaleDeclaration } from "../declaration.js";
import type { Expression, Name } from "../expression.js";
import { append, type Mutable, onceEach, parseBlock, parseClauses, parseTexts } from "./blocks.js";
import { parseConstraint, parseInvariant } from "./constraints.js";
import { parseProperty, parseRule } from "./expressions.js";
import { defineProduction, type Parser } from "./parser.js";
import * as t from "./tokens.js";

export const parseRationale = defineProduction("rationale", (p): RationaleDeclaration => {
  const found: Mutable<RationaleDeclaration> = {
    kind: "rationale",
    name: p.readName(),
    ...{ observation: [], decidedBecause: [], rejected: [], revisitWhen: [], recommendation: [] },
    ...{ tracesTo: [], supersedes: [], justifies: [] },
  };
  const clauses = {
    ...onceEach(p, {
      id: () => (found.id = parseIdentifier(p).text),
      status: () => (found.status = p.readNameOrText()),
      discovered: () => (found.discovered = p.readTextOrDigits().text),
      record: () => (found.record = p.readQuoted()),
      source: () => (found.source = p.readText()),
    }),
    observation: () => append(found.observation, parseTexts(p)),
    decided: () => append(found.decidedBecause, parseTextsAfter(p, "because")),
    revisit: () => append(found.revisitWhen, parseTextsAfter(p, "when")),
    rejected: () => parseBlock(p, () => found.rejected.push(parseAlternative(p))),
    recommendation: () => append(found.recommendation, parseRecommendations(p)),
    traces_to: () => append(found.tracesTo, parseTraces(p)),
    supersedes: () => append(found.supersedes, p.readOneOrMore(parseIdentifier)),
    justifies: () => append(found.justifies, p.readOneOrMore(p.readNameOrText)),
  };
  parseClauses(p, clauses);
  return found;
});

function parseIdentifier(p: Parser): Name {
  return p.at(t.Numeral) ? p.readTextOrDigits() : p.readNameOrText();
}

function parseTextsAfter(p: Parser, keyword: string): string[] {
  p.expectWord(keyword);
  return parseTexts(p);
}

function parseAlternative(p: Parser): RationaleDeclaration["rejected"][number] {
  const name = p.readNameOrText().text;
  p.CONSUME(t.Colon);
  return { name, reason: p.readText() };
}

function parseRecommendations(p: Parser): RationaleDeclaration["recommendation"] {
  if (!p.at(t.OpenBrace)) return parseTexts(p);
  const recommendation = (): RationaleDeclaration["recommendation"][number] => {
    if (p.accept("constraint")) return parseConstraint(p);
    return p.accept("invariant") ? parseInvariant(p) : p.readText();
  };
  return parseBlock(p, recommendation, { holdsDeclarations: true });
}

function parseTraces(p: Parser): Expression[] {
  const trace = (): Expression => {
    const first = p.LA(1);
    if (!p.at(t.Colon, 2)) return parseRule(p);
    return { kind: "record", fields: [parseProperty(p)], span: p.spanFrom(first) };
  };
  if (p.at(t.OpenBrace)) return parseBlock(p, trace);
  return p.at(t.OpenBracket) ? p.readList(t.Brackets, trace) : [trace()];
}
