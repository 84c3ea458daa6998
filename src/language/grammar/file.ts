/** A whole file: systems, components, imports, and where every other declaration may stand. */
import type { TypeSyntax } from "../behavior.js";
import type {
  ComponentDeclaration,
  Declaration,
  ImportDeclaration,
  SystemDeclaration,
} from "../declaration.js";
import type { Expression, Name } from "../expression.js";
import { levelOf } from "../precedence.js";
import { parseBehavior } from "./behaviors.js";
import { append, type Clauses, type Mutable, parseBlock, parseClause, parseItems } from "./blocks.js";
import { parseApplication, parseConstraint, parseInvariant, parsePredicate } from "./constraints.js";
import { parseFunction } from "./data.js";
import { checkLimits, parseInfix, parseProperty, parseRule } from "./expressions.js";
import { parseModifiers } from "./modifiers.js";
import { defineProduction, type Grammar, type Parser } from "./parser.js";
import { parsePattern } from "./patterns.js";
import { parseRationale } from "./rationales.js";
import * as t from "./tokens.js";
import { parseEnum, parseNamedType, parseType } from "./types.js";

export const grammar: Grammar = { parseDeclarations, parseExpression: parseInfix };

function parseDeclarations(p: Parser): Declaration[] {
  const members: Declaration[] = [];
  const clauses = { system: () => members.push(parseSystem(p)), ...memberClauses(p, members) };
  parseItems(p, () => parseDeclaration(p, clauses));
  return members;
}

function parseDeclaration(p: Parser, clauses: Clauses, freeProperty?: () => unknown): void {
  // Intent's visibility marks hide nothing from a check.
  if (p.at(t.Word, 2) && !p.accept("pub")) p.accept("internal");
  const isProperty = (p.atWord("type") || p.atWord("enum")) && p.at(t.Colon, 2);
  if (freeProperty && isProperty) freeProperty();
  else parseClause(p, clauses, freeProperty);
}

function memberClauses(p: Parser, members: Declaration[]): Clauses {
  const parsers: Record<string, () => Declaration> = {
    component: () => parseComponent(p),
    constraint: () => parseConstraint(p),
    predicate: () => parsePredicate(p),
    let: () => ({ kind: "let", ...parseProperty(p) }),
    behavior: () => parseBehavior(p),
    pattern: () => parsePattern(p),
    applies: () => parseApplication(p),
    invariant: () => parseInvariant(p),
    function: () => parseFunction(p),
    enum: () => parseEnum(p),
    type: () => parseNamedType(p),
    rationale: () => parseRationale(p),
    event: () => ({ kind: "event", name: p.readName(), ...parsePayload(p) }),
    message: () => ({ kind: "message", name: p.readDottedName(), ...parsePayload(p) }),
    import: () => parseImport(p),
    distilled: () =>
      p.readOneOf("constraint", "pattern") === "constraint"
        ? parseConstraint(p, true)
        : parsePattern(p, true),
  };
  return Object.fromEntries(
    Object.entries(parsers).map(([keyword, parse]) => [keyword, () => members.push(parse())]),
  );
}

function parsePayload(p: Parser): { payload?: TypeSyntax } {
  return p.accept(t.Colon) || p.at(t.OpenBrace) ? { payload: parseType(p) } : {};
}

function parseImport(p: Parser): ImportDeclaration {
  if (!p.accept("pattern")) return { kind: "import", source: p.readQuoted() };
  const pattern = { name: p.readName(), ...(p.accept("as") && { alias: p.readName() }) };
  p.expectWord("from");
  return { kind: "import", pattern, source: p.readQuoted() };
}

const parseSystem = defineProduction("system", (p): SystemDeclaration => {
  const system: Mutable<SystemDeclaration> = {
    kind: "system",
    name: p.readName(),
    ...{ listed: [], uses: [], properties: [], members: [] },
  };
  const clauses = {
    description: () => (system.description = p.readText()),
    components: () => append(system.listed, p.readOneOrMore(p.readDottedName)),
    uses: () => append(system.uses, p.readOneOrMore(p.readName)),
    ...memberClauses(p, system.members),
  };
  const property = (): unknown => system.properties.push(parseProperty(p));
  parseBlock(p, () => parseDeclaration(p, clauses, property), { holdsDeclarations: true });
  return system;
});

const parseComponent = defineProduction("component", (p): ComponentDeclaration => {
  const component: Mutable<ComponentDeclaration> = {
    kind: "component",
    name: p.readName(),
    ...{ paths: [], contains: [], dependsOnly: [], members: [] },
  };
  const clauses = {
    implements: () => append(component.paths, p.readOneOrMore(p.readQuoted)),
    depends_only: () => component.dependsOnly.push(parseClauseAsRule(p, component.name, "depends_only")),
    contains: () => component.contains.push(parseClauseAsRule(p, component.name, "contains")),
    description: () => (component.description = p.readText()),
    ...memberClauses(p, component.members),
  };
  parseBlock(p, () => parseDeclaration(p, clauses), { holdsDeclarations: true });
  return component;
});

/** `depends_only [A]` in the component C is the rule `C.depends_only([A])`. */
function parseClauseAsRule(p: Parser, component: Name, keyword: string): Expression {
  const first = p.LA(p.at(t.Colon, 0) ? -1 : 0);
  const method = { text: keyword, span: p.spanFrom(first) };
  const subject: Expression = { kind: "name", name: component.text, span: component.span };
  const args = [parseRule(p, levelOf("|"))];
  const bare: Expression = { kind: "method", subject, method, args, span: p.spanFrom(first) };
  return checkLimits(p, parseModifiers(p, bare, first));
}
