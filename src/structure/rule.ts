/** Rules as they are evaluated: predicates and `let`s expanded, and each part known to be a rule, a scope or a number. */
import type { ManifestSection } from "../graph/codebase.js";
import type { Span } from "../diagnostic/span.js";
import type { Allowance, Arithmetic, Comparison, Expression } from "../language/expression.js";
import type { Ignoring } from "../language/ignoring.js";
import type { Home } from "../language/spec.js";
import type { Assertion, Relation } from "./predicates/predicate.js";

/** Told apart by identity, so that expanding a predicate captures no name. */
export interface Variable {
  readonly name: string;
}

export interface Path {
  readonly text: string;
  readonly span: Span;
}

export const measures = ["files", "lines", "fan_in", "fan_out"] as const;
export type Measure = (typeof measures)[number];

export interface Budget {
  readonly metric: string;
  readonly operation?: string;
  readonly operator: Comparison;
  readonly limit: Expression;
  readonly span: Span;
}

export interface ScopeShapes {
  name: { name: string; home: Home };
  variable: { variable: Variable };
  /** `withImported`: it also fits the names that are imported from packages. */
  glob: { pattern: string; home: Home; withImported?: true };
  components: { nested: boolean; home: Home };
  path: { path: Path };
  files: { paths: readonly Path[] };
  folders: { paths: readonly Path[] };
  projects: { paths: readonly Path[]; isOptional?: boolean };
  tagged: { paths: readonly Path[]; isOptional?: boolean };
  package: { patterns: readonly string[] };
  /** `mayBeList`: it is written `package("a", "B")`, which is two packages where there is a package `B`. */
  export: { package: string; name: string; mayBeList: boolean };
  undeclared_packages: object;
  dev_packages: object;
  listed_in: { sections: readonly ManifestSection[] };
  directive: { patterns: readonly string[] };
  global: { patterns: readonly string[] };
  list: { items: readonly Scope[]; exclusions: readonly Path[] };
  /** `rightName`: the `let` that the right side is written as. */
  intersection: { left: Scope; right: Scope; rightName?: string | undefined };
  difference: { left: Scope; right: Scope; rightName?: string | undefined };
  filter: { variable: Variable; domain: Scope; condition: Rule };
  /** A subject or a quantifier's domain, which must have a member. */
  inhabited: { scope: Scope };
}

export interface QuantityShapes {
  number: { value: number };
  count: { scope: Scope };
  measure: { scope: Scope; measure: Measure; ignoring: Ignoring<Scope> };
  arithmetic: { operator: Arithmetic; left: Quantity; right: Quantity };
}

export interface RuleShapes {
  constant: { value: boolean };
  budget: { budget: Budget };
  not: { rule: Rule };
  and: { rules: readonly Rule[] };
  or: { rules: readonly Rule[] };
  implies: { left: Rule; right: Rule };
  iff: { left: Rule; right: Rule };
  forall: { variable: Variable; domain: Scope; body: Rule };
  exists: { variable: Variable; domain: Scope; body: Rule };
  /** Every subject to every target, or no subject to any target. */
  relation: {
    relation: Relation;
    pairs: "every" | "no";
    subject: Scope;
    target: Scope;
    ignoring: Ignoring<Scope>;
  };
  assertion: { assertion: Assertion; subjects: readonly Scope[]; target: Scope; ignoring: Ignoring<Scope> };
  matches: { subject: Scope; pattern: string };
  /** `left in right`; `==` between scopes is this both ways. */
  among: { left: Scope; right: Scope };
  compare: { operator: Comparison; left: Quantity; right: Quantity };
  allow: { rule: Rule; exception?: Scope; from?: Scope; to?: Scope; allowance: Allowance };
}

export type Shape<Shapes> = { [K in keyof Shapes]: { readonly kind: K } & Readonly<Shapes[K]> }[keyof Shapes];

interface Written {
  readonly source: Expression;
  /** Where to report it: for a rule inside a predicate, the call that the constraint makes. */
  readonly span: Span;
}

export type Scope = Shape<ScopeShapes> & Written & { readonly sort: "scope" };
export type Quantity = Shape<QuantityShapes> & Written & { readonly sort: "quantity" };
export type Rule = Shape<RuleShapes> & Written & { readonly sort: "rule" };
export type Part = Scope | Quantity | Rule;
export type PartOf<Kind extends Part["kind"]> = Extract<Part, { kind: Kind }>;

function isPart(value: unknown): value is Part {
  return typeof value === "object" && value !== null && "sort" in value;
}

function partsOf(part: Part): Part[] {
  return Object.values<unknown>({ ...part, via: "ignoring" in part ? part.ignoring.via : [] })
    .flat()
    .filter(isPart);
}

/** The part and all that it holds, innermost first. */
export function everyPartOf(part: Part, found: Part[] = []): Part[] {
  for (const inner of partsOf(part)) everyPartOf(inner, found);
  found.push(part);
  return found;
}

const free = new WeakMap<Part, ReadonlySet<Variable>>();

function freeVariables(part: Part): ReadonlySet<Variable> {
  const known = free.get(part);
  if (known) return known;
  const variables = new Set(partsOf(part).flatMap((inner) => [...freeVariables(inner)]));
  if (part.kind === "variable") variables.add(part.variable);
  else if ("variable" in part) variables.delete(part.variable);
  free.set(part, variables);
  return variables;
}

/** Whether it means the same whatever the quantifiers around it have bound. */
export function isClosed(part: Part): boolean {
  return freeVariables(part).size === 0;
}
