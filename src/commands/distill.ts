/** `arch distill`: the rules that the code follows without being told to. */
import { type DistilledRule, printDistilled, weighHabit } from "../adopt/distilled.js";
import { findHabits, type CodeOutline } from "../adopt/habits.js";
import { divide, type CodePart } from "../adopt/parts.js";
import { withLikelyRoots } from "../adopt/roots.js";
import { literal, namer, printPaths } from "../adopt/spelling.js";
import { findLeftOut, listSources, without } from "../adopt/left-out.js";
import { type Survey, surveyCode } from "../adopt/survey.js";
import { Trial } from "../adopt/trial.js";
import { findSpecFiles, hasSpec } from "../config/spec-files.js";
import { refuseOnError } from "../diagnostic/diagnostic.js";
import type { Report } from "../diagnostic/report.js";
import type { Codebase } from "../graph/codebase.js";
import { lookUp } from "../language/names.js";
import { printName } from "../language/print.js";
import type { Component, Spec } from "../language/spec.js";
import { checkStructure, findComponentFiles } from "../structure/check.js";
import { Evaluator } from "../structure/evaluator.js";
import { readingNotes, sideNotes } from "../workspace/finish.js";
import { type ReportOptions, runCommand } from "./run.js";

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
  return runCommand(options, (workspace) => {
    const { project } = workspace;
    const spec = hasSpec(project) ? workspace.spec() : undefined;
    workspace.expectsErasure = true;
    // A spec's paths are read from the codebase folders, so with one they are not guessed.
    const codebase = (spec ? workspace : withLikelyRoots(workspace)).codebase();
    const leftOut = findLeftOut(codebase, project.tree);
    const survey = surveyCode(codebase, project.tree, leftOut);
    refuseOnError(codebase.diagnostics());
    const trial = new Trial(project.tree, codebase, spec && findSpecFiles(project));
    const sources = listSources(codebase);
    // An `allow` can name only a glob that a file fits.
    const tests = leftOut.filter((glob) => without([glob], sources).length < sources.length);
    const distinct = namer(
      spec?.constraints.map(({ name }) => name.text),
      "_",
    );
    const distilled = findHabits(buildOutline(survey, spec ? listComponents(spec, codebase, survey) : []))
      .filter(({ breaches }) => !spec || !breaches.every((breach) => trial.catches(breach)))
      .flatMap((habit) => weighHabit(habit, trial, tests))
      .filter(({ confidence }) => confidence >= minConfidence)
      .map((rule) => ({ ...rule, name: distinct(rule.name) }));
    return {
      diagnostics: sideNotes({ diagnostics: readingNotes(project, codebase.diagnostics()) }),
      distilled,
      text: printDistilled(distilled),
    };
  });
}

/** The outermost components, each labelled as a rule at the top level names it. */
function listComponents(spec: Spec, codebase: Codebase, survey: Survey): CodePart[] {
  const evaluator = new Evaluator({ ...spec, constraints: [] }, codebase);
  refuseOnError(checkStructure(evaluator, "").diagnostics);
  const printLabel = (component: Component): string => {
    const { name, home } = component;
    const isPlain = lookUp(spec, "components", name.text, { components: [] }) === component;
    return [...(isPlain || home.system === undefined ? [] : [home.system]), name.text]
      .map(printName)
      .join(".");
  };
  return [...findComponentFiles(evaluator)]
    .filter(([{ home }]) => home.components.length === 0)
    .map(([component, files]) => ({
      label: printLabel(component),
      paths: [],
      files: survey.files.filter((file) => files.has(file)),
    }));
}

function buildOutline(survey: Survey, components: readonly CodePart[]): CodeOutline {
  const { parts, families } = divide(survey);
  const everything = `files(${printPaths(survey.roots.map((root) => (root === "." ? "**" : literal(root))))})`;
  const shared = { survey, families, everything };
  if (components.length > 0) return { ...shared, parts: components, printScope: ({ label }) => label };
  return { ...shared, parts, printScope: ({ paths }) => printPaths(paths) };
}
