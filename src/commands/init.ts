/** `arch init`: drafts a config, a spec and a baseline, checks them together, and writes them on request. */
import { lstatSync, rmSync } from "node:fs";
import { basename, resolve } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { translateCruiserConfig } from "../adopt/cruiser/read.js";
import { firstSpec } from "../adopt/first-spec.js";
import { packageFolders, withLikelyRoots } from "../adopt/roots.js";
import { sourcesOf, surveyOf, testGlobsOf } from "../adopt/survey.js";
import { trialOn } from "../adopt/trial.js";
import { locateBaseline } from "../baseline/apply.js";
import { excuse } from "../baseline/excuse.js";
import { printBaseline } from "../baseline/format.js";
import { configuredPaths } from "../config/paths.js";
import type { Project } from "../config/project.js";
import type { Config } from "../config/schema.js";
import { specFilesAt, specFilesByConvention } from "../config/spec-files.js";
import { sumDebts } from "../diagnostic/debt.js";
import { type Diagnostic, error, Refusal, refuseOnError, warning } from "../diagnostic/diagnostic.js";
import { type Findings, isFault, joined, type Report } from "../diagnostic/report.js";
import { writeAtomically } from "../files/write.js";
import { readManifest } from "../graph/resolve/manifest.js";
import { findingsIn } from "../lint/lint.js";
import { asJson } from "../report/json.js";
import { lintSettings } from "../workspace/finish.js";
import { Workspace } from "../workspace/workspace.js";
import { type ReportOptions, runCommand } from "./run.js";

export const SPEC_FILE = "architecture.intent";
const CONFIG_FILE = ".intentrc";

export interface InitOptions extends Omit<ReportOptions, "specs"> {
  /** A dependency-cruiser config, whose rules are translated in place of reading the architecture from the code. */
  readonly from?: string;
}

export interface Draft {
  /** The absolute path of the project root. */
  readonly root: string;
  readonly files: readonly { readonly path: string; readonly text: string }[];
  /** How many imports the baseline excuses. */
  readonly debt: number;
  /** The framework imports for the code, so many dependencies are written nowhere. */
  readonly hasAutoImports: boolean;
}

/** Writes nothing. */
export function draftInit(options: InitOptions = {}): Report & { draft?: Draft } {
  return runCommand({ ...options, cache: false }, (workspace) => {
    refuseExisting(workspace.project);
    return options.from === undefined ? observed(workspace) : translated(workspace, options.from);
  });
}

/** All of the files, or none. */
export function writeDraft({ root, files }: Draft): void {
  const written: string[] = [];
  try {
    for (const { path, text } of files) {
      const target = resolve(root, path);
      // It may have appeared while the user was reading the draft.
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

function observed(workspace: Workspace): Findings & { draft: Draft } {
  const { project } = workspace;
  // The first spec forbids cycles `ignoring types`.
  workspace.expectsErasure = true;
  const scoped = withLikelyRoots(workspace);
  const whole = scoped.codebase();
  const tests = testGlobsOf(sourcesOf(whole));
  const isConfigKept = project.configFile !== undefined;
  const config = isConfigKept ? project.config : { codebase: scoped.project.config.codebase, exclude: tests };
  const codebase = workspace.withConfig(config).codebase();
  const spec = firstSpec(surveyOf(isConfigKept ? whole : codebase, packageFolders(project.tree)), {
    projectName: nameOf(project),
    trial: trialOn(project.tree, codebase),
    tests: isConfigKept ? tests : [],
  });

  const drafted = withSpec(workspace, config, spec);
  const occurrences = drafted.occurrences(drafted.structure().diagnostics);
  const debts = sumDebts(occurrences.map(({ debt }) => debt));
  const baseline =
    debts.length > 0 ? [{ path: locateBaseline(project).path, text: printBaseline(debts) }] : [];
  const linted = { diagnostics: findingsIn(drafted.spec(), lintSettings(drafted, {})) };
  const excused = excuse(drafted.structure(), occurrences, { baseline: new Set(occurrences) });
  const findings = joined({ diagnostics: drafted.loadedSpec().diagnostics }, linted, excused);
  refuseOnError(findings.diagnostics);
  const debt = debts.reduce((total, { count }) => total + count, 0);
  return { ...findings, draft: draftOf(project, config, spec, baseline, debt) };
}

function translated(workspace: Workspace, file: string): Findings & { draft: Draft } {
  const { project } = workspace;
  const { spec, config, diagnostics } = translateCruiserConfig(workspace, file);
  refuseOnError(diagnostics);
  const drafted = withSpec(workspace, project.configFile === undefined ? config : project.config, spec);
  // The code may break the translated rules, as it may have broken the originals; but they must be checkable.
  refuseOnError(drafted.structure().diagnostics.filter(isFault));
  return {
    diagnostics: [...diagnostics, ...unappliedSettings(project, config)],
    draft: draftOf(project, config, spec, [], 0),
  };
}

function unappliedSettings({ config, configFile, options }: Project, needed: Config): Diagnostic[] {
  const unused = options.codebase?.length
    ? [
        warning(
          "config",
          "--codebase is not used with --from: the translated paths are read from the project root",
        ),
      ]
    : [];
  const present: Config = { codebase: ".", ...config };
  const missing = Object.entries(needed).filter(
    ([key, value]) => !isDeepStrictEqual(present[key as keyof Config], value),
  );
  if (configFile === undefined || missing.length === 0) return unused;
  const message = `${configFile} is kept, but the translated rules expect other settings`;
  return [
    ...unused,
    warning("config", message, { file: configFile }, `set ${JSON.stringify(Object.fromEntries(missing))}`),
  ];
}

function draftOf(
  project: Project,
  config: Config,
  spec: string,
  others: Draft["files"],
  debt: number,
): Draft {
  const configs = project.configFile === undefined ? [{ path: CONFIG_FILE, text: asJson(config) }] : [];
  const hasAutoImports = project.tree.entriesOf(".").some(({ name }) => name.startsWith("nuxt.config."));
  return {
    root: project.tree.root,
    files: [...configs, { path: SPEC_FILE, text: spec }, ...others],
    debt,
    hasAutoImports,
  };
}

function withSpec(workspace: Workspace, config: Config, spec: string): Workspace {
  const drafted = workspace.withConfig(config, new Map([[SPEC_FILE, spec]]));
  const { project } = drafted;
  const named = configuredPaths(project, "specs");
  if (named.length === 0 || named.some(({ path }) => specFilesAt(project.tree, path).includes(SPEC_FILE)))
    return drafted;
  const message = `the config's \`specs\` leaves out ${SPEC_FILE}, so it would never be checked`;
  throw new Refusal(
    error("config", message, { file: project.configFile }, "add it there, or remove `specs`"),
  );
}

function nameOf({ tree }: Project): string {
  const name = readManifest(tree, ".")?.fields.name;
  return typeof name === "string" && !["", "root"].includes(name) ? name : basename(tree.root);
}
