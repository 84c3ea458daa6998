/** A fault stops the one rule that has it, as a `Refusal`. The other rules go on. */
import { attempt, type Diagnostic, error, Refusal } from "../diagnostic/diagnostic.js";
import type { Span } from "../diagnostic/span.js";

export function fault(code: string, message: string, at: Span | undefined, help?: string): Refusal {
  return new Refusal(error(code, message, at, help));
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
