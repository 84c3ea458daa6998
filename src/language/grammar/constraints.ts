/** Constraints, predicates, invariants and `applies`: the declarations that may stand almost anywhere. */
import type {
  Application,
  ConstraintDeclaration,
  Distillation,
  InvariantDeclaration,
  PredicateDeclaration,
} from "../declaration.js";
import type { Expression } from "../expression.js";
import { type Clauses, type Mutable, onceEach, parseBlock, parseClause, parseTexts } from "./blocks.js";
import { parseBracedValue, parseProperty, parseRule } from "./expressions.js";
import { defineProduction, type Parser } from "./parser.js";
import * as t from "./tokens.js";
import { parseTypeArguments } from "./types.js";

export const parseConstraint = defineProduction(
  "constraint",
  (p, isDistilled?: boolean): ConstraintDeclaration => {
    const name = p.readName();
    const rules: Expression[] = [];
    const found: { severity?: "error" | "warning"; description?: string } = {};
    const [distilled, distilledClauses] = startDistillation(p);
    const clauses: Clauses = {
      ...onceEach(p, {
        severity: () => (found.severity = p.readOneOf("error", "warning")),
        description: () => (found.description = p.readText()),
      }),
      // What Intent distils holds its rules in a block of their own.
      constraint: () => parseBlock(p, () => rules.push(parseRule(p))),
      ...distilledClauses,
    };
    const property = (): unknown => distilled.properties.push(parseProperty(p));
    const atClause = (): boolean =>
      (p.at(t.Colon, 2) && (isDistilled === true || !p.atWord("promoted"))) ||
      (p.atWord("description") && p.at(t.Text, 2)) ||
      (isDistilled === true && p.at(t.OpenBrace, 2) && Object.hasOwn(clauses, p.LA(1).image));
    parseBlock(p, () => {
      if (p.RECORDING_PHASE) parseClause(p, clauses, property);
      else if (atClause()) parseClause(p, clauses, isDistilled ? property : undefined);
      else rules.push(parseRuleInBlock(p));
    });
    const severity = isDistilled && !distilled.promoted ? "warning" : "error";
    return { kind: "constraint", name, severity, ...found, rules, ...(isDistilled && { distilled }) };
  },
);

/** What a distilled constraint or pattern says of itself, and the clauses that fill it in. */
export function startDistillation(p: Parser): [Mutable<Distillation>, Clauses] {
  const distilled: Mutable<Distillation> = { promoted: false, properties: [], observation: [] };
  const clauses = onceEach(p, {
    promoted: () => (distilled.promoted = p.readFlag()),
    observation: () => (distilled.observation = parseTexts(p)),
  });
  return [distilled, clauses];
}

export const parsePredicate = defineProduction("predicate", (p): PredicateDeclaration => {
  const name = p.readName();
  const parameters = p.readList(t.Parens, p.readName);
  return { kind: "predicate", name, parameters, rules: parseBlock(p, parseRuleInBlock) };
});

function parseRuleInBlock(p: Parser): Expression {
  if (p.atWord("let") && p.at(t.Assign, 3)) p.fail("a rule", "move the `let` above this block");
  return parseRule(p);
}

export const parseInvariant = defineProduction("invariant", (p): InvariantDeclaration => ({
  kind: "invariant",
  name: p.readName(),
  condition: parseBracedValue(p),
}));

export const parseApplication = defineProduction("application", (p): Application => {
  const name = p.readDottedName();
  const typeArguments = p.at(t.Less) ? parseTypeArguments(p) : [];
  const args = p.OPTION(() => parseBlock(p, parseProperty)) ?? [];
  return { kind: "applies", name, typeArguments, args };
});
