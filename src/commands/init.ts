/** `arch init`: drafts a config, a spec and a baseline, checks them together, and writes them on request. */
import { lstatSync, rmSync } from "node:fs";
import { basename, resolve } from "node:path";
import { draftFirstSpec } from "../adopt/first-spec.js";
import { withLikelyRoots } from "../adopt/roots.js";
import { findLeftOut } from "../adopt/left-out.js";
import { surveyCode } from "../adopt/survey.js";
import { Trial } from "../adopt/trial.js";
import { locateBaseline } from "../baseline/apply.js";
import { excuse } from "../baseline/excuse.js";
import { printBaseline } from "../baseline/format.js";
import { configuredPaths } from "../config/paths.js";
import type { Project } from "../config/project.js";
import { specFilesAt, specFilesByConvention } from "../config/spec-files.js";
import { sumDebts } from "../diagnostic/debt.js";
import { error, Refusal, refuseOnError } from "../diagnostic/diagnostic.js";
import { type Findings, joined, type Report } from "../diagnostic/report.js";
import { writeAtomically } from "../files/write.js";
import { readManifest } from "../graph/resolve/manifest.js";
import { runLintRules } from "../lint/lint.js";
import { lintSettings } from "../workspace/finish.js";
import { Workspace } from "../workspace/workspace.js";
import { type InitPlan, planFiles, withSpec } from "./init-plan.js";
import { planFromConfig } from "./init-from.js";
import { type ReportOptions, runCommand } from "./run.js";

export interface InitOptions extends Omit<ReportOptions, "specs"> {
  /** A dependency-cruiser or ESLint config, whose rules are translated in place of reading the architecture from the code. */
  readonly from?: string;
}

/** Writes nothing. */
export function planInit(options: InitOptions = {}): Report & { plan?: InitPlan } {
  return runCommand({ ...options, cache: false }, (workspace) => {
    refuseExisting(workspace.project);
    return options.from === undefined ? planFromCode(workspace) : planFromConfig(workspace, options.from);
  });
}

/** All of the files, or none. */
export function writePlan({ root, files }: InitPlan): void {
  const written: string[] = [];
  try {
    for (const { path, text } of files) {
      const target = resolve(root, path);
      // It may have appeared while the user was reading the files.
      if (lstatSync(target, { throwIfNoEntry: false })) throw inTheWay(path, "move it away");
      writeAtomically(target, text);
      written.push(target);
    }
  } catch (thrown) {
    for (const target of written) rmSync(target, { force: true });
    throw thrown;
  }
}

function refuseExisting(project: Project): void {
  const { tree } = project;
  const configured = configuredPaths(project, "specs").flatMap(({ path }) => specFilesAt(tree, path));
  const [spec] = [...specFilesByConvention(tree), ...configured];
  if (spec !== undefined)
    throw inTheWay(spec, "`arch distill` suggests rules to add to it; to start over, move it away");
  const baseline = locateBaseline(project).path;
  if (tree.kindOf(baseline)) throw inTheWay(baseline, "it would not fit a new spec: move it away");
}

function inTheWay(file: string, help: string): Refusal {
  return new Refusal(
    error("io", `${file} already exists, and \`arch init\` overwrites nothing`, { file }, help),
  );
}

function planFromCode(workspace: Workspace): Findings & { plan: InitPlan } {
  const { project } = workspace;
  // The first spec forbids cycles `ignoring types`.
  workspace.expectsErasure = true;
  const scoped = withLikelyRoots(workspace);
  const leftOut = findLeftOut(scoped.codebase(), project.tree);
  const isConfigKept = project.configFile !== undefined;
  const config = isConfigKept
    ? project.config
    : { codebase: scoped.project.config.codebase, exclude: leftOut };
  const codebase = workspace.withConfig(config).codebase();
  const survey = isConfigKept
    ? surveyCode(scoped.codebase(), project.tree, leftOut)
    : surveyCode(codebase, project.tree, []);
  const trial = new Trial(project.tree, codebase);
  const spec = draftFirstSpec(survey, { projectName: readProjectName(project), trial, leftOut });

  const drafted = withSpec(workspace, config, spec);
  const occurrences = drafted.occurrences(drafted.structure().diagnostics);
  const debts = sumDebts(occurrences.map(({ debt }) => debt));
  const baseline =
    debts.length > 0 ? [{ path: locateBaseline(project).path, text: printBaseline(debts) }] : [];
  const linted = { diagnostics: runLintRules(drafted.spec(), lintSettings(drafted, {})) };
  const excused = excuse(drafted.structure(), occurrences, { baseline: new Set(occurrences) });
  const findings = joined({ diagnostics: drafted.loadedSpec().diagnostics }, linted, excused);
  refuseOnError(findings.diagnostics);
  const debt = debts.reduce((total, { count }) => total + count, 0);
  return { ...findings, plan: planFiles(project, config, spec, baseline, debt) };
}

function readProjectName({ tree }: Project): string {
  const name = readManifest(tree, ".")?.fields.name;
  return typeof name === "string" && !["", "root"].includes(name) ? name : basename(tree.root);
}
