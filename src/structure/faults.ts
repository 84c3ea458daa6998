/** A fault stops the one rule that has it, as a `Refusal`. The other rules go on. */
import { type Diagnostic, error, Refusal } from "../diagnostic/diagnostic.js";
import type { Span } from "../diagnostic/span.js";

export function fault(code: string, message: string, at: Span | undefined, help?: string): Refusal {
  return new Refusal(error(code, message, at, help));
}

/** The result of `work`, or nothing, with the reason added to `faults`. */
export function attempt<T>(faults: Diagnostic[], work: () => T): T | undefined {
  try {
    return work();
  } catch (thrown) {
    if (!(thrown instanceof Refusal)) throw thrown;
    for (const diagnostic of thrown.diagnostics) faults.push(diagnostic);
    return undefined;
  }
}

/** Like `map`, but refuses with the faults of all the items and not just of the first. */
export function mapAll<Item, Result>(items: readonly Item[], work: (item: Item) => Result): Result[] {
  const faults: Diagnostic[] = [];
  const results: Result[] = [];
  for (const item of items) attempt(faults, () => results.push(work(item)));
  const [first, ...rest] = faults;
  if (first) throw new Refusal(first, ...rest);
  return results;
}
