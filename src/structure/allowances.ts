/** Applies `allow`, and records which ones were used, so that the others can be reported. */
import { groupBy } from "../collections/order.js";
import { type Diagnostic, warning } from "../diagnostic/diagnostic.js";
import type { Place } from "../diagnostic/span.js";
import type { Allowance } from "../language/expression.js";
import { type Exception, writtenAt } from "./exception.js";
import type { InlineAllow } from "./inline-allows.js";
import { applyException, type Violation } from "./violation.js";

export class Allowances {
  private readonly used = new Set<Allowance>();
  private readonly excused: Violation[] = [];

  /** The violations that remain. */
  apply(
    allowance: Allowance | undefined,
    exception: Exception,
    violations: readonly Violation[],
  ): Violation[] {
    return violations.flatMap((violation) => {
      const remainder = applyException(violation, exception);
      if (remainder) {
        if (allowance) this.used.add(allowance);
        this.excused.push(violation);
      }
      const { split } = violation;
      const rest = (): Violation[] => split!().flatMap((part) => applyException(part, exception) ?? part);
      return (remainder ?? [violation]).map((left) => (split ? { ...left, split: rest } : left));
    });
  }

  /** The violations that the comments of one constraint leave. All are tried at once, since there may be thousands. */
  applyInline(comments: readonly InlineAllow[], violations: readonly Violation[]): readonly Violation[] {
    if (comments.length === 0) return violations;
    const byFile = groupBy(comments, ({ span }) => span.file);
    const isCovered = ({ file, line }: Place): boolean => {
      const covering = byFile.get(file)?.filter(({ coveredLines }) => coveredLines.includes(line)) ?? [];
      for (const comment of covering) this.used.add(comment);
      return covering.length > 0;
    };
    return this.apply(undefined, writtenAt(isCovered), violations);
  }

  /** The violations that were excused since the last call. */
  takeExcused(): Violation[] {
    return this.excused.splice(0);
  }

  findWarnings(allowance: Allowance, today: string): Diagnostic[] {
    const { expires, reason, tracking, span } = allowance;
    const warnings: Diagnostic[] = [];
    if (expires !== undefined && expires < today) {
      const help = `fix what it excuses${tracking ? ` (${tracking})` : ""}, or agree on a new date`;
      warnings.push(warning("expired-allow", `this exception expired on ${expires}: ${reason}`, span, help));
    }
    if (!this.used.has(allowance)) {
      warnings.push(
        warning(
          "unused-allow",
          "this exception excuses nothing",
          span,
          "remove it, so that it cannot hide a new violation",
        ),
      );
    }
    return warnings;
  }
}
