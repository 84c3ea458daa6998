/** Failures without their line numbers, so that those of one run can be recognised in another. */
import type { Diagnostic, TangledImport } from "../../diagnostic/diagnostic.js";
import { describePlace } from "../../diagnostic/span.js";
import { isFailure } from "../../diagnostic/report.js";

export interface Debt {
  /** The constraint, or the behaviour. */
  readonly constraint: string;
  /** Empty where the failure sits in the spec and not in the code. */
  readonly file: string;
  readonly target: string;
  /** How often it occurs; for a failed `check`, how far it is from its limit. */
  readonly count: number;
}

export function keyOf({ constraint, file, target }: Omit<Debt, "count">): string {
  return JSON.stringify([constraint, file, target]).normalize();
}

export function debtsOf(diagnostics: readonly Diagnostic[]): Debt[] {
  return [...summed(diagnostics.filter(isFailure).flatMap(debtsIn)).values()];
}

/** Drops the failures that the debts cover in full. `unused` is what is left of the debts. */
export function withoutDebts(
  diagnostics: readonly Diagnostic[],
  debts: readonly Debt[],
): { diagnostics: Diagnostic[]; excused: number; unused: Debt[] } {
  const left = summed(debts);
  const isCovered = (debt: Debt): boolean => {
    const known = left.get(keyOf(debt));
    if (known) left.set(keyOf(debt), { ...known, count: Math.max(0, known.count - debt.count) });
    return known !== undefined && known.count >= debt.count;
  };
  const kept = diagnostics.flatMap((diagnostic) => {
    if (!isFailure(diagnostic) || left.size === 0) return [diagnostic];
    const covered = debtsIn(diagnostic).map(isCovered);
    if (covered.every(Boolean)) return [];
    const added = covered.some(Boolean)
      ? diagnostic.tangle?.filter((_, index) => !covered[index])
      : undefined;
    return [added ? { ...diagnostic, help: grownTangle(added) } : diagnostic];
  });
  const unused = [...left.values()].filter(({ count }) => count > 0);
  return { diagnostics: kept, excused: diagnostics.length - kept.length, unused };
}

/** A tangle is one violation but many debts, so that an old cycle cannot hide a new one that joins it. */
function debtsIn(failure: Diagnostic): Debt[] {
  const {
    constraint = failure.behavior ?? "",
    file = "",
    target = failure.check ?? "",
    subject,
    rule,
    tangle,
  } = failure;
  if (tangle) return tangle.map((link) => ({ constraint, file: link.file, target: link.target, count: 1 }));
  const count = failure.excess ?? 1;
  if (rule && file !== rule.file) return [{ constraint, file, target, count }];
  return [{ constraint, file: "", target: subject === undefined ? target : `${subject}: ${target}`, count }];
}

function summed(debts: readonly Debt[]): Map<string, Debt> {
  const sums = new Map<string, Debt>();
  for (const debt of debts) {
    const key = keyOf(debt);
    sums.set(key, { ...debt, count: debt.count + (sums.get(key)?.count ?? 0) });
  }
  return sums;
}

function grownTangle(added: readonly TangledImport[]): string {
  const shown = added.slice(0, 5).map((link) => `${describePlace(link)} -> ${link.target}`);
  return `this tangle is known, but these imports in it are new: ${shown.join(", ")}${added.length > 5 ? ", …" : ""}`;
}
