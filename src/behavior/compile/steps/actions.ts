/** Effects once their names are bound, and before they become updates. */
import type { Span } from "../../../diagnostic/span.js";
import type { Choice } from "../../machine.js";
import type { Term } from "../../term.js";
import type { PendingTerm, Later } from "../pending-term.js";

export interface Change {
  readonly kind: "change";
  readonly variable: number;
  readonly old: PendingTerm;
  /** The variable's value after this change, given that before it. */
  readonly apply: (value: Term) => Term;
  /** Of an assignment: the steps to the part that it writes, as text. */
  readonly path?: readonly string[];
  /** Of a `receive`: whether the queue delivers the message that it waits for. */
  readonly accepts?: (queue: Term) => Term;
  /** Of a `receive`: what its channel decides. */
  readonly choices?: Later<Choice[]>;
  readonly span: Span;
}

export type Action =
  | Change
  | {
      readonly kind: "branch";
      readonly condition: PendingTerm;
      readonly then: Action[];
      readonly otherwise: Action[];
    };

export function changesIn(actions: readonly Action[]): Change[] {
  return actions.flatMap((action) =>
    action.kind === "change" ? action : changesIn([...action.then, ...action.otherwise]),
  );
}

export function overlap({ path: first }: Change, { path: second }: Change): boolean {
  if (!first || !second) return first !== second;
  return first.every((step, depth) => depth >= second.length || step === second[depth]);
}
