/** Failures without their line numbers, so that those of one run can be recognised in another. */
import { groupBy } from "../collections/order.js";
import type { Diagnostic, TangledImport } from "../diagnostic/diagnostic.js";
import { type Excused, type Findings, isFailure } from "../diagnostic/report.js";
import { describePlace } from "../diagnostic/span.js";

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

/** Moves the failures that the debts cover to `excused`. `unused` is what is left of the debts. */
export function excuse(
  findings: Findings,
  debts: readonly Debt[],
  by: Excused["by"],
): { findings: Findings; unused: Debt[] } {
  const left = summed(debts);
  const isCovered = (debt: Debt): boolean => {
    const known = left.get(keyOf(debt));
    if (known) left.set(keyOf(debt), { ...known, count: Math.max(0, known.count - debt.count) });
    return known !== undefined && known.count >= debt.count;
  };
  // A baseline records the code's debts, and never a machine's.
  const isExcusable = (one: Diagnostic): boolean =>
    by === "since" ? isFailure(one) : one.code === "violation";
  const excused = [...(findings.excused ?? [])];
  const diagnostics = findings.diagnostics.flatMap((failure) => {
    const covered = left.size > 0 && isExcusable(failure) ? debtsIn(failure).map(isCovered) : [];
    if (!covered.includes(true)) return [failure];
    const added = linksOf(failure).filter((_, index) => !covered[index]);
    excused.push({ by, failure, ...(added.length > 0 && { inPart: true }) });
    return added.length > 0 ? [grown(failure, added)] : [];
  });
  const broken = new Set(diagnostics.map(({ constraint }) => constraint));
  const constraints = findings.constraints?.map((each) =>
    each.status === "fail" && !broken.has(each.name) ? { ...each, status: "pass" as const } : each,
  );
  const count = findings.diagnostics.length - diagnostics.length;
  const summary = { ...findings.summary, excused: { ...findings.summary?.excused, [by]: count } };
  return {
    findings: { ...findings, diagnostics, excused, constraints, summary },
    unused: [...left.values()].filter(({ count }) => count > 0),
  };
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
  if (tangle)
    return linksOf(failure).map(({ between: [from, to] }) => ({
      constraint,
      file: from,
      target: to,
      count: 1,
    }));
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

/** The first import between each two members of a tangle. A further one makes no new cycle. */
function linksOf({ tangle = [] }: Diagnostic): TangledImport[] {
  return [...groupBy(tangle, ({ between }) => JSON.stringify(between)).values()].map(([first]) => first);
}

/** An old tangle that has grown is reported at what is new in it. */
function grown(old: Diagnostic, added: readonly TangledImport[]): Diagnostic {
  const { between, ...place } = added[0]!;
  const others = added.slice(1, 5).map((link) => `${describePlace(link)} -> ${link.target}`);
  return {
    ...old,
    ...place,
    subject: between[0],
    chain: undefined,
    tangle: added,
    message: `dependencies must not form a cycle: ${between.join(" -> ")} is a new link in an old tangle`,
    help:
      others.length > 0
        ? `remove this import, or another that is new in the tangle: ${others.join(", ")}${added.length > 5 ? ", …" : ""}`
        : `remove this import; \`arch why ${between[1]} ${between[0]}\` shows the way back`,
  };
}
