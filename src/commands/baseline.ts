/** `arch baseline`: writes down today's structural violations, or strikes out those that are fixed. */
import { resolve } from "node:path";
import { refuseOnError, Refusal } from "../diagnostic/diagnostic.js";
import { type Findings, isFailure, type Report } from "../diagnostic/report.js";
import { writeAtomically } from "../files/write.js";
import type { Spec } from "../language/spec.js";
import { needsSymbols } from "../structure/needs-symbols.js";
import { baselinePathOf, isInView, readBaseline } from "../baseline/apply.js";
import { type Debt, debtsOf, keyOf } from "../baseline/debt.js";
import { printBaseline } from "../baseline/format.js";
import { codebaseOf } from "../workspace/codebase.js";
import type { Project } from "../config/project.js";
import { reportOn, type ReportOptions } from "../workspace/reporting.js";
import { notFound } from "../config/paths.js";
import { specOf } from "../workspace/specs.js";
import { judge } from "../workspace/structure.js";

export interface BaselineChange {
  readonly file: string;
  readonly entries: number;
  readonly added: number;
  readonly removed: number;
}

export function recordBaseline(
  options: ReportOptions & { readonly prune?: boolean },
): Report & { baseline?: BaselineChange } {
  return reportOn(options, (project) => {
    const typed = baselinePathOf(project);
    const before = readBaseline(project, typed.path);
    if (!before && options.prune) throw new Refusal(notFound(project, typed, "baseline", "baseline"));
    const { today, isSeen, findings } = survey(project, specOf(project).value);

    const after = new Map(today.map((debt) => [keyOf(debt), debt]));
    const known = new Map(before?.map((debt) => [keyOf(debt), debt]));
    for (const [key, debt] of known) if (!after.has(key) && !isSeen(debt)) after.set(key, debt);
    const debts = [...after].flatMap(([key, debt]): Debt[] => {
      const count = options.prune ? Math.min(debt.count, known.get(key)?.count ?? 0) : debt.count;
      return count > 0 ? [{ ...debt, count }] : [];
    });
    writeAtomically(resolve(project.tree.root, typed.path), printBaseline(debts));

    const added = debts.filter((debt) => !known.has(keyOf(debt))).length;
    const baseline = {
      file: typed.path,
      entries: debts.length,
      added,
      removed: known.size + added - debts.length,
    };
    return { ...findings, baseline };
  });
}

function survey(
  project: Project,
  spec: Spec,
): { today: Debt[]; isSeen: (debt: Debt) => boolean; findings: Findings } {
  const codebase = codebaseOf(project, { wantSymbols: needsSymbols(spec) });
  const { diagnostics, summary } = judge(
    { ...project, options: { ...project.options, baseline: false } },
    spec,
    codebase,
  );
  codebase.saveCache();
  const others = diagnostics.filter((diagnostic) => !isFailure(diagnostic));
  refuseOnError(others);
  return {
    today: debtsOf(diagnostics),
    isSeen: isInView(project, spec, codebase),
    findings: { diagnostics: others, summary },
  };
}
