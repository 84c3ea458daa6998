/** A diagnostic shows only the first of the violations at one place. This lists them all, for the baseline. */
import { groupBy } from "../collections/order.js";
import { keyOf, type Occurrence } from "../diagnostic/debt.js";
import type { Diagnostic } from "../diagnostic/diagnostic.js";
import type { Span } from "../diagnostic/span.js";
import type { Violation } from "./violation.js";

/** A violation, and the rule that it breaks. */
export interface RuleViolation {
  readonly violation: Violation;
  readonly rule: Span & { readonly text: string };
}

export function findOccurrences(
  failure: Diagnostic,
  breaches: readonly RuleViolation[],
  describe: (breach: RuleViolation) => Diagnostic,
): Occurrence[] {
  const all = breaches.flatMap(({ violation: whole, rule }) =>
    (whole.split?.() ?? [whole]).flatMap((violation): Occurrence[] => {
      const { at, concerns, excess: count = 1, tangle, occurrence = violation.identity } = violation;
      const shared = { failure, describe: () => describe({ violation, rule }) };
      const under = { constraint: failure.constraint!, rule: rule.text, count };
      // A further import between the same two members makes no new cycle.
      if (tangle)
        return tangle().map((link) => ({
          ...shared,
          identity: `cycle:${occurrence}`,
          link,
          debt: { ...under, members: link.parts ?? [], file: link.between[0], target: link.between[1] },
        }));
      const [file, target] = [at.file === rule.file ? "" : at.file, violation.owed ?? violation.target];
      const members = concerns
        .map(({ label }) => label)
        .filter((label) => label !== file && label !== target);
      return [{ ...shared, identity: occurrence, debt: { ...under, members, file, target } }];
    }),
  );
  return [...groupBy(all, ({ debt, identity }) => identity + keyOf(debt)).values()].map(([first]) => first);
}
