/** What a ban would find behind re-exports. A re-export may be a deliberate facade, so that is a hint. */
import { attempt, type Diagnostic, warning } from "../diagnostic/diagnostic.js";
import type { Imports } from "./imports.js";
import { holds } from "./scope/entity.js";
import type { Violation } from "./violation.js";

export class Facades {
  /** Undefined outside `collect`, and inside a condition or an alternative, where no hints are wanted. */
  private found: Violation[] | undefined;

  /** Evaluates, and tells what its bans found behind facades. */
  collect<Result>(evaluate: () => Result): [Result, Violation[]] {
    const found: Violation[] = [];
    return [this.within(found, evaluate), found];
  }

  /** Evaluates a condition or an alternative, whose bans need not hold. */
  withoutHints<Result>(evaluate: () => Result): Result {
    return this.within(undefined, evaluate);
  }

  /** Evaluates, and keeps only what `remains` of each finding. */
  filterHints<Result>(remains: (violation: Violation) => Violation[], evaluate: () => Result): Result {
    if (!this.found) return evaluate();
    const [result, found] = this.collect(evaluate);
    for (const violation of found.flatMap(remains)) this.found.push(violation);
    return result;
  }

  /** Tries a ban on what lies behind barrels. A hint is not worth failing at a limit. */
  note(imports: Imports, ban: (behind: Imports) => readonly Violation[]): void {
    if (!this.found) return;
    for (const violation of attempt([], () => ban(imports.behindFacades())) ?? []) {
      const [way, subject] = [violation.via?.way, violation.concerns[0]];
      // Where the subject's own barrel names the target, that is the violation.
      if (way && subject && !holds(subject, { file: way.via.from })) this.found.push(violation);
    }
  }

  private within<Result>(found: Violation[] | undefined, evaluate: () => Result): Result {
    const outer = this.found;
    this.found = found;
    try {
      return evaluate();
    } finally {
      this.found = outer;
    }
  }
}

export function facadeHint({ message, at, target, chain }: Violation, constraint: string): Diagnostic {
  const help = `if the re-export is not a deliberate facade, add \`through reexports\` to the rule in ${constraint}`;
  return { ...warning("reexported-target", message, at, help), severity: "hint", target, chain: chain?.() };
}
