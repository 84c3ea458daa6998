/** `arch baseline`: writes down today's structural violations, or strikes out those that are fixed. */
import { resolve } from "node:path";
import { baselinePathOf, isInView, readBaseline } from "../baseline/apply.js";
import { type Debt, debtsOf, keyOf } from "../baseline/debt.js";
import { printBaseline } from "../baseline/format.js";
import { notFound } from "../config/paths.js";
import { Refusal } from "../diagnostic/diagnostic.js";
import { isFailure, type Report } from "../diagnostic/report.js";
import { writeAtomically } from "../files/write.js";
import { readingNotes, sideNotes } from "../workspace/finish.js";
import { type ReportOptions, runCommand } from "./run.js";

export interface BaselineChange {
  readonly file: string;
  readonly entries: number;
  readonly added: number;
  readonly removed: number;
}

export function recordBaseline(
  options: ReportOptions & { readonly prune?: boolean },
): Report & { baseline?: BaselineChange } {
  return runCommand(options, (workspace) => {
    const { project } = workspace;
    const typed = baselinePathOf(project);
    const before = readBaseline(project, typed.path);
    if (!before && options.prune) throw new Refusal(notFound(project, typed, "baseline", "baseline"));
    const { diagnostics, summary } = workspace.structure();
    const notes = sideNotes({
      diagnostics: readingNotes(
        project,
        diagnostics.filter((one) => !isFailure(one)),
      ),
    });
    const isSeen = isInView(project, workspace.spec());

    const after = new Map(debtsOf(diagnostics).map((debt) => [keyOf(debt), debt]));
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
    return {
      diagnostics: notes,
      summary: { ...summary, excused: { ...summary?.excused, baseline: 0 } },
      baseline,
    };
  });
}
