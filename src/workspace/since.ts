/** `--since`: a failure is excused only if the merge base, judged by its own spec and config, had it. */
import { resolve } from "node:path";
import { type Debt, debtsOf, excuse } from "../baseline/debt.js";
import { fromCall } from "../config/paths.js";
import { openProject, type Project } from "../config/project.js";
import { specFilesAt } from "../config/spec-files.js";
import { type Diagnostic, Refusal, warning } from "../diagnostic/diagnostic.js";
import { type Findings, isFailure, joined } from "../diagnostic/report.js";
import { toProjectPath } from "../files/paths.js";
import { mergeBaseOf, renamesSince } from "../git/history.js";
import { openRepository, type Repository } from "../git/repository.js";
import { commitTrees, isGitTree } from "../git/trees.js";
import { Workspace } from "./workspace.js";

export interface Base {
  readonly repository: Repository;
  readonly commit: string;
}

type Check = (workspace: Workspace) => Findings;

export function findBase({ tree, cwd }: Project, ref: string): Base {
  const repository = isGitTree(tree) ? tree.repository : openRepository(cwd);
  return { repository, commit: mergeBaseOf(repository, ref) };
}

/** Excuses the failures that `check` also finds at the base. */
export function excuseOldFailures(base: Base, project: Project, findings: Findings, check: Check): Findings {
  const unexcused = excuse(findings, [], "since").findings;
  if (!findings.diagnostics.some(isFailure)) return unexcused;
  try {
    // An old violation that the baseline has excused already must not excuse a second one like it.
    const inBaseline =
      findings.excused?.flatMap(({ by, failure }) => (by === "baseline" ? failure : [])) ?? [];
    const { unused } = excuse({ diagnostics: inBaseline }, debtsAt(base, project, check), "since");
    return excuse(findings, unused, "since").findings;
  } catch (thrown) {
    if (!(thrown instanceof Refusal)) throw thrown;
    const message = `--since excuses nothing, as the merge base cannot be checked: ${thrown.message}`;
    return joined(unexcused, { diagnostics: [{ ...warning("since", message), severity: "hint" }] });
  }
}

function debtsAt({ repository, commit }: Base, today: Project, check: Check): Debt[] {
  const then = openProject({ ...today.options, baseline: false }, commitTrees(repository, commit));
  const workspace = new Workspace(withoutLaterPaths(then));
  const { diagnostics } = check(workspace);
  workspace.saveCache();
  const renames = renamesSince(repository, commit, isGitTree(today.tree));
  function pathToday(path: string): string {
    if (then.tree.kindOf(path) !== "file") return path;
    const fromTop = toProjectPath(repository.top, resolve(then.tree.root, path));
    return toProjectPath(today.tree.root, resolve(repository.top, renames.get(fromTop) ?? fromTop));
  }
  return debtsOf(diagnostics.map((diagnostic) => moved(diagnostic, pathToday)));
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
