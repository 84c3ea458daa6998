/** A behaviour with its names bound, its types known, its parts composed and its effects made into updates. */
import type { Span } from "../diagnostic/span.js";
import type { Instance } from "../language/spec.js";
import type { Local, Term } from "./term.js";
import type { Type } from "./type.js";

/** Bounds read parameters only. */
export interface Bounds {
  readonly min?: Term;
  readonly max?: Term;
  /** A set. */
  readonly among?: Term;
}

export interface Parameter {
  readonly name: string;
  readonly type: Type;
  /** Its default, or what `--set` gave. It reads earlier parameters only. */
  readonly value: Term;
  readonly bounds: Bounds;
  readonly span: Span;
}

export interface Variable {
  /** `Part.name` if it belongs to one of several interleaved parts. A channel has its channel's name. */
  readonly name: string;
  /** That of a channel is a sequence of messages. */
  readonly type: Type;
  /** It starts as one value, or as each item of a set. Both read parameters and earlier variables only. */
  readonly initial: { readonly value: Term } | { readonly each: Term };
  /** Of a `local` variable: the part whose nodes have it. It is a map from their numbers, and the bounds are of each value. */
  readonly localTo?: number;
  readonly bounds: Bounds;
  readonly span: Span;
}

export interface ControlState {
  readonly name: string;
  /** As marked; or, in a part that marks none, whether no transition leaves it. */
  readonly terminal: boolean;
  readonly span: Span;
}

/** One control state. A machine has several only if it interleaves parts that exchange messages. */
export interface Part {
  readonly name: string;
  readonly states: readonly ControlState[];
  readonly initial: number;
  /** `nodes`: how many copies of the control state interleave. It reads parameters only. */
  readonly copies?: Term;
}

export interface Choice {
  readonly local: Local;
  readonly domain: Term;
  /** Of one that a channel makes, after those that are written: which message it is, or whether a copy stays. */
  readonly channel?: { readonly variable: number; readonly decides: "position" | "duplicate" };
}

export interface Transition {
  readonly part: number;
  readonly from: readonly number[];
  /** Any one of these, or the state that it came from. */
  readonly to: readonly number[] | "self";
  readonly event: string;
  /** One step for each choice of values. A domain is a set, and may read the choices before it. */
  readonly choices: readonly Choice[];
  /** It includes waiting for what the transition receives. */
  readonly guard?: Term;
  /** At most one for each variable. Each reads the old state. */
  readonly updates: readonly { readonly variable: number; readonly value: Term }[];
  readonly emits: readonly string[];
  /** A channel may do this and never has to: it ends no deadlock, and fairness neither demands nor counts it. */
  readonly mishap?: "loss" | "duplicate";
  /** The guard and the `after` label as the spec has them, and whether it receives, for people. */
  readonly written: { readonly guard?: string; readonly after?: string; readonly waits?: true };
  readonly span: Span;
}

export interface MachineFunction {
  readonly name: string;
  readonly parameters: readonly Local[];
  /** It may read the state, and call functions, itself included. */
  readonly body: Term;
}

export interface Invariant {
  readonly name: string;
  /** If this is no Boolean, it must only evaluate without failing. */
  readonly condition: Term;
  readonly span: Span;
}

export type UnaryTemporal = "not" | "always" | "eventually" | "next";
export type BinaryTemporal =
  "and" | "or" | "implies" | "iff" | "until" | "weak_until" | "releases" | "strong_releases";

/** A formula of LTL over atoms of any kind. */
export type Ltl<Atom> =
  | { readonly kind: "atom"; readonly atom: Atom }
  | { readonly kind: UnaryTemporal; readonly operand: Ltl<Atom> }
  | { readonly kind: BinaryTemporal; readonly left: Ltl<Atom>; readonly right: Ltl<Atom> };

/** An atom is a largest Boolean part that has no temporal operator. A quantifier's domain reads no state. */
export type Formula =
  | { readonly kind: "atom"; readonly atom: Term }
  | { readonly kind: UnaryTemporal; readonly operand: Formula }
  | { readonly kind: BinaryTemporal; readonly left: Formula; readonly right: Formula }
  | {
      readonly kind: "forall" | "exists";
      readonly local: Local;
      readonly domain: Term;
      readonly body: Formula;
    };

export interface Property {
  readonly name: string;
  readonly formula: Formula;
  /** The formula is an atom that must be within reach: of some initial state, or of every reachable one. */
  readonly possible?: "once" | "always";
  readonly span: Span;
}

/** Fairness of one action: a step that changes the state. With `nodes`, each copy has it for itself. */
export interface Fairness {
  readonly strength: "weak" | "strong";
  readonly action:
    | { readonly part: number; readonly from: number; readonly to: readonly number[] }
    /** All transitions with the event; of one part, or else of every part together. Each value of the choices in `each` is an action. */
    | { readonly part?: number; readonly event: string; readonly each?: readonly string[] };
  readonly span: Span;
}

/** Of a machine with one part. With `nodes`, each copy must refine the abstract machine. */
export interface Refinement {
  readonly abstractName: string;
  readonly abstractStates: readonly string[];
  readonly abstractInitial: number;
  readonly abstractSteps: readonly (readonly [from: number, to: number])[];
  /** The abstract state that each of the machine's own states maps to. */
  readonly imageOf: readonly number[];
  readonly data?: DataRefinement;
  readonly span: Span;
}

/** What `with data` adds, in terms of the machine's own state. */
export interface DataRefinement {
  /** That the variables map to initial values of the abstract machine. */
  readonly start: Term;
  /** That a step maps to one of the abstract machine, or to no change. */
  readonly step: Term;
  /** The symmetric types of the abstract machine. */
  readonly symmetric: readonly SymmetricType[];
  /** The value of each abstract variable. */
  readonly images: readonly { readonly name: string; readonly value: Term }[];
}

export interface ScenarioEvent {
  /** As the spec has it. */
  readonly text: string;
  /** Any of these may fire. */
  readonly transitions: readonly Transition[];
  /** What each choice of the transition must be; none if it may be anything. */
  readonly values: readonly Term[];
  readonly span: Span;
}

export interface Scenario {
  readonly name: string;
  /** The parts of the behaviour that states it. */
  readonly parts: readonly number[];
  /** It starts from every reachable state in which this holds, and not from the initial ones. */
  readonly given?: { readonly condition: Term; readonly text: string };
  readonly events: readonly ScenarioEvent[];
  /** None of these is enabled after the events. */
  readonly refuses: readonly ScenarioEvent[];
  readonly then?: { readonly condition: Term; readonly text: string };
  readonly span: Span;
}

/** A type of interchangeable values. */
export interface SymmetricType {
  readonly name: string;
  /** The index of the parameter that is the set of its values. */
  readonly parameter: number;
  readonly values: readonly string[];
}

export interface Machine {
  readonly name: string;
  readonly description?: string;
  readonly span: Span;
  readonly parameters: readonly Parameter[];
  readonly variables: readonly Variable[];
  /** Absent if it has none. */
  readonly symmetric?: readonly SymmetricType[];
  readonly functions: readonly MachineFunction[];
  readonly parts: readonly Part[];
  readonly transitions: readonly Transition[];
  readonly deadlockAllowed: boolean;
  readonly invariants: readonly Invariant[];
  /** The invariants that use `old` or `fired`. They hold of every step, also of one that changes nothing. */
  readonly stepClaims: readonly Invariant[];
  readonly properties: readonly Property[];
  readonly fairness: readonly Fairness[];
  readonly scenarios: readonly Scenario[];
  readonly refinement?: Refinement;
  /** The applied pattern that it comes from. */
  readonly instance?: Instance;
}

/** A state's name as a property would write it. */
export function stateLabel({ parts }: Machine, part: number, state: number): string {
  const { name, states } = parts[part]!;
  return parts.length > 1 ? `${name}.${states[state]!.name}` : states[state]!.name;
}
