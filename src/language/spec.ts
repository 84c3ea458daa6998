/** All of a project's `.intent` files as one value of plain data, with systems merged and nesting flattened. */
import type { RecordPage } from "../diagnostic/diagnostic.js";
import type { Span } from "../diagnostic/span.js";
import type { Parameter } from "./behavior.js";
import type {
  Application,
  BehaviorDeclaration,
  ComponentDeclaration,
  ConstraintDeclaration,
  EventDeclaration,
  FunctionDeclaration,
  InvariantDeclaration,
  LetDeclaration,
  MessageDeclaration,
  PatternDeclaration,
  PredicateDeclaration,
  RationaleDeclaration,
  SystemDeclaration,
  TypeDeclaration,
} from "./declaration.js";

/** Where a declaration is written, which decides what the names in it stand for. */
export interface Home {
  /** Absent at the top level of a file. */
  readonly system?: string;
  /** The components around it, outermost first. */
  readonly components: readonly string[];
}

export type Housed<T> = T & { readonly home: Home };

export type System = Omit<SystemDeclaration, "members">;
export type Component = Housed<Omit<ComponentDeclaration, "members">>;
export type Constraint = Housed<ConstraintDeclaration>;
export type Behavior = Housed<BehaviorDeclaration>;
export type Pattern = Housed<PatternDeclaration>;
/** With a `page`, the clauses that are not written hold what the page says. */
export type Rationale = Housed<RationaleDeclaration> & { readonly page?: RecordPage };

/** A pattern with its arguments filled in. */
export interface Instance {
  /** `Host.Pattern`. No two have the same. */
  readonly name: string;
  readonly pattern: Pattern;
  /** The behaviour that applies it, if one does. */
  readonly host?: Behavior;
  /** The declaration of the spec that answers for it. A pattern that nobody applies has none. */
  readonly owner?: Behavior | Housed<Application>;
  /** Where its failures are reported: the outermost `applies`. */
  readonly span: Span;
  readonly severity: "error" | "warning";
  /** Nobody applies it, so it has sample arguments, and only its names and types are checked. */
  readonly isSample: boolean;
  readonly parameters: readonly Parameter[];
  readonly behaviors: readonly Behavior[];
  readonly constraints: readonly Constraint[];
}

export interface Spec {
  /** The files that were read, imported ones included. Those of the shipped rules/ are `arch:NAME`. */
  readonly files: readonly string[];
  readonly systems: readonly System[];
  /** Nested ones too, each after its parent. */
  readonly components: readonly Component[];
  /** The written ones, and `X.depends_only` and `X.contains` for each component X that has those clauses. */
  readonly constraints: readonly Constraint[];
  readonly predicates: readonly Housed<PredicateDeclaration>[];
  readonly lets: readonly Housed<LetDeclaration>[];
  readonly functions: readonly Housed<FunctionDeclaration>[];
  readonly types: readonly Housed<TypeDeclaration>[];
  readonly invariants: readonly Housed<InvariantDeclaration>[];
  readonly behaviors: readonly Behavior[];
  readonly patterns: readonly Pattern[];
  readonly applications: readonly Housed<Application>[];
  readonly rationales: readonly Rationale[];
  readonly events: readonly Housed<EventDeclaration>[];
  readonly messages: readonly Housed<MessageDeclaration>[];
  /** What the patterns come to where they are applied. Their rules are among the constraints too. */
  readonly instances: readonly Instance[];
}

/** The lists of a spec that hold declarations. */
export type SpecList = Exclude<keyof Spec, "files" | "systems" | "instances">;
export type Member<S extends SpecList = SpecList> = Spec[S][number];

/** `App.Legacy`: a declaration's name after those of the components around it. */
export function pathOf({ home, name }: Member): string {
  const prefix = home.components.map((component) => `${component}.`).join("");
  // The constraints that a component's clauses make are named in full already.
  return name.text.startsWith(prefix) ? name.text : prefix + name.text;
}

/** The home of what is written inside a component. */
export function homeInside({ home, name }: Component): Home {
  return { ...home, components: [...home.components, name.text] };
}

export function keyOfHome({ system, components }: Home): string {
  return JSON.stringify([system, components]);
}
