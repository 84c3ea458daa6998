/** What rules ask of a codebase, with quantifiers expanded and negation pushed inwards. */
import type { Comparison, Expression } from "../../language/expression.js";
import type { Ignoring } from "../../language/ignoring.js";
import type { Constraint } from "../../language/spec.js";
import type { Region } from "./region.js";

export interface Origin {
  readonly constraint: Constraint;
  readonly written: Expression;
}

/** What can be told of a relation without code. */
export interface RelationTraits {
  /** It holds where one import, or a chain of them, leads from the subject to the target. */
  readonly imports?: "one" | "chain";
  /** It asks where the target lies: so each declaration of that name must comply, and one that doesn't is reported there. */
  readonly locatesTarget?: true;
}

export interface Pair {
  readonly subject: Region;
  readonly target: Region;
}

/** A limit that a predicate puts on imports. Each answer must hold whatever the code is. */
export interface Restriction {
  /** Whether it forbids every import from the subject to the target. */
  forbids?(pair: Pair): boolean;
  /** Some of these imports that it forbids together, though it allows each. */
  forbidsTogether?<Import extends Pair>(imports: readonly Import[]): Import[] | undefined;
  /** The list of all that `region` may import, if the restriction has one. */
  importList?(region: Region): ImportList | undefined;
}

export interface ImportList {
  readonly targets: readonly Region[];
  excludes(target: Region): boolean;
}

/** What an assertion can ask for. */
export type Consequence =
  | ({ readonly kind: "forbidden" | "required"; readonly relation: RelationTraits } & Pair)
  | ({ readonly kind: "restriction" } & Restriction);

export interface Limit {
  readonly operator: Comparison;
  readonly value: number;
}

interface Shapes {
  required: Pair & { relation: RelationTraits };
  forbidden: Pair & { relation: RelationTraits };
  restriction: Restriction;
  /** `floor` is the least that the quantity can be. */
  range: { quantity: string; limit: Limit; floor: number };
  /** One option must be met in full. With no option, it cannot be met. */
  choice: { options: readonly (readonly Demand[])[] };
}

export interface DemandSource {
  readonly origin: Origin;
  readonly ignoring: Ignoring<unknown>;
  /** What the `allow`s around it excuse. */
  readonly exceptions: readonly Region[];
}

export type DemandOf<Kind extends keyof Shapes> = {
  [K in Kind]: { readonly kind: K } & Readonly<Shapes[K]> & DemandSource;
}[Kind];
export type Demand = DemandOf<keyof Shapes>;

/** Demands that cannot be met together. */
export type Conflict = readonly Demand[];
