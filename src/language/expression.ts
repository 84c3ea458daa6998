/** One expression grammar serves rules, scopes, guards and properties. Each stage gives it a meaning. */
import type { Span } from "../diagnostic/span.js";
import type { Ignoring } from "./ignoring.js";

export interface Name {
  readonly text: string;
  readonly span: Span;
}

/** `name: value`, `name = value` or `name -> value`. */
export interface Field {
  readonly name: Name;
  readonly value: Expression;
}

export type Comparison = "==" | "!=" | "<" | "<=" | ">" | ">=";
export type Arithmetic = "+" | "-" | "*" | "/" | "%";
type TemporalOperator = "until" | "weak_until" | "releases" | "strong_releases";

/** `|` and `&` stay apart from `||` and `&&`: between scopes they are union and intersection. */
type Connective = "<=>" | "=>" | "||" | "|" | "&&" | "&";
export type BinaryOperator =
  Connective | TemporalOperator | Comparison | Arithmetic | "in" | "is" | "matches" | ".." | "\\";

export interface Allowance {
  /** Either end of an import. Else one or both of the other two are given. */
  readonly exception?: Expression;
  readonly from?: Expression;
  readonly to?: Expression;
  readonly reason: string;
  /** The last day on which it is not yet expired, as YYYY-MM-DD. */
  readonly expires?: string;
  readonly tracking?: string;
  readonly span: Span;
}

interface Shapes {
  boolean: { value: boolean };
  /** `unit` is as written: `ms`, `GB`, `%`. The rate `10_000 / s` is a division by the name `s`. */
  number: { value: number; unit?: string };
  string: { value: string };
  /** Also `all`, `state`, `memory` and `cpu`. */
  name: { name: string };
  /** `*Client`, `Http*`. */
  glob: { pattern: string };
  /** `[a, b]`: a list of scopes, or a sequence. */
  list: { items: readonly Expression[] };
  /** `{ a, b }`, `set { a, b }` and `{}`. */
  set: { items: readonly Expression[] };
  /** `rec { a: 1 }`, `{ a: 1 }` and `{ A -> B }`. The named arguments of `Vote(ballot: 1)` are one record too. */
  record: { fields: readonly Field[]; asArguments?: true };
  member: { object: Expression; field: Name };
  index: { object: Expression; key: Expression };
  /** Every `name(…)` that binds no variable: `files`, `always`, `tuple`, `except`, a user's predicate… */
  call: { callee: Name; args: readonly Expression[] };
  /** `subject.depends(…)`. */
  method: { subject: Expression; method: Name; args: readonly Expression[] };
  unary: { operator: "!" | "-"; operand: Expression };
  binary: { operator: BinaryOperator; left: Expression; right: Expression; bracketed?: true };
  quantifier: { quantifier: "forall" | "exists"; variable: Name; domain: Expression; body: Expression };
  /** `choose(x, S, p)`, `fun(x, S, e)`, `filter(x, S, p)`, `map(x, S, e)`. */
  binder: {
    binder: "choose" | "fun" | "filter" | "map";
    variable: Name;
    domain: Expression;
    body: Expression;
  };
  /** `{ x | rule }` and `{ x in scope | rule }`. */
  comprehension: { variable: Name; domain?: Expression; condition: Expression };
  if: { condition: Expression; then: Expression; otherwise: Expression };
  /** `let_in { a = 1 } in (…)`. Each binding sees those before it. */
  let: { bindings: readonly Field[]; body: Expression };
  case: { arms: readonly { condition: Expression; value: Expression }[]; otherwise?: Expression };
  /** `check a <= b`. */
  check: { comparison: Expression };
  ignoring: { rule: Expression; ignoring: Ignoring<Expression> };
  allow: { rule: Expression; allowance: Allowance };
}

type ExpressionKind = keyof Shapes;

export type ExpressionOf<Kind extends ExpressionKind> = {
  [K in Kind]: { readonly kind: K; readonly span: Span } & Readonly<Shapes[K]>;
}[Kind];

export type Expression = ExpressionOf<ExpressionKind>;
