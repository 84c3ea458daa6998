/** Holds today's debts against those that a baseline records. */
import { codebaseRoots, fromCall, fromConfig, notFound, type TypedPath } from "../config/paths.js";
import type { Project } from "../config/project.js";
import type { Debt, Occurrence } from "../diagnostic/debt.js";
import { attempt, type Diagnostic, Refusal, warning } from "../diagnostic/diagnostic.js";
import { isWithin } from "../files/paths.js";
import { readText } from "../files/tree.js";
import { findMoves, findLastCommit } from "../git/history.js";
import { repositoryOf } from "../git/trees.js";
import type { Spec } from "../language/spec.js";
import { type Baseline, type BaselineEntry, parseBaseline } from "./format.js";
import { type KnownDebt, type Match, matchDebts, moveDebt } from "./match.js";

export const DEFAULT_BASELINE = "intent-baseline.jsonl";

export function locateBaseline(project: Project): TypedPath {
  const { baseline } = project.options;
  if (typeof baseline === "string") return fromCall(project, baseline);
  return fromConfig(project, "baseline", project.config.baseline ?? DEFAULT_BASELINE);
}

export function readBaseline(project: Project): Baseline | undefined {
  const { path } = locateBaseline(project);
  const text = readText(project.tree, path);
  return text === undefined ? undefined : parseBaseline(path, text);
}

/** The entries that a check applies. A missing file has none, unless the call names it. */
export function entriesInForce(project: Project): readonly BaselineEntry[] {
  if (project.options.baseline === false) return [];
  const [typed, baseline] = [locateBaseline(project), readBaseline(project)];
  if (!baseline && typed.key === undefined)
    throw new Refusal(notFound(project, typed, "baseline", "baseline"));
  return baseline?.entries ?? [];
}

/** Where entries name files that are gone and other debts are new, git is asked whether those were renamed. */
export function matchBaseline(
  project: Project,
  spec: Spec,
  occurrences: readonly Occurrence[],
  entries: readonly BaselineEntry[],
): Match<BaselineEntry & KnownDebt> & { readonly restsOnRenames?: true } {
  const match = matchDebts(occurrences, entries, spec);
  const { tree } = project;
  const isGone = (path: string): boolean => /[./]/.test(path) && tree.kindOf(path) === undefined;
  const namesGone = ({ file, target, members }: Debt): boolean => [file, target, ...members].some(isGone);
  if (match.covered.size === occurrences.length || ![...match.unused.keys()].some(namesGone)) return match;
  const pathToday = attempt([], () => {
    const repository = repositoryOf(tree);
    return findMoves(repository, findLastCommit(repository, tree, locateBaseline(project).path), tree);
  });
  if (!pathToday) return match;
  const moved = entries.map((entry) => moveDebt(entry, pathToday));
  return { ...matchDebts(occurrences, moved, spec), restsOnRenames: true };
}

/** Whether a run can tell that a debt is gone. One on some of the specs, or some of the code, cannot speak for the rest. */
export function isInView(project: Project, spec: Spec): (debt: Debt) => boolean {
  const { options, tree } = project;
  const roots = codebaseRoots(project);
  const constraints = new Set(spec.constraints.map(({ name }) => name.text));
  return ({ constraint, file }) =>
    (constraints.has(constraint) || !options.specs?.length) &&
    (file === "" || roots.some((root) => isWithin(file, root)) || tree.kindOf(file) === undefined);
}

export function warnOfStaleEntries(
  project: Project,
  spec: Spec,
  { covered, unused }: Match<BaselineEntry & KnownDebt>,
): Diagnostic[] {
  const { path } = locateBaseline(project);
  const stale = (
    { constraint, file, target, line }: BaselineEntry,
    state: string,
    purpose: string,
  ): Diagnostic => {
    const message = `the violation of ${constraint}${file && ` in ${file}`} (${target}) ${state}`;
    return warning(
      "stale-baseline",
      message,
      { file: path, line, column: 1 },
      `run \`arch baseline --prune\`, ${purpose}`,
    );
  };
  const fixed = [...unused.keys()].filter(isInView(project, spec));
  const moved = new Set([...covered.values()].filter(({ isMoved }) => isMoved));
  return [
    ...fixed.map((entry) =>
      stale(
        entry,
        `is ${unused.get(entry)! < entry.count ? "partly " : ""}fixed`,
        "so that it cannot come back",
      ),
    ),
    ...[...moved].map((entry) =>
      stale(entry, "is recorded under an old name", "since a shallow clone cannot see the rename"),
    ),
  ];
}
