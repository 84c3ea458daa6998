/** Failures without their line numbers, so that those of one run can be recognised in another. */
import type { Diagnostic, TangledImport } from "./diagnostic.js";

/** One subject's use of one target under one rule. */
export interface Debt {
  /** The constraint, or the behaviour. */
  readonly constraint: string;
  /** The rule's text. A debt without one stands for a whole diagnostic, as all did in version 1. */
  readonly rule?: string;
  /** The members of the rule's scopes that it is about, but for the file and the target themselves. */
  readonly members: readonly string[];
  /** Empty where the failure sits in the spec and not in the code. Of a cycle, the member that imports. */
  readonly file: string;
  readonly target: string;
  /** How many imports have it; for a failed `check`, how far it is from its limit. */
  readonly count: number;
}

/** One place at which a debt is owed. A diagnostic stands for one or more of these. */
export interface Occurrence {
  readonly debt: Debt;
  readonly failure: Diagnostic;
  /** Those that share this are reported as one. */
  readonly identity: string;
  /** How it is reported where it alone is new. */
  readonly describe: () => Diagnostic;
  /** Of a cycle: the first import between the two members. */
  readonly link?: TangledImport;
}

export function keyOf({ constraint, rule, members, file, target }: Omit<Debt, "count">): string {
  return JSON.stringify([constraint, file, target, rule ?? "", members]).normalize();
}

export function sumDebts(debts: readonly Debt[]): Debt[] {
  const sums = new Map<string, Debt>();
  for (const debt of debts) {
    const key = keyOf(debt);
    sums.set(key, { ...debt, count: debt.count + (sums.get(key)?.count ?? 0) });
  }
  return [...sums.values()];
}

/** The debt of a whole diagnostic that is no cycle. */
export function wholeDebt(failure: Diagnostic): Debt {
  const {
    constraint = failure.behavior ?? "",
    file = "",
    target = failure.check ?? "",
    subject,
    rule,
  } = failure;
  const shared = { constraint, members: [], count: failure.excess ?? 1 };
  if (rule && file !== rule.file) return { ...shared, file, target };
  return { ...shared, file: "", target: subject === undefined ? target : `${subject}: ${target}` };
}
