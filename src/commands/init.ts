/** `arch init`: drafts a config, a spec and a baseline, checks them together, and writes them on request. */
import { lstatSync, rmSync } from "node:fs";
import { basename, resolve } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { firstSpec } from "../adopt/first-spec.js";
import { sourcesOf, surveyOf, testGlobsOf } from "../adopt/survey.js";
import { trialOn } from "../adopt/trial.js";
import { type Diagnostic, error, Refusal, refuseOnError, warning } from "../diagnostic/diagnostic.js";
import { type Findings, isFailure, type Report } from "../diagnostic/report.js";
import { overlaidTree } from "../files/overlay.js";
import { writeAtomically } from "../files/write.js";
import { readManifest } from "../graph/resolve/manifest.js";
import { findingsIn } from "../lint/lint.js";
import { asJson } from "../report/json.js";
import { translateCruiserConfig } from "../workspace/adopt/cruiser.js";
import { likelyRootsOf, packageFoldersOf } from "../workspace/adopt/survey.js";
import { baselinePathOf } from "../baseline/apply.js";
import { debtsOf } from "../baseline/debt.js";
import { printBaseline } from "../baseline/format.js";
import { codebaseOf } from "../workspace/codebase.js";
import type { Config } from "../config/schema.js";
import type { Project } from "../config/project.js";
import { reportOn, type ReportOptions } from "../workspace/reporting.js";
import { pathsOf } from "../config/paths.js";
import { specFilesAt, specFilesByConvention, specOf } from "../workspace/specs.js";
import { judge, structureOf } from "../workspace/structure.js";
import { lintSettings } from "./lint.js";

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
  return reportOn(options, (project) => {
    refuseExisting(project);
    return options.from === undefined ? observed(project) : translated(project, options.from);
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
  const configured = pathsOf(project, "specs").flatMap(({ path }) => specFilesAt(tree, path));
  const [spec] = [...specFilesByConvention(tree), ...configured];
  if (spec !== undefined)
    throw inTheWay(spec, "`arch distill` suggests rules to add to it; to start over, move it away");
  const baseline = baselinePathOf(project).path;
  if (tree.kindOf(baseline)) throw inTheWay(baseline, "it would not fit a new spec: move it away");
}

function inTheWay(file: string, help: string): Refusal {
  return new Refusal(
    error("io", `${file} already exists, and \`arch init\` overwrites nothing`, { file }, help),
  );
}

function observed(project: Project): Findings & { draft: Draft } {
  const roots = likelyRootsOf(project);
  const scoped = withConfig(project, { ...project.config, codebase: roots });
  const whole = codebaseOf(scoped);
  const tests = testGlobsOf(sourcesOf(whole));
  const isConfigKept = project.configFile !== undefined;
  const config = isConfigKept ? project.config : { codebase: roots, exclude: tests };
  const future = withConfig(project, config);
  const codebase = codebaseOf(future);
  const spec = firstSpec(surveyOf(isConfigKept ? whole : codebase, packageFoldersOf(project)), {
    projectName: nameOf(project),
    trial: trialOn(project.tree, codebase),
    tests: isConfigKept ? tests : [],
  });

  const drafted = withSpec(future, spec);
  const { value: parsed, diagnostics: loading } = specOf(drafted);
  const unexcused = judge({ ...drafted, options: { ...drafted.options, baseline: false } }, parsed, codebase);
  const debts = debtsOf(unexcused.diagnostics);
  const baseline =
    debts.length > 0 ? [{ path: baselinePathOf(project).path, text: printBaseline(debts) }] : [];
  const tree = baseline.reduce((under, { path, text }) => overlaidTree(under, path, text), drafted.tree);
  const findings = judge({ ...drafted, tree }, parsed, codebase);
  const linted = findingsIn(parsed, lintSettings(drafted, parsed, {}));
  const diagnostics = [...loading, ...linted, ...findings.diagnostics];
  refuseOnError(diagnostics);
  const debt = debts.reduce((total, { count }) => total + count, 0);
  return { ...findings, diagnostics, draft: draftOf(project, config, spec, baseline, debt) };
}

function translated(project: Project, file: string): Findings & { draft: Draft } {
  const { spec, config, diagnostics } = translateCruiserConfig(project, file);
  refuseOnError(diagnostics);
  const drafted = withSpec(
    withConfig(project, project.configFile === undefined ? config : project.config),
    spec,
  );
  // The code may break the translated rules, as it may have broken the originals; but they must be checkable.
  refuseOnError(structureOf(drafted, specOf(drafted).value).diagnostics.filter((one) => !isFailure(one)));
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

/** The project as a bare `arch check` would see it under this config. */
function withConfig(project: Project, config: Config): Project {
  return { ...project, config, options: { ...project.options, codebase: undefined } };
}

function withSpec(project: Project, spec: string): Project {
  const drafted = { ...project, tree: overlaidTree(project.tree, SPEC_FILE, spec) };
  const named = pathsOf(drafted, "specs");
  if (named.length === 0 || named.some(({ path }) => specFilesAt(drafted.tree, path).includes(SPEC_FILE)))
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
