/** Behaviours and their scenarios. */
import type { Scenario } from "../behavior.js";
import type { BehaviorBody, BehaviorDeclaration } from "../declaration.js";
import type { Name } from "../expression.js";
import { type Clauses, type Mutable, onceEach, parseBlock, parseClause, parseClauses } from "./blocks.js";
import { parseApplication, parseConstraint, parseInvariant } from "./constraints.js";
import { parseFunction, parseParameter, parseVariable } from "./data.js";
import { parseBracedValue, parseValue } from "./expressions.js";
import { defineProduction, type Parser } from "./parser.js";
import * as t from "./tokens.js";
import { parseChannel, parseFairness, parseState, parseTransition } from "./transitions.js";
import { parseEnum, parseNamedType } from "./types.js";

/** A pattern's behaviour may go without a name, and then takes the pattern's. */
export const parseBehavior = defineProduction("behavior", (p, fallback?: Name): BehaviorDeclaration => {
  const name = fallback && p.at(t.OpenBrace) ? fallback : p.readName();
  const body: Mutable<BehaviorBody> = {
    composes: p.accept("composes") ? p.readOneOrMore(p.readDottedName) : [],
    ...(p.accept("refines") && { refines: parseRefined(p) }),
    ...{ parameters: [], variables: [], types: [], functions: [], states: [], transitions: [] },
    ...{ deadlockAllowed: false, invariants: [], properties: [], fairness: [], scenarios: [] },
    ...{ applications: [], constraints: [], mappings: [] },
  };
  const clauses = behaviorClauses(p, body);
  parseBlock(p, () => parseClause(p, clauses), { holdsDeclarations: true });
  return { kind: "behavior", name, ...body };
});

function behaviorClauses(p: Parser, body: Mutable<BehaviorBody>): Clauses {
  const state = (): unknown => body.states.push(parseState(p));
  return {
    parameters: () => parseBlock(p, () => body.parameters.push(parseParameter(p))),
    variables: () => parseBlock(p, () => body.variables.push(parseVariable(p))),
    local: () => parseBlock(p, () => body.variables.push({ ...parseVariable(p), local: true })),
    symmetric: () =>
      parseBlock(p, () => (body.symmetric = [...(body.symmetric ?? []), parseSymmetricType(p)])),
    states: () => (p.at(t.OpenBracket) ? p.readList(t.Brackets, state) : parseBlock(p, state)),
    transitions: () => parseBlock(p, () => body.transitions.push(parseTransition(p))),
    enum: () => body.types.push(parseEnum(p)),
    type: () => body.types.push(parseNamedType(p)),
    function: () => body.functions.push(parseFunction(p)),
    let: () => {
      const name = p.readNameBefore(t.Assign);
      body.functions.push({ kind: "function", name, parameters: [], body: parseValue(p), isLet: true });
    },
    channel: () => (body.channels = [...(body.channels ?? []), parseChannel(p)]),
    invariant: () => body.invariants.push(parseInvariant(p)),
    property: () => body.properties.push({ name: p.readName(), formula: parseBracedValue(p) }),
    fairness: () => parseBlock(p, () => body.fairness.push(parseFairness(p))),
    scenario: () => body.scenarios.push(parseScenario(p)),
    applies: () => body.applications.push(parseApplication(p)),
    constraint: () => body.constraints.push(parseConstraint(p)),
    map: () => parseBlock(p, () => parseMapping(p, body)),
    ...onceEach(p, {
      description: () => (body.description = p.readText()),
      nodes: () => (body.nodes = parseValue(p)),
      deadlock: () => (body.deadlockAllowed = p.readOneOf("allowed", "forbidden") === "allowed"),
      refines: () => (body.refines = parseRefined(p)),
      implements: () => (body.implements = p.readNameOrText()),
    }),
  };
}

function parseSymmetricType(p: Parser): NonNullable<BehaviorBody["symmetric"]>[number] {
  return { name: p.readNameBefore(t.Colon), size: parseValue(p) };
}

function parseRefined(p: Parser): BehaviorBody["refines"] {
  const name = p.readNameOrText();
  if (!p.accept("with")) return name;
  p.expectWord("data");
  return { ...name, withData: true };
}

function parseMapping(p: Parser, body: Mutable<BehaviorBody>): void {
  const abstract = p.readDottedName();
  if (p.accept(t.Assign)) {
    body.dataMappings = [...(body.dataMappings ?? []), { name: abstract, value: parseValue(p) }];
    return;
  }
  p.CONSUME(t.Arrow);
  body.mappings.push({ abstract, concrete: p.readOneOrMore(p.readDottedName) });
}

const parseScenario = defineProduction("scenario", (p): Scenario => {
  const scenario: Mutable<Scenario> = { name: p.readNameOrText(), events: [] };
  const clauses = onceEach(p, {
    given: () => (scenario.given = parseBracedValue(p)),
    events: () => (scenario.events = p.readList(t.Brackets, parseValue)),
    refuses: () => (scenario.refuses = p.readList(t.Brackets, parseValue)),
    then: () => (scenario.then = parseBracedValue(p)),
  });
  parseClauses(p, clauses);
  return scenario;
});
