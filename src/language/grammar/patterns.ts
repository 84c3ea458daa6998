/** Patterns, which hold behaviours and constraints for `applies` to copy. */
import type { Demand, PatternDeclaration } from "../declaration.js";
import { parseBehavior } from "./behaviors.js";
import { type Clauses, type Mutable, parseBlock, parseClause } from "./blocks.js";
import { parseApplication, parseConstraint, startDistillation } from "./constraints.js";
import { parseParameter } from "./data.js";
import { parseBracedValue, parseProperty, parseRule } from "./expressions.js";
import { defineProduction } from "./parser.js";
import * as t from "./tokens.js";

const parseDemand = defineProduction("demand", (p): Demand => ({
  name: p.readName(),
  ...(p.at(t.Text) && { message: p.readText() }),
  condition: parseBracedValue(p),
}));

export const parsePattern = defineProduction("pattern", (p, isDistilled?: boolean): PatternDeclaration => {
  const name = p.readName();
  const typeParameters = p.readOptionalList(t.Angles, p.readName);
  const pattern: Mutable<PatternDeclaration> = {
    kind: "pattern",
    name,
    typeParameters,
    ...{ parameters: [], behaviors: [], constraints: [], applications: [] },
    ...{ invariants: [], hostInvariants: [] },
  };
  const [distilled, distilledClauses] = startDistillation(p);
  const clauses: Clauses = {
    description: () => (pattern.description = p.readText()),
    parameters: () => parseBlock(p, () => pattern.parameters.push(parseParameter(p))),
    behavior: () => pattern.behaviors.push(parseBehavior(p, name)),
    constraint: () => pattern.constraints.push(parseConstraint(p)),
    applies: () => pattern.applications.push(parseApplication(p)),
    invariant: () => pattern.invariants.push(parseDemand(p)),
    host: () =>
      parseBlock(p, () => {
        p.expectWord("invariant");
        pattern.hostInvariants.push(parseDemand(p));
      }),
  };
  const ofDistilled: Clauses = {
    applies_to: () =>
      parseBlock(p, () =>
        distilled.properties.push({ name: { ...name, text: "applies_to" }, value: parseRule(p) }),
      ),
    ...distilledClauses,
  };
  // Elsewhere they would be read and then dropped.
  const readsDistilled = isDistilled === true || p.RECORDING_PHASE;
  const known = readsDistilled ? { ...clauses, ...ofDistilled } : clauses;
  const property = (): unknown => distilled.properties.push(parseProperty(p));
  parseBlock(p, () => parseClause(p, known, readsDistilled ? property : undefined), {
    holdsDeclarations: true,
  });
  return isDistilled ? { ...pattern, distilled } : pattern;
});
