/** `arch check` and `arch structural`, from top to bottom. */
import { warning } from "../diagnostic/diagnostic.js";
import type { Overview } from "../diagnostic/overview.js";
import { type Findings, joined, type Report } from "../diagnostic/report.js";
import { overviewOfCheck } from "../overview/overview.js";
import { type AppendedOptions, withoutAppendedFiles } from "../workspace/appended.js";
import { checkDrift } from "../workspace/drift.js";
import { finish } from "../workspace/finish.js";
import { type BehaviorOptions, hasMachines, searchBehaviors, searchInputs } from "../workspace/search.js";
import { MergeBase } from "../workspace/since.js";
import type { Workspace } from "../workspace/workspace.js";
import { type ReportOptions, runCommand } from "./run.js";

export interface CheckOptions extends ReportOptions, BehaviorOptions {}

export interface ChangeOptions extends CheckOptions, AppendedOptions {
  /** A git ref. Failures that its merge base with HEAD had too are excused. */
  readonly since?: string;
}

/** Checks everything that the specs state. */
export function check(options: ChangeOptions = {}): Report {
  return runCheck("check", options);
}

/** Checks the code against the structural rules, and leaves the behaviours alone. */
export function structural(options: ChangeOptions = {}): Report {
  return runCheck("structural", options);
}

export type Extent = "check" | "structural";

export type ReportWithOverview = Report & { readonly overview?: Overview };

export function runCheck(
  extent: Extent,
  options: ChangeOptions,
  { withOverview, open }: { withOverview?: boolean; open?: () => Workspace } = {},
): ReportWithOverview {
  const command = (workspace: Workspace): Findings & { overview?: Overview } => {
    const findings = checkProject(workspace, extent, options);
    return withOverview ? { ...findings, overview: overviewOfCheck(workspace, findings, options) } : findings;
  };
  const { staged } = options;
  return runCommand(options, command, {
    staged,
    open,
    adjust: (project) => withoutAppendedFiles(project, options),
  });
}

export function checkProject(workspace: Workspace, extent: Extent, options: ChangeOptions): Findings {
  const base = options.since === undefined ? undefined : new MergeBase(workspace, options.since, options);
  function compute(): Findings {
    const findings = extent === "check" ? checkCodeAndBehaviors(workspace, options) : workspace.structure();
    return finish(workspace, warnIfNothingChecked(findings), { base });
  }
  if (options.traces !== undefined) return compute();
  return workspace.remember([extent, base?.commit, searchInputs(workspace.project, options)], compute);
}

/** `check`, for a caller that runs the searches apart. Until they are in, the behaviours are only compiled. */
export function checkWithoutSearching(workspace: Workspace, searched: Findings | undefined): Findings {
  const search = (): Findings => searched ?? { diagnostics: workspace.soundMachines({}).diagnostics };
  const findings = checkCodeAndBehaviors(workspace, {}, search);
  const isPending = !searched && hasMachines(workspace.spec());
  return finish(workspace, isPending ? findings : warnIfNothingChecked(findings));
}

function checkCodeAndBehaviors(
  workspace: Workspace,
  options: CheckOptions,
  search = (): Findings => searchBehaviors(workspace, options),
): Findings {
  const spec = workspace.spec();
  // A spec of behaviours alone has no structure to check, unless the call names some code.
  const needsCode = spec.components.length + spec.constraints.length + (options.codebase?.length ?? 0) > 0;
  const structure = needsCode ? [workspace.structure()] : [];
  return joined(...structure, checkDrift(workspace, search()));
}

function warnIfNothingChecked(findings: Findings): Findings {
  const { diagnostics, summary, behaviors = [], budgets = [] } = findings;
  if (summary?.rules || behaviors.length + budgets.length + diagnostics.length > 0) return findings;
  const help = "add a `constraint` or a `depends_only`";
  return { ...findings, diagnostics: [warning("no-rules", "the spec has no rule to check", {}, help)] };
}
