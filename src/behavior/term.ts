/** A well-typed expression whose names are all bound. The checker runs it, and the exporters print it. */
import type { Span } from "../diagnostic/span.js";
import type { Type } from "./type.js";

/** A bound name. Its `id` is unique within a machine. */
export interface Local {
  readonly id: number;
  readonly name: string;
  readonly type: Type;
}

/** Sequences and tuples count from 1. "Fails" means that the `types` check is violated. */
export type Operation =
  /** `and`, `or` and `implies` evaluate their second operand only if the first leaves the answer open. */
  | "not"
  | "and"
  | "or"
  | "implies"
  | "iff"
  | "equal"
  | "unequal"
  /** On integers. `divide` and `remainder` round down, and fail on 0. `min` and `max` take two. */
  | "less"
  | "atMost"
  | "greater"
  | "atLeast"
  | "negate"
  | "add"
  | "subtract"
  | "multiply"
  | "divide"
  | "remainder"
  | "min"
  | "max"
  /** Of any number of items. A record's come in the order of its type's fields. */
  | "set"
  | "seq"
  | "tuple"
  | "record"
  | "emptyMap"
  /** `range` includes both ends. `member` is (item, set). `least` and `greatest` fail on an empty set of integers. */
  | "range"
  | "member"
  | "union"
  | "intersect"
  | "diff"
  | "powerSet"
  | "unionAll"
  | "least"
  | "greatest"
  /** `size` is of a set, sequence or map. `domain` is of a map or sequence. `items` is the set of what a sequence holds. */
  | "size"
  | "domain"
  | "items"
  /** `append` is (sequence, item). `head` and `tail` fail on an empty sequence. */
  | "append"
  | "concat"
  | "head"
  | "tail"
  /** (map or sequence, key): fails outside the domain. */
  | "at"
  /** (map or sequence, key, value): a map gains a key that it lacks, and a sequence fails. */
  | "put";

interface Shapes {
  literal: { value: boolean | number | string };
  /** By its index in the machine's list. */
  parameter: { index: number };
  variable: { index: number };
  local: { local: Local };
  /** How many copies of a part are in a state. A state's bare name is `count(s) >= 1`, and is `inState`. */
  count: { part: number; state: number };
  inState: { part: number; state: number };
  /** `state`. Of a part with `nodes`, it stands only in a transition, and is that of the copy that moves. */
  stateName: { part: number };
  /** The number of the node that moves, from 1. */
  self: { part: number };
  /** The name of each node's state, as a sequence. It stands only as the first operand of `at`. */
  nodeStates: { part: number };
  operation: { operation: Operation; args: readonly Term[] };
  /** A record's field or a tuple's item, by its index from 0. */
  field: { of: Term; index: number };
  withField: { of: Term; index: number; value: Term };
  message: { variant: number; fields: readonly Term[] };
  isMessage: { of: Term; variant: number };
  messageField: { of: Term; variant: number; index: number };
  /**
   * The domain is a set; that of `filter` and `map` may be a sequence, and then so is the result.
   * `choose` is the least item that fits, and fails if none does.
   */
  binder: {
    binder: "forall" | "exists" | "choose" | "fun" | "filter" | "map";
    local: Local;
    domain: Term;
    body: Term;
  };
  if: { condition: Term; then: Term; otherwise: Term };
  /** Without `otherwise`, it fails if no arm fits; `fault` then says why, in our own words. */
  case: { arms: readonly { condition: Term; value: Term }[]; otherwise?: Term; fault?: string };
  let: { local: Local; value: Term; body: Term };
  /** Only in a claim on a step: the value before it, and whether it is one of these parts' on the event. */
  old: { of: Term };
  fired: { event: string; parts: readonly number[] };
  /** By its index in the machine's functions. */
  call: { index: number; args: readonly Term[] };
}

export type TermOf<Kind extends keyof Shapes> = {
  [K in Kind]: { readonly kind: K; readonly type: Type; readonly span: Span } & Readonly<Shapes[K]>;
}[Kind];

export type Term = TermOf<keyof Shapes>;

export function listSubterms(term: Term): readonly Term[] {
  switch (term.kind) {
    case "operation":
    case "call":
      return term.args;
    case "old":
    case "field":
    case "isMessage":
    case "messageField":
      return [term.of];
    case "withField":
      return [term.of, term.value];
    case "message":
      return term.fields;
    case "binder":
      return [term.domain, term.body];
    case "if":
      return [term.condition, term.then, term.otherwise];
    case "case":
      return [
        ...term.arms.flatMap(({ condition, value }) => [condition, value]),
        ...(term.otherwise ? [term.otherwise] : []),
      ];
    case "let":
      return [term.value, term.body];
    default:
      return [];
  }
}

/** Whether a term has a value only for a step, and none for a state. */
export function readsStep(term: Term): boolean {
  return term.kind === "old" || term.kind === "fired" || listSubterms(term).some(readsStep);
}
