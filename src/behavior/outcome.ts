/** What a search found out about one machine. */
import type { Span } from "../diagnostic/span.js";
import type { Machine, Transition } from "./machine.js";
import type { Term } from "./term.js";
import type { Value } from "./value.js";

export interface Snapshot {
  /** For each part, the state that each of its copies is in. */
  readonly control: readonly (readonly number[])[];
  /** In the order of the machine's variables. */
  readonly values: readonly Value[];
}

/** How one state led to the next. */
export interface Move {
  readonly transition: Transition;
  /** Which copy of the part moved, from 0. */
  readonly copy: number;
  readonly chosen: readonly Value[];
}

export interface Trace {
  /** How many steps of a very long run come before the first of `steps`. */
  readonly omitted?: number;
  /** The first has no move. Unless some are omitted, it is an initial state. */
  readonly steps: readonly { readonly move?: Move; readonly state: Snapshot }[];
  /** An endless run returns from its last step to this one: by a move, or without one if it rests there. */
  readonly loop?: { readonly to: number; readonly move?: Move };
}

export type Verdict = "holds" | "violated" | "incomplete";

export interface CheckOutcome {
  readonly kind: "deadlock" | "types" | "invariant" | "property" | "refines" | "scenario";
  readonly name: string;
  readonly span: Span;
  readonly verdict: Verdict;
  readonly trace?: Trace;
  /** Of a scenario that holds: one of its runs. */
  readonly run?: Trace;
  /** What went wrong at the end of the trace, where the check's name alone does not tell. */
  readonly cause?: { readonly message: string; readonly span: Span };
  /** Of an invariant that opens with `forall`: the values that it is false for, such as `r = 2`. */
  readonly witness?: string;
  /** Of `possible(p)`: no run reaches p at all, or none does from the end of the trace. */
  readonly outOfReach?: "start" | "end";
  /** Fairness clauses, as a spec would write them, under which the property would hold. */
  readonly missingFairness?: readonly string[];
}

/** A variable, or the control states of a part. */
export type Factor = { readonly variable: number } | { readonly part: number; readonly copies: number };

/** Why a search stopped early. */
export interface Cutoff {
  readonly limit: "states" | "depth" | "memory" | "value" | "work" | "effort";
  /** Such as "it reached 1,000,000 states". */
  readonly message: string;
  /** What is most to blame: a variable that keeps growing, or else all that has many values, the most first. */
  readonly culprit?: { readonly factors: readonly Factor[]; readonly keepsGrowing: boolean };
}

/** What a complete search shows to be of no use. */
export interface Idle {
  readonly transitions: readonly Transition[];
  readonly states: readonly { readonly part: number; readonly state: number }[];
  /** The `p` of each `p => q` in which p never holds, with the check that holds it. */
  readonly premises: readonly { readonly check: string; readonly premise: Pick<Term, "span"> }[];
}

export interface Outcome {
  readonly machine: Machine;
  readonly states: number;
  readonly checks: readonly CheckOutcome[];
  readonly cutoff?: Cutoff;
  /** Absent unless the search was complete. */
  readonly idle?: Idle;
}

export interface SearchOptions {
  readonly maxStates: number;
  readonly maxMemoryBytes: number;
  /** The most steps that a run may take. */
  readonly maxDepth?: number;
  readonly onProgress?: (status: string) => void;
}
