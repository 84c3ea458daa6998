/** What a built-in predicate is. A new one is a file in this folder and a line in registry.ts. */
import type { Span } from "../../diagnostic/span.js";
import type { Consequence, RelationTraits } from "../contradictions/demand.js";
import type { KnownMembers } from "../contradictions/region.js";
import type { Imports } from "../imports.js";
import type { Entity, Members } from "../scope/entity.js";
import type { Violation } from "../violation.js";

interface Described {
  readonly name: string;
  /** A call of it, for help. */
  readonly example: string;
  /** It heeds `ignoring via(…)`, whose members it is given as `via`. */
  readonly followsChains?: true;
  /** A re-export can hide what it forbids, which is then a hint. */
  readonly stopsAtFacades?: true;
  /** A user's predicate of this name wins even in `s.name(t)`, since specs had such before it was built in. */
  readonly yieldsToUser?: true;
}

/** Something in the code that relates a subject to a target. */
export interface Link {
  readonly target: Entity;
  /** How it is reported where the relation is forbidden. */
  readonly violation: (rule: Span) => Violation;
}

/** Holds between one subject and one target. The evaluator gives it its meaning for sets and under `!`. */
export interface Relation extends Described, RelationTraits {
  readonly kind: "relation";
  /** Completes "A must …". */
  readonly verb: string;
  /** The targets for which it could never hold, so that forbidding them would check nothing. */
  readonly refuses: readonly Entity["kind"][];
  /** Where `pairs` is "no", one link for each place in the code is enough, whichever target it leads to. */
  links(subject: Entity, targets: Members, imports: Imports, pairs: "every" | "no", via: Members): Link[];
  /** What to do when it is required and does not hold. */
  remedy(subject: string, target: string, kind: Entity["kind"]): string;
}

/** Holds of whole scopes, when it finds no violation. */
export interface Assertion extends Described {
  readonly kind: "assertion";
  /** `subject.name(targets)`, `name(scope)`, or `name([members])`, where each item of the list is one of `subjects`. */
  readonly takes: "subject" | "scope" | "members";
  /** Imports lead from its targets to its subjects, so the targets too must be code of the project. */
  readonly startsAtTargets?: true;
  /** It looks at what imports its subjects, so they need have no source of their own. */
  readonly looksInward?: true;
  violations(subjects: readonly Members[], targets: Members, imports: Imports, via: Members): Violation[];
  /** What it forbids or requires whatever the code is, for `plan`. Without this, only its own negation contradicts it. */
  consequences?(subjects: readonly KnownMembers[], targets: KnownMembers): Consequence[];
}

export type Predicate = Relation | Assertion;
