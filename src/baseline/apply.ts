/** Excuses the violations that a baseline records. */
import { type Diagnostic, Refusal, warning } from "../diagnostic/diagnostic.js";
import { isWithin } from "../files/paths.js";
import { readText } from "../files/tree.js";
import type { Codebase } from "../graph/codebase.js";
import type { Spec } from "../language/spec.js";
import type { Project } from "../config/project.js";
import { fromCall, fromConfig, notFound, type TypedPath } from "../config/paths.js";
import { type Debt, keyOf, withoutDebts } from "./debt.js";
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
export function isInView(
  { options, tree }: Project,
  spec: Spec,
  { roots }: Codebase,
): (debt: Debt) => boolean {
  const constraints = new Set(spec.constraints.map(({ name }) => name.text));
  return ({ constraint, file }) =>
    (constraints.has(constraint) || !options.specs?.length) &&
    (file === "" || roots.some((root) => isWithin(file, root)) || tree.kindOf(file) === undefined);
}

export function withBaseline(
  project: Project,
  diagnostics: readonly Diagnostic[],
  isSeen: (debt: Debt) => boolean,
): { diagnostics: readonly Diagnostic[]; excused: number } {
  if (project.options.baseline === false) return { diagnostics, excused: 0 };
  const typed = baselinePathOf(project);
  const entries = readBaseline(project, typed.path);
  if (!entries && typed.key === undefined)
    throw new Refusal(notFound(project, typed, "baseline", "baseline"));
  if (!entries) return { diagnostics, excused: 0 };

  const { diagnostics: kept, excused, unused } = withoutDebts(diagnostics, entries);
  // A rule with a fault was not evaluated, so its violations only seem to be gone.
  const isWhole = kept.every((one) => one.severity !== "error" || one.code === "violation");
  const gone = new Map(unused.map((debt) => [keyOf(debt), debt.count]));
  const stale = entries.filter((entry) => isWhole && gone.has(keyOf(entry)) && isSeen(entry));
  return {
    diagnostics: [...kept, ...stale.map((entry) => staleWarning(typed.path, entry, gone.get(keyOf(entry))!))],
    excused,
  };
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
