/** `arch distill`: the rules that the code follows without being told to. */
import { type DistilledRule, printDistilled, weighed } from "../adopt/distilled.js";
import { habitsOf, type Outline } from "../adopt/habits.js";
import { divide, type Part } from "../adopt/parts.js";
import { literal, namer, printPaths } from "../adopt/spelling.js";
import { presentTestGlobsOf, sourcesOf, type Survey, surveyOf } from "../adopt/survey.js";
import { trialOn } from "../adopt/trial.js";
import { refuseOnError } from "../diagnostic/diagnostic.js";
import type { Report } from "../diagnostic/report.js";
import type { Codebase } from "../graph/codebase.js";
import { lookUp } from "../language/names.js";
import { parseValue } from "../language/parse.js";
import { printExpression, printName } from "../language/print.js";
import type { Component, Spec } from "../language/spec.js";
import { checkStructure, componentFiles } from "../structure/check.js";
import { likelyRootsOf, packageFoldersOf } from "../workspace/adopt/survey.js";
import { codebaseOf } from "../workspace/codebase.js";
import type { Project } from "../config/project.js";
import { reportOn, type ReportOptions } from "../workspace/reporting.js";
import { pathsOf } from "../config/paths.js";
import { specFilesByConvention, specFilesOf, specOf } from "../workspace/specs.js";

export interface DistillOptions extends ReportOptions {
  /** From 0 to 1. Default: 0.6. */
  readonly minConfidence?: number;
}

export interface Distilled {
  readonly distilled: readonly DistilledRule[];
  /** The same rules as the text of a spec. */
  readonly text: string;
}

export function distill({ minConfidence = 0.6, ...options }: DistillOptions = {}): Report &
  Partial<Distilled> {
  return reportOn(options, (opened) => {
    const spec = specIfAny(opened);
    // A spec's paths are read from the codebase folders, so with one they are not guessed.
    const project = spec
      ? opened
      : { ...opened, config: { ...opened.config, codebase: likelyRootsOf(opened) } };
    const codebase = codebaseOf(project);
    const survey = surveyOf(codebase, packageFoldersOf(project));
    refuseOnError(codebase.diagnostics());
    const trial = trialOn(project.tree, codebase, spec && specFilesOf(project));
    const tests = presentTestGlobsOf(sourcesOf(codebase));
    const distinct = namer(
      spec?.constraints.map(({ name }) => name.text),
      "_",
    );
    const distilled = habitsOf(outlineOf(survey, spec ? componentsOf(spec, codebase, survey) : []))
      .filter(({ rule }) => !isStated(rule, spec))
      .flatMap((habit) => weighed(habit, trial, tests))
      .filter(({ confidence }) => confidence >= minConfidence)
      .map((rule) => ({ ...rule, name: distinct(rule.name) }));
    codebase.saveCache();
    return { diagnostics: codebase.diagnostics(), distilled, text: printDistilled(distilled) };
  });
}

function specIfAny(project: Project): Spec | undefined {
  const { tree } = project;
  // `arch distill > new.intent` finds the empty file that the shell has just made.
  const written = specFilesByConvention(tree).filter((file) => tree.read(file)?.length);
  return pathsOf(project, "specs").length + written.length > 0 ? specOf(project).value : undefined;
}

function isStated(rule: string, spec: Spec | undefined): boolean {
  const parsed = parseValue("distill", rule);
  const stated = spec?.constraints.flatMap(({ rules }) => rules.map(printExpression)) ?? [];
  return parsed !== undefined && stated.includes(printExpression(parsed));
}

/** The outermost components, each labelled as a rule at the top level names it. */
function componentsOf(spec: Spec, codebase: Codebase, survey: Survey): Part[] {
  refuseOnError(checkStructure({ ...spec, constraints: [] }, codebase, { today: "" }).diagnostics);
  const labelOf = (component: Component): string => {
    const { name, home } = component;
    const isPlain = lookUp(spec, "components", name.text, { components: [] }) === component;
    return [...(isPlain || home.system === undefined ? [] : [home.system]), name.text]
      .map(printName)
      .join(".");
  };
  return [...componentFiles(spec, codebase)]
    .filter(([{ home }]) => home.components.length === 0)
    .map(([component, files]) => ({
      label: labelOf(component),
      paths: [],
      files: survey.files.filter((file) => files.has(file)),
    }));
}

function outlineOf(survey: Survey, components: readonly Part[]): Outline {
  const { parts, families } = divide(survey);
  const everything = `files(${printPaths(survey.roots.map((root) => (root === "." ? "**" : literal(root))))})`;
  const shared = { survey, families, everything };
  if (components.length > 0) return { ...shared, parts: components, scopeOf: ({ label }) => label };
  return { ...shared, parts, scopeOf: ({ paths }) => printPaths(paths) };
}
