/** The syntax tree of everything but expressions and the inside of a behaviour. */
import type {
  Channel,
  Fairness,
  Parameter,
  Property,
  Scenario,
  State,
  StateMapping,
  Transition,
  TypeSyntax,
  Variable,
} from "./behavior.js";
import type { Expression, Field, Name } from "./expression.js";

interface Named<Kind extends string> {
  readonly kind: Kind;
  readonly name: Name;
}

export interface SystemDeclaration extends Named<"system"> {
  readonly description?: string;
  /** `components [A, B]`. */
  readonly listed: readonly Name[];
  readonly uses: readonly Name[];
  readonly properties: readonly Field[];
  readonly members: readonly Declaration[];
}

export interface ComponentDeclaration extends Named<"component"> {
  readonly description?: string;
  /** The paths after `implements`, `"!glob"` included. */
  readonly paths: readonly Name[];
  /** Each `contains [..]`, as the rule `Component.contains([..])` inside any `ignoring` and `allow`. */
  readonly contains: readonly Expression[];
  /** Each `depends_only [..]`, as the rule `Component.depends_only([..])` inside any `ignoring` and `allow`. */
  readonly dependsOnly: readonly Expression[];
  readonly members: readonly Declaration[];
}

/** What `distilled` adds to a constraint or a pattern. */
export interface Distillation {
  readonly promoted: boolean;
  /** `source`, `commit`, `extracted`, `confidence` and the like. */
  readonly properties: readonly Field[];
  readonly observation: readonly string[];
}

export interface ConstraintDeclaration extends Named<"constraint"> {
  readonly description?: string;
  /** As written, else `warning` if it is distilled and not promoted, else `error`. */
  readonly severity: "error" | "warning";
  readonly rules: readonly Expression[];
  readonly distilled?: Distillation;
}

export interface PredicateDeclaration extends Named<"predicate"> {
  readonly parameters: readonly Name[];
  readonly rules: readonly Expression[];
}

export interface LetDeclaration extends Named<"let"> {
  readonly value: Expression;
}

export interface InvariantDeclaration extends Named<"invariant"> {
  readonly condition: Expression;
}

export interface FunctionDeclaration extends Named<"function"> {
  readonly parameters: readonly { readonly name: Name; readonly type?: TypeSyntax }[];
  readonly result?: TypeSyntax;
  /** Written as a `let` in a behaviour. */
  readonly isLet?: true;
  readonly body: Expression;
}

export interface EnumVariant {
  readonly name: Name;
  readonly fields: Extract<TypeSyntax, { kind: "record" }>["fields"];
}

/** `enum Status { ready, done }`, or `type Row = { … }`. */
export type TypeDeclaration = Named<"type"> &
  ({ readonly variants: readonly EnumVariant[] } | { readonly type: TypeSyntax });

export interface BehaviorBody {
  readonly description?: string;
  readonly composes: readonly Name[];
  readonly parameters: readonly Parameter[];
  readonly variables: readonly Variable[];
  readonly types: readonly TypeDeclaration[];
  readonly functions: readonly FunctionDeclaration[];
  readonly channels?: readonly Channel[];
  readonly states: readonly State[];
  readonly transitions: readonly Transition[];
  readonly invariants: readonly InvariantDeclaration[];
  readonly properties: readonly Property[];
  readonly fairness: readonly Fairness[];
  readonly scenarios: readonly Scenario[];
  readonly applications: readonly Application[];
  readonly constraints: readonly ConstraintDeclaration[];
  readonly nodes?: Expression;
  readonly symmetric?: readonly { readonly name: Name; readonly size: Expression }[];
  readonly deadlockAllowed: boolean;
  readonly refines?: Name & { readonly withData?: true };
  readonly mappings: readonly StateMapping[];
  /** `Abstract.variable = value`. */
  readonly dataMappings?: readonly Field[];
  /** The TypeScript enum or union that the states mirror. */
  readonly implements?: Name;
}

export interface BehaviorDeclaration extends Named<"behavior">, BehaviorBody {}

/** An invariant that a pattern states about its arguments or its host. */
export interface Demand {
  readonly name: Name;
  /** What to say if it fails. `{x}` stands for the value of a parameter or of a leading `forall`. */
  readonly message?: string;
  readonly condition: Expression;
}

export interface PatternDeclaration extends Named<"pattern"> {
  readonly description?: string;
  readonly typeParameters: readonly Name[];
  readonly parameters: readonly Parameter[];
  readonly behaviors: readonly BehaviorDeclaration[];
  readonly constraints: readonly ConstraintDeclaration[];
  readonly applications: readonly Application[];
  readonly invariants: readonly Demand[];
  readonly hostInvariants: readonly Demand[];
  readonly distilled?: Distillation;
}

/** `applies Retry<Op> { max_attempts: 3 }`; `name` is the pattern's. */
export interface Application extends Named<"applies"> {
  readonly typeArguments: readonly TypeSyntax[];
  readonly args: readonly Field[];
}

export interface RationaleDeclaration extends Named<"rationale"> {
  readonly id?: string;
  readonly status?: Name;
  /** The path of an existing page, as written. */
  readonly record?: Name;
  readonly discovered?: string;
  readonly source?: string;
  readonly observation: readonly string[];
  readonly decidedBecause: readonly string[];
  readonly rejected: readonly { readonly name: string; readonly reason: string }[];
  readonly revisitWhen: readonly string[];
  /** Each is a text, or a constraint or an invariant that is proposed and not in force. */
  readonly recommendation: readonly (string | ConstraintDeclaration | InvariantDeclaration)[];
  readonly tracesTo: readonly Expression[];
  /** Dotted names. */
  readonly supersedes: readonly Name[];
  readonly justifies: readonly Name[];
}

export interface EventDeclaration extends Named<"event"> {
  readonly payload?: TypeSyntax;
}

/** `name` is `Channel.Message`. */
export interface MessageDeclaration extends Named<"message"> {
  readonly payload?: TypeSyntax;
}

export interface ImportDeclaration {
  readonly kind: "import";
  readonly source: Name;
  /** `import pattern X as Y from "…"`. */
  readonly pattern?: { readonly name: Name; readonly alias?: Name };
}

export type Declaration =
  | SystemDeclaration
  | ComponentDeclaration
  | ConstraintDeclaration
  | PredicateDeclaration
  | LetDeclaration
  | InvariantDeclaration
  | FunctionDeclaration
  | TypeDeclaration
  | BehaviorDeclaration
  | PatternDeclaration
  | Application
  | RationaleDeclaration
  | EventDeclaration
  | MessageDeclaration
  | ImportDeclaration;
