/** Excuses the violations that a baseline records. */
import { codebaseRoots, fromCall, fromConfig, notFound, type TypedPath } from "../config/paths.js";
import type { Project } from "../config/project.js";
import { type Diagnostic, Refusal, warning } from "../diagnostic/diagnostic.js";
import { type Findings, isFault } from "../diagnostic/report.js";
import { isWithin } from "../files/paths.js";
import { readText } from "../files/tree.js";
import type { Spec } from "../language/spec.js";
import { type Debt, excuse, keyOf } from "./debt.js";
import { type Entry, parseBaseline } from "./format.js";

export const DEFAULT_BASELINE = "intent-baseline.jsonl";

export function baselinePathOf(project: Project): TypedPath {
  const { baseline } = project.options;
  if (typeof baseline === "string") return fromCall(project, baseline);
  return fromConfig(project, "baseline", project.config.baseline ?? DEFAULT_BASELINE);
}

export function readBaseline({ tree }: Project, file: string): Entry[] | undefined {
  const text = readText(tree, file);
  return text === undefined ? undefined : parseBaseline(file, text);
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

export function applyBaseline(project: Project, spec: Spec, found: Findings): Findings {
  const typed = baselinePathOf(project);
  const entries = project.options.baseline === false ? [] : readBaseline(project, typed.path);
  if (!entries && typed.key === undefined)
    throw new Refusal(notFound(project, typed, "baseline", "baseline"));
  const { findings, unused } = excuse(found, entries ?? [], "baseline");
  // A rule with a fault was not evaluated, so its violations only seem to be gone.
  const isWhole = findings.diagnostics.every((one) => !isFault(one) || one.code === "incomplete");
  const gone = new Map(unused.map((debt) => [keyOf(debt), debt.count]));
  const stale = (entries ?? [])
    .filter((entry) => isWhole && gone.has(keyOf(entry)))
    .filter(isInView(project, spec))
    .map((entry) => staleWarning(typed.path, entry, gone.get(keyOf(entry))!));
  return { ...findings, diagnostics: [...findings.diagnostics, ...stale] };
}

function staleWarning(
  baseline: string,
  { constraint, file, target, count, line }: Entry,
  gone: number,
): Diagnostic {
  const message = `the violation of ${constraint}${file && ` in ${file}`} (${target}) is ${gone < count ? "partly " : ""}fixed`;
  const help = "run `arch baseline --prune`, so that it cannot come back";
  return warning("stale-baseline", message, { file: baseline, line, column: 1 }, help);
}
