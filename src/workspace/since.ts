/** `--since`: a failure is excused only if the merge base, judged by its own spec and config, had it. */
import { resolve } from "node:path";
import { type Diagnostic, Refusal, warning } from "../diagnostic/diagnostic.js";
import { type Findings, isFailure } from "../diagnostic/report.js";
import { toProjectPath } from "../files/paths.js";
import { type Debt, debtsOf, withoutDebts } from "../baseline/debt.js";
import { openProject, type Project } from "../config/project.js";
import { fromCall } from "../config/paths.js";
import { specFilesAt } from "./specs.js";
import { mergeBaseOf, renamesSince } from "../git/history.js";
import { openRepository, type Repository } from "../git/repository.js";
import { commitTrees, isGitTree } from "../git/trees.js";

export interface Base {
  readonly repository: Repository;
  readonly commit: string;
}

type Judge = (project: Project) => readonly Diagnostic[];

export function baseOf({ tree, cwd }: Project, ref: string): Base {
  const repository = isGitTree(tree) ? tree.repository : openRepository(cwd);
  return { repository, commit: mergeBaseOf(repository, ref) };
}

/** `findings` without the failures that `judge` also finds at the base. */
export function newSince(base: Base, project: Project, findings: Findings, judge: Judge): Findings {
  const excusing = (since: number, diagnostics: readonly Diagnostic[]): Findings => ({
    ...findings,
    diagnostics,
    summary: { ...findings.summary, excused: { ...findings.summary?.excused, since } },
  });
  if (!findings.diagnostics.some(isFailure)) return excusing(0, findings.diagnostics);
  try {
    const old = debtsAt(base, project, judge);
    const unclaimed = findings.summary?.excused?.baseline
      ? beyondBaseline(old, project, findings, judge)
      : old;
    const { diagnostics, excused } = withoutDebts(findings.diagnostics, unclaimed);
    return excusing(excused, diagnostics);
  } catch (thrown) {
    if (!(thrown instanceof Refusal)) throw thrown;
    const message = `--since excuses nothing, as the merge base cannot be checked: ${thrown.message}`;
    return excusing(0, [...findings.diagnostics, { ...warning("since", message), severity: "hint" }]);
  }
}

function debtsAt({ repository, commit }: Base, today: Project, judge: Judge): Debt[] {
  const then = openProject({ ...today.options, baseline: false }, commitTrees(repository, commit));
  const found = judge(withoutLaterPaths(then));
  const renames = renamesSince(repository, commit, isGitTree(today.tree));
  function pathToday(path: string): string {
    if (then.tree.kindOf(path) !== "file") return path;
    const fromTop = toProjectPath(repository.top, resolve(then.tree.root, path));
    return toProjectPath(today.tree.root, resolve(repository.top, renames.get(fromTop) ?? fromTop));
  }
  return debtsOf(found.map((diagnostic) => moved(diagnostic, pathToday)));
}

function moved(diagnostic: Diagnostic, to: (path: string) => string): Diagnostic {
  const { file, target, subject, rule, tangle } = diagnostic;
  return {
    ...diagnostic,
    file: file && to(file),
    target: target && to(target),
    subject: subject && to(subject),
    rule: rule && { ...rule, file: to(rule.file) },
    tangle: tangle?.map((link) => ({ ...link, between: [to(link.between[0]), to(link.between[1])] })),
  };
}

/** The call may name specs and folders that the change brought. */
function withoutLaterPaths(project: Project): Project {
  const { tree, options } = project;
  const specs = options.specs?.filter((typed) => specFilesAt(tree, fromCall(project, typed).path).length > 0);
  const codebase = options.codebase?.filter((typed) => tree.kindOf(fromCall(project, typed).path));
  return { ...project, options: { ...options, specs, codebase } };
}

/** An old violation that the baseline has excused already must not excuse a second one like it. */
function beyondBaseline(old: readonly Debt[], project: Project, findings: Findings, judge: Judge): Debt[] {
  const all = judge({ ...project, options: { ...project.options, baseline: false } });
  const inBaseline = withoutDebts(all, debtsOf(findings.diagnostics)).diagnostics;
  return withoutDebts(inBaseline, old).unused;
}
