/** What rules ask of a codebase, with quantifiers expanded and negation pushed inwards. */
import type { Expression, Ignoring } from "../../language/expression.js";
import type { Constraint } from "../../language/spec.js";
import type { Limit } from "./ranges.js";
import type { Region } from "./region.js";

export interface Origin {
  readonly constraint: Constraint;
  readonly written: Expression;
}

interface Pair {
  readonly relation: string;
  readonly subject: Region;
  readonly target: Region;
}

interface Shapes {
  required: Pair;
  forbidden: Pair;
  depends_only: { subject: Region; targets: readonly Region[] };
  only_through: { subject: Region; targets: readonly Region[] };
  acyclic: { members: readonly Region[] };
  /** `floor` is the least that the quantity can be. */
  range: { quantity: string; limit: Limit; floor: number };
  /** One option must be met in full. With no option, it cannot be met. */
  choice: { options: readonly (readonly Demand[])[] };
}

export interface Terms {
  readonly origin: Origin;
  readonly ignoring: Ignoring;
  /** What the `allow`s around it excuse. */
  readonly exceptions: readonly Region[];
}

export type DemandOf<Kind extends keyof Shapes> = {
  [K in Kind]: { readonly kind: K } & Readonly<Shapes[K]> & Terms;
}[Kind];
export type Demand = DemandOf<keyof Shapes>;

/** Demands that cannot be met together. */
export type Conflict = readonly Demand[];
