/** The use case that validates a design before there is code: lint, contradictions and the behaviours. */
import { withDecisions } from "../decisions/quote.js";
import { type Diagnostic, hasErrors } from "../diagnostic/diagnostic.js";
import type { Report } from "../diagnostic/report.js";
import { faultsOfIgnore, findingsIn, leveled } from "../lint/lint.js";
import { contradictionsIn } from "../structure/contradictions/contradictions.js";
import { attempt } from "../structure/faults.js";
import { type BehaviorOptions, behaviorsOf, machinesOf } from "../workspace/behaviors/behaviors.js";
import type { Project } from "../config/project.js";
import { reportOn } from "../workspace/reporting.js";
import { pathsOf } from "../config/paths.js";
import { readSpec } from "../workspace/specs.js";
import { type LintOptions, lintSettings } from "./lint.js";

export interface PlanOptions extends LintOptions, BehaviorOptions {}

export function plan(options: PlanOptions = {}): Report {
  return reportOn(options, (project) => {
    const { value: spec, diagnostics: loading, isWhole } = readSpec(project);
    if (!isWhole) return { diagnostics: loading };
    const settings = lintSettings(project, spec, options);
    const faults = [...loading];
    const searched = attempt(faults, () =>
      hasErrors(loading)
        ? { diagnostics: machinesOf(spec, options).diagnostics }
        : behaviorsOf(project, spec, options),
    );
    const ofStages = [...faults, ...(searched?.diagnostics ?? [])];
    const told = new Set(ofStages.map(keyOf));
    const ofRules = findingsIn(spec, settings).filter((finding) => !told.has(keyOf(finding)));
    const diagnostics = [
      // An error of a stage means that something went unchecked, so no level applies to it.
      ...ofStages.filter(({ severity }) => severity === "error"),
      ...leveled([...ofStages.filter(({ severity }) => severity !== "error"), ...ofRules], settings),
      ...settings.ignores.flatMap(faultsOfIgnore),
      ...contradictionsIn(spec, likelyRoots(project)),
    ];
    return {
      ...searched,
      diagnostics: withDecisions(spec, diagnostics),
      summary: { specs: spec.files.length },
    };
  });
}

/** Both lint and the search find an unreachable state. */
function keyOf({ code, file, line, column }: Diagnostic): string {
  return JSON.stringify([code, file, line, column]);
}

/** The folders need not exist yet, and `--codebase src` may come with the call of `check`. */
function likelyRoots(project: Project): string[] {
  return ["src", ...pathsOf(project, "codebase").map(({ path }) => path)];
}
