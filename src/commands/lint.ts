/** The use case that checks the specs alone. It reads no code. */
import { type Diagnostic, refuseOnError } from "../diagnostic/diagnostic.js";
import type { Findings, Report } from "../diagnostic/report.js";
import { readText } from "../files/tree.js";
import type { Spec } from "../language/spec.js";
import { ignoresIn } from "../lint/ignores.js";
import { faultsOfIgnore, findingsIn, isOwn, leveled, type LintSettings, unknownRule } from "../lint/lint.js";
import { placeOfKey } from "../config/validate.js";
import type { Project } from "../config/project.js";
import { reportOn, type ReportOptions } from "../workspace/reporting.js";
import { machineFaults, readSpec } from "../workspace/specs.js";

export interface LintOptions extends ReportOptions {
  /** Runs the pedantic rules too. */
  readonly pedantic?: boolean;
  /** Reports hints too. */
  readonly hints?: boolean;
  /** The codes of rules to turn off. */
  readonly disable?: readonly string[];
}

export function lint(options: LintOptions = {}): Report {
  return reportOn(options, (project) => {
    const { value: spec, diagnostics, isWhole } = readSpec(project);
    const settings = lintSettings(project, spec, options);
    // In a part of a spec, what is missing would seem unused or undeclared.
    const found = isWhole ? [...machineFaults(spec), ...findingsIn(spec, settings)] : [];
    return {
      diagnostics: [
        ...leveled([...diagnostics, ...found], settings),
        ...settings.ignores.flatMap(faultsOfIgnore),
      ],
      summary: { specs: spec.files.length },
    };
  });
}

/** A warning that the project has turned off for `lint` does not come back in a check. No error is ever lowered. */
export function withLintLevels(project: Project, spec: Spec, findings: Findings): Findings {
  const isWarning = ({ severity }: Diagnostic): boolean => severity === "warning";
  const kept = leveled(findings.diagnostics.filter(isWarning), lintSettings(project, spec, {}));
  return { ...findings, diagnostics: [...findings.diagnostics.filter((one) => !isWarning(one)), ...kept] };
}

export function lintSettings(
  project: Project,
  spec: Spec,
  { pedantic, hints, disable = [] }: LintOptions,
): LintSettings {
  refuseOnError([...configFaults(project), ...disable.flatMap((code) => unknownRule(code, "usage", {}))]);
  const levels = new Map(Object.entries(project.config.lint ?? {}));
  for (const code of disable) levels.set(code, "off");
  const ignores = spec.files
    .filter(isOwn)
    .flatMap((file) => ignoresIn(file, readText(project.tree, file) ?? ""));
  return { levels, ignores, pedantic, hints };
}

function configFaults({ tree, config, configFile: file }: Project): Diagnostic[] {
  const text = (file && readText(tree, file)) ?? "";
  return Object.keys(config.lint ?? {}).flatMap((code) =>
    unknownRule(code, "config", { file, ...placeOfKey(code, text) }),
  );
}
