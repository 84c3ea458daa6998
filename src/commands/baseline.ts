/** `arch baseline`: writes down today's structural violations, or strikes out those that are fixed. */
import { resolve } from "node:path";
import { isInView, locateBaseline, matchBaseline, readBaseline } from "../baseline/apply.js";
import { BASELINE_VERSION, type BaselineEntry, printBaseline } from "../baseline/format.js";
import { notFound } from "../config/paths.js";
import { type Debt, keyOf, type Occurrence, sumDebts, wholeDebt } from "../diagnostic/debt.js";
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
  /** The version of the format that the file had, if that was an earlier one. */
  readonly upgradedFrom?: number;
}

export function recordBaseline(
  options: ReportOptions & { readonly prune?: boolean },
): Report & { baseline?: BaselineChange } {
  return runCommand(options, (workspace) => {
    const { project } = workspace;
    const [typed, before] = [locateBaseline(project), readBaseline(project)];
    if (!before && options.prune) throw new Refusal(notFound(project, typed, "baseline", "baseline"));
    const { diagnostics, summary } = workspace.structure();
    const others = diagnostics.filter((one) => !isFailure(one));
    const notes = sideNotes({ diagnostics: readingNotes(project, others) });

    const occurrences = workspace.occurrences(diagnostics);
    const { covered, unused } = matchBaseline(project, workspace.spec(), occurrences, before?.entries ?? []);
    const isSeen = isInView(project, workspace.spec());
    const unseen = [...unused].flatMap(([entry, count]) => (isSeen(entry) ? [] : { ...entry, count }));
    const kept = sumDebts([...[...covered.keys()].map(({ debt }) => debt), ...unseen]);
    const debts = options.prune
      ? sumDebts([...kept, ...worsened(occurrences, covered, before!.entries)])
      : sumDebts([...occurrences.map(({ debt }) => debt), ...unseen]);
    writeAtomically(resolve(project.tree.root, typed.path), printBaseline(debts));

    const used = new Set(covered.values());
    const known = new Set([...kept, ...(before?.entries ?? [])].map(keyOf));
    const baseline = {
      file: typed.path,
      entries: debts.length,
      added: debts.filter((debt) => !known.has(keyOf(debt))).length,
      removed: [...unused.keys()].filter((entry) => isSeen(entry) && !used.has(entry)).length,
      ...(before && before.version < BASELINE_VERSION && { upgradedFrom: before.version }),
    };
    return {
      diagnostics: notes,
      summary: { ...summary, excused: { ...summary?.excused, baseline: 0 } },
      baseline,
    };
  });
}

/** A failed `check` that has got worse is not excused, but its entry stays as it is. */
function worsened(
  occurrences: readonly Occurrence[],
  covered: ReadonlyMap<Occurrence, unknown>,
  entries: readonly BaselineEntry[],
): Debt[] {
  const counts = new Map(entries.map((entry) => [keyOf(entry), entry.count]));
  return occurrences.flatMap((one) => {
    if (covered.has(one) || one.failure.excess === undefined) return [];
    const count = counts.get(keyOf(one.debt)) ?? counts.get(keyOf(wholeDebt(one.failure)));
    return count === undefined ? [] : { ...one.debt, count };
  });
}
