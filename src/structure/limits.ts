/** Bounds on a structural check, far above real use, that keep it from hanging or running out of memory. */
import type { Span } from "../diagnostic/span.js";
import { counted } from "../diagnostic/wording.js";
import { fault } from "./faults.js";

/** Of one rule, once its predicates and `let`s are expanded. */
export const MAX_PARTS = 100_000;
export const MAX_DEPTH = 500;

/** Of one glob: the `*` between two slashes, and the `**`. Matching takes time to the power of these. */
export const MAX_STARS = 6;
/** Of one glob: the `{a,b}` and `(a|b)` that one match passes through, and the characters. */
export const MAX_CHOICES = 12;
export const MAX_GLOB_LENGTH = 20_000;

/** Of one run. */
const MAX_VIOLATIONS = 250_000;

/** The files in all the chains of one run. Later violations are reported without their chain. */
export const MAX_CHAINED_FILES = 1_000_000;

/** Of one rule. A step is a look at one import, file or member. */
const MAX_STEPS = 50_000_000;

/** What evaluating one part of a rule, or wording one violation, counts for. */
export const STEPS_A_PART = 10;

/** Counts the work on one rule. It counts steps and not time, so that every machine gives the same answer. */
export class Effort {
  private steps = 0;
  private rule?: Span;

  begin(rule: Span): void {
    this.steps = 0;
    this.rule = rule;
  }

  spend(steps: number): void {
    this.steps += steps;
    this.foresee(0);
  }

  /** Refuses at once the work that is sure to pass the limit. */
  foresee(steps: number): void {
    if (this.steps + steps <= MAX_STEPS) return;
    throw fault(
      "limit",
      `checking this rule takes more than ${counted(MAX_STEPS, "step")}`,
      this.rule,
      "narrow its scopes, or say it without nested quantifiers: `!A.depends(B)`, `independent(…)` and `acyclic(…)` take whole sets",
    );
  }

  /** Call it before making that many violations. */
  hold(violations: number): void {
    if (violations <= MAX_VIOLATIONS) return;
    const message = `with this rule there are more than ${counted(MAX_VIOLATIONS, "violation")}`;
    const help = "narrow its scopes; without `!`, a rule requires every subject to relate to every target";
    throw fault("limit", message, this.rule, help);
  }
}
